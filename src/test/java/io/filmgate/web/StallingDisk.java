package io.filmgate.web;

import io.filmgate.queue.JobWriter;
import io.filmgate.support.FileOperations;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;

/** Holds up each job between composing and queueing, so that a test can look at it there. */
final class StallingDisk implements AutoCloseable {
    private final CompletableFuture<Void> released = new CompletableFuture<>();
    private final Path drafts;

    StallingDisk(Path home) {
        this.drafts = home.resolve("data/drafts");
    }

    FileOperations operations() {
        return new FileOperations(() -> {
            if (isQueueing()
                    && FileOperations.names(drafts).stream()
                            .anyMatch(id -> Files.exists(drafts.resolve(id).resolve("film-1.dcm")))) {
                released.join();
            }
        });
    }

    /** Another job must be able to begin meanwhile. */
    private static boolean isQueueing() {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getClassName().equals(JobWriter.class.getName())
                        && frame.getMethodName().equals("sync")));
    }

    /** Lets the jobs go on. */
    @Override
    public void close() {
        released.complete(null);
    }
}
