package io.filmgate.admin;

import io.filmgate.dispatch.Dispatcher;
import io.filmgate.intake.DiskBudget;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.support.PollingThread;
import io.filmgate.support.TimeSource;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Composes the queued jobs that had to wait for disk space, once there is enough. */
public final class DiskSpaceTask implements PollingThread.PollTask {
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(30);
    private static final int MOST_DOUBLINGS = 6;

    private record Failures(int count, long nextTry) {}

    private final Dispatcher dispatcher;
    private final DiskBudget budget;
    private final JobStore store;
    private final JobRequeuer requeuer;
    private final TimeSource clock;
    private final Map<String, Failures> failures = new HashMap<>();

    public DiskSpaceTask(
            Dispatcher dispatcher, DiskBudget budget, JobStore store, JobRequeuer requeuer, TimeSource clock) {
        this.dispatcher = dispatcher;
        this.budget = budget;
        this.store = store;
        this.requeuer = requeuer;
        this.clock = clock;
    }

    @Override
    public Duration run() {
        List<String> waiting = dispatcher.jobsWaitingForSpace();
        failures.keySet().retainAll(waiting);
        for (String id : waiting) {
            Failures earlier = failures.getOrDefault(id, new Failures(0, clock.nanoTime()));
            try {
                if (clock.nanoTime() - earlier.nextTry() >= 0) {
                    store.locks().ifFree(id, () -> composeIfRoom(store.job(JobState.QUEUED, id)));
                }
            } catch (IOException stillShort) {
                failures.put(
                        id,
                        new Failures(
                                earlier.count() + 1,
                                clock.nanoTime()
                                        + (FIRST_PAUSE.toNanos() << Math.min(MOST_DOUBLINGS, earlier.count()))));
            }
        }
        return PollingThread.SECOND;
    }

    private void composeIfRoom(JobFolder job) throws IOException {
        JobRecord record = job.record();
        if (Files.exists(job.receiptFile()) || !record.waitsForSpace()) {
            store.markMoved(job.id());
        } else if (budget.hasRoomFor(record.needsBytes())) {
            requeuer.composeDeferred(job);
        }
    }
}
