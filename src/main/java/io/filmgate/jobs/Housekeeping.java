package io.filmgate.jobs;

import io.filmgate.config.Setting;
import io.filmgate.film.Database;
import io.filmgate.spool.Disk;
import io.filmgate.spool.JobFolder;
import io.filmgate.spool.JobState;
import io.filmgate.spool.JobStore;
import io.filmgate.text.Trouble;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Predicate;

/** A gateway's chores: clearing done jobs and virtual films after {@code filmgate.keep}, and minding the database. */
public final class Housekeeping {
    private static final Duration LONGEST_GAP = Duration.ofMinutes(10);

    private final Site site;
    private final JobStore store;
    private final Duration keep;
    private final Predicate<String> mayBeClaimed;
    private long nextClearing = System.nanoTime();

    /** A job whose claim may still lie in an inbox is kept, since it is the proof that the claim is spent. */
    public Housekeeping(Site site, Predicate<String> mayBeClaimed) {
        this.site = site;
        this.store = site.store();
        this.keep = site.home().settings().duration(Setting.KEEP);
        this.mayBeClaimed = mayBeClaimed;
    }

    /** A {@link Worker.Turn}. */
    public Duration turn() {
        if (System.nanoTime() - nextClearing >= 0) {
            nextClearing = System.nanoTime()
                    + Math.min(LONGEST_GAP.toNanos(), keep.dividedBy(4).toSeconds() * 1_000_000_000L);
            try {
                clear();
                site.troubles().clear("clearing old jobs");
            } catch (IOException problem) {
                nextClearing = System.nanoTime();
                site.troubles().report("clearing old jobs", Trouble.cause(problem));
            }
        }
        try {
            boolean more = site.database().ask(Database::indexSome);
            site.troubles().clear("the database");
            return more ? Duration.ofMillis(2) : Worker.SECOND;
        } catch (IOException outage) {
            site.troubles().report("the database", Trouble.cause(outage));
            return Worker.SECOND;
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
        for (String name : Disk.names(site.home().films())) {
            Path film = site.home().films().resolve(name);
            if (name.endsWith(".png") && isOlder(film, oldest)) {
                store.disk().delete(film);
            }
        }
        store.sweep();
        new Keys(site).sweep();
    }

    private static boolean isOlder(Path file, Instant oldest) throws IOException {
        try {
            return Files.getLastModifiedTime(file).toInstant().isBefore(oldest);
        } catch (NoSuchFileException gone) {
            return false;
        }
    }
}
