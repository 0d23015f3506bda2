package io.filmgate.admin;

import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.health.HealthRegistry;
import io.filmgate.queue.IdempotencyKeyStore;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.support.PollingThread;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** Deletes done, replaced and expired jobs and virtual films after {@code filmgate.keep}, and what dead processes left behind. */
public final class RetentionTask implements PollingThread.PollTask {
    private static final Duration LONGEST_GAP = Duration.ofMinutes(10);
    /** A claim may lie on a share that is away for a long time. */
    private static final Duration DELETIONS_KEPT = Duration.ofDays(90);

    private static final String SUBJECT = "clearing old jobs";

    private final Home home;
    private final JobStore store;
    private final HealthRegistry health;
    private final Duration keep;
    private final Predicate<String> mayBeClaimed;
    private long nextClearing;

    /** A job whose claim may still lie in an inbox is kept: without the job, the claim would print again. */
    public RetentionTask(Home home, JobStore store, HealthRegistry health, Predicate<String> mayBeClaimed) {
        this.home = home;
        this.store = store;
        this.health = health;
        this.keep = home.settings().duration(Setting.KEEP);
        this.mayBeClaimed = mayBeClaimed;
        this.nextClearing = home.clock().nanoTime();
    }

    @Override
    public Duration run() {
        long now = home.clock().nanoTime();
        try {
            store.restoreFolders();
            if (now - nextClearing >= 0) {
                clear();
                nextClearing = now + TimeUnit.SECONDS.toNanos(Math.min(LONGEST_GAP.toSeconds(), keep.toSeconds() / 4));
            }
            health.clear(SUBJECT);
        } catch (IOException problem) {
            health.report(SUBJECT, ErrorMessages.withFolder(problem));
        }
        return PollingThread.SECOND;
    }

    /** A waiting job has its own links to all it needs, so nothing here can be in use. */
    private void clear() throws IOException {
        Instant oldest = home.clock().now().minus(keep);
        Set<String> untold = store.eventLog().subjects(); // A route may read the folder of the job that it is told of.
        for (String id : store.ids(JobState.DONE)) {
            JobFolder job = store.job(JobState.DONE, id);
            if (isOlder(job.receiptFile(), oldest) && !mayBeClaimed.test(id) && !untold.contains(id)) {
                store.locks().ifFree(id, () -> store.discard(job.path()));
            }
        }
        for (String id : store.ids(JobState.FAILED)) {
            JobFolder job = store.job(JobState.FAILED, id);
            if (isOlder(job.receiptFile(), oldest)
                    && (job.isReplaced() || job.hasExpired())
                    && !mayBeClaimed.test(id)
                    && !untold.contains(id)) {
                // A deletion is on record, so the listener does not take the job's images to have been printed.
                store.locks().ifFree(id, () -> store.delete(job));
            }
        }
        for (String name : FileOperations.names(home.films())) {
            Path film = home.films().resolve(name);
            if ((name.endsWith(".png") || name.endsWith(".pdf")) && isOlder(film, oldest)) {
                store.disk().delete(film);
            }
        }
        for (String id : FileOperations.names(store.deletions())) {
            if (isOlder(store.deletions().resolve(id), oldest.minus(DELETIONS_KEPT)) && !mayBeClaimed.test(id)) {
                store.disk().delete(store.deletions().resolve(id));
            }
        }
        store.sweep();
        new IdempotencyKeyStore(store).sweep();
    }

    static boolean isOlder(Path file, Instant oldest) throws IOException {
        try {
            return Files.getLastModifiedTime(file).toInstant().isBefore(oldest);
        } catch (NoSuchFileException gone) {
            return false;
        }
    }
}
