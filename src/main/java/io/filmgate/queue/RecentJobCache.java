package io.filmgate.queue;

import io.filmgate.film.PrintJob;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The last jobs queued, which spares a first attempt reading their records and every image's attributes again. */
public final class RecentJobCache {
    private static final int MOST_JOBS = 64;
    private static final int MOST_IMAGES = 32;

    public record Job(JobRecord record, PrintJob content) {}

    private final Map<String, SoftReference<Job>> jobs = new LinkedHashMap<>();

    /** Empty for any later attempt, and whenever the job must be read from disk. */
    public synchronized Optional<Job> take(String id) {
        return Optional.ofNullable(jobs.remove(id)).map(SoftReference::get);
    }

    synchronized void offer(String id, JobRecord record, PrintJob job) {
        if (job.films().size() == 1 && job.films().get(0).images().size() <= MOST_IMAGES) {
            jobs.put(id, new SoftReference<>(new Job(record, job)));
        }
        if (jobs.size() > MOST_JOBS) {
            jobs.remove(jobs.keySet().iterator().next());
        }
    }
}
