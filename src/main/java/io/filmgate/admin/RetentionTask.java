package io.filmgate.admin;

import io.filmgate.config.Setting;
import io.filmgate.dcmtk.DicomFolderIndex;
import io.filmgate.intake.HomeContext;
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
import java.util.function.Predicate;

/** A gateway's chores: clearing done jobs and virtual films after {@code filmgate.keep}, and minding the database. */
public final class RetentionTask {
    private static final Duration LONGEST_GAP = Duration.ofMinutes(10);

    private final HomeContext site;
    private final JobStore store;
    private final Duration keep;
    private final Predicate<String> mayBeClaimed;
    private long nextClearing = System.nanoTime();

    /** A job whose claim may still lie in an inbox is kept, since it is the proof that the claim is spent. */
    public RetentionTask(HomeContext site, Predicate<String> mayBeClaimed) {
        this.site = site;
        this.store = site.store();
        this.keep = site.home().settings().duration(Setting.KEEP);
        this.mayBeClaimed = mayBeClaimed;
    }

    /** A {@link PollingThread.PollTask}. */
    public Duration turn() {
        if (System.nanoTime() - nextClearing >= 0) {
            nextClearing = System.nanoTime()
                    + Math.min(LONGEST_GAP.toNanos(), keep.dividedBy(4).toSeconds() * 1_000_000_000L);
            try {
                clear();
                site.troubles().clear("clearing old jobs");
            } catch (IOException problem) {
                nextClearing = System.nanoTime();
                site.troubles().report("clearing old jobs", ErrorMessages.cause(problem));
            }
        }
        try {
            boolean more = site.database().ask(DicomFolderIndex::indexSome);
            site.troubles().clear("the database");
            return more ? Duration.ofMillis(2) : PollingThread.SECOND;
        } catch (IOException outage) {
            site.troubles().report("the database", ErrorMessages.cause(outage));
            return PollingThread.SECOND;
        }
    }

    /** A waiting job has its own links to all it needs, so nothing here can be in use. */
    private void clear() throws IOException {
        Instant oldest = Instant.now().minus(keep);
        for (String id : store.ids(JobState.DONE)) {
            JobFolder job = store.job(JobState.DONE, id);
            if (isOlder(job.receiptFile(), oldest)
                    && !mayBeClaimed.test(id)
                    && Files.notExists(store.notices().resolve(id))) {
                store.locks().ifFree(id, () -> store.discard(job.path()));
            }
        }
        for (String name : FileOperations.names(site.home().films())) {
            Path film = site.home().films().resolve(name);
            if (name.endsWith(".png") && isOlder(film, oldest)) {
                store.disk().delete(film);
            }
        }
        store.sweep();
        new IdempotencyKeyStore(store).sweep();
    }

    private static boolean isOlder(Path file, Instant oldest) throws IOException {
        try {
            return Files.getLastModifiedTime(file).toInstant().isBefore(oldest);
        } catch (NoSuchFileException gone) {
            return false;
        }
    }
}
