package io.filmgate.listener;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.health.HealthRegistry;
import io.filmgate.queue.HomeLocks;
import io.filmgate.testing.TestHome;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListenerPortTest {
    @Test
    void anOpenPortIsNoFaultEvenIfItsLockCannotBeTaken(@TempDir Path root) throws IOException {
        HomeLocks broken = new HomeLocks(root.resolve("data"));
        broken.close();
        HealthRegistry health = new HealthRegistry();
        try (TestHome home = new TestHome(root);
                ListenerPort<Closeable> port = new ListenerPort<>(
                        ListenerSettings.of(home.home("filmgate.dicom.port=0"))
                                .orElseThrow()
                                .port(),
                        () -> () -> {},
                        broken,
                        health)) {
            port.start();

            assertThat(port.server()).isPresent();
            assertThat(health.problems()).isEmpty();
        }
    }
}
