package io.filmgate.curve.internal;

import io.filmgate.curve.internal.ColumnChooser.Block;
import io.filmgate.curve.internal.CurveFile.Keyword;
import io.filmgate.curve.internal.CurveFile.Quantity;
import io.filmgate.curve.internal.CurveFile.Source;
import io.filmgate.curve.internal.Heading.Role;
import io.filmgate.curve.internal.NumberParser.Cell;
import io.filmgate.curve.internal.SideCells.Found;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table with headings. Each cell is used, or refused by its address, or listed as unused. */
final class SheetReader {
    private static final int MOST_UNUSED = 20;
    private static final int MOST_REPEATS = 3;

    private record Reading(SheetCell level, List<SheetCell> values) {}

    private final TextFile file;
    private final Table table;
    private final Grid grid;
    private final Map<String, String> notes = new HashMap<>();
    private final List<Block> blocks;
    private final Block first;
    private final Set<SheetCell> ofTable = new HashSet<>();
    private final SideCells side;
    private final Map<Integer, List<Unit>> shared = new HashMap<>();
    private final List<Reading> readings = new ArrayList<>();

    SheetReader(TextFile file, Table table, Quantity wanted) throws BadInputException {
        this.file = file;
        this.table = table;
        this.grid = table.grid();
        grid.comments.forEach(comment -> LineClassifier.note(LineTokenizer.bare(comment), notes));
        this.blocks = new ColumnChooser(file, table, wanted, notes).blocks();
        this.first = blocks.get(0);
        this.side = new SideCells(file, grid, ofTable::contains, notes);
    }

    CurveFile read() throws BadInputException {
        for (Block block : blocks) {
            for (int row = table.body(); row < grid.height(); row++) {
                if (grid.at(row, block.level()).isNumber()
                        && values(row, block).stream().anyMatch(SheetCell::isNumber)) {
                    ofTable.add(grid.at(row, block.level()));
                    ofTable.addAll(values(row, block));
                }
            }
        }
        readSideCells();
        for (Block block : blocks) {
            readRows(block);
        }
        return build();
    }

    private List<SheetCell> values(int row, Block block) {
        return block.readings().stream().map(column -> grid.at(row, column)).toList();
    }

    private void readSideCells() throws BadInputException {
        for (int column = 0; column < grid.width(); column++) {
            if (!isRead(column) && (table.headings().get(column).role() == Role.SETTING || !table.isFilled(column))) {
                side.readColumn(table, column);
            }
        }
        for (int row = 0; row < grid.height(); row++) {
            for (int column = 0;
                    column < grid.row(row).size() && (row < table.top() || row >= table.body());
                    column++) {
                if (!ofTable.contains(grid.at(row, column))) {
                    side.read(
                            row,
                            column,
                            column == first.level() && row >= table.body()
                                    ? first.readings().get(0)
                                    : -1);
                }
            }
        }
    }

    private boolean isRead(int column) {
        return blocks.stream()
                .anyMatch(block -> block.level() == column || block.readings().contains(column));
    }

    private void readRows(Block block) throws BadInputException {
        int last = table.lastRow();
        boolean ended = false;
        for (int row = table.body(); row < grid.height(); row++) {
            SheetCell level = grid.at(row, block.level());
            List<SheetCell> values = values(row, block);
            ended |= row > last && grid.isBlank(row);
            boolean hasValue = values.stream().anyMatch(value -> value.isNumber() && !side.used.contains(value));
            if (side.used.contains(level)) {
                continue;
            }
            if (level.isNumber()
                    && !(ended
                            && block.level() > 0
                            && grid.at(row, block.level() - 1).isText())) {
                readings.add(new Reading(level, values));
            } else if (level.text().matches("\\d+[\\s,;|]+[\\d.,]+") || hasValue && !isSummary(row, ended)) {
                throw file.error(
                        ProblemCode.BAD_CURVE,
                        level.line(),
                        level.isEmpty()
                                ? "cell " + level.address() + " has no level"
                                : level.described() + " is no level",
                        "correct it, or start a remark with #");
            } else if (level.isText()
                    && Heading.of(level.text()).role() == Role.LEVEL
                    && grid.at(row + 1, block.level()).isNumber()) {
                refuseOtherHeadings(row, block);
            }
        }
    }

    /** Headings may come again after a page break, but other ones start another table. */
    private void refuseOtherHeadings(int row, Block block) throws BadInputException {
        for (int column : block.readings()) {
            SheetCell again = grid.at(row, column);
            if (!again.text().equals(table.headings().get(column).text())) {
                throw file.error(ProblemCode.BAD_CURVE, again.line(), "a second table starts here", "keep one");
            }
        }
    }

