package io.filmgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.support.FileOperations;
import io.filmgate.testing.Run;
import io.filmgate.testing.TestHome;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
    @TempDir
    Path home;

    @Test
    void printsTheSamplesExportsTheCurvesAndSaysWhere() throws Exception {
        Run demo = Run.of(new Main(), "demo", "--home", home);
        assertThat(demo.status()).as(demo.out()).isZero();
        assertThat(FileOperations.names(home.resolve("outbox/films")))
                .hasSize(4)
                .allMatch(demo.out()::contains);
        for (String device : new String[] {"monitor", "camera", "printer", "scanner"}) {
            assertThat(demo.out()).contains(device + "/sample.gsdf.txt", device + "/sample.cielab.txt");
        }
    }

    @Test
    void usesNoRealFilm() throws Exception {
        try (TestHome real = new TestHome(home)) {
            assertThat(Run.of(new Main(), "demo", "--home", home).err()).contains("uses no real film");
            assertThat(FileOperations.names(real.inbox)).isEmpty();
        }
    }
}
