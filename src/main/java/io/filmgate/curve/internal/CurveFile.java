package io.filmgate.curve.internal;

import io.filmgate.text.BadInputException;
import io.filmgate.text.CNumberFormat;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A characteristics file as it was written.
 *
 * @param settings the keywords and, like the rows, in the file's order
 * @param notes comments of the form {@code # key: text}, by lower-case key
 * @param endsInRow whether the last row has no line end after it, and so may have lost digits
 */
public record CurveFile(
        String name,
        List<Setting> settings,
        List<Row> rows,
        Map<String, String> notes,
        List<String> warnings,
        boolean endsInRow,
        Source source) {
    /** The comments that say which column holds the readings, and which the levels. */
    public static final String COLUMN = "column";

    public static final String LEVELS = "levels";

    /** The comments that say where the light came from, if the sheet of readings did not give it. */
    public static final String AMBIENT_FROM = "ambient from";

    public static final String ILLUMINATION_FROM = "illumination from";

    static final String ENTERED = "entered";

    /** A file with a fault in every row must not give as many warnings. */
    static final int MOST_WARNINGS = 20;

    public static final int MAX_BYTES = 4 << 20;
    public static final int MAX_DDL = 65_535;
    public static final int MAX_ORDER = 99;
    public static final double MAX_VALUE = 1e6;

    private static final int MAX_LINES = 1 << 18;

    /** The highest DDL, the ambient light, the illumination and the order of the fit. */
    public enum Keyword {
        MAX,
        AMB,
        LUM,
        ORD
    }

    /** What the caller expects the readings to be. */
    public enum Quantity {
        LUMINANCE,
        DENSITY,
        ANY
    }

    /**
     * Where in a sheet the result came from, in words.
     *
     * @param unit as the file states it, or ""
     * @param factor by which the readings were multiplied
     * @param cells the one that gave each keyword
     * @param unused the columns and cells with numbers that played no part
     */
    public record Source(
            String levels,
            String readings,
            String unit,
            double factor,
            Map<Keyword, String> cells,
            List<String> unused) {
        static final Source PLAIN =
                new Source("the first number of each row", "the second number of each row", "", 1, Map.of(), List.of());
    }

    /** The line is 0 for a {@code max} that was told from the rows. */
    public record Setting(int line, Keyword keyword, double value) {}

    /** The line is 0 for a row that came from no file. */
    public record Row(int line, int ddl, double value) {
        public String place() {
            return line == 0 ? "DDL " + ddl : "line " + line + " (DDL " + ddl + ")";
        }
    }

    public static CurveFile read(InputStream in, String name, Quantity wanted) throws IOException {
        return parse(TextFile.decode(bytes(in, name), name), wanted);
    }

    public static byte[] bytes(InputStream in, String name) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES || bytes.length > MAX_LINES && lineEnds(bytes) > MAX_LINES) {
            throw new BadInputException(
                    ProblemCode.TOO_LARGE, name + ": larger than the limit of 4 MiB or 262144 lines");
        }
        return bytes;
    }

    public static CurveFile parse(TextFile text) throws BadInputException {
        return parse(text, Quantity.ANY);
    }

    public static CurveFile parse(TextFile text, Quantity wanted) throws BadInputException {
        Table table = LineClassifier.isDcmtkSyntax(text) ? null : Table.find(text);
        return table == null
                ? new CurveParser(text, LineClassifier.Rules.CURRENT).parse()
                : new SheetReader(text, table, wanted).read();
    }

    public static CurveFile parseAsRelease2(TextFile text) throws BadInputException {
        return new CurveParser(text, LineClassifier.Rules.RELEASE_2).parse();
    }

    /** The light that a workbook's other sheet gives, as keyword lines. The text is tab-separated. */
    public static String lightOf(TextFile sheet) throws BadInputException {
        return SideCells.lightOf(sheet);
    }

    /** The lines that are titles if only the keywords themselves set anything, as in release 1. */
    public static List<Integer> linesTakenForTitles(TextFile text) throws BadInputException {
        return new LineClassifier(text, LineClassifier.Rules.RELEASE_1).titles;
    }

    /** The text of the comment {@code # key: text}, or "". */
    public String note(String key) {
        return notes.getOrDefault(key, "");
    }

    /** False if {@code max} was told from the rows. */
    public boolean statesMax() {
        return settings.stream().allMatch(setting -> setting.line() > 0);
    }

    public boolean states(Keyword keyword) {
        return settings.stream().anyMatch(setting -> setting.keyword() == keyword);
    }

    /** Whether the console's form wrote the file, so that nobody has seen its name or lines. */
    public boolean isTyped() {
        return note(ENTERED).equals("form");
    }

    /** What a message about the file starts with. */
    public String prefix() {
        return isTyped() ? "" : name + ": ";
    }

    public String place(Row row) {
        return isTyped() ? "level " + row.ddl() : row.place();
    }

    /** 0 if the keyword is absent. */
    public double value(Keyword keyword) {
        for (Setting setting : settings) {
            if (setting.keyword() == keyword) {
                return setting.value();
            }
        }
        return 0;
    }

    public int maxDdl() {
        return (int) value(Keyword.MAX);
    }

    /** The rows by DDL, after DCMTK's repairs, each of which adds a warning. */
    public List<Row> usableRows(List<String> repairs) throws BadInputException {
        TreeMap<Integer, Row> byDdl = new TreeMap<>();
        WarningCollector noted = new WarningCollector(MOST_WARNINGS);
        repairs.forEach(noted::add);
        for (Row row : rows) {
            if (row.ddl() > maxDdl()) {
                noted.add(row.place() + ": above max " + maxDdl() + ", so the row is left out");
                continue;
            }
            if (row.value() < 0) {
                noted.add(row.place() + ": " + CNumberFormat.brief(row.value()) + " is negative and counts as 0");
            }
            Row earlier = byDdl.put(row.ddl(), new Row(row.line(), row.ddl(), Math.max(0, row.value())));
            if (earlier != null && earlier.value() != row.value()) {
                noted.add(row.place() + ": replaces the other value of line " + earlier.line());
            }
        }
        repairs.clear();
        repairs.addAll(noted.list());
        if (byDdl.size() < 2) {
            throw new BadInputException(
                    ProblemCode.BAD_CURVE,
                    name + ": a curve needs rows for at least two DDLs from 0 to max, and this has " + byDdl.size());
        }
        return List.copyOf(byDdl.values());
    }

    public BadInputException error(ProblemCode code, Row row, String cause) {
        return error(code, row, cause, "");
    }

    public BadInputException error(ProblemCode code, Row row, String cause, String remedy) {
        return new BadInputException(code, (isTyped() ? "" : name + ", ") + place(row) + ": " + cause, remedy);
    }

    private static int lineEnds(byte[] bytes) {
        int feeds = 0;
        int returns = 0;
        for (byte next : bytes) {
            feeds += next == '\n' ? 1 : 0;
            returns += next == '\r' ? 1 : 0;
        }
        return Math.max(feeds, returns);
    }
}
