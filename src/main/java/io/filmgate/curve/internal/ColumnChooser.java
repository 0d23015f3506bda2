package io.filmgate.curve.internal;

import io.filmgate.curve.internal.ChoiceNeededException.Choice;
import io.filmgate.curve.internal.CurveFile.Quantity;
import io.filmgate.curve.internal.Heading.Role;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Decides which columns of a table hold the levels and the readings. Where two could, it asks. */
final class ColumnChooser {
    private static final String AVERAGE = "average";

    /** Several columns of readings are averaged. */
    record Block(int level, List<Integer> readings) {}

    private final TextFile file;
    private final Table table;
    private final Quantity wanted;
    private final Map<String, String> notes;

    ColumnChooser(TextFile file, Table table, Quantity wanted, Map<String, String> notes) {
        this.file = file;
        this.table = table;
        this.wanted = wanted;
        this.notes = notes;
    }

    /** More than one if the table goes on beside itself, under the same headings. */
    List<Block> blocks() throws BadInputException {
        int level = level();
        List<Integer> twins = columns(column -> column == level
                || column > level
                        && !text(level).isEmpty()
                        && text(column).equals(text(level))
                        && !table.numbers(column).isEmpty());
        List<Double> levels = twins.stream()
                .flatMap(twin -> table.numbers(twin).stream())
                .map(SheetCell::roughly)
                .toList();
        boolean continues = twins.size() > 1 && levels.stream().distinct().count() == levels.size();
        List<Integer> readings = readings(columns(column -> !twins.contains(column)
                && (role(column) != Role.UNKNOWN || !Arrays.equals(values(column), values(level)))
                && (!continues || column < twins.get(1))));
        if (!continues) {
            int own = twins.stream().filter(twin -> twin < readings.get(0)).reduce(level, Math::max);
            return List.of(new Block(own, readings));
        }
        List<Block> blocks = new ArrayList<>();
        for (int twin : twins) {
            for (int column : readings) {
                if (!text(column + twin - level).equals(text(column))) {
                    throw file.error(
                            ProblemCode.BAD_CURVE,
                            table.line(),
                            table.name(twin) + " starts a second table",
                            "keep one");
                }
            }
            blocks.add(new Block(
                    twin, readings.stream().map(column -> column + twin - level).toList()));
        }
        return blocks;
    }

    private int level() throws BadInputException {
        List<Integer> filled = columns(table::isFilled);
        if (!notes.getOrDefault(CurveFile.LEVELS, "").isEmpty()) {
            return answered(CurveFile.LEVELS, filled);
        }
        List<Integer> named =
                filled.stream().filter(column -> role(column) == Role.LEVEL).toList();
        List<Integer> possible =
                !named.isEmpty() ? named : filled.stream().filter(this::isWhole).toList();
        int best = possible.stream()
                .min(Comparator.comparingInt(this::rank))
                .or(() -> filled.stream().findFirst())
                .orElse(0);
        List<Integer> rivals = named.stream()
                .filter(column -> column == best
                        || !text(column).equals(text(best)) && !isCounter(column) && !inStep(column, best))
                .toList();
        if (rivals.size() > 1) {
            throw question(names(rivals, "and") + " could each be the levels", CurveFile.LEVELS, choices(rivals));
        }
        return best;
    }

    /** Of columns that say the same, the one that needs no scaling. */
    private int rank(int column) {
        List<SheetCell> cells = table.numbers(column);
        boolean percent = Heading.isPercentage(text(column) + cells.get(0).text());
        return percent ? 1 : isCounter(column) ? 2 : 0;
    }

    private boolean isCounter(int column) {
        double[] values = values(column);
        return values.length < 256
                && IntStream.range(1, values.length).allMatch(at -> values[at] == values[at - 1] + 1);
    }

    private boolean isWhole(int column) {
        return table.numbers(column).stream().allMatch(cell -> cell.roughly() == Math.rint(cell.roughly()));
    }

