package io.filmgate.calibration.readings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.curve.DeviceType;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.curve.internal.CurveFile.Quantity;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A readings file as text that the curve parser takes, whether it came as text or as a workbook.
 *
 * @param warnings about text that was left out, or may be wrong
 */
public record ReadingsText(byte[] text, CurveFile file, List<String> warnings) {
    /** The comments that a report shows. */
    public static final List<String> SHOWN_NOTES = List.of("measured", "by", "instrument", WedgePlan.ID, "film size");

    /** The comments that the migration of a kept curve leaves. */
    public static final String SKIPPED = "titles skipped";

    public static final String READ_EARLIER = "read earlier";

    /** The answer that picks a workbook's sheet. */
    public static final String SHEET = "sheet";

    /** What a person may be asked about a file. */
    public static final List<String> QUESTIONS = List.of(SHEET, CurveFile.LEVELS, CurveFile.COLUMN, WedgePlan.ID);

    public static ReadingsText of(byte[] bytes, String name, Quantity wanted) throws IOException {
        byte[] text = textOf(bytes, name, "");
        TextFile lines = TextFile.decode(text, name);
        CurveFile file = CurveFile.parse(lines, wanted);
        List<String> warnings = new ArrayList<>();
        for (String key : SHOWN_NOTES) {
            lines.doubt("the comment \"" + key + "\"", file.note(key))
                    .ifPresent(doubt -> warnings.add(doubt.message()));
        }
        if (!file.note(SKIPPED).isEmpty()) {
            warnings.add("the lines marked \"# title:\" are skipped, and may matter: " + file.note(SKIPPED));
        }
        if (!file.note(READ_EARLIER).isEmpty()) {
            warnings.add(file.note(READ_EARLIER));
        }
        return new ReadingsText(text, file, warnings);
    }

    public static Quantity quantityOf(DeviceType type) {
        return type.isHardcopy() ? Quantity.DENSITY : Quantity.LUMINANCE;
    }

    /** Only the syntax, of a file that may not be fit for a report. */
    public static CurveFile parse(Path file, String name, Quantity wanted) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return of(CurveFile.bytes(in, name), name, wanted).file();
        }
    }

    public static CurveFile parseAsRelease2(byte[] bytes, String name) throws IOException {
        return CurveFile.parseAsRelease2(
                TextFile.decode(isWorkbook(bytes) ? WorkbookText.asRelease2(bytes, name) : bytes, name));
    }

    /** The file with a person's answers to {@link #QUESTIONS} as comments. A workbook becomes text. */
    public static byte[] withAnswers(byte[] bytes, String name, Map<String, String> answers) throws IOException {
        return answers.isEmpty()
                ? bytes
                : withLines(
                        textOf(bytes, name, answers.getOrDefault(SHEET, "")),
                        name,
                        QUESTIONS.stream()
                                .filter(answers::containsKey)
                                .map(key -> "# " + key + ": " + Objects.requireNonNull(answers.get(key)))
                                .toList());
    }

    /** The lines go after the text, so that its line numbers hold. */
    public static byte[] withLines(byte[] text, String name, List<String> lines) throws IOException {
        TextFile file = TextFile.decode(text, name);
        Charset charset = file.guessedEncoding().isEmpty() ? UTF_8 : Charset.forName(file.guessedEncoding());
        return (String.join("\n", file.lines()) + "\n\n" + String.join("\n", lines) + "\n").getBytes(charset);
    }

    public static boolean isWorkbook(byte[] bytes) {
        return bytes.length >= 4 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3 && bytes[3] == 4;
    }

    /** The name under which such bytes are kept: a workbook that became text must open as text. */
    public static String nameFor(String name, byte[] bytes) {
        return name.matches("(?is).*\\.xls[xm]") && !isWorkbook(bytes) ? Readings.stem(name) + ".txt" : name;
    }

    private static byte[] textOf(byte[] bytes, String name, String sheet) throws IOException {
        if (bytes.length >= 4 && bytes[0] == (byte) 0xD0 && bytes[1] == (byte) 0xCF && bytes[2] == 0x11) {
            throw new BadInputException(
                    ProblemCode.BAD_CURVE,
                    name + ": an .xls file, or a workbook with a password",
                    "save it as .xlsx or CSV");
        }
        return isWorkbook(bytes) ? WorkbookText.of(bytes, name, sheet) : bytes;
    }
}
