package io.filmgate.jobs;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;

/** An OS lock that a gateway holds in its spool folder, so that spoolers and other gateways keep away. */
public final class SpoolWatch {
    private static final String FILE = ".filmgate.lock";

    private SpoolWatch() {}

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

    /** Takes the lock, until the result is closed. */
    public static Closeable hold(Path spool) throws IOException {
        FileChannel file = FileChannel.open(spool.resolve(FILE), CREATE, WRITE);
        boolean taken;
        try {
            taken = file.tryLock(0, 1, false) != null;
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
