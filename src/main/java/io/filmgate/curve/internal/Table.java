package io.filmgate.curve.internal;

import io.filmgate.curve.internal.Heading.Role;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where in a sheet the table of readings is. Rows and columns count from 0.
 *
 * @param top the first row of the headings
 * @param body the row after them
 * @param rows those that hold a level and a reading; {@link SheetReader} accounts for the others
 */
record Table(Grid grid, int top, int body, List<Heading> headings, List<Integer> rows, boolean transposed) {
    private static final int LAST_HEADER_ROW = 200;
    private static final int MOST_CELLS = 1_000_000;

    /** Null if no row of headings stands above rows of numbers. */
    static @Nullable Table find(TextFile file) throws BadInputException {
        Table unnamed = null;
        for (char separator : "\t;|, ".toCharArray()) {
            if (file.lines().stream()
                            .filter(line -> line.indexOf(separator) >= 0)
                            .count()
                    < 2) {
                continue;
            }
            Grid grid = new Grid(file, separator);
            if (separator != ' ' && (long) grid.height() * grid.width() > MOST_CELLS) {
                throw file.error(
                        ProblemCode.TOO_LARGE, grid.height(), "more than the limit of " + MOST_CELLS + " cells");
            }
            Table named = named(file, grid, false);
            if (named == null && separator != ' ' && grid.height() <= LAST_HEADER_ROW && grid.width() > 5) {
                named = named(file, grid.transposed(), true);
            }
            if (named != null) {
                return named;
            }
            unnamed = unnamed == null ? unnamed(file, grid) : unnamed;
        }
        return unnamed;
    }

    /** The table under the first heading of levels. */
    private static @Nullable Table named(TextFile file, Grid grid, boolean transposed) throws BadInputException {
        for (int row = 0; row < Math.min(LAST_HEADER_ROW, grid.height()); row++) {
            for (int column = 0; column < grid.row(row).size(); column++) {
                if (grid.at(row, column).isText() && grid.row(row).size() > 1 && startsColumn(grid, row, column)) {
                    Table table = under(file, grid, row, column, transposed);
                    if (table.rows.size() > (transposed ? 4 : 1)) {
                        return table;
                    }
                }
            }
        }
        return null;
    }

    private static boolean isLevel(SheetCell cell) {
        return cell.isText() && Heading.of(cell.text()).role() == Role.LEVEL;
    }

    /** Units, keywords or a mistyped row may come before the first level, but no other heading of levels. */
    private static boolean startsColumn(Grid grid, int row, int column) {
        for (int below = row + 1, seen = 0; seen < 7 && below < Math.min(grid.height(), row + 30); below++) {
            if (grid.at(below, column).isNumber() && grid.numbersIn(below) > 1) {
                return isLevel(grid.at(row, column))
                        && IntStream.range(row + 1, below)
                                .mapToObj(grid::row)
                                .noneMatch(cells ->
                                        cells.size() > 1 && cells.stream().anyMatch(Table::isLevel));
            }
            seen += grid.isBlank(below) ? 0 : 1;
        }
        return false;
    }

    /** A table whose levels have a heading that is not known, or none but cells that a plain file cannot have. */
    private static @Nullable Table unnamed(TextFile file, Grid grid) throws BadInputException {
        for (int row = 0; row < Math.min(LAST_HEADER_ROW, grid.height()); row++) {
            for (int column = 0; column < grid.row(row).size(); column++) {
                int level = column;
                if (IntStream.range(row, row + 3)
                        .allMatch(at -> grid.at(at, level).isNumber() && grid.numbersIn(at) > 1)) {
                    int above = row - 1;
                    // Earlier rows may be broken ones, which must be named.
                    while (above >= 0
                            && (grid.isBlank(above)
                                    || grid.at(above, column).isNumber()
                                            && grid.row(above).size() > 1)) {
                        above--;
                    }
                    boolean headed = grid.separator != ' '
                            && grid.at(above, column).isText()
                            && grid.at(above, column + 1).isText();
                    return headed
                            ? under(file, grid, above, column, false)
                            : hasSideCells(grid) ? of(grid, above + 1, above + 1, List.of(), column, false) : null;
                }
            }
        }
        return null;
    }

