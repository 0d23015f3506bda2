package io.filmgate.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MountsTest {
    private final Mounts mounts = new Mounts(List.of(
            "20 1 8:1 / / ro,relatime shared:1 - ext4 /dev/sda1 rw",
            "21 20 8:1 /srv/dcmtk /srv/dcmtk rw - ext4 /dev/sda1 rw",
            "22 20 8:1 /data/films /srv/films rw - ext4 /dev/sda1 rw",
            "23 20 0:40 / /mnt/the\\040share rw - cifs //nas/share rw",
            "24 23 0:40 /spool /mnt/the\\040share/spool rw - cifs //nas/share rw",
            "25 20 0:41 / /net rw - autofs systemd-1 rw"));

    @Test
    void aFolderThatAServiceMayWriteIsOnTheMountThatAShellSees() {
        assertThat(mounts.pointOf("/srv/dcmtk/database")).isEqualTo("/");
        assertThat(mounts.pointOf("/mnt/the share/spool")).isEqualTo("/mnt/the share");
        assertThat(mounts.has("/srv/dcmtk")).isTrue();
    }

    @Test
    void aFolderThatIsBoundElsewhereCanGoAway() {
        assertThat(mounts.pointOf("/srv/films/LAB")).isEqualTo("/srv/films");
        assertThat(mounts.pointOf("/srv/films2")).isEqualTo("/");
    }

    @Test
    void aShareThatWaitsToBeMountedIsNotThere() {
        assertThat(mounts.has("/net")).isFalse();
    }
}
