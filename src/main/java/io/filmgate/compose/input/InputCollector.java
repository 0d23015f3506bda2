package io.filmgate.compose.input;

import io.filmgate.compose.page.TempFiles;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Collects a job's files from whatever holds them, each checked to be whole. */
public final class InputCollector {
    private final TempFiles scratch;
    private final WarningCollector warnings;
    private final SkippedFiles skipped;
    private final InputFaults faults;
    private final List<InputFile> members = new ArrayList<>();
    private long unpacked;
    private int count;

    public InputCollector(TempFiles scratch, WarningCollector warnings, SkippedFiles skipped, InputFaults faults) {
        this.skipped = skipped;
        this.faults = faults;
        this.scratch = scratch;
        this.warnings = warnings;
    }

    /** The file as a member, if it is an ordinary one of a kind that we print. */
    public static InputFile single(Path file, String name) throws IOException {
        if (!Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
            throw FileKind.unknown(name);
        }
        InputFile member = new InputFile(file, name, FileKind.of(file, name));
        if (member.kind() == FileKind.COMPANION) {
            throw FileKind.unknown(name);
        }
        return member;
    }

    /** Adds a file, folder or ZIP. */
    public void add(Path path, String name) throws IOException {
        if (Files.isDirectory(path)) {
            add(FileListing.ofFolder(path, name));
            return;
        }
        try {
            add(single(path, name), false);
        } catch (BadInputException fault) {
            addFault(name, false, fault);
        }
    }

    /** Tickets among them; no ZIPs and no companions. */
    public List<InputFile> members() {
        return List.copyOf(members);
    }

    /** The files that a ticket's {@code files} counts: all but tickets, DICOMDIR and litter. */
    public int count() {
        return count;
    }

    private void add(FileListing listing) throws IOException {
        for (Map.Entry<String, Path> entry : listing.files().entrySet()) {
            try {
                InputFile file = listing.member(entry.getKey(), entry.getValue());
                Optional<String> kind = listing.skippedAs(file);
                if (kind.isPresent()) {
                    skipped.add(kind.get(), file.name());
                    count(file.name());
                } else {
                    add(file, listing.isDisc());
                }
            } catch (BadInputException fault) {
                addFault(entry.getKey(), listing.packed(), fault);
            }
        }
    }

    private void add(InputFile file, boolean onDisc) throws IOException {
        if (file.kind() == FileKind.ZIP && file.packed()) {
            throw new BadInputException(
                    ProblemCode.BAD_ZIP, file.name() + ": a ZIP inside a ZIP is not unpacked", "send it by itself");
        }
        if (file.kind() == FileKind.ZIP) {
            add(FileListing.ofZip(unpack(file), onDisc));
            return;
        }
        if (file.kind() != FileKind.DICOM) {
            FileCompletenessCheck.check(file); // Reading a DICOM file or a ZIP checks it.
        }
        members.add(file);
        if (file.kind() != FileKind.TICKET) {
            count(file.name());
        } else if (Files.size(file.path()) == 0) {
            warnings.add(file.name(), "the ticket is empty, so the printer's defaults were used");
        }
    }

    private void addFault(String name, boolean packed, BadInputException fault) throws BadInputException {
        faults.add(name, packed, fault);
        count(name);
    }

    private void count(String name) throws BadInputException {
        if (++count > FolderInput.MAX_FILES) {
            throw FolderInput.tooMany(name);
        }
    }

    private Map<String, ZipInput.Member> unpack(InputFile zip) throws IOException {
        try (ZipInput archive = ZipInput.open(zip)) {
            Map<String, ZipInput.Member> files = archive.unpack(scratch, ZipInput.MAX_UNPACKED_BYTES - unpacked);
            for (ZipInput.Member file : files.values()) {
                unpacked += file.size();
            }
            return files;
        }
    }

    public static IncompleteInputException nothingToPrint(String name) {
        return new IncompleteInputException(
                name + ": holds no image, PDF or Stored Print", "add what is to be printed");
    }

    /** The ticket among a job's files. */
    public static JobOptions ticketAmong(List<InputFile> files) throws IOException {
        List<InputFile> tickets =
                files.stream().filter(file -> file.kind() == FileKind.TICKET).toList();
        if (tickets.size() > 1) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION,
                    tickets.get(1).name() + ": a job can have one ticket, and "
                            + tickets.get(0).name() + " is another",
                    "remove one, or send the folders one by one");
        }
        return tickets.isEmpty()
                ? JobOptions.NONE
                : JobOptions.read(tickets.get(0).path(), tickets.get(0).name());
    }

    public static void requireCount(JobOptions options, String name, int files) throws IncompleteInputException {
        int wanted = options.get(OptionTable.FILES).orElse(0);
        if (files < wanted) {
            throw new IncompleteInputException(
                    name + ": has " + files + " of the " + wanted + " files that its ticket announces",
                    "add the rest, or correct the ticket");
        }
    }
}
