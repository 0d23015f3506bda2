package io.filmgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitCommandTest {
    @TempDir
    Path folder;

    @Test
    void makesAPrivateHomeThatTheDoctorPasses() throws Exception {
        Path home = folder.resolve("new home");
        assertThat(Run.of(new InitCommand(), home).status()).isZero();
        assertThat(FileOperations.names(home.resolve("routes"))).containsExactlyInAnyOrder("rules.yaml", "examples");
        assertThat(home.resolve("routes/rules.yaml")).hasSameTextualContentAs(Path.of("routes/rules.yaml"));
        assertThat(home.resolve("routes/examples/webhook.yaml")).exists();
        assertThat(home.resolve("inbox/print/VIRTUAL")).isDirectory();
        for (String name : new String[] {"", "etc", "etc/filmgate.properties", "inbox", "inbox/spool", "data"}) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home.resolve(name))))
                    .as(name)
                    .endsWith("---");
        }
        Run doctor = Run.of(new DoctorCommand(), "--home", home);
        assertThat(doctor.out()).contains("faults: 0");
        assertThat(Run.of(new InitCommand(), home).out())
                .contains("complete already")
                .doesNotContain("made ");
    }

    @Test
    void keepsWhatIsThereAndMakesNothingOutsideTheHome() throws Exception {
        Path home = Files.createDirectories(folder.resolve("home/etc")).getParent();
        Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxr-xr-x"));
        String mine = Films.section("MINE", 104) + "\n[[GENERAL]]\n[PRINT]\nDirectory = ../share\n";
        Files.writeString(home.resolve("etc/printers.cfg"), mine);
        assertThat(Run.of(new InitCommand(), home).status()).isZero();
        assertThat(home.resolve("etc/printers.cfg")).hasContent(mine);
        assertThat(home.resolve("inbox/print/MINE")).isDirectory();
        assertThat(folder.resolve("share")).doesNotExist();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home)))
                .isEqualTo("rwxr-xr-x");
    }

    @Test
    void refusesAFileAndAMissingArgument() throws Exception {
        Run run = Run.of(new InitCommand(), Files.createFile(folder.resolve("file")));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("a file is in the way");
        assertThat(Run.of(new InitCommand()).status()).isEqualTo(2);
    }
}
