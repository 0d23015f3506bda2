package io.filmgate.printer.dimse;

import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.printer.FilmCommitter;
import io.filmgate.printer.PollInterval;
import io.filmgate.printer.PrintFailureException;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.printer.PrinterJob;
import io.filmgate.printer.dimse.PrinterDimseClient.Answer;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.Set;

/** Follows an accepted film to DONE or FAILURE by the Print Job class (PS3.4 H.4.5), with events and N-GET together. */
final class PrintJobFollower {
    /** No such instance, an invalid one, or not one of this class. */
    private static final Set<Integer> FORGOTTEN = Set.of(0x0112, 0x0117, 0x0119);

    private final PrinterProfile printer;
    private final PrinterDimseClient dimse;
    private final FilmCommitter committer;

    /** The link was lost while the job was unfinished, and the printer has not shown since that it still has it. */
    private boolean mayBeLost;

    private boolean heardOfJob;

    /** For one association. */
    PrintJobFollower(PrinterProfile printer, PrinterDimseClient dimse, FilmCommitter committer) {
        this.printer = printer;
        this.dimse = dimse;
        this.committer = committer;
    }

    /** For the film whose N-ACTION got that answer. */
    void follow(Answer acceptance) throws IOException {
        if (!printer.has(Flag.PRINT_JOB)) {
            committer.noteAcceptance(false);
            return;
        }
        String uid = acceptance.data().item(Tag.REFERENCED_PRINT_JOB_SEQUENCE).text(Tag.REFERENCED_SOP_INSTANCE_UID);
        if (dimse.context(Uid.PRINT_JOB).isEmpty()) {
            countAsAccepted("the printer refused the Print Job class");
        } else if (!Uid.isPlausible(uid)) {
            countAsAccepted("the printer named no print job");
        } else {
            committer.noteSubmitted(printer.name(), uid);
            try {
                await(uid);
            } catch (PrintFailureException failure) {
                throw failure.verdict() == Verdict.UNAVAILABLE ? new Fallbacks.RestartException() : failure;
            }
        }
    }

    /** For a film that was accepted on an earlier association. */
    void resume(PrinterJob job) throws IOException {
        mayBeLost = committer.wasLeftUnfinished();
        if (dimse.context(Uid.PRINT_JOB).isEmpty()) {
            countAsAccepted("the Print Job class was not negotiated again");
            return;
        }
        try {
            await(job.id());
        } catch (PrintFailureException failure) {
            if (failure.verdict() != Verdict.UNAVAILABLE || heardOfJob) {
                throw failure;
            }
            countAsAccepted("the link failed each time that the printer was asked about its print job");
            throw new Fallbacks.RestartException();
        }
    }

    private void await(String uid) throws PrintFailureException {
        try {
            poll(uid);
        } catch (PrintFailureException failure) {
            // A printer may hang up right after its last event.
            if (failure.verdict() != Verdict.UNAVAILABLE
                    || !dimse.reportedStatus(uid).isFinal()) {
                throw failure;
            }
            conclude(dimse.reportedStatus(uid));
        }
    }

    private void poll(String uid) throws PrintFailureException {
        long deadline = System.nanoTime() + printer.printJobTimeout().toNanos();
        PollInterval interval = new PollInterval();
        ExecutionStatus status = dimse.reportedStatus(uid);
        while (!status.isFinal()) {
            noteIfUnfinished(status);
            Answer answer =
                    dimse.ask(new DimseRequest(DimseCommand.N_GET, "print job", Uid.PRINT_JOB, uid, new DataSet()));
            // A printer deletes its job once it has reported the end, so an event counts for more than the answer.
            status = status.then(dimse.reportedStatus(uid)).then(ExecutionStatus.of(answer.data()));
            if (status.isFinal()) {
                break;
            }
            noteIfUnfinished(status);
            if (FORGOTTEN.contains(answer.status().code())) {
                countAsAccepted("the printer had forgotten its print job");
                return;
            }
            if (deadline - System.nanoTime() < 0) {
                giveUp(status);
                return;
            }
            interval.pause(() -> {
                committer.stopFollowingIfAsked();
                dimse.catchUp();
                return dimse.reportedStatus(uid).isFinal();
            });
            status = status.then(dimse.reportedStatus(uid));
        }
        conclude(status);
    }

    private void conclude(ExecutionStatus status) throws PrintFailureException {
        if (status.status().equals("FAILURE")) {
            throw committer.halt(
                    ProblemCode.PRINT_FAILED,
                    "the printer accepted " + committer.filmsOut() + " and then reported " + status,
                    "see to the printer");
        }
        committer.noteAcceptance(true);
    }

    private void giveUp(ExecutionStatus status) throws PrintFailureException {
        String limit = "PrintJobTimeout (" + printer.printJobTimeout().toSeconds() + " s)";
        if (!status.equals(ExecutionStatus.UNKNOWN)) {
            throw committer.haltUnknown("the printer's job was still " + status + " after " + limit);
        }
        countAsAccepted("the printer said nothing of its print job within " + limit);
    }

    private void noteIfUnfinished(ExecutionStatus status) {
        if (!status.equals(ExecutionStatus.UNKNOWN)) {
            committer.noteUnfinished();
            heardOfJob = true;
            mayBeLost = false;
        }
    }

    /** A printer forgets a job that it has finished, but after a restart also one that it has not. */
    private void countAsAccepted(String cause) throws PrintFailureException {
        if (mayBeLost) {
            throw committer.haltUnknown("contact was lost before the printer had finished, and then " + cause);
        }
        committer.countAsAccepted(cause);
    }
}
