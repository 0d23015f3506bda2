package io.filmgate.jobs;

import io.filmgate.config.PrinterProfile;
import io.filmgate.film.PrintRequest;
import io.filmgate.printer.PrintOutcome;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.spool.Ending;
import io.filmgate.spool.FreshJobs;
import io.filmgate.spool.JobFolder;
import io.filmgate.spool.JobRecord;
import io.filmgate.spool.JobState;
import io.filmgate.spool.Journal;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Trouble;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Takes a queued job one step further on one printer: an attempt, and the verdict on it. It moves nothing. */
final class JobRunner {
    /** The job has ended, or else it waits that long because of that outcome. */
    record Step(Optional<Ending> ending, Duration pause, Optional<PrintOutcome> outcome) {
        static Step end(Ending ending) {
            return new Step(Optional.of(ending), Duration.ZERO, Optional.empty());
        }
    }

    private static final String WHAT_TO_DO = ". If the film is there, mark the job as printed; if not, retry it";

    private final PrinterProfile printer;
    private final Attempt.Route route;
    private final RetryPolicy policy;
    private final BooleanSupplier stopping;

    JobRunner(PrinterProfile printer, Attempt.Route route, RetryPolicy policy, BooleanSupplier stopping) {
        this.printer = printer;
        this.route = route;
        this.policy = policy;
        this.stopping = stopping;
    }

    /** How a job ends without another word to the printer, if its journal already decides that. */
    static Optional<Ending> endingOf(Journal journal, int films, boolean reprints) {
        if (journal.unconfirmed() > 0 && (!reprints || journal.reprinted())) {
            return Optional.of(new Ending(
                    JobState.HELD,
                    "unconfirmed",
                    "Filmgate stopped while it waited for the answer to the N-ACTION for film " + journal.unconfirmed()
                            + ", which may have printed, so look at the printer" + WHAT_TO_DO));
        }
        return films > 0 && journal.filmsAccepted() >= films ? Optional.of(Ending.PRINTED) : Optional.empty();
    }

    Step run(JobFolder job, Journal journal, Optional<FreshJobs.Job> fresh) throws IOException {
        try {
            JobRecord record = fresh.isPresent() ? fresh.get().record() : job.record();
            journal.requireIntact();
            Optional<Ending> decided = endingOf(journal, record.films(), printer.reprintsUnconfirmed());
            if (decided.isPresent()) {
                return Step.end(decided.get());
            }
            if (journal.unconfirmed() > 0) {
                noteReprint(journal);
            }
            PrintRequest request =
                    PrintRequest.of(fresh.isPresent() ? fresh.get().content() : job.load(record), printer);
            journal.noteAttempt();
            int before = journal.filmsAccepted();
            PrintOutcome outcome = attempt(request, new Attempt(job.id(), journal, stopping), journal);
            RetryPolicy.Decision decision = policy.after(job.id(), outcome);
            if (decision.action() != RetryPolicy.Action.WAIT || journal.filmsAccepted() > before) {
                outcome.warnings().forEach(journal::noteWarning);
            }
            return new Step(ending(decision, journal), decision.pause(), Optional.of(outcome));
        } catch (BadInputException bad) {
            return Step.end(endingOf(journal, 0, false).orElse(Ending.failed(bad)));
        } catch (RuntimeException bug) {
            Worker.logBug(bug);
            return Step.end(endingOf(journal, 0, false)
                    .orElse(new Ending(
                            JobState.FAILED,
                            "internal-error",
                            "the job could not be read back (" + Trouble.cause(bug) + "); send it again")));
        }
    }

    private Optional<Ending> ending(RetryPolicy.Decision decision, Journal journal) {
        return switch (decision.action()) {
            case DONE -> Optional.of(Ending.PRINTED);
            case FAIL -> Optional.of(new Ending(JobState.FAILED, decision.code(), decision.reason()));
            case HOLD -> {
                if (printer.reprintsUnconfirmed() && !journal.reprinted()) {
                    noteReprint(journal);
                    yield Optional.empty();
                }
                yield Optional.of(new Ending(JobState.HELD, decision.code(), decision.reason() + WHAT_TO_DO));
            }
            case WAIT -> {
                journal.noteWaiting(decision.reason());
                yield Optional.empty();
            }
        };
    }

    private static void noteReprint(Journal journal) {
        journal.noteWarning("film " + journal.unconfirmed()
                + " was not confirmed and was sent again (OnUnconfirmed = reprint), so it may exist twice");
        journal.noteReprint();
    }

    private PrintOutcome attempt(PrintRequest request, Attempt attempt, Journal journal) {
        Verdict verdict = Verdict.REFUSED;
        String code = "bad-route";
        String reason = "the print route ended without printScu; mend routes/print.yaml and retry";
        try {
            route.run(request, attempt);
        } catch (BadInputException bad) {
            code = bad.code();
            reason = bad.getMessage();
        } catch (IOException | RuntimeException problem) {
            verdict = Verdict.WRONG_SETUP;
            reason = "a step of the print route failed: " + Trouble.cause(problem);
        }
        return attempt.close().orElse(new PrintOutcome(verdict, code, reason, "", journal.filmsAccepted(), List.of()));
    }
}
