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
import io.filmgate.printer.PrinterStatus;
import io.filmgate.printer.PrinterText;
import io.filmgate.text.ProblemCode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Follows a job on an IPP printer until it is completed, aborted or cancelled. */
final class IppJobFollower {
    private static final List<String> ATTRIBUTES =
            List.of("job-name", "job-state", "job-state-reasons", "job-state-message", "job-impressions-completed");

    /** How often a printer that answers otherwise may fail to give a new job's status. */
    private static final int TRIES = 3;

    /** An obstacle that the printer reports is believed once the job has stood still for this long. */
    private static final Duration STANDSTILL = Duration.ofSeconds(5);

    private final PrinterProfile printer;
    private final IppClient ipp;
    private final FilmCommitter committer;
    private final int id;

    /** What the job must be called, if the printer may have given its ID to another; else empty. */
    private String name = "";

    /** The printer was out of sight, and has not shown since that it still has the job. */
    private boolean mayBeLost;

    private int restartsWhenSeen;
    private int failedQuestions;
    private int pagesDone;
    private long lastProgress = System.nanoTime();
    private String state = "had not ended";

    IppJobFollower(PrinterProfile printer, IppClient ipp, FilmCommitter committer, int id) {
        this.printer = printer;
        this.ipp = ipp;
        this.committer = committer;
        this.id = id;
        this.restartsWhenSeen = ipp.restarts();
    }

    /** For a job that an earlier attempt sent under that name. */
    void resume(String sentAs) throws PrintFailureException {
        name = sentAs;
        mayBeLost = true;
        follow();
    }

    /** While the printer is off or stopped the attempt ends, if a later one can go on following. */
    void follow() throws PrintFailureException {
        PollInterval interval = new PollInterval();
        while (true) {
            try {
                if (hasEnded()) {
                    return;
                }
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
                mayBeLost = true;
                state = "had not ended (" + failure.reason() + ")";
            }
            if (hasStoodStillFor(printer.printJobTimeout())) {
                throw committer.haltUnknown("the printer's job " + id + " " + state + " after PrintJobTimeout ("
                        + printer.printJobTimeout().toSeconds() + " s)");
            }
            pause(interval);
        }
    }

    private boolean hasEnded() throws PrintFailureException {
        Optional<IppPacket> known;
        try {
            known = ask();
        } catch (PrintFailureException failure) {
            return endsWithoutStatus(failure);
        }
        if (known.isEmpty()) {
            endForgotten();
            return true;
        }
        IppPacket job = known.get();
        if (concludes(job)) {
            return true;
        }
        committer.noteUnfinished();
        mayBeLost = false;
        restartsWhenSeen = ipp.restarts();
        int pages = Objects.requireNonNullElse(job.getValue(Tag.jobAttributes, Types.jobImpressionsCompleted), 0);
        if (pages > pagesDone) {
            pagesDone = pages;
            lastProgress = System.nanoTime();
        }
        state = "was still " + describe(job);
        requireRunning(job);
        return false;
    }

    /** Empty if the printer no longer knows the job. */
    private Optional<IppPacket> ask() throws PrintFailureException {
        IppPacket job = ipp.ask(
                Operation.getJobAttributes,
                List.of(Types.jobId.of(id), Types.requestedAttributes.of(ATTRIBUTES)),
                List.of(),
                null);
        if (job.getCode() == IppClient.NOT_FOUND || job.getCode() == IppClient.GONE) {
            return Optional.empty();
        }
        ipp.requireSuccess(job);
        if (job.getValue(Tag.jobAttributes, Types.jobState) == null) {
            throw ipp.unusableAnswer(Operation.getJobAttributes, "has no job-state");
        }
        return Optional.of(job)
                .filter(any -> name.isEmpty() || name.equals(job.getString(Tag.jobAttributes, Types.jobName)));
    }

    /** A printer forgets a job that it has finished, but after a restart also one that it has not. */
    private void endForgotten() throws PrintFailureException {
        if (mayBeLost || ipp.describePrinter().isStopped() || ipp.restarts() > restartsWhenSeen) {
            throw committer.haltUnknown("the printer may have restarted, and no longer knows its job " + id);
        }
        committer.countAsAccepted("the printer had forgotten its job");
    }

    /** Some printers can give no job's status. One that has given this job's is not among them. */
    private boolean endsWithoutStatus(PrintFailureException failure) throws PrintFailureException {
        if (mayBeLost || committer.wasLeftUnfinished()) {
            boolean passes = failure.verdict() == Verdict.UNAVAILABLE
                    && failure.problem().code() != ProblemCode.PROTOCOL_ERROR;
            throw passes
                    ? failure
                    : committer.haltUnknown("asked about its job " + id + ", "
                            + failure.problem().cause());
        }
        if (failure.problem().code() == ProblemCode.PRINTER_UNREACHABLE) {
            throw failure;
        }
        ipp.describePrinter(); // It throws if the printer answers nothing else either.
        boolean busy = failure.problem().code() == ProblemCode.PRINTER_BUSY;
        if ((busy || ++failedQuestions < TRIES) && !hasStoodStillFor(printer.printJobTimeout())) {
            return false;
        }
        committer.countAsAccepted(
                "the printer cannot give its job's status (" + failure.problem().cause() + ")");
        return true;
    }

    /** A printer that accepts no more jobs still prints those that it has. */
    private void requireRunning(IppPacket job) throws PrintFailureException {
        IppPrinterDescription now = ipp.describePrinter();
        boolean standing = !name.isEmpty()
                || JobState.processingStopped.equals(job.getValue(Tag.jobAttributes, Types.jobState))
                || hasStoodStillFor(STANDSTILL)
                || hasStoodStillFor(printer.printJobTimeout());
        if (now.isStopped() || standing && now.reportsObstacle()) {
            new PrinterStatus("FAILURE", now.status().info()).requireReady();
        }
    }

    private boolean hasStoodStillFor(Duration time) {
        return System.nanoTime() - lastProgress > time.toNanos();
    }

    private void pause(PollInterval interval) throws PrintFailureException {
        try {
            interval.pause(() -> {
                committer.stopFollowingIfAsked();
                return false;
            });
        } catch (PrintFailureException stopped) {
            if (committer.wasCancelled()) {
                cancel();
            }
            throw stopped;
        }
    }

    private void cancel() {
        try {
            ipp.ask(Operation.cancelJob, List.of(Types.jobId.of(id)), List.of(), null);
        } catch (PrintFailureException unanswered) {
            // The receipt already warns that the pages may still be in the printer's own queue.
        }
    }

    private boolean concludes(IppPacket job) throws PrintFailureException {
        JobState reached = job.getValue(Tag.jobAttributes, Types.jobState);
        List<String> reasons = job.getStrings(Tag.jobAttributes, Types.jobStateReasons);
        boolean completed = JobState.completed.equals(reached);
        if (JobState.aborted.equals(reached)
                || JobState.canceled.equals(reached)
                || completed && reasons.stream().anyMatch(reason -> reason.endsWith("completed-with-errors"))) {
            throw committer.halt(
                    ProblemCode.PRINT_FAILED,
                    "the printer took " + committer.filmsOut() + " as its job " + id + ", which ended as "
                            + describe(job),
                    "see which pages came out");
        }
        if (completed && reasons.contains("queued-in-device")) {
            committer.countAsAccepted("the print server passed the job on and cannot follow it");
        } else if (completed) {
            committer.noteAcceptance(true);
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
