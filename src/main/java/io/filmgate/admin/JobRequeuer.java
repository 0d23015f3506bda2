package io.filmgate.admin;

import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.PrintJob;
import io.filmgate.film.PrinterFit;
import io.filmgate.intake.DiskBudget;
import io.filmgate.intake.InputClassifier;
import io.filmgate.intake.InputKind;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.queue.JobEvents;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobOrigin;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.JobWriter;
import io.filmgate.queue.Receipt;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Sends a job on: to its own printer, or to another. The caller holds the job's lock, and has checked its state. */
public record JobRequeuer(Home home, JobStore store, JobEvents events, JobSubmitter submitter) {

    /** From its first film that was not accepted. Input that has no films yet is read afresh. */
    void requeue(JobFolder job, Optional<PrinterProfile> other, boolean approve) throws IOException {
        JobJournal journal = job.journal();
        journal.requireIntact();
        JobRecord stored = job.record();
        if (stored.origin().kind() == JobOrigin.Kind.CURVE) {
            throw new BadInputException(
                    ProblemCode.WRONG_STATE, "job " + job.id() + " is a curve file", "correct it and drop it again");
        }
        Optional<PrinterProfile> target = other.filter(printer ->
                stored.films() == 0 || !printer.name().equals(stored.origin().printer()));
        boolean composes =
                stored.films() == 0 || target.isPresent() && needsComposing(job, stored, journal, target.get());
        if (job.state() == JobState.QUEUED) {
            // A lane that is connecting sees the journal change, and a gateway in another process sees the file.
            journal.noteChange();
            journal.flush(true);
            store.markMoved(job.id());
        }
        if (target.isPresent()) {
            store.noteUsage(job);
        }
        JobRecord record = composes
                ? compose(job, stored, target)
                : target.isPresent() ? readdress(job, stored, target.get()) : stored;
        home.config().printer(record.origin().printer());
        job.load(record);
        JobFolder queued = store.moveToQueue(job);
        journal = queued.journal();
        noteHistory(journal, stored, target.isPresent() && stored.films() > 0, composes);
        Optional<JobOutcome> hold = record.approvalHold().filter(any -> !approve);
        if (hold.isPresent() && !journal.isApproved()) {
            events.finished(store.retire(queued, record, hold.get(), journal));
            return;
        }
        store.deleteReceipt(queued);
        if (approve) {
            journal.noteApproval();
        }
        journal.noteRetry();
        journal.flush(true);
        events.queued(job.id(), record);
    }

    /** Prints a done job's films again, as a new job. */
    Receipt reprint(JobFolder job) throws IOException {
        JobRecord record = job.record();
        home.config().printer(record.origin().printer());
        return submitter.reprint(record.origin(), job.load(record).withWarning("a reprint of job " + job.id()));
    }

    /** For a queued job that waited for disk space. One whose input turns out to be bad fails. */
    void composeDeferred(JobFolder job) throws IOException {
        try {
            requeue(job, Optional.empty(), false);
        } catch (BadInputException bad) {
            if (bad.code() == ProblemCode.NO_SPACE) {
                throw bad;
            }
            events.finished(store.retire(job, JobOutcome.failed(bad), job.journal()));
        }
    }

    private JobRecord compose(JobFolder job, JobRecord stored, Optional<PrinterProfile> target) throws IOException {
        try {
            return submitter.readAgain(job, stored, target);
        } catch (DiskBudget.NoSpaceException full) {
            throw new BadInputException(
                    ProblemCode.NO_SPACE, "job " + job.id() + ": " + full.getMessage(), "free some space first");
        }
    }

    /** Throws if it can go to that printer neither as it is nor composed again. */
    private boolean needsComposing(JobFolder job, JobRecord record, JobJournal journal, PrinterProfile target)
            throws IOException {
        if (record.purpose() != PrintJob.Purpose.ORDINARY) {
            throw cannotMove(job, "it is a wedge, which measures its own printer", "");
        }
        Optional<PrinterProfile> old = home.config().find(record.origin().printer());
        if (old.filter(target::composesLike).isPresent() && samePresetOptions(record, target)) {
            return false;
        }
        boolean begun = journal.filmsAccepted() > 0 || journal.unconfirmed() > 0;
        if (!begun && hasComposableInput(job, record)) {
            return true;
        }
        PrintJob films = job.load(record);
        Optional<String> problem = PrinterFit.problem(films, target).or(() -> foreignConfiguration(films, old, target));
        if (problem.isPresent()) {
            throw cannotMove(
                    job,
                    problem.get()
                            + (begun
                                    ? ", and a job that has begun to print cannot be laid out anew"
                                    : ", and the job's layout is fixed"),
                    "send it again for that printer");
        }
        return false;
    }

    private boolean samePresetOptions(JobRecord record, PrinterProfile target) throws BadInputException {
        return home.config()
                .presetOptions(record.origin().printer(), "")
                .equals(home.config().presetOptions(target.name(), ""));
    }

    private static boolean hasComposableInput(JobFolder job, JobRecord record) throws IOException {
        Path input = job.input(record.origin().source());
        return record.origin().kind() == JobOrigin.Kind.FILE
                && Files.exists(input)
                && InputClassifier.classify(input, "", 0).kind() != InputKind.STORED_PRINT;
    }

    /** Configuration Information is in one maker's own terms, and may change the tones on another printer. */
    private static Optional<String> foreignConfiguration(
            PrintJob job, Optional<PrinterProfile> old, PrinterProfile target) {
        Optional<String> theirs = target.section().text("DefaultConfiguration");
        Optional<String> ours = old.flatMap(printer -> printer.section().text("DefaultConfiguration"));
        boolean foreign = job.films().stream()
                .map(film -> film.attributes().get(Tag.CONFIGURATION_INFORMATION))
                .anyMatch(used -> used.isPresent() && !used.equals(theirs) && (old.isEmpty() || used.equals(ours)));
        return foreign
                ? Optional.of("its Configuration Information is not the DefaultConfiguration of " + target.name())
                : Optional.empty();
    }

    private static JobRecord readdress(JobFolder job, JobRecord stored, PrinterProfile target) throws IOException {
        JobRecord record = stored.with(stored.origin().withPrinter(target.name()));
        new JobWriter(job).replaceRecord(record);
        return record;
    }

    private static void noteHistory(JobJournal journal, JobRecord stored, boolean moved, boolean composed) {
        if (composed) {
            stored.warnings().forEach(journal::noteWarning);
        }
        if (journal.unconfirmed() > 0) {
            journal.noteWarning(journal.filmsInDoubt()
                    + (journal.unconfirmed() > journal.filmsAccepted() + 1
                            ? " were not confirmed and were sent again, so they"
                            : " was not confirmed and was sent again, so it")
                    + " may exist twice");
        }
        if (moved) {
            int printed = journal.filmsAccepted();
            journal.noteWarning("moved from " + stored.origin().printer()
                    + (printed == 0
                            ? ""
                            : ", where the first " + (printed == 1 ? "film was" : printed + " films were")
                                    + " printed"));
        }
    }

    private static BadInputException cannotMove(JobFolder job, String cause, String remedy) {
        return new BadInputException(ProblemCode.CANNOT_MOVE, "job " + job.id() + " cannot be moved: " + cause, remedy);
    }
}
