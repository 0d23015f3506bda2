package io.filmgate.benchmark;

import java.util.List;
import java.util.Locale;

/** Prints each figure as it comes, with the mark that it must reach. */
final class Figures {
    private boolean allReached = true;

    static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
    }

    boolean allReached() {
        return allReached;
    }

    void show(String what, double value, String unit) {
        print(what, value, unit, "");
    }

    /** Shows the median with the range, and gives the median. */
    double show(String what, List<Double> values, String unit) {
        var range = values.stream().mapToDouble(value -> value).summaryStatistics();
        print(
                what,
                median(values),
                unit,
                String.format(
                        Locale.ROOT, "median of %d, %.2f to %.2f", values.size(), range.getMin(), range.getMax()));
        return median(values);
    }

    void atLeast(String what, double value, String unit, double mark) {
        judge(what, value, unit, value >= mark, "at least " + mark);
    }

    void atMost(String what, double value, String unit, double mark) {
        judge(what, value, unit, value <= mark, "at most " + mark);
    }

    private void judge(String what, double value, String unit, boolean reached, String mark) {
        allReached &= reached;
        print(what, value, unit, (reached ? "ok: " : "SHORT: ") + mark);
    }

    private static void print(String what, double value, String unit, String remark) {
        System.out.println(String.format(Locale.ROOT, "  %-42s %9.2f %-3s %s", what, value, unit, remark)
                .stripTrailing());
    }
}
