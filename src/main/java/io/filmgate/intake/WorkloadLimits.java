package io.filmgate.intake;

import io.filmgate.support.OutageException;
import java.io.Closeable;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;

/** The one set of limits on how many inputs are made into films at once, wherever they came from. */
public final class WorkloadLimits {
    private final Map<WorkloadClass, Semaphore> permits = new EnumMap<>(WorkloadClass.class);
    private volatile boolean stopping;

    public WorkloadLimits() {
        for (WorkloadClass workload : WorkloadClass.values()) {
            permits.put(workload, new Semaphore(workload.atOnce(), true));
        }
    }

    /** Waits for a turn, first come first served. Closing the result ends the turn. */
    public Closeable acquire(WorkloadClass workload) throws OutageException {
        Semaphore turns = Objects.requireNonNull(permits.get(workload));
        turns.acquireUninterruptibly();
        if (stopping) {
            turns.release();
        }
        throwIfStopping();
        return turns::release;
    }

    /** Makes waiting and running work give up. Its inputs stay with their senders, or in their folders. */
    public void stop() {
        stopping = true;
        permits.values().forEach(Semaphore::release);
    }

    void throwIfStopping() throws OutageException {
        if (stopping) {
            throw new OutageException("the gateway is stopping");
        }
    }
}
