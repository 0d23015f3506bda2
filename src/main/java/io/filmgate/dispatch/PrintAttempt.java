package io.filmgate.dispatch;

import io.filmgate.film.PrintRequest;
import io.filmgate.printer.DimseListener;
import io.filmgate.printer.FilmJournal;
import io.filmgate.printer.PrintClient;
import io.filmgate.printer.PrintOutcome;
import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobRecord;
import java.io.IOException;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One try at a queued job. It prints once, however often a route asks, and keeps the outcome whatever follows. */
public final class PrintAttempt implements FilmJournal {
    /** Takes a request through the tone steps to {@link PrintAttempt#print}. */
    public interface Pipeline {
        void run(PrintRequest request, PrintAttempt attempt) throws IOException;
    }

    private final String jobId;
    private final JobRecord record;
    private final JobJournal journal;
    private final AttemptLock lock;
    private final DimseListener trace;
    private final BooleanSupplier stopping;
    private @Nullable PrintRequest request;
    private @Nullable PrintOutcome outcome;
    private boolean closed;

    PrintAttempt(
            String jobId,
            JobRecord record,
            JobJournal journal,
            AttemptLock lock,
            DimseListener trace,
            BooleanSupplier stopping) {
        this.lock = lock;
        this.trace = trace;
        this.jobId = jobId;
        this.record = record;
        this.journal = journal;
        this.stopping = stopping;
    }

    public String jobId() {
        return jobId;
    }

    public JobRecord record() {
        return record;
    }

    public synchronized PrintOutcome print(PrintRequest finished) {
        if (outcome != null) {
            return outcome;
        }
        if (closed) {
            throw new IllegalStateException("printScu must run on the print route's own exchange, before it ends");
        }
        request = finished;
        outcome = PrintClient.print(finished, this, trace);
        return outcome;
    }

    /** Empty if the route never reached the printer; after this it cannot. */
    synchronized Optional<PrintOutcome> close() {
        closed = true;
        return Optional.ofNullable(outcome);
    }

    @Override
    public int filmsAccepted() {
        return journal.filmsAccepted();
    }

    @Override
    public boolean shouldStop() {
        return stopping.getAsBoolean();
    }

    @Override
    public void sending(int films) throws IOException {
        if (!lock.reacquire()) {
            throw new IOException("an operator has cancelled or moved the job");
        }
        if (request != null) {
            request.job().warnings().forEach(journal::noteWarning);
            request.correction().ifPresent(correction -> journal.noteCalibration(correction.id()));
        }
        journal.noteSending(films);
        try {
            journal.flush(true);
        } catch (IOException unsynced) {
            journal.noteRefused(); // No N-ACTION follows.
            throw unsynced;
        }
    }

    @Override
    public void accepted(int films) throws IOException {
        journal.noteAccepted(films);
        journal.flush(false); // If power fails before the next sync, the job is held, which is safe.
        if (films < record.films()) {
            lock.close();
        }
    }

    @Override
    public void refused() throws IOException {
        if (lock.isHeld()) {
            journal.noteRefused();
            journal.flush(false);
        }
    }
}
