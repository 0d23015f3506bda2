package io.filmgate.dcmtk;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.filmgate.support.FileOperations;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** An OS lock that a gateway holds in each folder that it watches, so that spoolers and other gateways keep away. */
public final class FolderLock implements Closeable {
    /** Starts the hidden names of {@code dcmprscu --spool}. */
    public static final String SPOOLER_PREFIX = ".dcmprscu-";

    private static final String FILE = ".filmgate.lock";

    /** Closing any handle on a file drops the process's lock on it, so a file that is locked here is not opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final FileChannel file;
    private final Optional<Object> identity;

    private FolderLock(Path path, FileChannel file, Optional<Object> identity) {
        this.path = path;
        this.file = file;
        this.identity = identity;
    }

    /** Whether a living gateway watches the folder. */
    public static boolean isWatched(Path spool) {
        try {
            Path path = spool.toRealPath().resolve(FILE);
            if (HELD.contains(path)) {
                return true;
            }
            try (FileChannel file = FileChannel.open(path, READ)) {
                return file.tryLock(0, 1, true) == null;
            }
        } catch (OverlappingFileLockException heldInThisProcess) {
            return true;
        } catch (IOException noLockFile) {
            return false;
        }
    }

    /** A warning if {@code dcmprscu --spool} has commands in hand there, which it may have died with. */
    public static Optional<String> spoolerClaims(Path spool) throws IOException {
        long claims = FileOperations.names(spool).stream()
                .filter(name -> name.startsWith(SPOOLER_PREFIX) && name.endsWith(".job"))
                .count();
        return claims == 0
                ? Optional.empty()
                : Optional.of(
                        spool + " holds " + claims + " " + SPOOLER_PREFIX
                                + "*.job that a spooler has claimed, and the gateway never takes those. If that spooler is gone, stop the gateway and run dcmprscu --spool for their printer");
    }

    /** A spooler that asks {@link #isWatched} has the lock for a moment. */
    private static boolean tryFor(FileChannel file) throws IOException {
        for (int tries = 0; tries < 20; tries++) {
            if (file.tryLock(0, 1, false) != null) {
                return true;
            }
            LockSupport.parkNanos(5_000_000);
        }
        return false;
    }

    /** Takes the lock, until it is closed. */
    public static FolderLock hold(Path folder) throws IOException {
        Path path = folder.toRealPath().resolve(FILE);
        if (!HELD.add(path)) {
            throw taken();
        }
        try {
            FileChannel file = FileChannel.open(path, CREATE, WRITE);
            FolderLock lock = new FolderLock(path, file, identity(path));
            // The holder deletes the file as it lets go, and a lock on a deleted file keeps nobody away.
            if (isOurs(file) && lock.isInPlace()) {
                return lock;
            }
            file.close();
            throw taken();
        } catch (IOException notOurs) {
            HELD.remove(path);
            throw notOurs;
        }
    }

    /** False once somebody has deleted or replaced the lock's file. */
    public boolean isInPlace() {
        return identity.isPresent() && identity.equals(identity(path));
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if (isInPlace()) {
                Files.deleteIfExists(path);
            }
        } finally {
            HELD.remove(path);
        }
    }

    private static boolean isOurs(FileChannel file) {
        try {
            return tryFor(file);
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        } catch (IOException shareWithoutLocks) {
            return true;
        }
    }

    private static Optional<Object> identity(Path file) {
        try {
            return Optional.of(Objects.requireNonNullElse(
                    Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file));
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    private static IOException taken() {
        return new IOException("another gateway watches it, so it is left alone until that one stops");
    }
}
