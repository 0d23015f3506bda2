package io.filmgate.printer;

import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.printer.dimse.DimseRequest;
import io.filmgate.printer.dimse.PrinterDimseClient.Answer;
import io.filmgate.printer.dimse.SopInstanceClient;
import io.filmgate.printer.dimse.StatusInterpreter;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.util.Optional;

/** Commits films between the journal's marks, and knows which exist. */
public final class FilmCommitter {

    private final FilmJournal journal;
    private final WarningCollector warnings;
    private int accepted;
    private int sent;
    private Optional<PrinterJob> printerJob;
    private boolean leftUnfinished;

    FilmCommitter(FilmJournal journal, WarningCollector warnings) {
        this.journal = journal;
        this.warnings = warnings;
        this.accepted = journal.filmsAccepted();
        this.printerJob = journal.printerJob();
        this.leftUnfinished = printerJob.isPresent();
        this.sent = printerJob.isPresent() ? printerJob.get().films() : accepted;
    }

    public int accepted() {
        return accepted;
    }

    /** Whether the film of that number exists already, though some before it do not. */
    public boolean isMarked(int film) {
        return journal.isMarked(film);
    }

    public String jobId() {
        return journal.jobId();
    }

    /** Films are out, and nothing has said how they ended. */
    boolean inDoubt() {
        return sent > accepted;
    }

    /** The films in doubt, in words. */
    public String filmsOut() {
        return sent > accepted + 1 ? "films " + (accepted + 1) + " to " + sent : "film " + sent;
    }

    /** The job at the printer that holds the films in doubt. */
    public Optional<PrinterJob> printerJob() {
        return printerJob;
    }

    /** Whether the printer has called that job unfinished, or an earlier attempt left it so. A restart could then lose it. */
    public boolean wasLeftUnfinished() {
        return leftUnfinished;
    }

    public void noteUnfinished() {
        leftUnfinished = true;
    }

    /** Whether a later attempt would go on following that job, and not send its films again. */
    public boolean canResume() {
        return journal.printerJob().isPresent();
    }

    public boolean shouldStop() {
        return journal.shouldStop();
    }

    public boolean wasCancelled() {
        return journal.wasCancelled();
    }

    public void stopFollowingIfAsked() throws PrintFailureException {
        if (journal.shouldStopFollowing()) {
            throw new PrintFailureException(
                    Verdict.STOPPED, ProblemCode.STOPPED, "stopped while the printer had " + filmsOut());
        }
    }

    /** Sends an N-ACTION, and gives the answer if it is an acceptance. The film is still in doubt then. */
    public Answer print(DimseRequest action, SopInstanceClient objects) throws IOException {
        noteSending(accepted + 1);
        try {
            objects.dimse().catchUp();
            objects.dimse().printerStatus().requireReady();
        } catch (PrintFailureException notSent) {
            noteRefusal();
            throw notSent;
        }
        Answer answer;
        try {
            answer = objects.dimse().ask(action);
        } catch (PrintFailureException unanswered) {
            throw StatusInterpreter.unconfirmed(unanswered.reason());
        }
        try {
            objects.statuses().check(action, answer);
        } catch (PrintFailureException notAccepted) {
            if (notAccepted.verdict() != Verdict.UNCONFIRMED) {
                noteRefusal();
            }
            throw notAccepted;
        }
        return answer;
    }

    /** Nothing may be sent if this throws. */
    public void noteSending(int films) throws PrintFailureException {
        try {
            journal.sending(films);
            sent = films;
        } catch (IOException unwritable) {
            noteRefusal();
            throw PrintFailureException.local(unwritable);
        }
    }

    public void noteSubmitted(String printer, String id) {
        PrinterJob job = new PrinterJob(printer, id, sent);
        printerJob = Optional.of(job);
        leftUnfinished = false;
        try {
            journal.submitted(job, warnings.list());
        } catch (IOException unwritable) {
            // The mark stays, so a crash now holds the job.
        }
    }

    /** {@code confirmed}: the printer says that the films came out. */
    public void noteAcceptance(boolean confirmed) {
        String films = filmsOut();
        accepted = sent;
        printerJob = Optional.empty();
        try {
            if (confirmed) {
                journal.confirmed(accepted);
            } else {
                journal.accepted(accepted);
            }
        } catch (IOException unwritable) {
            warnings.add(films + " was accepted, but noting that failed: " + ErrorMessages.cause(unwritable));
        }
        while (journal.isMarked(accepted + 1)) {
            sent = ++accepted;
        }
    }

    /** For films that the printer took, and of which it will say no more. */
    public void countAsAccepted(String cause) {
        warnings.add(cause + ", so a film counts as accepted, not as confirmed");
        noteAcceptance(false);
    }

    /** Ends the following of the printer's job, and gives the failure that holds ours. */
    public PrintFailureException halt(ProblemCode code, String cause, String remedy) {
        Problem problem = new Problem(code, cause, remedy);
        try {
            journal.halted(problem);
        } catch (IOException unwritable) {
            // The journal has it in memory, and is written again when the job ends.
        }
        return new PrintFailureException(Verdict.UNCONFIRMED, problem);
    }

    /** The same, for a job of which the printer says neither that it came out nor that it failed. */
    public PrintFailureException haltUnknown(String cause) {
        return halt(
                ProblemCode.UNCONFIRMED,
                cause + "; " + filmsOut() + " may have printed or may yet print",
                "look at the printer and its own queue");
    }

    public void noteRefusal() {
        sent = accepted;
        try {
            journal.refused();
        } catch (IOException unwritable) {
            // The mark stays, which errs towards holding the job.
        }
    }
}
