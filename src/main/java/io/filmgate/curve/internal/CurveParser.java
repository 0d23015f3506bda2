package io.filmgate.curve.internal;

import io.filmgate.curve.internal.CurveFile.Keyword;
import io.filmgate.curve.internal.CurveFile.Row;
import io.filmgate.curve.internal.CurveFile.Setting;
import io.filmgate.curve.internal.NumberParser.Cell;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Pairs a file's cells into keywords and rows. Whatever it cannot place is an error, so nothing is dropped. */
final class CurveParser {
    private static final List<Integer> USUAL_MAXIMA = List.of(255, 1023, 4095, 65_535);

    private final TextFile file;
    private final LineClassifier lines;
    private final List<Cell> cells;
    private final NumberParser numbers;
    private final Map<Keyword, Setting> known = new EnumMap<>(Keyword.class);
    private final List<Setting> settings = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private boolean ignoresLines;

    CurveParser(TextFile file) throws BadInputException {
        this.file = file;
        this.lines = new LineClassifier(file, true);
        this.cells = lines.cells;
        this.numbers = new NumberParser(file, cells);
    }

    CurveFile parse() throws BadInputException {
        for (int at = 0; at < cells.size(); at += 2) {
            Cell first = cells.get(at);
            boolean isRow = LineTokenizer.startsLikeNumber(first.text());
            Keyword keyword = isRow ? null : LineClassifier.keyword(first.text());
            if (keyword == null && !isRow) {
                throw file.error(
                        ProblemCode.BAD_CURVE,
                        first.line(),
                        TextFile.quote(first.text()) + " is neither a DDL nor one of max, amb, lum and ord",
                        "correct it, or start a remark with #");
            }
            Cell second = partner(first, at + 1 < cells.size() ? cells.get(at + 1) : null, keyword != null);
            if (keyword == null) {
                addRow(first, second);
            } else {
                addSetting(keyword, second);
            }
        }
        if (rows.isEmpty()) {
            throw new IncompleteInputException(file.name() + ": has no rows of DDL and value");
        }
        if (!known.containsKey(Keyword.MAX)) {
            inferMax();
        }
        boolean open = endsAt(cells.get(cells.size() - 1));
        return new CurveFile(file.name(), settings, rows, lines.notes, lines.warnings.list(), open);
    }

    private void inferMax() throws BadInputException {
        int lowest = Integer.MAX_VALUE;
        int highest = 0;
        for (Row row : rows) {
            lowest = Math.min(lowest, row.ddl());
            highest = Math.max(highest, row.ddl());
        }
        if (lowest != 0 || !USUAL_MAXIMA.contains(highest)) {
            throw file.error(
                    ProblemCode.BAD_CURVE,
                    rows.get(0).line(),
                    "max is missing, so the range of DDLs is unknown",
                    "add a line such as \"max 255\" or \"max 4095\"");
        }
        settings.add(0, new Setting(0, Keyword.MAX, highest));
        lines.warnings.add("there is no max line; the levels run from 0 to " + highest + ", so that is taken for max");
    }

    /** DCMTK lets a value stand on the next line. That is taken only where it cannot be the next row's DDL. */
    private Cell partner(Cell first, @Nullable Cell next, boolean ofKeyword) throws BadInputException {
        if (next == null && endsAt(first)) {
            throw new IncompleteInputException(file.name() + ", line " + first.line() + ": ends before the value");
        }
        if (next != null
                && next.line() != first.line()
                && ofKeyword
                && first.text().equalsIgnoreCase("max")) {
            ignoresLines = cellsOn(next.line()) == 1;
        }
        if (next != null
                && (next.line() == first.line() || ignoresLines || next.hasMark() && cellsOn(next.line()) == 1)) {
            return next;
        }
        if (cellsOn(first.line()) == 1) {
            throw file.error(
                    ProblemCode.BAD_CURVE,
                    first.line(),
                    TextFile.quote(first.text()) + " has no value",
                    "fill it in, or remove the line");
        }
        throw file.error(
                ProblemCode.BAD_CURVE,
                first.line(),
                "a row is a DDL and one value, but this has " + cellsOn(first.line()) + " parts",
                "remove the rest, or with decimal commas separate by semicolons");
    }

    private void addRow(Cell level, Cell reading) throws BadInputException {
        int ddl = numbers.whole(level, "a DDL", 0, (int) CurveFile.MAX_VALUE);
        double value = numbers.decimal(reading);
        Row before = rows.isEmpty() ? null : rows.get(rows.size() - 1);
        boolean plunges = before != null && ddl > before.ddl() && before.value() > 10 * value;
        if (plunges && reading.text().contains(",") && NumberParser.mayBeThousands(reading.text())) {
            throw numbers.ambiguous(reading);
        }
        rows.add(new Row(level.line(), ddl, value));
    }

    private void addSetting(Keyword keyword, Cell cell) throws BadInputException {
        String name = keyword.name().toLowerCase(Locale.ROOT);
        boolean light = keyword == Keyword.AMB || keyword == Keyword.LUM;
        double value = light
                ? numbers.decimal(cell)
                : keyword == Keyword.MAX
                        ? numbers.whole(cell, name, 1, CurveFile.MAX_DDL)
                        : numbers.whole(cell, name, 0, CurveFile.MAX_ORDER);
        if (keyword == Keyword.LUM && NumberParser.mayBeThousands(cell.text()) && value < 10) {
            throw numbers.ambiguous(cell);
        }
        if (value < 0) {
            lines.warnings.add("line " + cell.line() + ": " + name + " is negative and counts as 0");
        }
        Setting setting = new Setting(cell.line(), keyword, Math.max(0, value));
        Setting earlier = known.putIfAbsent(keyword, setting);
        if (earlier == null) {
            settings.add(setting);
        } else if (earlier.value() != setting.value()) {
            throw file.error(
                    ProblemCode.BAD_CURVE,
                    cell.line(),
                    name + " has another value on line " + earlier.line(),
                    "keep one");
        }
    }

    private boolean endsAt(Cell cell) {
        return !file.endsWithNewline() && cell.line() == file.lines().size();
    }

    private int cellsOn(int line) {
        return lines.cellCounts[line - 1];
    }
}
