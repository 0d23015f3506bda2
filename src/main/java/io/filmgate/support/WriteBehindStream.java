package io.filmgate.support;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** A buffered stream that, once its content proves long, has another thread write one buffer while the next is filled. */
public final class WriteBehindStream extends OutputStream {

    private static final int BUFFER_BYTES = 256 << 10;

    /** Until the content proves long. A large buffer for each of a study's slices would cause a full collection for each study. */
    private static final int FIRST_BUFFER_BYTES = 32 << 10;

    private static final int BUFFERS_WRITTEN_HERE = 32;

    /**
     * Linux caches a larger write in large blocks of memory, which a virtual machine often has to get back from its host
     * first, at twice the time of the whole write. Smaller pieces cost more in system calls than they save.
     */
    private static final int PIECE_BYTES = 64 << 10;

    private final OutputStream target;
    private byte[] filling = new byte[FIRST_BUFFER_BYTES];
    private byte[] other = {};
    private int filled;
    private int buffers;
    private CompletableFuture<?> writing = CompletableFuture.completedFuture(true);
    private boolean closed;

    /** Takes over the target. */
    public WriteBehindStream(OutputStream target) {
        this.target = target;
    }

    public static void writeInPieces(byte[] bytes, int length, OutputStream file) throws IOException {
        for (int at = 0; at < length; at += PIECE_BYTES) {
            file.write(bytes, at, Math.min(PIECE_BYTES, length - at));
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    /** It may throw the failure of an earlier write. */
    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, filling.length - filled);
            System.arraycopy(bytes, offset + done, filling, filled, count);
            done += count;
            filled += count;
            if (filled == filling.length) {
                filled = 0;
                passOn();
            }
        }
    }

    /** Writes the words in little endian. */
    public void write(short[] words) throws IOException {
        int length = 2 * words.length;
        if (length < filling.length - filled) {
            ByteBuffer.wrap(filling, filled, length)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer()
                    .put(words);
            filled += length;
        } else {
            ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
            bytes.asShortBuffer().put(words);
            write(bytes.array());
        }
    }

    @Override
    public void flush() throws IOException {
        SpareThreads.join(writing);
        writeInPieces(filling, filled, target);
        filled = 0;
        target.flush();
    }

    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            try (target) {
                flush();
            } catch (IOException failed) {
                // A write may have thrown this very one, and try-with-resources cannot suppress it by itself.
                throw new IOException(failed.getMessage(), failed);
            }
        }
    }

    private void passOn() throws IOException {
        if (++buffers <= BUFFERS_WRITTEN_HERE) {
            writeInPieces(filling, filling.length, target);
            filling = buffers < BUFFERS_WRITTEN_HERE ? filling : new byte[BUFFER_BYTES];
            return;
        }
        SpareThreads.join(writing);
        byte[] full = filling;
        filling = other.length == 0 ? new byte[BUFFER_BYTES] : other;
        other = full;
        writing = CompletableFuture.runAsync(
                () -> {
                    try {
                        writeInPieces(full, BUFFER_BYTES, target);
                    } catch (IOException problem) {
                        throw new CompletionException(problem);
                    }
                },
                SpareThreads.POOL);
    }
}
