package io.filmgate.calibration.readings;

import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A readings file as text that the curve parser takes, whether it came as text or as a workbook.
 *
 * @param warnings about text that was left out, or may be wrong
 */
public record ReadingsText(byte[] text, CurveFile file, List<String> warnings) {
    /** The comments that a report shows. */
    public static final List<String> SHOWN_NOTES = List.of("measured", "by", "instrument", WedgePlan.ID, "film size");

    /** The comment that the migration of a kept curve leaves. */
    public static final String SKIPPED = "titles skipped";

    static ReadingsText of(byte[] bytes, String name) throws IOException {
        if (bytes.length >= 4 && bytes[0] == (byte) 0xD0 && bytes[1] == (byte) 0xCF && bytes[2] == 0x11) {
            throw new BadInputException(
                    ProblemCode.BAD_CURVE,
                    name + ": an .xls file, or a workbook with a password",
                    "save it as .xlsx or CSV");
        }
        boolean zipped = bytes.length >= 4 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3 && bytes[3] == 4;
        byte[] text = zipped ? WorkbookText.of(bytes, name) : bytes;
        TextFile lines = TextFile.decode(text, name);
        CurveFile file = CurveFile.parse(lines);
        List<String> warnings = new ArrayList<>();
        for (String key : SHOWN_NOTES) {
            lines.doubt("the comment \"" + key + "\"", file.note(key))
                    .ifPresent(doubt -> warnings.add(doubt.message()));
        }
        if (!file.note(SKIPPED).isEmpty()) {
            warnings.add("the lines marked \"# title:\" are skipped, and may matter: " + file.note(SKIPPED));
        }
        return new ReadingsText(text, file, warnings);
    }

    /** Only the syntax, of a file that may not be fit for a report. */
    public static CurveFile parse(Path file, String name) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return of(CurveFile.bytes(in, name), name).file();
        }
    }
}
