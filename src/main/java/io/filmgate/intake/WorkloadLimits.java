package io.filmgate.intake;

import io.filmgate.support.ErrorMessages;
import io.filmgate.support.OutageException;
import io.filmgate.text.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The one set of limits on how many inputs are made into films at once, wherever they came from. */
public final class WorkloadLimits {
    /** Work that is stuck on a share never ends, so work that ran out of memory waits no longer than this for it. */
    private static final Duration PATIENCE = Duration.ofSeconds(120);

    private static final int MOST_TRIES = 4;

    private final Map<WorkloadClass, ExpiringPermits> permits = new EnumMap<>(WorkloadClass.class);

    /** Work that has run out of memory once is likely to be large, so it is tried again one at a time. */
    private final ExpiringPermits retries = new ExpiringPermits(1, PATIENCE);

    /** Each is counted down when its work ends. */
    private final Set<CountDownLatch> running = ConcurrentHashMap.newKeySet();

    private volatile boolean stopping;

    public WorkloadLimits() {
        for (WorkloadClass workload : WorkloadClass.values()) {
            permits.put(workload, new ExpiringPermits(workload.atOnce(), workload.usualLongest()));
        }
    }

    /** Waits for a turn, first come first served. Closing the result ends the turn. */
    public Closeable acquire(WorkloadClass workload) throws IOException {
        Closeable turn = Objects.requireNonNull(permits.get(workload)).acquire();
        throwIfStopping();
        return turn;
    }

    /**
     * Does the work in its turn. If memory runs out, others may have used it, so it is tried again once those have ended. It
     * holds no turn meanwhile, and delays nobody.
     */
    public <T> T run(WorkloadClass workload, InternalErrors.Reading<T> work) throws IOException {
        for (int tries = 1; ; tries++) {
            try (Closeable unused = tries == 1 ? () -> {} : retries.acquire()) {
                return runInTurn(workload, work);
            } catch (OutOfMemoryError | BadInputException failure) {
                boolean hopeless = tries == MOST_TRIES || tries > 1 && running.isEmpty();
                if (hopeless || !ErrorMessages.isOutOfMemory(failure)) {
                    throw failure;
                }
            }
            awaitEnd(List.copyOf(running));
        }
    }

    /** Makes waiting and running work give up. Its inputs stay with their senders, or in their folders. */
    public void stop() {
        stopping = true;
        permits.values().forEach(ExpiringPermits::close);
        retries.close();
        running.forEach(CountDownLatch::countDown);
    }

    void throwIfStopping() throws OutageException {
        if (stopping) {
            throw new OutageException("the gateway is stopping");
        }
    }

    private <T> T runInTurn(WorkloadClass workload, InternalErrors.Reading<T> work) throws IOException {
        CountDownLatch ended = new CountDownLatch(1);
        try (Closeable unused = acquire(workload)) {
            running.add(ended);
            return work.run();
        } finally {
            running.remove(ended);
            ended.countDown();
        }
    }

    private static void awaitEnd(List<CountDownLatch> others) throws InterruptedIOException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try {
            for (CountDownLatch other : others) {
                if (!other.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                    return;
                }
            }
        } catch (InterruptedException stopped) {
            throw new InterruptedIOException("interrupted");
        }
    }
}
