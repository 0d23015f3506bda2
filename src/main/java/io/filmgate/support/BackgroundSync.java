package io.filmgate.support;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Syncs files on other threads while they are written, so that the disk works at the same time as the processor. Nothing
 * is durable until {@link #await} has returned.
 */
public final class BackgroundSync {

    private static final int SYNC_EVERY_BYTES = 1 << 20;

    /** A disk gets through several syncs at once sooner than one after another. Past this many, writers wait. */
    private static final int MOST_PENDING = 32;

    private final Semaphore slots = new Semaphore(MOST_PENDING);

    /** Linux may report a lost write only once, so a later sync of the same file could succeed. */
    private volatile @Nullable IOException failure;

    /** Makes or empties the file. The stream has no buffer. Closing the stream starts its last sync, and does not wait for it. */
    public OutputStream open(Path file) throws IOException {
        return new SyncingStream(FileChannel.open(file, CREATE, TRUNCATE_EXISTING, WRITE));
    }

    /** Starts to sync a file that is written already. */
    public void add(Path file) {
        var unused = schedule(CompletableFuture.completedFuture(null), () -> AtomicFiles.sync(file));
    }

    /** Returns once the content of every closed file is on disk. */
    public void await() throws IOException {
        slots.acquireUninterruptibly(MOST_PENDING);
        slots.release(MOST_PENDING);
        IOException failed = failure;
        if (failed != null) {
            throw failed;
        }
    }

    /** What it returns never fails. */
    private CompletableFuture<?> schedule(CompletableFuture<?> after, FileOperations.IoAction step) {
        slots.acquireUninterruptibly();
        return after.thenRunAsync(() -> run(step), SpareThreads.POOL).handle((done, unexpected) -> {
            if (unexpected != null) {
                failure = new IOException("a file could not be synced", unexpected);
            }
            slots.release();
            return true;
        });
    }

    private void run(FileOperations.IoAction step) {
        try {
            step.run();
        } catch (IOException problem) {
            failure = problem;
        }
    }

    private final class SyncingStream extends OutputStream {
        private final FileChannel channel;
        private CompletableFuture<?> syncing = CompletableFuture.completedFuture(null);
        private long unsynced;
        private boolean closed;

        SyncingStream(FileChannel channel) {
            this.channel = channel;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            for (ByteBuffer left = ByteBuffer.wrap(bytes, offset, length); left.hasRemaining(); ) {
                channel.write(left);
            }
            unsynced += length;
            if (unsynced >= SYNC_EVERY_BYTES && syncing.isDone()) {
                unsynced = 0;
                syncing = schedule(syncing, () -> channel.force(false));
            }
        }

        @Override
        public void close() {
            if (!closed) {
                closed = true;
                syncing = schedule(syncing, () -> {
                    try (channel) {
                        channel.force(true);
                    }
                });
            }
        }
    }
}
