package io.filmgate.orders;

import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.Order;
import io.filmgate.compose.plan.PlannedJob;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.JobEvents;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.JobWriter;
import io.filmgate.support.FileOperations;
import io.filmgate.support.OutageException;
import io.filmgate.text.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** A queued order as it was read. Each change takes the job's lock, and does nothing if somebody has changed the job since. */
record WaitingJob(JobStore store, JobEvents events, JobFolder folder, JobRecord record) {
    private static final int LOCK_SECONDS = 10;

    /** Empty if it no longer waits for a study. */
    static Optional<WaitingJob> read(JobStore store, JobEvents events, String id) throws IOException {
        JobFolder folder = store.job(JobState.QUEUED, id);
        try {
            JobRecord record = folder.record();
            return record.waitsForStudy() && Files.notExists(folder.receiptFile())
                    ? Optional.of(new WaitingJob(store, events, folder, record))
                    : Optional.empty();
        } catch (NoSuchFileException gone) {
            return Optional.empty();
        }
    }

    String id() {
        return folder.id();
    }

    JobSpec spec() {
        return record.spec();
    }

    Order order() {
        return Objects.requireNonNull(spec().order());
    }

    boolean isUnchanged() throws IOException {
        return read(store, events, id())
                .filter(now -> now.spec().equals(spec()))
                .isPresent();
    }

    void noteWaiting(Problem reason, boolean stalled) throws IOException {
        change(() -> {
            JobJournal journal = folder.journal();
            journal.noteWaiting(reason.cause(), reason.remedy());
            journal.flush(false);
            folder.markStalled(stalled);
        });
    }

    /** It leaves the queue with no plan, so that a retry fetches its study again. */
    void end(JobOutcome outcome) throws IOException {
        change(() -> events.finished(store.retire(folder, record, outcome, folder.journal())));
    }

    /** Makes it a job like any other, with the images in {@code study} and the films that were composed in {@code work}. */
    void complete(PlannedJob planned, Path study, Path work) throws IOException {
        change(() -> {
            JobJournal journal = folder.journal();
            journal.noteRetry(); // It no longer waits.
            journal.flush(false);
            JobRecord amended = new JobWriter(folder, work).amendOrder(record, planned, study);
            Optional<JobOutcome> hold = amended.reasonToWait(0, false);
            if (hold.isPresent()) {
                events.finished(store.retire(folder, amended, hold.get(), journal));
            } else {
                events.queued(id(), amended);
            }
        });
    }

    private void change(FileOperations.IoAction change) throws IOException {
        try (HomeLocks.Lease unused = store.locks()
                .awaitJob(id(), LOCK_SECONDS)
                .orElseThrow(() -> new OutageException("the job is in use"))) {
            if (isUnchanged()) {
                try {
                    change.run();
                } catch (IOException halfDone) {
                    store.markMoved(id()); // The dispatcher must read how far it came.
                    throw halfDone;
                }
            }
        }
    }
}
