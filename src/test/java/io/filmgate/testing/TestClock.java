package io.filmgate.testing;

import io.filmgate.support.TimeSource;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;

/** The system's clock, which a test can move on so that it need not wait. */
public final class TestClock implements TimeSource {
    private final AtomicLong elapsed = new AtomicLong();
    private final AtomicLong shift = new AtomicLong();

    public void advance(Duration time) {
        elapsed.addAndGet(time.toNanos());
    }

    /** As when somebody sets the system's time: no time passes. */
    public void shift(Duration by) {
        shift.addAndGet(by.toNanos());
    }

    @Override
    public Instant now() {
        return Instant.now().plusNanos(elapsed.get() + shift.get());
    }

    @Override
    public long nanoTime() {
        return System.nanoTime() + elapsed.get();
    }
}
