package io.filmgate.compose.codec;

import io.filmgate.support.OutageException;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;

/** Starts a worker process, trying each place where the native libraries could be unpacked and run. */
final class WorkerStarter {
    /** The native decoders cannot work on this machine. The message says why. */
    static final class UnavailableException extends Exception {
        private static final long serialVersionUID = 1;

        final String remedy;

        UnavailableException(String cause, String remedy) {
            super(cause);
            this.remedy = remedy;
        }
    }

    private static final Duration START_LIMIT = Duration.ofSeconds(60);

    private final ScheduledExecutorService timer;
    private final long memoryLimit;

    WorkerStarter(ScheduledExecutorService timer, long memoryLimit) {
        this.timer = timer;
        this.memoryLimit = memoryLimit;
    }

    /** An IOException is trouble that may pass, such as a machine with no memory for another process. */
    WorkerProcess start() throws IOException, UnavailableException {
        String classPath = WorkerCommand.classPath()
                .orElseThrow(
                        () -> new UnavailableException(
                                "FFmpeg's jars are missing",
                                "put org.bytedeco's ffmpeg and javacpp, each with its jar for this platform, in lib/ or on the class path"));
        Optional<Path> cache = cache();
        if (cache.isPresent()) {
            try {
                return start(classPath, cache.get());
            } catch (UnavailableException perhapsNoexec) {
                // The temporary folder is tried next, and its failure is reported.
            }
        }
        Path temporary = Files.createTempDirectory("filmgate-ffmpeg");
        try {
            return start(classPath, temporary);
        } finally {
            // Loaded libraries need no file, though Windows keeps them.
            FileUtils.deleteQuietly(temporary.toFile());
        }
    }

    private WorkerProcess start(String classPath, Path cache) throws IOException, UnavailableException {
        WorkerProcess worker = new WorkerProcess(WorkerCommand.of(classPath, cache, memoryLimit));
        Future<?> deadline = timer.schedule(worker::timeOut, START_LIMIT.toMillis(), TimeUnit.MILLISECONDS);
        String problem;
        try {
            problem = worker.awaitStart();
        } catch (WorkerProcess.DiedException died) {
            if (died.timedOut || WorkerSlot.wasStopped(died.exitCode)) {
                worker.close();
                throw new OutageException("the decoder process was stopped, or took too long to start");
            }
            problem = "the decoder process ended with " + died.getMessage();
        } finally {
            deadline.cancel(false);
        }
        if (problem.isEmpty()) {
            return worker;
        }
        worker.close();
        throw new UnavailableException(
                "FFmpeg does not load (" + SafeText.mask(problem, ' ') + ")",
                "install the archive for "
                        + System.getProperty("os.name") + " on " + System.getProperty("os.arch")
                        + ", and on Linux glibc 2.35 or later, libstdc++6 and libudev1; the cache or temporary folder must allow programs to run");
    }

    /** The launcher names the cache. Without it, the libraries are unpacked at each start. */
    private static Optional<Path> cache() {
        String named = System.getProperty("filmgate.cache", "");
        try {
            return named.isEmpty()
                    ? Optional.empty()
                    : Optional.of(Files.createDirectories(Path.of(named, "native")))
                            .filter(Files::isWritable);
        } catch (IOException readOnly) {
            return Optional.empty();
        }
    }
}
