package io.filmgate.compose.input;

import io.filmgate.compose.page.TempFiles;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Collects a job's files from whatever holds them, each checked to be whole. */
public final class InputCollector {
    private final TempFiles scratch;
    private final WarningCollector warnings;
    private final List<InputFile> members = new ArrayList<>();
    private long unpacked;
    private int count;

    public InputCollector(TempFiles scratch, WarningCollector warnings) {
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
            for (Map.Entry<String, Path> file : FolderInput.list(path, name).entrySet()) {
                add(member(file));
            }
        } else {
            add(single(path, name));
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

    private void add(InputFile file) throws IOException {
        if (file.kind() != FileKind.DICOM) {
            FileCompletenessCheck.check(file); // Reading a DICOM file checks it.
        }
        if (file.kind() == FileKind.TICKET && Files.size(file.path()) == 0) {
            warnings.add(file.name(), "the ticket is empty, so the printer's defaults were used");
        }
        switch (file.kind()) {
            case ZIP -> unpack(file);
            case COMPANION -> warnings.add(file.name(), "not an image or a PDF, so it was not printed");
            default -> members.add(file);
        }
        count += file.kind() == FileKind.TICKET || file.kind() == FileKind.ZIP ? 0 : 1;
        if (count > FolderInput.MAX_FILES) {
            throw FolderInput.tooMany(file.name());
        }
    }

    private void unpack(InputFile zip) throws IOException {
        try (ZipInput archive = ZipInput.open(zip)) {
            for (Map.Entry<String, Path> file : archive.unpack(scratch, ZipInput.MAX_UNPACKED_BYTES - unpacked)
                    .entrySet()) {
                unpacked += Files.size(file.getValue());
                addPacked(file);
            }
        }
    }

    /** Nothing more will come to a file in a whole ZIP, so waiting cannot cure it. */
    private void addPacked(Map.Entry<String, Path> file) throws IOException {
        try {
            InputFile inner = member(file);
            if (inner.kind() == FileKind.ZIP) {
                throw new BadInputException(
                        "bad-zip", inner.name() + ": a ZIP inside a ZIP is not unpacked; send it by itself");
            }
            FileCompletenessCheck.check(inner);
            add(inner);
        } catch (IncompleteInputException cut) {
            throw new BadInputException("bad-zip", cut.getMessage());
        }
    }

    private static InputFile member(Map.Entry<String, Path> file) throws IOException {
        return new InputFile(file.getValue(), file.getKey(), FileKind.of(file.getValue(), file.getKey()));
    }

    public static IncompleteInputException nothingToPrint(String name) {
        return new IncompleteInputException(name + ": holds no image, PDF or Stored Print; add what is to be printed");
    }
}