    private boolean inStep(int one, int other) {
        double[] a = values(one);
        double[] b = values(other);
        int last = a.length - 1;
        return a.length == b.length
                && IntStream.range(0, last)
                        .allMatch(at ->
                                Math.abs((a[at] - a[0]) / (a[last] - a[0]) - (b[at] - b[0]) / (b[last] - b[0])) < 0.02);
    }

    private List<Integer> readings(List<Integer> free) throws BadInputException {
        List<Integer> filled =
                free.stream().filter(column -> !table.numbers(column).isEmpty()).toList();
        List<Integer> candidates = candidates(filled);
        String answer = notes.getOrDefault(CurveFile.COLUMN, "");
        if (answer.equalsIgnoreCase(AVERAGE)
                && candidates.size() > 1
                && withRole(candidates, Role.AVERAGE).isEmpty()) {
            return candidates;
        }
        if (!answer.isEmpty()) {
            return List.of(answered(CurveFile.COLUMN, filled));
        }
        List<Integer> averages = withRole(candidates, Role.AVERAGE);
        List<Integer> others =
                candidates.stream().filter(column -> !averages.contains(column)).toList();
        if (candidates.size() == 1
                || averages.size() == 1 && areRepeats(others) && isAverageOf(averages.get(0), others)) {
            return candidates.size() == 1 ? candidates : averages;
        }
        if (candidates.isEmpty()) {
            return unfilled(free, filled);
        }
        refuseSplitDecimals(candidates);
        List<Choice> choices = choices(candidates);
        if (averages.isEmpty() && areRepeats(others)) {
            choices.add(new Choice(AVERAGE, "Their average"));
        }
        throw question(names(candidates, "and") + " could each be the readings", CurveFile.COLUMN, choices);
    }

    /** A column with a heading that is not known counts if it runs like a curve. */
    private List<Integer> candidates(List<Integer> filled) {
        List<Integer> possible = filled.stream()
                .filter(column -> switch (role(column)) {
                    case MEASURED, AVERAGE -> true;
                    case UNKNOWN -> filled.size() == 1 || isCurve(column) || isSplitOff(column);
                    default -> false;
                })
                .toList();
        Quantity quantity =
                wanted == Quantity.ANY && possible.stream().anyMatch(column -> quantity(column) == Quantity.DENSITY)
                        ? Quantity.DENSITY
                        : wanted;
        return possible.stream()
                .filter(column ->
                        quantity == Quantity.ANY || quantity(column) == Quantity.ANY || quantity(column) == quantity)
                .toList();
    }

    /** A column that waits for its readings is taken, so that its first empty cell is named. */
    private List<Integer> unfilled(List<Integer> free, List<Integer> filled) throws BadInputException {
        List<Integer> empty = withRole(free, Role.MEASURED).stream()
                .filter(column -> !filled.contains(column))
                .toList();
        if (!empty.isEmpty()) {
            return empty.subList(0, 1);
        }
        String cause = "no column is headed as the measured " + (wanted == Quantity.DENSITY ? "density" : "luminance");
        if (filled.isEmpty()) {
            throw file.error(ProblemCode.BAD_CURVE, table.line(), cause);
        }
        throw question(cause + ": there is only " + names(filled, "and"), CurveFile.COLUMN, choices(filled));
    }

    private boolean isCurve(int column) {
        double[] values = values(column);
        long rises = IntStream.range(1, values.length)
                .filter(at -> values[at] > values[at - 1])
                .count();
        long falls = IntStream.range(1, values.length)
                .filter(at -> values[at] < values[at - 1])
                .count();
        return 2 * Math.max(rises, falls) >= table.rows().size()
                && 3 * Math.min(rises, falls) <= Math.max(rises, falls)
                && !isCounter(column);
    }

