package io.filmgate.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs DCMTK, the peer. Where it is absent a test skips, unless {@code -Dfilmgate.peers=required}. */
public final class Dcmtk {
    private Dcmtk() {}

    /** Finds a program on the PATH or where Debian puts servers, or skips the test. */
    public static Path require(String program) {
        Path found = Stream.of((System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
                .map(folder -> Path.of(folder, program))
                .filter(path -> Files.isExecutable(path) && !Files.exists(path.resolveSibling("filmgate")))
                .findFirst()
                .orElse(null);
        requireFound(found != null, program);
        return found;
    }

    static void requireFound(boolean found, String program) {
        String message = program + " is not installed (apt: dcmtk, chromium, chromium-driver, and those in .ci/run)";
        assertThat(!found && "required".equals(System.getProperty("filmgate.peers")))
                .as(message)
                .isFalse();
        assumeTrue(found, message);
    }

    public static ProcessBuilder command(Path folder, String tool, Object... arguments) {
        List<String> words = new ArrayList<>(List.of(require(tool).toString()));
        Stream.of(arguments).map(String::valueOf).forEach(words::add);
        ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
        builder.environment().put("TCP_NODELAY", "1");
        return builder.redirectErrorStream(true);
    }

    /** Runs a tool in a folder, insists that it succeeds, and gives what it printed. */
    public static String run(Path folder, String tool, Object... arguments) throws IOException, InterruptedException {
        Process process = command(folder, tool, arguments).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        assertThat(process.exitValue()).as(tool + ": " + output).isZero();
        return output;
    }
}
