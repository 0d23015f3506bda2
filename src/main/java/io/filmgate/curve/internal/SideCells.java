package io.filmgate.curve.internal;

import io.filmgate.curve.internal.CurveFile.Keyword;
import io.filmgate.curve.internal.Heading.Role;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import io.filmgate.text.WarningCollector;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The cells of a sheet that are not readings. A label's value may be in its own cell, beside it or under it. */
final class SideCells {
    private static final int MOST_TEXTS = 2000;
    private static final Pattern LABEL_AND_VALUE =
            Pattern.compile("(.*?[^\\d\\s:=,;])(?:\\s*[:=]\\s*|[\\s,;]+(?=[-.]?\\d))(.+)");

    /** Other names under which people note stray light. */
    private static final Pattern STRAY_LIGHT = Pattern.compile(
            ".*\\b(amb\\w*|lamb|umgebung\\w*|illuminance|background|stray|veiling|reflect\\w*|offset|(?<!back )light(ing)?(?! ?box| ?meter)|(screen|display|monitor) off)\\b.*");

    private static final Pattern OWN_LIGHT =
            Pattern.compile("|.*(black|white|calib|backlight|peak|cent|corner|top|bottom|left|right).*");
    private static final Pattern OF_READINGS = Pattern.compile(".*\\b(lumin|read|meas|value|unit).*");

    private static final Map<String, String> NOTES = Map.of(
            "wedge( id)?", "wedge",
            "(test |measurement )?date|measured( on)?", "measured",
            "(measured |tested )?by|physicist|tester|operator", "by",
            "instrument|(photo|densito|luminance )?meter", "instrument");

    /** @param unit null if neither the label nor the value has one */
    record Found(
            Keyword keyword,
            SheetCell label,
            SheetCell value,
            @Nullable Unit unit) {}

    final List<Found> settings = new ArrayList<>();
    final WarningCollector warnings = new WarningCollector(CurveFile.MOST_WARNINGS);
    final Set<SheetCell> used = new HashSet<>();

    /** A cell such as "Units: fL", or a title that names a unit. */
    @Nullable
    Unit statedUnit;

    private final TextFile file;
    private final Grid grid;
    private final Predicate<SheetCell> isReading;
    private final Map<String, String> notes;
    private final Map<Keyword, SheetCell> unread = new EnumMap<>(Keyword.class);
    private int texts;
    private int labels;

    SideCells(TextFile file, Grid grid, Predicate<SheetCell> isReading, Map<String, String> notes) {
        this.file = file;
        this.grid = grid;
        this.isReading = isReading;
        this.notes = notes;
    }

    static String lightOf(TextFile sheet) throws BadInputException {
        Grid grid = new Grid(sheet, '\t');
        Map<String, String> notes = new HashMap<>();
        SideCells side = new SideCells(sheet, grid, cell -> false, notes);
        for (int row = 0; row < grid.height(); row++) {
            for (int column = 0; column < grid.row(row).size(); column++) {
                side.read(row, column, -1);
            }
        }
        StringBuilder lines = new StringBuilder(notes.containsKey("ambient") ? "# ambient: included\n" : "");
        for (Found found : side.settings) {
            if (found.keyword() == Keyword.AMB || found.keyword() == Keyword.LUM) {
                Unit unit = found.unit();
                lines.append(found.keyword() == Keyword.AMB ? "Ambient\t" : "Illumination\t")
                        .append(found.value().number())
                        .append(unit == null ? "" : " " + unit.symbol)
                        .append("\t# ")
                        .append(found.keyword() == Keyword.AMB ? CurveFile.AMBIENT_FROM : CurveFile.ILLUMINATION_FROM)
                        .append(": " + sheet.name() + ", cell " + found.value().address() + "\n");
            }
        }
        Unit unit = side.statedUnit;
        return lines + (unit != null && unit.needsConversion() ? "Unit\t" + unit.symbol + "\n" : "");
    }

