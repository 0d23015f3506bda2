package io.filmgate.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackgroundSyncTest {
    @TempDir
    Path folder;

    private final BackgroundSync sync = new BackgroundSync();

    @Test
    void moreFilesThanMayBePendingAreAllWritten() throws IOException {
        for (int file = 0; file < 100; file++) {
            try (OutputStream out = sync.open(folder.resolve("file" + file))) {
                out.write(file);
            }
        }
        sync.await();
        for (int file = 0; file < 100; file++) {
            assertThat(folder.resolve("file" + file)).hasBinaryContent(new byte[] {(byte) file});
        }
    }

    @Test
    void aFailureAmongManySyncsIsReportedEveryTime() throws IOException {
        Path present = Files.writeString(folder.resolve("present"), "x");
        for (int file = 0; file < 100; file++) {
            sync.add(file == 99 ? folder.resolve("missing") : present);
        }
        assertThatThrownBy(sync::await).isInstanceOf(NoSuchFileException.class);
        assertThatThrownBy(sync::await).isInstanceOf(NoSuchFileException.class);
    }
}
