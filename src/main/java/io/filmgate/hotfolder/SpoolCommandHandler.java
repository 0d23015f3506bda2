package io.filmgate.hotfolder;

import io.filmgate.config.Home;
import io.filmgate.dcmtk.SpoolCommand;
import io.filmgate.dcmtk.SpoolName;
import io.filmgate.film.PrintJob;
import io.filmgate.film.storedprint.MissingObjectException;
import io.filmgate.hotfolder.Inspection.Completeness;
import io.filmgate.intake.Classification;
import io.filmgate.intake.ContentReader;
import io.filmgate.intake.InputKind;
import io.filmgate.support.FileOperations;
import io.filmgate.text.IncompleteInputException;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The spool folder, with DCMTK's {@code PREFIX_PRINTER_digits.job} commands. Other programs' files may lie there too. */
final class SpoolCommandHandler implements InputHandler {

    private static final SpoolName UNNAMED = new SpoolName("", "", BigInteger.ZERO);

    private final Home home;
    private final ContentReader reader;

    SpoolCommandHandler(Home home, ContentReader reader) {
        this.home = home;
        this.reader = reader;
    }

    @Override
    public boolean wants(Path entry) {
        String name = FileOperations.name(entry);
        return name.regionMatches(true, name.length() - 4, ".job", 0, 4) && !Files.isDirectory(entry);
    }

    @Override
    public boolean holdsCommands() {
        return true;
    }

    @Override
    public void sort(List<TrackedInput> inputs) {
        Map<TrackedInput, SpoolName> names = new HashMap<>();
        inputs.forEach(input -> names.put(input, parse(input.name())));
        // A claim left by a crash came before anything that is still unclaimed.
        inputs.sort(Comparator.comparing((TrackedInput input) -> !input.isClaimed())
                .thenComparing(input -> names.getOrDefault(input, UNNAMED)));
    }

    @Override
    public FolderAddress address(String name) {
        String printer = parse(name).printer();
        return new FolderAddress(
                "",
                printer,
                printer.isEmpty()
                        ? "a command is named PREFIX_PRINTER_digits.job, and this names no known printer"
                        : "");
    }

    @Override
    public Classification classify(Path input, String name, long bytes) {
        return Classification.SPOOL_COMMAND;
    }

    @Override
    public Inspection inspect(Path input, String name, InputKind kind) throws IOException {
        SpoolCommand command = SpoolCommand.read(input, name);
        if (command.storedPrint().isEmpty()) {
            return Inspection.of(Completeness.COMPLETE_COMMAND);
        }
        if (parse(name).printer().isEmpty()) {
            return Inspection.of(Completeness.WHOLE);
        }
        try {
            PrintJob job = reader.read(command, name);
            return new Inspection(
                    command.lastLineEnded() ? Completeness.COMPLETE_COMMAND : Completeness.WHOLE,
                    Optional.of(job),
                    Optional.empty());

        } catch (MissingObjectException | IncompleteInputException notYet) {
            return Inspection.lacking(
                    command.lastLineEnded() ? Completeness.LACKS_DATABASE_FILES : Completeness.LACKS_IMAGES, notYet);
        }
    }

    private SpoolName parse(String name) {
        return SpoolName.parse(name, home.config()).orElse(UNNAMED);
    }
}