    /** As "Lmax" or "Average" under the table. */
    private boolean isSummary(int row, boolean apart) {
        return grid.row(row).stream()
                .filter(SheetCell::isText)
                .limit(1)
                .map(cell -> Heading.of(cell.text()).role())
                .anyMatch(role -> apart || role == Role.OTHER || role == Role.AVERAGE);
    }

    private CurveFile build() throws BadInputException {
        if (readings.isEmpty()) {
            throw file.error(ProblemCode.BAD_CURVE, table.line(), table.name(first.level()) + " has no levels");
        }
        side.settings.removeIf(this::isHighestReading);
        List<Cell> cells = Stream.concat(
                        readings.stream().flatMap(reading -> reading.values().stream()),
                        side.settings.stream().map(Found::value))
                .map(cell -> cell.scaled(1))
                .toList();
        NumberParser numbers = new NumberParser(file, cells);
        CurveBuilder curve = new CurveBuilder(file, numbers, side.warnings);
        Unit unit = unitOf(first.readings().get(0), readings.get(0).values().get(0));
        for (Found found : side.settings) {
            curve.addSetting(found.keyword(), found.value().scaled(factorOf(found, unit)));
        }
        if (first.readings().stream()
                .anyMatch(column -> Heading.saysAmbientIsIncluded(
                        table.headings().get(column).text()))) {
            notes.putIfAbsent("ambient", "included");
        }
        Set<Integer> levels = new HashSet<>();
        int repeats = 0;
        for (Reading reading : readings) {
            int level = level(reading.level(), numbers, curve);
            if (!levels.add(level) && ++repeats > MOST_REPEATS) {
                throw file.error(
                        ProblemCode.BAD_CURVE,
                        reading.level().line(),
                        "level " + level + " comes again, as do others, so these are two sets of readings",
                        "keep one");
            }
            curve.addRow(reading.values().get(0).line(), level, valueCells(reading));
        }
        side.refuseUnread(keyword -> curve.has(keyword) || keyword == Keyword.AMB && notes.containsKey("ambient"));
        if (!curve.has(Keyword.MAX)
                && levels.stream().allMatch(level -> level <= levels.size())
                && levels.size() < 256) {
            throw file.error(
                    ProblemCode.BAD_CURVE,
                    table.line(),
                    table.name(first.level()) + " only numbers the rows",
                    "add a column headed \"Level\" with each step's level");
        }
        int lastLine = readings.get(readings.size() - 1).level().line();
        return curve.build(
                notes,
                source(unit),
                !file.endsWithNewline() && lastLine == file.lines().size());
    }

    /** "Max" under a column is more often its highest reading than the highest level. */
    private boolean isHighestReading(Found found) {
        double value = found.value().roughly();
        return found.keyword() == Keyword.MAX
                && readings.stream().noneMatch(reading -> reading.level().roughly() == value)
                && readings.stream()
                        .flatMap(reading -> reading.values().stream())
                        .anyMatch(cell -> Math.abs(cell.roughly() - value) <= 0.5);
    }

    private int level(SheetCell cell, NumberParser numbers, CurveBuilder curve) throws BadInputException {
        if (!cell.text().endsWith("%")
                && !Heading.isPercentage(table.headings().get(first.level()).text())) {
            return curve.level(cell.scaled(1));
        }
        if (!curve.has(Keyword.MAX)) {
            throw file.error(
                    ProblemCode.BAD_CURVE,
                    cell.line(),
                    "the levels are percentages, and max is missing",
                    "add a line such as \"max 255\" for the level that is 100%");
        }
        return (int) Math.max(0, Math.round(numbers.decimal(cell.scaled(curve.value(Keyword.MAX) / 100))));
    }

    private List<Cell> valueCells(Reading reading) throws BadInputException {
        List<Cell> cells = new ArrayList<>();
        for (int at = 0; at < reading.values().size(); at++) {
            SheetCell value = reading.values().get(at);
            if (value.text().endsWith("%")) {
                throw file.error(
                        ProblemCode.BAD_CURVE, value.line(), value.described() + " is no luminance or density");
            }
            if (!value.isEmpty()) {
                Unit unit = unitOf(first.readings().get(at), value);
                cells.add(value.scaled(unit == null ? 1 : unit.factor));
            }
        }
        if (cells.isEmpty()) {
            SheetCell empty = reading.values().get(0);
            throw file.error(
                    ProblemCode.BAD_CURVE,
                    empty.line(),
                    TextFile.quote(reading.level().text()) + " has no value in cell " + empty.address(),
                    "fill it in, or remove the row");
        }
        return cells;
    }

