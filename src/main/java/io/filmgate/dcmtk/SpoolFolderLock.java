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
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** An OS lock that a gateway holds in its spool folder, so that spoolers and other gateways keep away. */
public final class SpoolFolderLock {
    /** Starts the hidden names of {@code dcmprscu --spool}. */
    public static final String SPOOLER_PREFIX = ".dcmprscu-";

    private static final String FILE = ".filmgate.lock";

    private SpoolFolderLock() {}

    /** Whether a living gateway watches the folder. */
    public static boolean isWatched(Path spool) {
        try (FileChannel file = FileChannel.open(spool.resolve(FILE), READ)) {
            return file.tryLock(0, 1, true) == null;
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

    /** Takes the lock, until the result is closed. */
    public static Closeable hold(Path spool) throws IOException {
        FileChannel file = FileChannel.open(spool.resolve(FILE), CREATE, WRITE);
        boolean taken;
        try {
            taken = tryFor(file);
        } catch (OverlappingFileLockException heldInThisProcess) {
            taken = false;
        } catch (IOException shareWithoutLocks) {
            taken = true; // Claims are still exclusive.
        }
        if (!taken) {
            file.close();
            throw new IOException("another gateway watches it");
        }
        return () -> {
            try (file) {
                Files.deleteIfExists(spool.resolve(FILE));
            }
        };
    }
}
