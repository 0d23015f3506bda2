package io.filmgate.spool;

import io.filmgate.film.PrintJob;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The films of the last jobs queued, which spares a first attempt reading every image's attributes again. */
public final class FreshJobs {
    private static final int MOST_JOBS = 64;
    private static final int MOST_IMAGES = 32;

    private final Map<String, SoftReference<PrintJob>> jobs = new LinkedHashMap<>();

    /** Empty for any later attempt, and whenever the job must be read from disk. */
    public synchronized Optional<PrintJob> take(String id) {
        return Optional.ofNullable(jobs.remove(id)).map(SoftReference::get);
    }

    synchronized void offer(String id, PrintJob job) {
        if (job.films().size() == 1 && job.films().get(0).images().size() <= MOST_IMAGES) {
            jobs.put(id, new SoftReference<>(job));
        }
        if (jobs.size() > MOST_JOBS) {
            jobs.remove(jobs.keySet().iterator().next());
        }
    }
}