    /** The cell's own unit, else its column's, else that of a column of units, else the sheet's. */
    private @Nullable Unit unitOf(int column, SheetCell value) throws BadInputException {
        Unit unit = value.unit() != null
                ? value.unit()
                : table.headings().get(column).unit();
        unit = unit != null ? unit : sharedUnit(column);
        unit = unit != null ? unit : side.statedUnit;
        if (unit != null && Double.isNaN(unit.factor)) {
            throw file.error(
                    ProblemCode.BAD_CURVE,
                    value.line(),
                    table.name(column) + " is in " + unit.symbol,
                    "give luminances in cd/m2 or fL, or optical densities");
        }
        return unit;
    }

    /** A unit that the first reading or a column of units gives, or that only the neighbouring headings name. */
    private @Nullable Unit sharedUnit(int column) {
        List<Unit> units = shared.computeIfAbsent(column, own -> {
            int row = table.rows().get(0);
            List<@Nullable Unit> named = new ArrayList<>();
            named.add(grid.at(row, own).unit());
            named.add(Unit.of(grid.at(row, own + 1).text()));
            if (named.get(0) == null && named.get(1) == null) {
                table.headings().stream()
                        .filter(heading -> heading.role() != Role.SETTING && heading.quantity() == Quantity.LUMINANCE)
                        .filter(heading -> table.headings().get(own).quantity() != Quantity.DENSITY)
                        .forEach(heading -> named.add(heading.unit()));
            }
            return named.stream().flatMap(Stream::ofNullable).distinct().toList();
        });
        return units.size() == 1 ? units.get(0) : null;
    }

    /** DCMTK's own keywords are always in cd/m². */
    private double factorOf(Found found, @Nullable Unit ofReadings) throws BadInputException {
        if (found.keyword() == Keyword.MAX
                || found.keyword() == Keyword.ORD
                || found.label().text().matches("(?i)(amb|lum)([ =:][-\\d.,= ]*)?") && found.unit() == null) {
            return 1;
        }
        Unit unit = found.unit() != null ? found.unit() : side.statedUnit;
        if (unit == null
                && ofReadings != null
                && ofReadings.needsConversion()
                && found.value().roughly() != 0) {
            throw file.error(
                    ProblemCode.BAD_CURVE,
                    found.value().line(),
                    found.value().described() + " has no unit, and the readings are in " + ofReadings.symbol,
                    "write cd/m2 or " + ofReadings.symbol + " after it");
        }
        return unit == null || !unit.isLuminance() ? 1 : unit.factor;
    }

    private Source source(@Nullable Unit unit) {
        String columns = blocks.stream()
                .map(block -> (block.readings().size() > 1 ? "the average of " : "")
                        + block.readings().stream().map(table::name).collect(Collectors.joining(", ")))
                .collect(Collectors.joining(", then "));
        Map<Keyword, String> cells = new EnumMap<>(Keyword.class);
        for (Found found : side.settings) {
            Unit own = found.unit();
            cells.putIfAbsent(
                    found.keyword(),
                    "cell " + found.value().address()
                            + (own != null && own.needsConversion() ? ", in " + own.symbol : ""));
        }
        return new Source(
                blocks.stream().map(block -> table.name(block.level())).collect(Collectors.joining(", then ")),
                columns,
                unit == null ? "" : unit.symbol,
                unit == null ? 1 : unit.factor,
                cells,
                unused());
    }

    /** Whole columns, and then each number outside them with its label. */
    private List<String> unused() {
        List<String> unused = new ArrayList<>();
        Set<Integer> whole = new HashSet<>();
        for (int column = 0; column < grid.width(); column++) {
            if (isRead(column) || table.isFilled(column)) {
                whole.add(column);
            }
            if (!isRead(column)
                    && table.isFilled(column)
                    && !side.used.contains(table.numbers(column).get(0))) {
                unused.add(table.name(column));
            }
        }
        Set<Integer> rows = new HashSet<>(table.rows());
        for (int row = 0; row < grid.height(); row++) {
            for (int column = 0; column < grid.row(row).size() && unused.size() <= MOST_UNUSED; column++) {
                SheetCell cell = grid.at(row, column);
                boolean inColumn =
                        whole.contains(column) && (rows.contains(row) || row >= table.top() && row < table.body());
                if (!inColumn
                        && !ofTable.contains(cell)
                        && !side.used.contains(cell)
                        && cell.text().chars().anyMatch(Character::isDigit)) {
                    SheetCell label = grid.at(row, column - 1);
                    unused.add(
                            unused.size() == MOST_UNUSED
                                    ? "and more"
                                    : TextFile.quote((label.isText() && cell.isNumber() ? label.text() + " " : "")
                                                    + cell.text())
                                            + " (cell " + cell.address() + ")");
                }
            }
        }
        return unused;
    }
}
