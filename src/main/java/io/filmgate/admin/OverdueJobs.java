package io.filmgate.admin;

import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobId;
import io.filmgate.queue.JobState;
import io.filmgate.support.FileOperations;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;

/**
 * Counts the failed and held jobs that ended longer ago than {@code filmgate.keep}. They hold patient data, and only a person
 * removes them.
 *
 * @param before the time before which they ended
 */
public record OverdueJobs(int failed, int held, String before) {
    /** Counts the jobs, and changes none. */
    public static OverdueJobs in(Home home) throws IOException {
        Instant oldest = home.clock().now().minus(home.settings().duration(Setting.KEEP));
        return new OverdueJobs(
                count(home, JobState.FAILED, oldest), count(home, JobState.HELD, oldest), oldest.toString());
    }

    public boolean any() {
        return failed + held > 0;
    }

    private static int count(Home home, JobState state, Instant oldest) throws IOException {
        Path folder = home.outbox().resolve(state.word());
        int count = 0;
        for (String id : FileOperations.names(folder)) {
            JobFolder job = new JobFolder(id, state, folder.resolve(id), FileOperations.REAL);
            if (JobId.isValid(id)
                    && RetentionTask.isOlder(job.receiptFile(), oldest)
                    && !job.isReplaced()
                    && !job.hasExpired()) {
                count++;
            }
        }
        return count;
    }
}
