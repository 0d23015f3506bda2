package io.filmgate.compose.page;

import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.Semaphore;

/** Memory set aside for one decoder. Jobs take turns a page at a time, in the order that they asked. */
public final class MemoryPermit implements AutoCloseable {
    /** Two thirds of the heap, less a little: the most that every collector can give to large arrays. */
    private static final int MOST_MB =
            (int) Math.max(16, Math.min(2048, (Runtime.getRuntime().maxMemory() >> 20) * 2 / 3 - 3));

    /** What decoders share, so that a gateway stays small. One that needs more works alone. */
    private static final int SHARED_MB = Math.min(MOST_MB, 96);

    private static final Semaphore SHARED = new Semaphore(SHARED_MB, true);

    private int megabytes;

    private MemoryPermit(int megabytes) {
        this.megabytes = megabytes;
    }

    /** Refuses what could never be granted. */
    public static void check(String name, long bytes, String remedy) throws BadInputException {
        if (megabytes(bytes) > MOST_MB) {
            throw new BadInputException(
                    "too-large",
                    name + ": decoding it takes " + megabytes(bytes) + " MB, past the limit of " + MOST_MB + " MB; "
                            + remedy + ", or give Filmgate a larger heap");
        }
    }

    /** Waits for the memory, or for all there is. A thread must not hold two. */
    public static MemoryPermit take(long bytes) throws IOException {
        int wanted = (int) Math.min(SHARED_MB, megabytes(bytes));
        try {
            SHARED.acquire(wanted);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("stopped while composing");
        }
        return new MemoryPermit(wanted);
    }

    public static long shared() {
        return (long) SHARED_MB << 20;
    }

    @Override
    public void close() {
        SHARED.release(megabytes);
        megabytes = 0;
    }

    private static long megabytes(long bytes) {
        return (bytes >> 20) + 1;
    }
}
