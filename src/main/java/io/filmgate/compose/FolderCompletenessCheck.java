package io.filmgate.compose;

import io.filmgate.compose.input.FileCompletenessCheck;
import io.filmgate.compose.input.FileKind;
import io.filmgate.compose.input.FolderInput;
import io.filmgate.compose.input.InputCollector;
import io.filmgate.compose.input.InputFile;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Whether a folder that may still be filling could be printed now. */
final class FolderCompletenessCheck {
    private final List<InputFile> members = new ArrayList<>();
    private boolean printable;
    private int count;

    private FolderCompletenessCheck() {}

    /** Throws an {@link IncompleteInputException} if more is to come. */
    static void check(Input folder) throws IOException {
        FolderCompletenessCheck found = new FolderCompletenessCheck();
        for (Map.Entry<String, Path> file :
                FolderInput.list(folder.path(), folder.name()).entrySet()) {
            found.add(file.getValue(), file.getKey());
        }
        if (!found.printable) {
            throw InputCollector.nothingToPrint(folder.name());
        }
        Ticket ticket;
        try {
            ticket = Ticket.among(found.members);
        } catch (IncompleteInputException unfilled) {
            throw unfilled;
        } catch (BadInputException toldWhenComposed) {
            return;
        }
        ticket.checkCount(folder.name(), found.count);
    }

    /** A bad file fails the folder only once it has settled, or the rest of the copy would print as a job of its own. */
    private void add(Path file, String name) throws IOException {
        try {
            InputFile member = new InputFile(file, name, FileKind.of(file, name));
            members.add(member);
            printable |= FileCompletenessCheck.check(member);
            count += member.kind() == FileKind.TICKET ? 0 : 1;
        } catch (IncompleteInputException cut) {
            throw cut;
        } catch (BadInputException toldWhenComposed) {
            printable = true;
            count++;
        }
    }
}
