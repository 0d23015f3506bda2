package io.filmgate.printer;

import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.printer.DimseClient.Answer;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.WarningCollector;
import java.io.IOException;

/** Sends each {@link DimseCommand#N_ACTION} between the journal's marks, and knows which films exist. */
final class FilmCommitter {
    private final FilmJournal journal;
    private final WarningCollector warnings;
    private int accepted;
    private boolean inDoubt;

    FilmCommitter(FilmJournal journal, WarningCollector warnings) {
        this.journal = journal;
        this.warnings = warnings;
        this.accepted = journal.filmsAccepted();
    }

    int accepted() {
        return accepted;
    }

    /** An N-ACTION is out, and nothing has said how it ended. */
    boolean inDoubt() {
        return inDoubt;
    }

    boolean shouldStop() {
        return journal.shouldStop();
    }

    void print(DimseRequest action, SopInstanceClient objects) throws IOException {
        noteSending(objects.dimse());
        inDoubt = true;
        Answer answer;
        try {
            answer = objects.dimse().ask(action);
        } catch (PrintFailureException unanswered) {
            throw StatusInterpreter.unconfirmed(unanswered.reason());
        }
        try {
            objects.statuses().judge(action, answer);
        } catch (PrintFailureException notAccepted) {
            if (notAccepted.verdict() != Verdict.UNCONFIRMED) {
                inDoubt = false;
                noteRefusal();
            }
            throw notAccepted;
        }
        noteAcceptance();
    }

    private void noteSending(DimseClient dimse) throws PrintFailureException {
        try {
            journal.sending(accepted + 1);
            dimse.catchUp();
            dimse.printerStatus().requireReady();
        } catch (IOException notSent) {
            noteRefusal();
            throw PrintFailureException.local(notSent);
        }
    }

    private void noteAcceptance() {
        accepted++;
        inDoubt = false;
        try {
            journal.accepted(accepted);
        } catch (IOException unwritable) {
            warnings.add(
                    "film " + accepted + " was accepted, but noting that failed: " + ErrorMessages.cause(unwritable));
        }
    }

    private void noteRefusal() {
        try {
            journal.refused();
        } catch (IOException unwritable) {
            // The mark stays, which errs towards holding the job.
        }
    }
}
