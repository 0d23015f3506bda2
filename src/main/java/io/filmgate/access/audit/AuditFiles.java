package io.filmgate.access.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.queue.HomeLocks;
import io.filmgate.support.FileOperations;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code data/audit.log}, and the folder {@code data/audit} with its key, its head and its rotated files. */
record AuditFiles(Path data) {
    private static final int PATIENCE_SECONDS = 2;
    private static final int MOMENT_MILLIS = 20;
    private static final Pattern ROTATED = Pattern.compile("audit-(\\d{12})\\.log");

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

    /** Each is named by the number of its last line. */
    Path rotated(long lastNumber) {
        return folder().resolve(String.format(Locale.ROOT, "audit-%012d.log", lastNumber));
    }

    /** By the number of their last line. */
    NavigableMap<Long, Path> rotated() throws IOException {
        NavigableMap<Long, Path> files = new TreeMap<>();
        for (String name : FileOperations.names(folder())) {
            Matcher parts = ROTATED.matcher(name);
            if (parts.matches()) {
                files.put(Long.parseLong(parts.group(1)), folder().resolve(name));
            }
        }
        return files;
    }

    /** Keeps every other writer out. It gives up on one that hangs, so that a stopped command cannot stop the gateway. */
    <T> T locked(AuditLog.Work<T> work) throws IOException {
        return locked(PATIENCE_SECONDS, work);
    }

    /** The same, but it waits for no other process, and only a moment for a thread. */
    <T> T lockedIfFree(AuditLog.Work<T> work) throws IOException {
        return locked(0, work);
    }

    private <T> T locked(int seconds, AuditLog.Work<T> work) throws IOException {
        boolean interrupted = Thread.interrupted(); // An interrupt would close the files, and lose the line.
        try {
            if (!IN_PROCESS.tryLock(MOMENT_MILLIS + seconds * 1000L, TimeUnit.MILLISECONDS)) {
                throw busy();
            }
            try (HomeLocks locks = new HomeLocks(folder());
                    HomeLocks.Lease unused = locks.awaitJob("audit", seconds).orElseThrow(AuditFiles::busy)) {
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
