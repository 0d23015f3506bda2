package io.filmgate.dispatch;

import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.util.Optional;

/** How a job ends without another word to the printer, when its journal already decides that. */
final class DecidedOutcome {
    private DecidedOutcome() {}

    /** Empty if the job has to go to its printer. */
    static Optional<JobOutcome> of(JobJournal journal, int films, boolean reprints) {
        if (journal.halt().isPresent()) {
            return journal.halt().map(halt -> held(halt, journal));
        }
        if (!journal.printerJob().isEmpty() && films > 0) {
            return Optional.empty(); // The printer can be asked.
        }
        if (journal.unconfirmed() > 0 && (!reprints || journal.reprinted())) {
            return Optional.of(held(
                    new Problem(
                            ProblemCode.UNCONFIRMED,
                            "Filmgate stopped while it waited for the "
                                    + (journal.printerJob().isEmpty()
                                            ? "answer to the N-ACTION or Print-Job for "
                                            : "printer to finish ")
                                    + journal.filmsInDoubt() + ", which may have printed",
                            "look at the printer"),
                    journal));
        }
        return films > 0 && journal.filmsAccepted() >= films ? Optional.of(JobOutcome.PRINTED) : Optional.empty();
    }

    /** As {@link #of(JobJournal, int, boolean)}, and also for a job that has yet to be approved or released. */
    static Optional<JobOutcome> of(JobJournal journal, JobRecord record, boolean reprints) {
        return of(journal, record.films(), reprints)
                .or(() -> record.reasonToWait(journal.approvedSheets(), journal.isReleased()));
    }

    /** For a job that cannot go on. If a film of it may exist, it is held whatever else is wrong. */
    static JobOutcome heldOr(JobJournal journal, JobOutcome failure) {
        return of(journal, 0, false).orElse(failure);
    }

    /** For a job whose film may exist. */
    static JobOutcome held(Problem problem, JobJournal journal) {
        return held(JobOutcome.of(JobState.HELD, problem), journal);
    }

    private static JobOutcome held(JobOutcome halt, JobJournal journal) {
        String start = halt.remedy().isEmpty() ? "if" : halt.remedy() + ". If";
        return new JobOutcome(
                JobState.HELD,
                halt.code(),
                halt.cause(),
                start
                        + (journal.unconfirmed() > journal.filmsAccepted() + 1
                                ? " any of " + journal.filmsInDoubt()
                                        + " are there, mark those as printed; if none is, retry the job"
                                : " the film is there, mark the job as printed; if not, retry it"));
    }
}
