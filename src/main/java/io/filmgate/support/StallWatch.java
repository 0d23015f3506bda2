package io.filmgate.support;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Cancels an HTTP request that has stalled. A socket has no time limit for writing, nor for an answer that trickles in. */
public final class StallWatch implements AutoCloseable {
    private final Duration limit;
    private final Runnable cancel;
    private volatile long lastProgress = System.nanoTime();
    private volatile boolean closed;

    /** It waits a little longer than {@code timeout}, so that the socket's own limit comes first where it applies. */
    public StallWatch(Duration timeout, Runnable cancel) {
        this.limit = timeout.plusSeconds(5);
        this.cancel = cancel;
        checkSoon();
    }

    /** Each write to the returned stream counts as progress. */
    public OutputStream watching(OutputStream socket) {
        return new FilterOutputStream(socket) {
            @Override
            public void write(byte[] bytes, int start, int length) throws IOException {
                out.write(bytes, start, length);
                lastProgress = System.nanoTime();
            }
        };
    }

    @Override
    public void close() {
        closed = true;
    }

    private void checkSoon() {
        CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Runnable::run).execute(() -> {
            if (closed) {
                return;
            }
            if (System.nanoTime() - lastProgress > limit.toNanos()) {
                PollingThread.daemon("http cancel", cancel).start();
            } else {
                checkSoon();
            }
        });
    }
}
