package io.filmgate.admin;

import io.filmgate.config.Home;
import io.filmgate.queue.JobState;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counting {@link OverdueJobs} looks at every failed and held job, and the console asks every few seconds. */
public final class OverdueJobsCache {
    private static final Duration FRESH = Duration.ofMinutes(1);

    private record Counted(OverdueJobs overdue, List<Integer> among, long at) {}

    private final Home home;
    private @Nullable Counted last;

    public OverdueJobsCache(Home home) {
        this.home = home;
    }

    /** {@code counts} are the jobs in each state. They show when someone may have settled an overdue one. */
    public synchronized OverdueJobs get(Map<JobState, Integer> counts) throws IOException {
        List<Integer> among = List.of(counts.getOrDefault(JobState.FAILED, 0), counts.getOrDefault(JobState.HELD, 0));
        long now = home.clock().nanoTime();
        if (last == null
                || now - last.at() >= FRESH.toNanos()
                || last.overdue().any() && !last.among().equals(among)) {
            last = new Counted(OverdueJobs.in(home), among, now);
        }
        return last.overdue();
    }
}
