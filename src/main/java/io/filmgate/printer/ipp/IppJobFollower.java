package io.filmgate.printer.ipp;

import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Types;
import io.filmgate.config.PrinterProfile;
import io.filmgate.printer.FilmCommitter;
import io.filmgate.printer.PollInterval;
import io.filmgate.printer.PrintFailureException;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.printer.PrinterText;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.WarningCollector;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Follows a job on an IPP printer until it is completed, aborted or cancelled. */
record IppJobFollower(PrinterProfile printer, IppClient ipp, FilmCommitter committer, WarningCollector warnings) {
    private static final List<String> ATTRIBUTES =
            List.of("job-name", "job-state", "job-state-reasons", "job-state-message", "job-impressions-completed");

    /**
     * While the printer is off or stopped the attempt ends, if a later one can go on following.
     *
     * @param justSent false if the printer may have restarted since, and given the ID to another job
     */
    void follow(int id, String name, boolean justSent) throws PrintFailureException {
        PollInterval interval = new PollInterval();
        long lastProgress = System.nanoTime();
        int pagesDone = 0;
        while (true) {
            String state;
            try {
                IppPacket job = ask(id, justSent ? "" : name);
                if (hasEnded(id, job)) {
                    return;
                }
                int pages =
                        Objects.requireNonNullElse(job.getValue(Tag.jobAttributes, Types.jobImpressionsCompleted), 0);
                if (pages > pagesDone) {
                    pagesDone = pages;
                    lastProgress = System.nanoTime();
                }
                state = "was still " + describe(job);
                ipp.describePrinter().status().requireReady();
            } catch (PrintFailureException failure) {
                if (failure.verdict() == Verdict.UNCONFIRMED) {
                    throw failure;
                }
                if (committer.canResume()) {
                    throw new PrintFailureException(
                            failure.verdict(),
                            failure.problem()
                                    .withCause(failure.problem().cause() + " (it has " + committer.filmsOut()
                                            + " as its job " + id + ")"));
                }
                state = "had not ended (" + failure.reason() + ")";
            }
            if (System.nanoTime() - lastProgress > printer.printJobTimeout().toNanos()) {
                throw committer.haltUnknown("the printer's job " + id + " " + state + " after PrintJobTimeout ("
                        + printer.printJobTimeout().toSeconds() + " s)");
            }
            pause(interval, id);
        }
    }

    private void pause(PollInterval interval, int id) throws PrintFailureException {
        try {
            interval.pause(() -> {
                committer.stopFollowingIfAsked();
                return false;
            });
        } catch (PrintFailureException stopped) {
            if (committer.wasCancelled()) {
                cancel(id);
            }
            throw stopped;
        }
    }

    private void cancel(int id) {
        try {
            ipp.ask(Operation.cancelJob, List.of(Types.jobId.of(id)), List.of(), null);
        } catch (PrintFailureException unanswered) {
            // The receipt already warns that the pages may still be in the printer's own queue.
        }
    }

    /** {@code name} is empty, or what the job must be called. */
    private IppPacket ask(int id, String name) throws PrintFailureException {
        IppPacket job = ipp.ask(
                Operation.getJobAttributes,
                List.of(Types.jobId.of(id), Types.requestedAttributes.of(ATTRIBUTES)),
                List.of(),
                null);
        String theirs = job.getString(Tag.jobAttributes, Types.jobName);
        if (job.getCode() == IppClient.NOT_FOUND
                || job.getCode() == IppClient.GONE
                || !name.isEmpty() && IppClient.isSuccess(job) && !name.equals(theirs)) {
            throw committer.haltUnknown("the printer no longer knows its job " + id);
        }
        try {
            ipp.requireSuccess(job);
        } catch (PrintFailureException failure) {
            throw failure.verdict() == Verdict.UNAVAILABLE
                    ? failure
                    : committer.haltUnknown("asked about its job " + id + ", " + failure.reason());
        }
        return job;
    }

    private boolean hasEnded(int id, IppPacket job) throws PrintFailureException {
        JobState state = job.getValue(Tag.jobAttributes, Types.jobState);
        List<String> reasons = job.getStrings(Tag.jobAttributes, Types.jobStateReasons);
        boolean completed = JobState.completed.equals(state);
        if (JobState.aborted.equals(state)
                || JobState.canceled.equals(state)
                || completed && reasons.stream().anyMatch(reason -> reason.endsWith("completed-with-errors"))) {
            throw committer.halt(
                    ProblemCode.PRINT_FAILED,
                    "the printer took " + committer.filmsOut() + " as its job " + id + ", which ended as "
                            + describe(job),
                    "see which pages came out");
        }
        if (completed) {
            boolean passedOn = reasons.contains("queued-in-device");
            if (passedOn) {
                warnings.add(
                        "the print server passed the job on and cannot follow it, so it counts as accepted, not as confirmed");
            }
            committer.noteAcceptance(!passedOn);
        }
        return completed;
    }

    private static String describe(IppPacket job) {
        JobState state = job.getValue(Tag.jobAttributes, Types.jobState);
        List<String> details = new ArrayList<>(job.getStrings(Tag.jobAttributes, Types.jobStateReasons));
        details.add(Objects.requireNonNullElse(job.getString(Tag.jobAttributes, Types.jobStateMessage), ""));
        details.removeIf(detail -> detail.isBlank() || detail.equals("none"));
        return (state == null ? "in no known state" : state.getName())
                + (details.isEmpty() ? "" : " (" + PrinterText.plain(String.join(", ", details)) + ")");
    }
}
