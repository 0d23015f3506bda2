package io.filmgate.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Starts one of our main classes in a JVM of its own, for tests of signals, exit codes and heap limits. */
public final class JavaProcess {
    private JavaProcess() {}

    public static ProcessBuilder of(List<String> jvmOptions, Class<?> main, Object... arguments) {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Djava.awt.headless=true"));
        words.addAll(jvmOptions);
        words.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        Stream.of(arguments).map(String::valueOf).forEach(words::add);
        return new ProcessBuilder(words);
    }
}
