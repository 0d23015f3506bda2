package io.filmgate.cli.dcmtk.prscu;

import io.filmgate.cli.dcmtk.prscu.ClaimedCommand.Stage;
import io.filmgate.dcmtk.DicomFolderIndex;
import io.filmgate.dcmtk.SpoolCommand;
import io.filmgate.film.PrintJob;
import io.filmgate.printer.FilmJournal;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** What can happen to one command, each step recorded in its file's name. */
record SpoolJob(ClaimedCommand file, SpoolFolder folder, PrintAttemptRunner runner) implements FilmJournal {
    PrintJob load(DicomFolderIndex database) throws IOException {
        SpoolCommand command = PendingCommand.read(file);
        if (command.storedPrint().isEmpty()) {
            throw new IOException(file.name() + " changed while it was being read");
        }
        database.forgetListing();
        return PrintJob.of(
                command.session(),
                List.of(database.storedPrint(command.storedPrint().get(), file.name())
                        .film(database)));
    }

    @Override
    public void sending(int films) throws IOException {
        file.markSent(true);
    }

    @Override
    public void accepted(int films) throws IOException {
        retire();
    }

    @Override
    public void refused() throws IOException {
        file.markSent(false);
    }

    void retire() throws IOException {
        if (Files.exists(file.path())) {
            file.retire(folder.deletes(false));
        }
    }

    void fail(String reason) throws IOException {
        String aside = file.setAside("failed", reason);
        runner.log().error(file.name() + " failed and is set aside as " + aside + ": " + reason);
    }

    /** Holds the command, unless the printer is set to reprint once. Gives true if it was held. */
    boolean unconfirmed(String reason) throws IOException {
        if (runner.printer().reprintsUnconfirmed() && file.stage() == Stage.SENT) {
            file.mark(Stage.WAITING_FOR_REPRINT);
            runner.log().warn(file.name() + " is printed once more, as OnUnconfirmed says: " + reason);
            return false;
        }
        String aside = file.setAside("held", reason);
        runner.log()
                .error(file.name() + " is held as " + aside + "; give it its name back to print it again: " + reason);
        return true;
    }
}
