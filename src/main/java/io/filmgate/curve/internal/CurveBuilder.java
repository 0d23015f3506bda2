package io.filmgate.curve.internal;

import io.filmgate.curve.internal.CurveFile.Keyword;
import io.filmgate.curve.internal.CurveFile.Row;
import io.filmgate.curve.internal.CurveFile.Setting;
import io.filmgate.curve.internal.CurveFile.Source;
import io.filmgate.curve.internal.NumberParser.Cell;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import io.filmgate.text.WarningCollector;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Collects and checks the keywords and rows of a file, whatever its layout. */
final class CurveBuilder {
    private static final List<Integer> USUAL_MAXIMA = List.of(255, 1023, 4095, 65_535);

    private final TextFile file;
    private final NumberParser numbers;
    private final WarningCollector warnings;
    private final Map<Keyword, Setting> known = new EnumMap<>(Keyword.class);
    private final List<Setting> settings = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();

    CurveBuilder(TextFile file, NumberParser numbers, WarningCollector warnings) {
        this.file = file;
        this.numbers = numbers;
        this.warnings = warnings;
    }

    boolean has(Keyword keyword) {
        return known.containsKey(keyword);
    }

    double value(Keyword keyword) {
        return known.getOrDefault(keyword, new Setting(0, keyword, 0)).value();
    }

    int level(Cell cell) throws BadInputException {
        return numbers.whole(cell, "a DDL", 0, (int) CurveFile.MAX_VALUE);
    }

    /** Several readings are averaged. */
    void addRow(int line, int ddl, List<Cell> readings) throws BadInputException {
        Row before = rows.isEmpty() ? null : rows.get(rows.size() - 1);
        double sum = 0;
        for (Cell reading : readings) {
            double value = numbers.decimal(reading);
            boolean plunges = before != null && ddl > before.ddl() && before.value() > 10 * value;
            if (plunges && reading.text().contains(",") && NumberParser.mayBeThousands(reading.text())) {
                throw numbers.ambiguous(reading);
            }
            sum += value;
        }
        rows.add(new Row(line, ddl, readings.size() == 1 ? sum : NumberParser.tidy(sum / readings.size())));
    }

    void addSetting(Keyword keyword, Cell cell) throws BadInputException {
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
            warnings.add("line " + cell.line() + ": " + name + " is negative and counts as 0");
        }
        Setting setting = new Setting(cell.line(), keyword, Math.max(0, value));
        Setting earlier = known.putIfAbsent(keyword, setting);
        if (earlier == null) {
            settings.add(setting);
        } else if (earlier.value() != setting.value()) {
            throw file.error(
                    ProblemCode.BAD_CURVE,
                    cell.line(),
                    name + " has another value on line " + earlier.line()
                            + (cell.place().isEmpty() ? "" : " than" + cell.place()),
                    "keep one");
        }
    }

    CurveFile build(Map<String, String> notes, Source source, boolean endsInRow) throws BadInputException {
        if (rows.isEmpty()) {
            throw new IncompleteInputException(file.name() + ": has no rows of DDL and value");
        }
        if (!has(Keyword.MAX)) {
            inferMax();
        }
        if (notes.getOrDefault(CurveFile.ENTERED, "").equals("form")) {
            rows.replaceAll(row -> new Row(0, row.ddl(), row.value()));
        }
        return new CurveFile(file.name(), settings, rows, notes, warnings.list(), endsInRow, source);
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
        warnings.add("there is no max line; the levels run from 0 to " + highest + ", so that is taken for max");
    }
}
