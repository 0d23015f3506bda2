package io.filmgate.printer;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** The growing pauses between questions about a printer's job. */
public final class PollInterval {
    private static final long FIRST_NANOS = Duration.ofMillis(50).toNanos();
    private static final long LONGEST_NANOS = Duration.ofSeconds(2).toNanos();
    private static final long STEP_NANOS = Duration.ofMillis(25).toNanos();

    /** Asked often during a pause, which ends when it gives true. */
    public interface Check {
        boolean endsPause() throws PrintFailureException;
    }

    private long nanos = FIRST_NANOS;

    public void pause(Check check) throws PrintFailureException {
        long end = System.nanoTime() + nanos;
        while (!check.endsPause() && end - System.nanoTime() > 0) {
            LockSupport.parkNanos(STEP_NANOS);
        }
        nanos = Math.min(LONGEST_NANOS, nanos * 3 / 2);
    }
}
