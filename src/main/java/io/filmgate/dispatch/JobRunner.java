package io.filmgate.dispatch;

import io.filmgate.config.PrinterProfile;
import io.filmgate.dicom.net.DimseListener;
import io.filmgate.film.PrintJob;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.film.tone.PrintRequestFactory;
import io.filmgate.printer.PrintOutcome;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.RecentJobCache;
import io.filmgate.queue.RejectionStore;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import io.filmgate.support.TimeSource;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Takes a queued job one step further on one printer: an attempt, and the verdict on it. It moves nothing.
 *
 * @param stopping no film is begun while this is true
 * @param exiting the printer's own job is followed until this is true
 */
record JobRunner(
        PrinterProfile printer,
        PrintAttempt.Pipeline route,
        RetryPolicy policy,
        RejectionStore rejections,
        TimeSource clock,
        BooleanSupplier stopping,
        BooleanSupplier exiting) {
    /** The job has ended, or else it waits that long because of that outcome. */
    record AttemptResult(Optional<JobOutcome> ending, Duration pause, Optional<PrintOutcome> outcome) {
        /** The job is no longer this lane's to print, or not as it was read. */
        static final AttemptResult SUPERSEDED = new AttemptResult(Optional.empty(), Duration.ZERO, Optional.empty());

        static AttemptResult end(JobOutcome ending) {
            return new AttemptResult(Optional.of(ending), Duration.ZERO, Optional.empty());
        }
    }

    /** The lock is held at the start, and at the end unless the result is {@link AttemptResult#SUPERSEDED}. */
    AttemptResult run(JobFolder job, JobJournal journal, AttemptLock lock, Optional<RecentJobCache.Job> cached)
            throws IOException {
        try {
            JobRecord record = cached.isPresent() ? cached.get().record() : job.record();
            if (!record.printer().equalsIgnoreCase(printer.name()) || record.waitsForStudy()) {
                return AttemptResult.SUPERSEDED;
            }
            journal.requireIntact();
            Optional<JobOutcome> decided = DecidedOutcome.of(journal, record, printer.reprintsUnconfirmed());
            if (decided.isPresent()) {
                return AttemptResult.end(decided.get());
            }
            PrintJob films = cached.isPresent() ? cached.get().content() : job.load(record);
            Optional<JobOutcome> rejected = rejections.holdFor(films, journal);
            if (rejected.isPresent() && journal.printerJob().isEmpty()) {
                return AttemptResult.end(DecidedOutcome.heldOr(journal, rejected.get()));
            }
            if (journal.unconfirmed() > 0 && journal.printerJob().isEmpty()) {
                noteReprint(journal);
            }
            // A note that comes between two films ends the attempt, and the next one holds the job.
            BooleanSupplier stops = () -> stopping.getAsBoolean()
                    || rejections.holdFor(films, journal).isPresent();
            PrintRequest request = PrintRequestFactory.begin(films, printer);
            journal.noteAttempt();
            int before = journal.filmsAccepted();
            DimseListener trace = DimseTrace.of(job, printer, clock);
            lock.close();
            PrintOutcome outcome =
                    attempt(request, new PrintAttempt(job.id(), record, journal, lock, trace, stops, exiting), journal);
            if (!lock.reacquire()) {
                return AttemptResult.SUPERSEDED;
            }
            RetryPolicy.Decision decision = policy.after(job.id(), outcome);
            if (decision.action() != RetryPolicy.Action.WAIT || journal.filmsAccepted() > before) {
                outcome.warnings().forEach(journal::noteWarning);
            }
            return new AttemptResult(ending(decision, journal), decision.pause(), Optional.of(outcome));
        } catch (BadInputException bad) {
            return AttemptResult.end(DecidedOutcome.heldOr(journal, JobOutcome.failed(bad)));
        } catch (RuntimeException bug) {
            PollingThread.logBug(bug);
            if (!lock.reacquire()) {
                return AttemptResult.SUPERSEDED;
            }
            return AttemptResult.end(DecidedOutcome.heldOr(
                    journal,
                    JobOutcome.failed(new Problem(
                            ProblemCode.INTERNAL_ERROR,
                            "the job could not be read back (" + ErrorMessages.cause(bug) + ")",
                            "send it again"))));
        }
    }

    private Optional<JobOutcome> ending(RetryPolicy.Decision decision, JobJournal journal) {
        return switch (decision.action()) {
            case DONE -> Optional.of(JobOutcome.PRINTED);
            case FAIL -> Optional.of(JobOutcome.failed(decision.problem()));
            case HOLD -> {
                if (printer.reprintsUnconfirmed()
                        && !journal.reprinted()
                        && journal.printerJob().isEmpty()) {
                    noteReprint(journal);
                    yield Optional.empty();
                }
                yield Optional.of(DecidedOutcome.held(decision.problem(), journal));
            }
            case WAIT -> {
                journal.noteWaiting(
                        decision.problem().cause(), decision.problem().remedy());
                yield Optional.empty();
            }
        };
    }

    private static void noteReprint(JobJournal journal) {
        journal.noteWarning(journal.filmsInDoubt()
                + " was not confirmed and was sent again (OnUnconfirmed = reprint), so it may exist twice");
        journal.noteReprint();
    }

    private PrintOutcome attempt(PrintRequest request, PrintAttempt attempt, JobJournal journal) {
        Verdict verdict = Verdict.REFUSED;
        Problem problem = new Problem(
                ProblemCode.BAD_ROUTE, "the print route ended without printScu", "mend routes/print.yaml and retry");
        try {
            route.run(request, attempt);
        } catch (BadInputException bad) {
            problem = bad.problem();
        } catch (IOException | RuntimeException failure) {
            if (ErrorMessages.isOutOfMemory(failure)) {
                verdict = Verdict.TRANSIENT_FAILURE;
                problem = new Problem(
                        ProblemCode.INTERNAL_ERROR, "memory ran out in the print route", "give Filmgate a larger heap");
            } else {
                verdict = Verdict.MISCONFIGURED;
                problem = new Problem(
                        ProblemCode.BAD_ROUTE, "a step of the print route failed: " + ErrorMessages.cause(failure));
            }
        }
        if (verdict != Verdict.MISCONFIGURED && journal.unconfirmed() > 0) {
            verdict = Verdict.UNCONFIRMED; // The printer has films of an earlier attempt.
        }
        return attempt.close().orElse(new PrintOutcome(verdict, problem, "", journal.filmsAccepted(), List.of()));
    }
}
