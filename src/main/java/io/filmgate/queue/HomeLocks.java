package io.filmgate.queue;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.filmgate.support.FileOperations;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/**
 * Who may touch what in a home, among threads and processes. Each thing is one byte of {@code data/lock}, so the
 * system frees it when its holder dies. A process must open this once: closing any handle drops all its locks.
 */
public final class HomeLocks implements Closeable {
    private static final long GATEWAY = 0;
    private static final long PRINTERS = 1;

    /** A lock in hand. */
    public interface Lease extends Closeable {}

    private final FileChannel file;

    public HomeLocks(Path dataFolder) throws IOException {
        // The audit log opens its lock for each line, and createDirectories learns of an existing folder by an
        // exception.
        Path folder = Files.isDirectory(dataFolder) ? dataFolder : Files.createDirectories(dataFolder);
        file = FileChannel.open(folder.resolve("lock"), CREATE, WRITE);
    }

    /** The right to be this home's gateway. */
    public Optional<Lease> tryGateway() throws IOException {
        return tryByte(GATEWAY);
    }

    /** The right to print: the gateway's, or a command's while there is no gateway. */
    public Optional<Lease> tryPrinters() throws IOException {
        return tryByte(PRINTERS);
    }

    /** The right to change or move a job, or whatever else has that name. */
    public Optional<Lease> tryJob(String id) throws IOException {
        long hash = 0;
        for (int at = 0; at < id.length(); at++) {
            hash = hash * 1_000_003 + id.charAt(at);
        }
        return tryByte(2 + (hash >>> 2));
    }

    /** Does the work under that lock, unless someone else has it. */
    public void ifFree(String id, FileOperations.IoAction work) throws IOException {
        Optional<Lease> lock = tryJob(id);
        if (lock.isPresent()) {
            try (Lease unused = lock.get()) {
                work.run();
            }
        }
    }

    /** Waits a little, since most holders are done in milliseconds. */
    public Optional<Lease> awaitJob(String id, int seconds) throws IOException {
        Optional<Lease> held = tryJob(id);
        for (int tries = 0; held.isEmpty() && tries < seconds * 100; tries++) {
            LockSupport.parkNanos(10_000_000);
            held = tryJob(id);
        }
        return held;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private Optional<Lease> tryByte(long position) throws IOException {
        try {
            FileLock lock = file.tryLock(position, 1, false);
            return lock == null ? Optional.empty() : Optional.of(lock::release);
        } catch (OverlappingFileLockException heldInThisProcess) {
            return Optional.empty();
        }
    }
}
