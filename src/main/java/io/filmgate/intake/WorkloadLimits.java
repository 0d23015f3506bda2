package io.filmgate.intake;

import io.filmgate.support.OutageException;
import io.filmgate.text.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** The one set of limits on how many inputs are made into films at once, wherever they came from. */
public final class WorkloadLimits {
    /** Work that is stuck on a share never ends, so nobody waits longer than this to be alone. */
    private static final int PATIENCE_SECONDS = 120;

    private final Map<WorkloadClass, ExpiringPermits> permits = new EnumMap<>(WorkloadClass.class);

    /** Read-locked by all work, and write-locked by work that ran out of memory and tries again alone. */
    private final ReadWriteLock memory = new ReentrantReadWriteLock();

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

    /** Does the work in its turn. If memory runs out, others may have used it, so it gets a second try alone. */
    public <T> T run(WorkloadClass workload, InternalErrors.Reading<T> work) throws IOException {
        try (Closeable unused = acquire(workload)) {
            try {
                return holding(memory.readLock(), work);
            } catch (OutOfMemoryError crowded) {
                return holding(memory.writeLock(), work);
            } catch (BadInputException bad) {
                if (bad.getCause() instanceof OutOfMemoryError) {
                    return holding(memory.writeLock(), work);
                }
                throw bad;
            }
        }
    }

    /** Makes waiting and running work give up. Its inputs stay with their senders, or in their folders. */
    public void stop() {
        stopping = true;
        permits.values().forEach(ExpiringPermits::close);
    }

    void throwIfStopping() throws OutageException {
        if (stopping) {
            throw new OutageException("the gateway is stopping");
        }
    }

    private static <T> T holding(Lock lock, InternalErrors.Reading<T> work) throws IOException {
        boolean held;
        try {
            held = lock.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException stopped) {
            throw new InterruptedIOException("interrupted");
        }
        try {
            return work.run();
        } finally {
            if (held) {
                lock.unlock();
            }
        }
    }
}
