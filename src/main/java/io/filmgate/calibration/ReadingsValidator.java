package io.filmgate.calibration;

import static io.filmgate.text.CNumberFormat.brief;
import static io.filmgate.text.CNumberFormat.fixed;

import io.filmgate.curve.internal.CurveFile.Row;
import io.filmgate.text.BadInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Refuses densities that no working printer and densitometer would give, and names the row. */
final class ReadingsValidator {
    static final int FEWEST_READINGS = 17;
    static final int MOST_READINGS = 4096;

    private static final String CODE = "implausible-readings";

    private static final double HIGHEST_DENSITY = 5;
    private static final double LEAST_RANGE = 1;
    private static final double WIDEST_GAP = 0.15;
    private static final double WIDEST_GAP_AT_AN_END = 0.03;
    private static final double LEAST_SLIP = 0.04;
    private static final double WORST_NOISE = 0.02;

    private final Readings readings;
    private final List<Row> rows;
    private final int max;
    private final double[] x;
    private final double[] y;

    ReadingsValidator(Readings readings) {
        this.readings = readings;
        this.rows = readings.rows;
        this.max = readings.file.maxDdl();
        this.x = rows.stream().mapToDouble(Row::ddl).toArray();
        this.y = rows.stream().mapToDouble(Row::value).toArray();
    }

    /** That these are the readings of a whole wedge, whether or not its printer is any good. */
    ReadingsValidator checkWedge() throws BadInputException {
        checkRowsAsTyped();
        if (rows.size() < FEWEST_READINGS || rows.size() > MOST_READINGS) {
            throw refusal(
                    readings.last(),
                    "the readings end here, " + rows.size() + " in all; from " + FEWEST_READINGS + " to "
                            + MOST_READINGS + " are needed");
        }
        checkCoverage();
        if (y[2] + 0.1 < y[y.length - 3]) {
            throw refusal(
                    readings.first(),
                    "the densities run in the wrong direction: level 0 is the darkest step. Read the wedge in the"
                            + " order of its labels; if the film is a negative, check Monochrome1");
        }
        double range = readings.device.maxValue() - readings.device.minValue();
        if (range < LEAST_RANGE) {
            throw refusal(
                    readings.last(),
                    "the densities span only " + fixed(range, 2) + ", too small a range: at least "
                            + fixed(LEAST_RANGE, 1) + " is needed. Check the densitometer's zero and the printer");
        }
        return this;
    }

    /** That no single reading breaks ranks. A confirmed one may be a kink, but never a turn. */
    void checkEachReading(boolean confirmed) throws BadInputException {
        double noise = Math.min(WORST_NOISE, LocalFit.noise(x, y));
        double slip = Math.max(LEAST_SLIP, 6 * noise);
        for (int at = 1; at < y.length - 1 && !confirmed; at++) {
            LocalFit others = LocalFit.around(x, y, at, 6, false);
            if (Math.abs(y[at] - others.value()) > Math.max(slip, 10 * others.scatter()) && isEvenlySpaced(at)) {
                throw outOfLine(at, others.value());
            }
        }
        checkNoTurn(slip);
        if (!confirmed) {
            checkEnd(0, 1, noise);
            checkEnd(y.length - 1, -1, noise);
        }
    }

    private void checkNoTurn(double slip) throws BadInputException {
        for (int at = 1, lightest = 0; at < y.length; at++) {
            if (y[at] > y[lightest] + slip + 1e-9) {
                boolean earlierAtFault =
                        lightest == 0 ? y[2] > y[0] : y[at] <= y[lightest - 1] && miss(lightest) > miss(at);
                Row suspect = rows.get(earlierAtFault ? lightest : at);
                Row other = rows.get(earlierAtFault ? at : lightest);
                throw refusal(
                        suspect,
                        brief(suspect.value()) + " looks mistyped: densities must fall as the level rises, but "
                                + other.place() + " has " + brief(other.value()) + ". Measure that step again");
            }
            lightest = y[at] < y[lightest] ? at : lightest;
        }
    }

    private void checkRowsAsTyped() throws BadInputException {
        Map<Integer, Row> seen = new HashMap<>();
        for (Row row : readings.file.rows()) {
            Row earlier = seen.put(row.ddl(), row);
            if (row.ddl() > max) {
                throw refusal(row, "the level is above max " + max + "; correct one of them");
            }
            if (row.value() < 0 || row.value() > HIGHEST_DENSITY) {
                throw refusal(row, brief(row.value()) + " is no optical density, which is from 0 to 5; correct it");
            }
            if (earlier != null && Math.abs(earlier.value() - row.value()) > LEAST_SLIP) {
                throw refusal(row, "line " + earlier.line() + " has another density for this level; keep one");
            }
        }
    }

    private void checkCoverage() throws BadInputException {
        if (x[0] > WIDEST_GAP_AT_AN_END * max || x[x.length - 1] < (1 - WIDEST_GAP_AT_AN_END) * max) {
            throw refusal(
                    x[0] > WIDEST_GAP_AT_AN_END * max ? readings.first() : readings.last(),
                    "the readings must run from level 0 to max " + max + "; add the missing steps, or correct max");
        }
        for (int at = 1; at < x.length; at++) {
            if (x[at] - x[at - 1] > WIDEST_GAP * max) {
                throw refusal(
                        rows.get(at), "nothing is measured from level " + (int) x[at - 1] + " to here; add steps");
            }
        }
    }

    /** Curves may be very steep at an end, but not right beside steps that run straight. */
    private void checkEnd(int end, int inward, double noise) throws BadInputException {
        double width = Math.abs(x[end + inward] - x[end]);
        double next = fall(end + inward, inward);
        double bend = Math.max(
                Math.abs(next - fall(end + 2 * inward, inward)), Math.abs(next - fall(end + 3 * inward, inward)) / 2);
        if ((fall(end, inward) - next) * width > 0.1 + 15 * (bend * width + noise) && isEvenlySpaced(end)) {
            throw outOfLine(end, y[end + inward] + inward * next * width);
        }
    }

    private double fall(int at, int towards) {
        return (y[at] - y[at + towards]) / (x[at + towards] - x[at]);
    }

    private double miss(int at) {
        return Math.abs(y[at] - LocalFit.around(x, y, at, 6, false).value());
    }

    /** Across a much wider gap, neighbours say little about a reading. */
    private boolean isEvenlySpaced(int at) {
        var gaps = IntStream.range(Math.max(1, at - 2), Math.min(x.length, at + 4))
                .mapToDouble(right -> x[right] - x[right - 1])
                .summaryStatistics();
        return gaps.getMax() <= 2.5 * gaps.getMin();
    }

    private BadInputException outOfLine(int at, double expected) {
        return refusal(
                rows.get(at),
                brief(y[at]) + " looks mistyped: its neighbours suggest " + fixed(expected, 2)
                        + ". Measure that step again; if it is right, add the line \"# confirm: yes\"");
    }

    private BadInputException refusal(Row row, String cause) {
        return readings.file.error(CODE, row, cause);
    }
}
