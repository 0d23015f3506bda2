package io.filmgate.cli.dcmtk.curves;

import io.filmgate.curve.internal.CurveFile;
import io.filmgate.curve.internal.CurveFile.Row;
import io.filmgate.text.BadInputException;
import io.filmgate.text.CNumberFormat;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.ArrayList;
import java.util.List;

/** Turns a VeriLUM file, a title and 256 pairs, into a monitor's characteristics. */
public final class Dconvlum extends Converter {
    private static final int LEVELS = 256;

    public Dconvlum() {
        super("dconvlum", "Convert VeriLUM \"CCx_xx.dat\" files to DCMTK display files", """
                in-file out-file [ambient]

                  in-file   a title line, then 256 pairs of DDL and luminance
                  out-file  the monitor characteristics to write
                  ambient   ambient light in cd/m^2""", 3);
    }

    @Override
    String convert(TextFile input, List<String> more, List<String> warnings) throws BadInputException {
        List<Row> rows = rows(input);
        StringBuilder text = new StringBuilder("# Monitor characteristic file (converted from VeriLUM to DCMTK)\n# ")
                .append(input.lines().get(0))
                .append("\n\n# maximum DDL value\n\n  max   255\n\n");
        if (!more.isEmpty()) {
            text.append("# ambient light value\n\n  amb   ")
                    .append(ambient(more.get(0)))
                    .append("\n\n");
        }
        text.append("# DDL   LumVal\n\n");
        for (Row row : rows) {
            String luminance = CNumberFormat.fixed(row.value(), 6);
            text.append(padded(Integer.toString(row.ddl()), 5))
                    .append(luminance.length() < 12 ? padded(luminance, 12) : " " + luminance)
                    .append('\n');
        }
        return text.append("\n# eof of file").toString();
    }

    private static List<Row> rows(TextFile input) throws BadInputException {
        List<String> lines = new ArrayList<>(List.of("max 255"));
        for (int at = 1; at < input.lines().size(); at++) {
            lines.add(numbersOnly(input.lines().get(at)));
        }
        CurveFile file = CurveFile.parse(new TextFile(input.name(), lines, true, ""));
        boolean[] seen = new boolean[LEVELS];
        for (Row row : file.rows()) {
            if (row.ddl() >= LEVELS || seen[row.ddl()] || row.value() < 0) {
                throw file.error(
                        ProblemCode.BAD_CURVE,
                        row,
                        "each DDL from 0 to 255 must come once, with a luminance of 0 or more");
            }
            seen[row.ddl()] = true;
        }
        for (int ddl = 0; ddl < LEVELS; ddl++) {
            if (!seen[ddl]) {
                throw new BadInputException(
                        ProblemCode.BAD_CURVE,
                        input.name() + ": DDL " + ddl + " is missing",
                        "a title line and 256 rows are needed, and this" + " has "
                                + file.rows().size());
            }
        }
        return file.rows();
    }

    /** Labels between the numbers are skipped, as DCMTK skips them. */
    private static String numbersOnly(String line) {
        String text = " " + line.replace("cd/m^2", " ").replace("cd/m2", " ") + " ";
        StringBuilder kept = new StringBuilder();
        for (int at = 1; at < text.length() - 1; at++) {
            char next = text.charAt(at);
            char before = text.charAt(at - 1);
            char after = text.charAt(at + 1);
            boolean ofNumber = switch (next) {
                case 'e', 'E' ->
                    Character.isDigit(before) && (Character.isDigit(after) || after == '-' || after == '+');
                case '.' -> Character.isDigit(after) && !Character.isLetter(before);
                case '-', '+' -> Character.isDigit(after) && !Character.isDigit(before);
                default -> Character.isDigit(next) || next == ',' || next == '"';
            };
            kept.append(ofNumber ? next : ' ');
        }
        return kept.toString();
    }

    private static String ambient(String typed) throws BadInputException {
        double ambient = CNumberFormat.parse(typed);
        if (!(ambient >= 0)) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION, "ambient must be a number such as 1.5, not " + TextFile.quote(typed));
        }
        return CNumberFormat.brief(ambient);
    }

    private static String padded(String text, int width) {
        return " ".repeat(width - text.length()) + text;
    }
}
