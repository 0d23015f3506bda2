package io.filmgate.compose;

import io.filmgate.compose.input.FileKind;
import io.filmgate.compose.input.Folder;
import io.filmgate.compose.input.Gathering;
import io.filmgate.compose.input.Member;
import io.filmgate.compose.input.Wholeness;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Whether a folder that may still be filling could be printed now. */
final class Readiness {
    private final List<Member> members = new ArrayList<>();
    private boolean printable;
    private int count;

    private Readiness() {}

    /** Throws an {@link IncompleteInputException} if more is to come. */
    static void check(Input folder) throws IOException {
        Readiness found = new Readiness();
        for (Map.Entry<String, Path> file :
                Folder.list(folder.path(), folder.name()).entrySet()) {
            found.add(file.getValue(), file.getKey());
        }
        if (!found.printable) {
            throw Gathering.nothingToPrint(folder.name());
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
            Member member = new Member(file, name, FileKind.of(file, name));
            members.add(member);
            printable |= Wholeness.check(member);
            count += member.kind() == FileKind.TICKET ? 0 : 1;
        } catch (IncompleteInputException cut) {
            throw cut;
        } catch (BadInputException toldWhenComposed) {
            printable = true;
            count++;
        }
    }
}
