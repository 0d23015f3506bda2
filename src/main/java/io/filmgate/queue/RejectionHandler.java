package io.filmgate.queue;

import io.filmgate.compose.Rejections;
import io.filmgate.compose.image.KeyObjects;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.Optional;

/** Stores each rejection note, and holds the queued jobs that it concerns. A job that is busy is left to its lane, which looks before each film. */
public record RejectionHandler(JobStore store, JobEvents events) implements Rejections {
    @Override
    public Optional<String> reasonFor(String instanceUid) {
        return store.rejections().reasonFor(instanceUid);
    }

    @Override
    public void add(KeyObjects note) throws IOException {
        if (store.rejections().write(note)) {
            for (String id : store.ids(JobState.QUEUED)) {
                store.locks().ifFree(id, () -> holdIfRejected(store.job(JobState.QUEUED, id)));
            }
        }
    }

    private void holdIfRejected(JobFolder job) throws IOException {
        try {
            JobRecord record = job.record();
            JobJournal journal = job.journal();
            journal.requireIntact();
            if (!record.hasDrawnFilms() || journal.unconfirmed() > 0 || Files.exists(job.receiptFile())) {
                return;
            }
            Optional<JobOutcome> hold = store.rejections().holdFor(job.load(record), journal);
            if (hold.isPresent()) {
                journal.noteChange(); // Stops a lane that is connecting, or sending pixels.
                events.finished(store.retire(job, record, hold.get(), journal));
            }
        } catch (NoSuchFileException | BadInputException goneOrDamaged) {
            // The job has ended, or its lane will report it.
        }
    }
}
