package io.filmgate.compose;

import io.filmgate.compose.input.FileCompletenessCheck;
import io.filmgate.compose.input.FileKind;
import io.filmgate.compose.input.FileListing;
import io.filmgate.compose.input.InputCollector;
import io.filmgate.compose.input.InputFaults;
import io.filmgate.compose.input.InputFile;
import io.filmgate.dicom.DicomFile;
import io.filmgate.options.JobOptions;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Whether a file or folder that may still be filling could be printed now. */
public final class CompletenessCheck {
    private final List<InputFile> members = new ArrayList<>();
    private final InputFaults faults = new InputFaults();
    private boolean printable;
    private int count;

    private CompletenessCheck() {}

    /**
     * False for what may only look whole: a folder, or a file that ends in zeros or lacks its last delimiter. Decodes no pixels.
     *
     * @throws IncompleteInputException if more bytes or more files could cure it
     */
    public static boolean isWhole(Input input) throws IOException {
        if (Files.isDirectory(input.path())) {
            checkFolder(input);
            return false;
        }
        InputFile file = InputCollector.single(input.path(), input.name());
        Optional<DicomFile> dicom = file.kind() == FileKind.DICOM ? Optional.of(file.readDicom()) : Optional.empty();
        FileCompletenessCheck.check(new InputFile(file.path(), file.name(), file.kind(), false, dicom));
        return dicom.filter(DicomFile::lacksDelimiter).isEmpty() && !FileCompletenessCheck.endsInZeros(input.path());
    }

    private static void checkFolder(Input folder) throws IOException {
        CompletenessCheck found = new CompletenessCheck();
        FileListing listing = FileListing.ofFolder(folder.path(), folder.name());
        for (Map.Entry<String, Path> file : listing.files().entrySet()) {
            found.add(listing, file.getValue(), file.getKey());
        }
        if (found.faults.anyIncomplete()) {
            throw found.faults.failure();
        }
        if (!found.printable) {
            throw InputCollector.nothingToPrint(folder.name());
        }
        JobOptions ticket;
        try {
            ticket = InputCollector.ticketAmong(found.members);
        } catch (IncompleteInputException unfilled) {
            throw unfilled;
        } catch (BadInputException toldWhenComposed) {
            return;
        }
        InputCollector.requireCount(ticket, folder.name(), found.count);
    }

    /** A bad file fails the folder only once it has settled, or the rest of the copy would print as a job of its own. */
    private void add(FileListing listing, Path file, String name) throws IOException {
        try {
            InputFile member = listing.member(name, file);
            members.add(member);
            printable |= listing.skippedAs(member).isEmpty() && FileCompletenessCheck.check(member);
            count += member.kind() == FileKind.TICKET ? 0 : 1;
        } catch (BadInputException fault) {
            if (!Set.of(ProblemCode.NOT_AN_IMAGE, ProblemCode.TOO_LARGE).contains(fault.code())) {
                faults.add(name, false, fault);
            }
            printable = true;
            count++;
        }
    }
}
