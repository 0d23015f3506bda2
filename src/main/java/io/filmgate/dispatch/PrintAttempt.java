package io.filmgate.dispatch;

import io.filmgate.dicom.net.DimseListener;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.printer.FilmJournal;
import io.filmgate.printer.PrintClient;
import io.filmgate.printer.PrintOutcome;
import io.filmgate.printer.PrinterJob;
import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobRecord;
import io.filmgate.text.Problem;
import java.io.IOException;
import java.util.List;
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
    private final BooleanSupplier exiting;
    private @Nullable PrintRequest request;
    private @Nullable PrintOutcome outcome;
    private boolean closed;

    PrintAttempt(
            String jobId,
            JobRecord record,
            JobJournal journal,
            AttemptLock lock,
            DimseListener trace,
            BooleanSupplier stopping,
            BooleanSupplier exiting) {
        this.exiting = exiting;
        this.lock = lock;
        this.trace = trace;
        this.jobId = jobId;
        this.record = record;
        this.journal = journal;
        this.stopping = stopping;
    }

    @Override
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
    public boolean isMarked(int film) {
        return journal.isMarked(film);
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
        finishFilms(films, false); // If power fails before the next sync, the job is held, which is safe.
    }

    @Override
    public Optional<PrinterJob> printerJob() {
        String[] idAndPrinter = journal.printerJob().split(" ", 2);
        return idAndPrinter.length < 2
                ? Optional.empty()
                : Optional.of(new PrinterJob(idAndPrinter[1], idAndPrinter[0], journal.unconfirmed()));
    }

    /** The wait that follows may be long, so the lock is let go for it. */
    @Override
    public void submitted(PrinterJob job, List<String> warnings) throws IOException {
        journal.noteSubmitted(job.id() + " " + job.printer());
        warnings.forEach(journal::noteWarning);
        journal.flush(true);
        lock.close();
    }

    @Override
    public boolean shouldStopFollowing() {
        return exiting.getAsBoolean() || lock.isSuperseded();
    }

    @Override
    public boolean wasCancelled() {
        return lock.wasCancelled();
    }

    /** Synced, since the printer may soon forget its job. */
    @Override
    public void confirmed(int films) throws IOException {
        journal.noteConfirmed(films);
        finishFilms(films, true);
    }

    @Override
    public void halted(Problem problem) throws IOException {
        journal.noteHalted(problem);
        if (lock.reacquire()) {
            journal.flush(true);
        }
    }

    private void finishFilms(int films, boolean sync) throws IOException {
        if (lock.reacquire()) {
            journal.flush(sync);
            if (films < record.films()) {
                lock.close();
            }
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