    /** A unit to convert, words beside the rows, or a label over its value. */
    private static boolean hasSideCells(Grid grid) {
        for (int row = 0; row < grid.height(); row++) {
            for (SheetCell cell : grid.row(row)) {
                Unit unit = cell.isText() && row < LAST_HEADER_ROW ? Unit.within(cell.text()) : cell.unit();
                boolean beside = cell.column() > 1
                        && grid.at(row, 0).isNumber()
                        && grid.at(row, 1).isNumber();
                boolean over = grid.row(row).size() == 1
                        && grid.row(row + 1).size() == 1
                        && grid.at(row + 1, 0).isNumber();
                if (unit != null && unit.needsConversion()
                        || cell.isText() && grid.separator != ' ' && (beside || over)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Headings may take three rows, as with "Luminance" over "Target" and "Measured", over their units. */
    private static Table under(TextFile file, Grid grid, int row, int level, boolean transposed)
            throws BadInputException {
        int top = isMoreHeadings(grid, row - 1, level, true) ? row - 1 : row;
        int body = row + 1;
        while (body < row + 3 && isMoreHeadings(grid, body, level, false)) {
            body++;
        }
        List<String> texts = new ArrayList<>();
        for (int column = 0; column < grid.width(); column++) {
            int own = column;
            texts.add(IntStream.range(top, body)
                    .mapToObj(at -> grid.at(at, own).text())
                    .filter(text -> !text.isEmpty())
                    .collect(Collectors.joining(" ")));
        }
        return grid.separator == ' ' ? spaced(file, grid, row) : of(grid, top, body, texts, level, transposed);
    }

    private static boolean isMoreHeadings(Grid grid, int row, int level, boolean above) {
        List<SheetCell> cells =
                grid.row(row).stream().filter(cell -> !cell.isEmpty()).toList();
        SheetCell overLevels = grid.at(row, level);
        if (cells.isEmpty() || overLevels.isNumber() || grid.separator == ' ') {
            return false;
        }
        return above
                ? overLevels.isEmpty()
                        && grid.numbersIn(row) == 0
                        && cells.get(0).column() > level
                : grid.numbersIn(row) == 0 && (cells.size() > 1 || overLevels.isEmpty())
                        || overLevels.isEmpty()
                                && cells.stream()
                                        .allMatch(cell ->
                                                cell.isText() || cell.text().matches("[1-9]"))
                                && grid.numbersIn(row) > 1;
    }

    /** Spaces also stand inside headings, so only the count of the numbers shows where one ends. */
    private static Table spaced(TextFile file, Grid grid, int row) throws BadInputException {
        List<String> words =
                new ArrayList<>(grid.row(row).stream().map(SheetCell::text).toList());
        Table table = of(grid, row, row + 1, words, 0, false);
        int columns = table.rows.isEmpty()
                ? words.size()
                : grid.row(table.rows.get(0)).size();
        for (int at = words.size() - 1; at > 0 && words.size() > columns; at--) {
            if (words.get(at).matches("(?i)\\d|levels?|values?")
                    || words.get(at - 1).equalsIgnoreCase("optical")) {
                words.set(at - 1, words.get(at - 1) + " " + words.remove(at));
            }
        }
        if (words.size() > 2 && columns == 2) {
            words = List.of(words.get(0), String.join(" ", words.subList(1, words.size())));
        }
        if (words.size() != columns && table.rows.size() > 1) {
            throw file.error(
                    ProblemCode.BAD_CURVE,
                    row + 1,
                    "there are " + words.size() + " headings over " + columns + " columns",
                    "separate them by tabs, commas or semicolons");
        }
        return of(grid, row, row + 1, words, 0, false);
    }

    private static Table of(Grid grid, int top, int body, List<String> texts, int level, boolean transposed) {
        return new Table(
                grid,
                top,
                body,
                IntStream.range(0, grid.width())
                        .mapToObj(column -> Heading.of(column < texts.size() ? texts.get(column) : ""))
                        .toList(),
                IntStream.range(body, grid.height())
                        .filter(row -> grid.at(row, level).isNumber() && grid.numbersIn(row) > 1)
                        .filter(row -> level == 0
                                || !isKeyword(grid.at(row, level - 1))
                                || grid.at(row, level + 1).isNumber())
                        .boxed()
                        .toList(),
                transposed);
    }

    private static boolean isKeyword(SheetCell cell) {
        return cell.isText() && LineClassifier.keyword(cell.text()) != null;
    }

    /** The numbers of a column, in the rows of the table. */
    List<SheetCell> numbers(int column) {
        return rows.stream()
                .map(row -> grid.at(row, column))
                .filter(SheetCell::isNumber)
                .toList();
    }

    /** Whether most rows have a number in that column. */
    boolean isFilled(int column) {
        return 2 * numbers(column).size() > rows.size();
    }

    int lastRow() {
        return rows.get(rows.size() - 1);
    }

    /** A column's letter, or its line if the table lies on its side. */
    String id(int column) {
        return transposed ? Integer.toString(column + 1) : SheetCell.letter(column);
    }

    String name(int column) {
        String place = (transposed ? "line " : "column ") + id(column);
        String text = headings.get(column).text();
        return text.isEmpty() ? place : TextFile.quote(text) + " (" + place + ")";
    }

    int line() {
        return grid.at(Math.max(0, body - 1), 0).line();
    }
}