    /** Reads a cell that may be a label. {@code valueColumn} is where its value may also stand, or -1. */
    void read(int row, int column, int valueColumn) throws BadInputException {
        SheetCell cell = grid.at(row, column);
        if (!cell.isText() || used.contains(cell) || cell.text().length() < 2) {
            return;
        }
        if (labels > MOST_TEXTS * 5) {
            throw file.error(
                    ProblemCode.TOO_LARGE, cell.line(), "more than the limit of " + MOST_TEXTS * 5 + " labels");
        }
        if (++texts > MOST_TEXTS && !cell.text().matches("(?i).*(amb|lum|max|light|unit).*")) {
            return; // A long table has a word such as "ok" in every row.
        }
        labels++;
        Matcher both = LABEL_AND_VALUE.matcher(cell.text());
        boolean inline = SettingLine.named(Heading.words(cell.text())) == null && both.matches();
        String label = inline ? both.group(1) : cell.text();
        List<SheetCell> values = inline
                ? List.of(SheetCell.of(cell.line(), cell.column(), both.group(2).strip()))
                : valuesOf(row, column, valueColumn);
        if (inline
                && grid.separator == ','
                && values.get(0).text().matches("\\d+")
                && grid.at(row, column + 1).isNumber()) {
            values = List.of(values.get(0), grid.at(row, column + 1));
        }
        take(cell, label, values);
    }

    /** A heading such as "Ambient" has its value in one row of its column, or the same in several. */
    void readColumn(Table table, int column) throws BadInputException {
        List<SheetCell> values = new ArrayList<>();
        // In a full column a text is a reading that was not taken. In another it is the next label.
        boolean full = table.isFilled(column);
        for (int row = table.body();
                row < grid.height() && (full || !grid.at(row, column).isText());
                row++) {
            if (grid.at(row, column).isNumber() && (!full || row <= table.lastRow())) {
                values.add(grid.at(row, column));
            }
        }
        if (values.isEmpty() || grid.at(table.body() - 1, column + 1).isNumber()) {
            for (int row = table.top(); row < table.body(); row++) {
                read(row, column, -1);
            }
        } else if (SettingLine.named(Heading.words(table.headings().get(column).text())) != Keyword.MAX
                || values.stream().map(SheetCell::text).distinct().count() == 1) {
            take(grid.at(table.top(), column), table.headings().get(column).text(), values);
        }
    }

    /** Refuses a cell that speaks of a keyword which no other cell gave. */
    void refuseUnread(Predicate<Keyword> given) throws BadInputException {
        for (Map.Entry<Keyword, SheetCell> doubt : unread.entrySet()) {
            Keyword keyword = doubt.getKey();
            if (!given.test(keyword)) {
                throw SettingLine.unreadable(
                        file, doubt.getValue().line(), doubt.getValue().described(), keyword);
            }
        }
    }

    private List<SheetCell> valuesOf(int row, int column, int valueColumn) {
        List<SheetCell> values = new ArrayList<>();
        for (int right = column + 1; right < grid.row(row).size(); right++) {
            SheetCell next = grid.at(row, right);
            boolean isValue = next.isNumber() || Unit.of(next.text()) != null;
            if (isReading.test(next) || next.isEmpty() && (!values.isEmpty() || right > column + 3)) {
                break;
            }
            if (isValue
                    || values.isEmpty()
                            && next.isText()
                            && !grid.at(row + 1, right).isNumber()) {
                values.add(next);
            }
            if (next.isText() && !isValue) {
                break;
            }
        }
        if (values.stream().noneMatch(SheetCell::isNumber)) {
            int under = Unit.of(grid.at(row + 1, column).text()) == null ? row + 1 : row + 2;
            SheetCell other = grid.at(row, valueColumn).isNumber() ? grid.at(row, valueColumn) : grid.at(under, column);
            SheetCell beside = grid.at(under, column - 1);
            boolean ofAnotherLabel = other.line() != grid.at(row, column).line()
                    && beside.isText()
                    && !grid.at(row, column - 1).isText();
            if (other.isNumber() && !isReading.test(other) && !ofAnotherLabel) {
                values.removeIf(value -> Unit.of(value.text()) == null);
                values.add(other);
                for (SheetCell unit :
                        List.of(grid.at(row + 1, column), grid.at(under, column + 1), grid.at(under + 1, column))) {
                    if (Unit.of(unit.text()) != null) {
                        values.add(unit);
                    }
                }
            } else if (values.isEmpty() && grid.at(row, column + 1).isText()) {
                values.add(grid.at(row, column + 1));
            }
        }
        return values;
    }

