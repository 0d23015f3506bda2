package io.filmgate.config;

import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A file {@code etc/presets/NAME.job}: a ticket with a {@code printer} line. Its name works wherever a printer's does.
 *
 * @param printers several make a pool, in order of preference
 * @param gathers loose DICOM files of one study make one job
 * @param options its other lines, which whoever composes must check
 * @param problem why it cannot be used; empty if it can
 */
public record Preset(String name, List<String> printers, boolean gathers, JobOptions options, String problem) {
    /** Windows editors add {@code .txt}, and hide it. */
    private static final Pattern ENDING = Pattern.compile("(?i)\\.job(\\.txt)?$");

    static boolean isPreset(String fileName) {
        return ENDING.matcher(fileName).find();
    }

    /** The name of the preset that a file of that name holds. */
    public static String nameOf(String fileName) {
        return ENDING.matcher(fileName).replaceFirst("").strip().toUpperCase(Locale.ROOT);
    }

    /** Never throws: a fault becomes its problem. */
    static Preset read(Path file) {
        String name = nameOf(FileOperations.name(file));
        try {
            return parse(
                    name, TextFile.read(file, "etc/presets/" + FileOperations.name(file), KeywordLine.MAX_FILE_BYTES));
        } catch (IOException problem) {
            return broken(name, ErrorMessages.withPath(problem));
        }
    }

    static Preset broken(String name, String problem) {
        return new Preset(name, List.of(), false, JobOptions.NONE, problem);
    }

    private static Preset parse(String name, TextFile file) throws BadInputException {
        List<String> printers = List.of();
        boolean gathers = false;
        List<KeywordLine> options = new ArrayList<>();
        List<KeywordLine> lines = KeywordLine.checked(file);
        for (KeywordLine line : lines) {
            switch (line.keyword()) {
                case "printer", "printers" -> printers = printers(line);
                case "gather" ->
                    gathers = Section.parseFlag(line.value().strip())
                            .orElseThrow(() -> new BadInputException(
                                    ProblemCode.BAD_CONFIG,
                                    line.place() + ": gather must be on or off, not " + TextFile.quote(line.value())));
                default -> options.add(shared(line));
            }
        }
        if (lines.isEmpty()) {
            throw new BadInputException(
                    ProblemCode.BAD_CONFIG,
                    file.name() + ": it is empty",
                    "give it a printer line and options, or remove it");
        }
        return new Preset(name, printers.isEmpty() ? List.of(name) : printers, gathers, JobOptions.of(options), "");
    }

    private static KeywordLine shared(KeywordLine line) throws BadInputException {
        if (OptionTable.find(line.keyword())
                .filter(option -> option.scope().identifies() && !option.equals(OptionTable.PACS))
                .isPresent()) {
            throw new BadInputException(
                    ProblemCode.BAD_CONFIG,
                    line.prefix() + line.keyword() + " belongs to one job, so a preset cannot have it");
        }
        return line;
    }

    private static List<String> printers(KeywordLine line) throws BadInputException {
        List<String> names = Stream.of(line.value().split("[,;]"))
                .map(name -> TextFile.unquote(name).strip().toUpperCase(Locale.ROOT))
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        if (names.isEmpty()) {
            throw new BadInputException(
                    ProblemCode.BAD_CONFIG, line.place() + ": name a printer, or several with commas between them");
        }
        return names;
    }
}