    /** As the 5 of "0,0,5", where commas part both cells and decimals. */
    private boolean isSplitOff(int column) {
        return table.grid().separator == ','
                && column > 0
                && text(column).isEmpty()
                && role(column - 1) != Role.SETTING
                && !table.numbers(column - 1).isEmpty()
                && isWhole(column)
                && table.rows().stream()
                        .anyMatch(row -> table.grid().at(row, column).isNumber()
                                && table.grid().at(row, column - 1).text().matches("\\d+"));
    }

    private void refuseSplitDecimals(List<Integer> candidates) throws BadInputException {
        for (int column : candidates) {
            if (isSplitOff(column)) {
                SheetCell cell = table.numbers(column).get(0);
                throw file.error(
                        ProblemCode.BAD_CURVE,
                        cell.line(),
                        cell.described() + " has no heading",
                        "remove it, or with decimal commas separate by semicolons");
            }
        }
    }

    private boolean areRepeats(List<Integer> columns) {
        return columns.size() > 1
                && columns.stream()
                        .allMatch(column -> table.headings().get(column).isRepeat());
    }

    /** An average that lies outside its readings is of something else, or its formula is wrong. */
    private boolean isAverageOf(int average, List<Integer> readings) {
        for (int row : table.rows()) {
            DoubleSummaryStatistics range = new DoubleSummaryStatistics();
            for (int column : readings) {
                if (table.grid().at(row, column).isNumber()) {
                    range.accept(table.grid().at(row, column).roughly());
                }
            }
            double value = table.grid().at(row, average).roughly();
            double rounding = 0.051 + 0.005 * Math.abs(value);
            if (range.getCount() > 0 && (value < range.getMin() - rounding || value > range.getMax() + rounding)) {
                return false;
            }
        }
        return true;
    }

    private int answered(String key, List<Integer> possible) throws BadInputException {
        String answer = notes.getOrDefault(key, "");
        List<Integer> named = possible.stream()
                .filter(column -> table.id(column).equalsIgnoreCase(answer))
                .toList();
        named = !named.isEmpty()
                ? named
                : possible.stream()
                        .filter(column -> text(column).equalsIgnoreCase(answer))
                        .toList();
        if (named.size() != 1) {
            throw file.error(
                    ProblemCode.BAD_CURVE,
                    table.line(),
                    TextFile.quote(answer) + " does not name one column of numbers",
                    "choose " + names(possible, "or"));
        }
        return named.get(0);
    }

    private ChoiceNeededException question(String cause, String key, List<Choice> choices) {
        return new ChoiceNeededException(
                file.name() + ", line " + table.line() + ": " + cause,
                "say which to use with a line such as "
                        + choices.stream()
                                .filter(choice -> choice.equals(choices.get(0))
                                        || choice.value().equals(AVERAGE))
                                .map(choice -> "\"# " + key + ": " + choice.value() + "\"")
                                .collect(Collectors.joining(" or ")),
                key,
                choices);
    }

    private List<Choice> choices(List<Integer> columns) {
        return columns.stream()
                .map(column -> new Choice(table.id(column), table.name(column)))
                .collect(Collectors.toList());
    }

    private String names(List<Integer> columns, String conjunction) {
        return columns.stream().limit(12).map(table::name).collect(Collectors.joining(" " + conjunction + " "));
    }

    private List<Integer> columns(IntPredicate test) {
        return IntStream.range(0, table.headings().size()).filter(test).boxed().toList();
    }

    private List<Integer> withRole(List<Integer> columns, Role role) {
        return columns.stream().filter(column -> role(column) == role).toList();
    }

    private double[] values(int column) {
        return table.numbers(column).stream().mapToDouble(SheetCell::roughly).toArray();
    }

    private String text(int column) {
        return column >= 0 && column < table.headings().size()
                ? table.headings().get(column).text()
                : "";
    }

    private Role role(int column) {
        return table.headings().get(column).role();
    }

    private Quantity quantity(int column) {
        return table.headings().get(column).quantity();
    }
}