    private void take(SheetCell cell, String label, List<SheetCell> values) throws BadInputException {
        String words = Heading.words(label);
        String said = String.join(" ", values.stream().map(SheetCell::text).toList());
        List<SheetCell> numbers = values.stream().filter(SheetCell::isNumber).toList();
        Unit unit = Unit.within(label + " " + said);
        Keyword keyword = SettingLine.named(words);
        boolean included = Heading.saysAmbientIsIncluded(label + " " + said) && (words + said).matches("(?is).*amb.*");
        if (included && numbers.isEmpty()) {
            notes.putIfAbsent("ambient", "included");
        } else if (keyword != null && !numbers.isEmpty() && (unit == null || unit.isLuminance())) {
            numbers.forEach(number ->
                    settings.add(new Found(keyword, cell, number, number.unit() == null ? unit : number.unit())));
        } else if (words.matches("(luminance )?units?") && unit != null) {
            state(cell, unit);
        } else if (values.isEmpty() || !note(words, values.get(0).text())) {
            doubt(cell, keyword, words, said, unit);
            return;
        }
        used.add(cell);
        used.addAll(values);
    }

    private boolean note(String label, String value) {
        for (Map.Entry<String, String> known : NOTES.entrySet()) {
            if (label.matches(known.getKey())
                    && (!known.getValue().equals("wedge") || value.matches("\\p{L}\\d+-\\w+"))) {
                notes.merge(known.getValue(), value, (earlier, later) -> earlier.isEmpty() ? later : earlier);
                return true;
            }
        }
        return false;
    }

    private void doubt(SheetCell cell, @Nullable Keyword named, String words, String said, @Nullable Unit unit)
            throws BadInputException {
        List<String> all = LineTokenizer.of(cell.text() + " ;" + said);
        boolean hasNumber = all.stream().anyMatch(LineTokenizer::startsLikeNumber);
        boolean isNone = said.matches("(?i)none|excluded|not included|no");
        if (SettingLine.hasOtherMeaning(all) || isNone) {
            return;
        }
        SettingLine mention = SettingLine.of("", all);
        if (unit == Unit.ILLUMINANCE && hasNumber) {
            unread.putIfAbsent(words.contains("box") ? Keyword.LUM : Keyword.AMB, cell);
        } else if (named == Keyword.AMB || named == Keyword.LUM) {
            unread.putIfAbsent(named, cell);
        } else if (hasNumber
                && (STRAY_LIGHT.matcher(words).matches()
                        || unit == Unit.CANDELA
                                && !OWN_LIGHT.matcher(words).matches()
                                && Heading.of(words).role() == Role.UNKNOWN)) {
            unread.putIfAbsent(Keyword.AMB, cell);
        } else if (mention != null && (mention.keyword() != Keyword.MAX || words.matches(".*(ddl|level).*"))) {
            unread.putIfAbsent(mention.keyword(), cell);
        } else if (hasNumber && words.matches(".*factor.*") && !said.matches("1([.,]0*)?")) {
            warnings.add(cell.described() + " is not applied: the readings are taken as they stand");
        } else if (unit != null
                && unit.needsConversion()
                && namesUnitOfReadings(cell.text() + " " + said, words, hasNumber)) {
            state(cell, unit);
        }
    }

    /** Not "Tampa FL", and not "at least 100 fL". */
    private static boolean namesUnitOfReadings(String text, String words, boolean hasNumber) {
        return OF_READINGS.matcher(words).matches()
                ? !hasNumber || Heading.of(words).role() != Role.OTHER
                : !hasNumber && !text.matches(".*\\b(FL|Fl|fl)\\b.*");
    }

    private void state(SheetCell cell, Unit unit) throws BadInputException {
        if (statedUnit != null && statedUnit != unit) {
            throw file.error(ProblemCode.BAD_CURVE, cell.line(), cell.described() + " names a second unit", "keep one");
        }
        statedUnit = unit;
        used.add(cell);
    }
}
