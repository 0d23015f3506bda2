package io.filmgate.calibration.report;

import io.filmgate.text.CNumberFormat;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.data.Range;

/** An axis that grows to hold its values. On a logarithmic one, a value's place is its logarithm. */
final class PlotAxis {
    final String label;

    private final boolean logarithmic;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    PlotAxis(String label, boolean logarithmic) {
        this.label = label;
        this.logarithmic = logarithmic;
    }

    double place(double value) {
        double place = logarithmic ? Math.log10(Math.max(1e-6, value)) : value;
        least = Math.min(least, place);
        most = Math.max(most, place);
        return place;
    }

    /** From 0 at the axis's start to 1 at its end. */
    double share(double place) {
        return (place - range().getLowerBound()) / range().getLength();
    }

    String name(double place) {
        return CNumberFormat.brief(logarithmic ? Math.pow(10, place) : place);
    }

    List<Double> ticks() {
        Range range = range();
        List<Double> ticks = new ArrayList<>();
        if (logarithmic) {
            int[] digits = range.getLength() > 3
                    ? new int[] {1}
                    : range.getLength() > 1 ? new int[] {1, 2, 5} : new int[] {1, 2, 3, 4, 6, 8};
            for (double decade = Math.floor(least) - 1; decade <= most + 1; decade++) {
                for (int digit : digits) {
                    ticks.add(decade + Math.log10(digit));
                }
            }
        } else {
            double step = new NumberTickUnitSource()
                    .getCeilingTickUnit(range.getLength() / 9)
                    .getSize();
            for (double count = Math.ceil(range.getLowerBound() / step);
                    count * step <= range.getUpperBound();
                    count++) {
                ticks.add(count * step);
            }
        }
        return ticks.stream().filter(range::contains).toList();
    }

    /** Left to choose its own ticks, even a hidden axis would measure their text. */
    NumberAxis axis() {
        NumberAxis axis = new NumberAxis();
        axis.setRange(range());
        axis.setTickUnit(new NumberTickUnit(range().getLength()));
        axis.setVisible(false);
        return axis;
    }

    private Range range() {
        double margin = most - least > 1e-6 ? 0.04 * (most - least) : 1;
        return new Range(least - margin, most + margin);
    }
}
