package io.filmgate.compose.page;

import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.Semaphore;

/** Memory set aside for one decoder. Jobs take turns a page at a time, and small pages never wait for large ones. */
public final class MemoryPermit implements AutoCloseable {
    /** Two thirds of the heap, less a little: the most that every collector can give to large arrays. */
    private static final int MOST_MB =
            (int) Math.max(16, Math.min(2048, (Runtime.getRuntime().maxMemory() >> 20) * 2 / 3 - 3));

    /** What decoders share, so that a gateway stays small. One that needs more works alone. */
    private static final int SHARED_MB = Math.min(MOST_MB, 96);

    private static final int LARGE_MB = SHARED_MB - 8;
    private static final int SMALL_MB = Math.min(32, MOST_MB - LARGE_MB);
    private static final Semaphore LARGE = new Semaphore(LARGE_MB, true);
    private static final Semaphore SMALL = new Semaphore(SMALL_MB, true);

    private int large;
    private int small;

    private MemoryPermit() {}

    /** Refuses what could never be granted. */
    public static void check(String name, long bytes, String remedy) throws BadInputException {
        if (megabytes(bytes) > MOST_MB) {
            throw new BadInputException(
                    ProblemCode.TOO_LARGE,
                    name + ": decoding it takes " + megabytes(bytes) + " MB, past the limit of " + MOST_MB + " MB",
                    remedy + ", or give Filmgate a larger heap");
        }
    }

    /** Waits for the memory, or for all there is. A thread must not hold two. */
    public static MemoryPermit take(long bytes) throws IOException {
        long wanted = megabytes(bytes);
        MemoryPermit permit = new MemoryPermit();
        try {
            if (wanted > SMALL_MB) {
                permit.large = acquire(LARGE, Math.min(LARGE_MB, wanted));
            }
            if (wanted <= SMALL_MB || wanted > SHARED_MB) {
                permit.small = acquire(SMALL, Math.min(SMALL_MB, wanted));
            }
        } catch (InterruptedException stopped) {
            permit.close();
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("stopped while composing");
        } catch (OutOfMemoryError whileQueueing) {
            permit.close();
            throw whileQueueing;
        }
        return permit;
    }

    public static long shared() {
        return (long) SHARED_MB << 20;
    }

    @Override
    public void close() {
        LARGE.release(large);
        SMALL.release(small);
        large = 0;
        small = 0;
    }

    private static int acquire(Semaphore pool, long megabytes) throws InterruptedException {
        pool.acquire((int) megabytes);
        return (int) megabytes;
    }

    private static long megabytes(long bytes) {
        return (bytes >> 20) + 1;
    }
}
