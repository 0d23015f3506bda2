package io.filmgate.compose.codec;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The command line of the worker process: this Java, with only our classes and FFmpeg's. */
final class WorkerCommand {
    private static final List<String> LIBRARY_FOLDERS = List.of("org/bytedeco/ffmpeg/", "org/bytedeco/javacpp/");

    private WorkerCommand() {}

    /** Empty if FFmpeg's jars are absent. */
    static Optional<String> classPath() throws IOException {
        Set<String> entries = new LinkedHashSet<>();
        for (String folder : LIBRARY_FOLDERS) {
            List<String> holders = holders(folder);
            if (holders.isEmpty()) {
                return Optional.empty();
            }
            entries.addAll(holders);
        }
        entries.addAll(holders(CodecWorker.class.getName().replace('.', '/') + ".class"));
        return Optional.of(String.join(File.pathSeparator, entries));
    }

    /** The native libraries are unpacked into {@code cache}. */
    static ProcessBuilder of(String classPath, Path cache, long memoryLimit) {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-Xms8m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                // Java's class archive takes more memory than the few classes that a worker loads.
                "-Xshare:off",
                // Standard output carries pixels, and a crash report or core file would hold a patient's image.
                "-Xlog:disable",
                "-XX:+DisplayVMOutputToStderr",
                "-XX:+SuppressFatalErrorMessage",
                "-XX:-CreateCoredumpOnCrash",
                "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"),
                "-Dorg.bytedeco.javacpp.cachedir=" + cache,
                "-Dorg.bytedeco.javacpp.maxPhysicalBytes=0",
                "-cp",
                classPath,
                CodecWorker.class.getName(),
                Long.toString(memoryLimit));
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return builder.redirectError(ProcessBuilder.Redirect.DISCARD);
    }

    /** The jars and class folders with a resource. An application's class loader may have more than java.class.path. */
    private static List<String> holders(String resource) throws IOException {
        List<String> found = new ArrayList<>();
        for (URL url : Collections.list(WorkerCommand.class.getClassLoader().getResources(resource))) {
            String text = url.toString();
            String holder =
                    text.substring(0, Math.max(0, text.lastIndexOf(resource))).replaceFirst("^jar:(.*)!/$", "$1");
            if (holder.startsWith("file:") && !holder.contains("!/")) {
                found.add(Path.of(URI.create(holder.replace(" ", "%20"))).toString());
            }
        }
        return found;
    }
}
