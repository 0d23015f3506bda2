package io.filmgate.cli.dcmtk.prscu;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.filmgate.dcmtk.FolderLock;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Shows that a spooler is running: an OS lock on {@code .dcmprscu-TOKEN.lock}, which the system drops when it dies. */
final class SpoolerLivenessLock implements Closeable {
    static final String PREFIX = FolderLock.SPOOLER_PREFIX;
    static final int TOKEN_LENGTH = 12;

    private final Path folder;
    private String token = "";
    private @Nullable FileChannel lock;

    SpoolerLivenessLock(Path folder) {
        this.folder = folder;
    }

    /** Takes the lock first, if it is not held or its file has been removed. */
    String token() throws IOException {
        while (lock == null || !Files.exists(lockFile(token))) {
            close();
            token = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong(), TOKEN_LENGTH);
            FileChannel channel = FileChannel.open(lockFile(token), CREATE_NEW, WRITE);
            lock = channel;
            try {
                channel.lock();
            } catch (IOException unlockable) {
                close();
                throw unlockable;
            }
        }
        return token;
    }

    /** Also removes a dead spooler's lock file. In doubt, a spooler is alive. */
    boolean isDead(String other) {
        if (other.equals(token)) {
            return false; // Opening and closing our own file would drop our lock.
        }
        try (FileChannel channel = FileChannel.open(lockFile(other), READ)) {
            if (channel.tryLock(0, Long.MAX_VALUE, true) == null) {
                return false;
            }
            // Removed under the lock, so that a spooler which is only starting notices and starts again.
            Files.deleteIfExists(lockFile(other));
            return true;
        } catch (NoSuchFileException gone) {
            return true;
        } catch (IOException | OverlappingFileLockException unknown) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        try (FileChannel held = lock) {
            lock = null;
            if (held != null) {
                Files.deleteIfExists(lockFile(token));
            }
        }
    }

    private Path lockFile(String owner) {
        return folder.resolve(PREFIX + owner + ".lock");
    }
}
