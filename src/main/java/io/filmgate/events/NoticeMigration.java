package io.filmgate.events;

import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.support.FileOperations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Turns the empty files that releases before 2.0 kept in {@code data/notices}, one for each untold job, into events. */
public final class NoticeMigration {
    private NoticeMigration() {}

    /** Every process runs this before it changes a job, since a notice holds no outcome of its own. */
    public static void run(Path notices, JobStore store) throws IOException {
        EventLog log = store.eventLog();
        for (String id : FileOperations.names(notices)) {
            store.locks().ifFree(id, () -> {
                // A job in the queue gets its event when it leaves. Number 0 comes before every later event.
                Optional<JobFolder> job = store.find(id).filter(found -> found.state() != JobState.QUEUED);
                if (job.isPresent() && Files.exists(job.get().receiptFile()) && Files.exists(notices.resolve(id))) {
                    Event event =
                            new Event(log.incoming(), 0, Event.kindOf(job.get().state()), id);
                    store.disk().delete(event.file());
                    log.link(event, job.get().receiptFile());
                }
                store.disk().delete(notices.resolve(id));
            });
        }
        if (Files.exists(notices) && FileOperations.names(notices).isEmpty()) {
            store.disk().delete(notices);
        }
    }
}
