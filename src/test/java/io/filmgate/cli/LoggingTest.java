package io.filmgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.testing.JavaProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoggingTest {
    /** Logs from a shutdown hook, after the reset that the JDK's own hook makes. */
    public static void main(String[] arguments) throws IOException {
        Logging.configure(Path.of(arguments[0]));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            LogManager.getLogManager().reset();
            Logger.getLogger("io.filmgate.dispatch").warning("job held");
            Logger.getLogger("org.apache.pdfbox").warning("a patient's name");
        }));
    }

    @Test
    void theLogStaysAsConfiguredDuringShutdown(@TempDir Path home) throws IOException {
        Process process = JavaProcess.of(List.of(), LoggingTest.class, home).start();

        assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8))
                .contains("WARNING job held")
                .doesNotContain("patient");
    }
}
