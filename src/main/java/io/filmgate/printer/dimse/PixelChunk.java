package io.filmgate.printer.dimse;

import io.filmgate.printer.PrintFailureException;
import io.filmgate.support.PollingThread;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A bufferful of an image, made once, by whichever thread comes to it first. A sender never waits for a helper that
 * has not begun, so helpers that are busy with another printer's film delay no one.
 */
final class PixelChunk implements Runnable, AutoCloseable {
    private static final int SPARE_CORES = Math.min(4, Runtime.getRuntime().availableProcessors() - 1);
    private static final ThreadPoolExecutor HELPERS = new ThreadPoolExecutor(
            Math.max(1, SPARE_CORES),
            Math.max(1, SPARE_CORES),
            1,
            TimeUnit.MINUTES,
            new ArrayBlockingQueue<>(64),
            work -> PollingThread.daemon("pixels", work),
            new ThreadPoolExecutor.DiscardOldestPolicy());

    static {
        HELPERS.allowCoreThreadTimeOut(true);
    }

    /** Fills the mapper's buffer, and gives the bytes to send. */
    interface Recipe {
        ByteBuffer make(PixelMapper mapper) throws IOException;
    }

    private final Recipe recipe;
    private final PixelMapper mapper = PixelMapper.borrow();
    private final AtomicBoolean begun = new AtomicBoolean();
    private final CompletableFuture<ByteBuffer> made = new CompletableFuture<>();

    PixelChunk(Recipe recipe) {
        this.recipe = recipe;
    }

    void offerToHelpers() {
        if (SPARE_CORES > 0) {
            HELPERS.execute(this);
        }
    }

    /** Does nothing if it has been begun or closed. A failure is kept for {@link #bytes}. */
    @Override
    public void run() {
        if (!begun.getAndSet(true)) {
            try {
                made.complete(recipe.make(mapper));
            } catch (IOException | RuntimeException | Error failure) {
                made.completeExceptionally(failure);
            }
        }
    }

    boolean isMade() {
        return made.isDone();
    }

    /** The bytes stay valid until the chunk is closed. */
    ByteBuffer bytes() throws PrintFailureException {
        run();
        try {
            return made.join();
        } catch (CompletionException failed) {
            if (failed.getCause() instanceof IOException problem) {
                throw PrintFailureException.local(problem);
            }
            throw failed;
        }
    }

    /** A buffer that a helper is still filling must not go to another film until the helper is done. */
    @Override
    public void close() {
        if (begun.getAndSet(true)) {
            made.whenComplete((bytes, failure) -> mapper.close());
        } else {
            mapper.close();
        }
    }
}
