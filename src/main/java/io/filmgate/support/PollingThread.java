package io.filmgate.support;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Runs a task again and again, resting in between. It is never interrupted, which would close the files it has open. */
public final class PollingThread {
    public static final Duration AT_ONCE = Duration.ZERO;
    public static final Duration SECOND = Duration.ofSeconds(1);
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");

    /** Runs once, and says how long to rest before the next run. */
    public interface PollTask {
        Duration run();
    }

    private final Semaphore wakeUps = new Semaphore(0);
    private final Thread thread;
    private volatile boolean stopping;

    public PollingThread(String name, PollTask task) {
        thread = daemon(name, () -> work(task));
        thread.setUncaughtExceptionHandler((dying, error) -> logBug(error));
    }

    public static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, "filmgate " + name);
        thread.setDaemon(true);
        return thread;
    }

    /** Logs a fault of ours with its place, but not its message, which may quote the input. */
    public static void logBug(Throwable bug) {
        StackTraceElement[] trace = bug.getStackTrace();
        LOG.log(
                Level.ERROR,
                "internal error: " + ErrorMessages.cause(bug) + " at "
                        + List.of(trace).subList(0, Math.min(6, trace.length)));
    }

    public void start() {
        thread.start();
    }

    /** Ends the rest that is under way, or the next one. */
    public void wake() {
        if (wakeUps.availablePermits() == 0) {
            wakeUps.release();
        }
    }

    public void stop() {
        stopping = true;
        wakeUps.release();
    }

    public boolean isStopping() {
        return stopping;
    }

    public boolean isAlive() {
        return thread.isAlive();
    }

    /** Whether an Error ended it, as opposed to {@link #stop}. */
    public boolean hasDied() {
        return thread.getState() == Thread.State.TERMINATED && !stopping;
    }

    /** Waits for the current run to end, but not for ever: it may be stuck in a dead mount. */
    public void join(Duration patience) {
        try {
            thread.join(Math.max(1, patience.toMillis()));
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }

    private void work(PollTask task) {
        while (!stopping) {
            Duration rest = SECOND;
            try {
                rest = task.run();
            } catch (RuntimeException | OutOfMemoryError bug) {
                logBug(bug);
            }
            try {
                if (wakeUps.tryAcquire(rest.toNanos(), TimeUnit.NANOSECONDS) && !stopping) {
                    wakeUps.drainPermits();
                }
            } catch (InterruptedException stop) {
                return;
            }
        }
    }
}
