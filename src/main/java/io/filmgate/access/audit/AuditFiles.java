package io.filmgate.access.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.queue.HomeLocks;
import io.filmgate.support.FileOperations;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** {@code data/audit.log}, and the folder {@code data/audit} with its key, its head and its rotated files. */
record AuditFiles(Path data) {
    private static final int PATIENCE_SECONDS = 2;

    /** Closing a lock file drops all of the process's locks on it, so only one thread may have it open. */
    private static final ReentrantLock IN_PROCESS = new ReentrantLock();

    Path log() {
        return data.resolve("audit.log");
    }

    Path folder() {
        return data.resolve("audit");
    }

    Path key() {
        return folder().resolve("key");
    }

    Path head() {
        return folder().resolve("head");
    }

    /** Keeps every other writer out. It gives up on one that hangs, so that a stopped command cannot stop the gateway. */
    <T> T locked(AuditLog.Work<T> work) throws IOException {
        boolean interrupted = Thread.interrupted(); // An interrupt would close the files, and lose the line.
        try {
            if (!IN_PROCESS.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw busy();
            }
            try (HomeLocks locks = new HomeLocks(folder());
                    HomeLocks.Lease unused =
                            locks.awaitJob("audit", PATIENCE_SECONDS).orElseThrow(AuditFiles::busy)) {
                return work.run();
            } finally {
                IN_PROCESS.unlock();
            }
        } catch (InterruptedException stopping) {
            interrupted = true;
            throw busy();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Unlike {@link java.nio.file.Files#newBufferedReader}, it reads past bytes that are no UTF-8. */
    static BufferedReader lines(InputStream in) {
        return new BufferedReader(new InputStreamReader(in, UTF_8), 1 << 16);
    }

    void makeFolders() throws IOException {
        FileOperations.REAL.makePrivate(data);
        FileOperations.REAL.makePrivate(folder());
    }

    private static IOException busy() {
        return new IOException("another process keeps the audit log locked");
    }
}
