package io.filmgate.calibration.readings;

import static io.filmgate.text.CNumberFormat.brief;
import static io.filmgate.text.CNumberFormat.fixed;

import io.filmgate.curve.internal.CurveFile.Row;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Refuses densities that no working printer and densitometer would give, and names the row. */
public final class ReadingsValidator {
    public static final int FEWEST_READINGS = 17;
    public static final int MOST_READINGS = 4096;

    private static final double LEAST_RANGE = 1;
    private static final double WIDEST_GAP = 0.15;
    private static final double WIDEST_GAP_AT_AN_END = 0.03;
    private static final double LEAST_SLIP = 0.04;

    private final Readings readings;
    private final List<Row> rows;
    private final int max;
    private final double[] x;
    private final double[] y;

    public ReadingsValidator(Readings readings) {
        this.readings = readings;
        this.rows = readings.rows;
        this.max = readings.file.maxDdl();
        this.x = rows.stream().mapToDouble(Row::ddl).toArray();
        this.y = rows.stream().mapToDouble(Row::value).toArray();
    }

    /** That these are the readings of a whole wedge, whether or not its printer is any good. */
    public ReadingsValidator checkWedge() throws BadInputException {
        checkRowsAsTyped();
        if (rows.size() < FEWEST_READINGS || rows.size() > MOST_READINGS) {
            throw refusal(
                    readings.last(),
                    "the readings end here, " + rows.size() + " in all",
                    "from " + FEWEST_READINGS + " to " + MOST_READINGS + " are needed");
        }
        checkCoverage();
        if (typicalDensity(0, y.length / 3) + 0.1 < typicalDensity(y.length - y.length / 3, y.length)) {
            throw refusal(
                    readings.first(),
                    "the densities run in the wrong direction: level 0 is the darkest step. Read the wedge in the"
                            + " order of its labels",
                    "if the film is a negative, check Monochrome1");
        }
        double range = readings.device.maxValue() - readings.device.minValue();
        if (range < LEAST_RANGE) {
            throw refusal(
                    readings.last(),
                    "the densities span only " + fixed(range, 2) + ", too small a range: at least "
                            + fixed(LEAST_RANGE, 1) + " is needed. Check the densitometer's zero and the printer",
                    "");
        }
        return this;
    }

    /** Gives the readings to ask about. A confirmed one may be a kink, but never a turn, which is refused. */
    public List<Question> checkEachReading(DoubtfulRow check) throws BadInputException {
        Optional<DoubtfulRow.Doubt> doubt = check.find();
        if (doubt.isPresent() && doubt.get().turnsBack()) {
            throw refusal(doubt.get().row(), doubt.get().cause() + ". Measure that step again", "");
        }
        return check.toReadAgain().stream().map(DoubtfulRow.Doubt::question).toList();
    }

    /** A median, so that one mistyped row cannot turn the whole curve round. */
    private double typicalDensity(int from, int to) {
        return new Median().evaluate(y, from, to - from);
    }

    private void checkRowsAsTyped() throws BadInputException {
        Map<Integer, Row> seen = new HashMap<>();
        for (Row row : readings.file.rows()) {
            Row earlier = seen.put(row.ddl(), row);
            if (row.ddl() > max) {
                throw refusal(row, "the level is above max " + max, "correct one of them");
            }
            if (row.value() < 0 || row.value() > DoubtfulRow.HIGHEST_DENSITY) {
                throw refusal(row, brief(row.value()) + " is no optical density, which is from 0 to 5", "correct it");
            }
            if (earlier != null && Math.abs(earlier.value() - row.value()) > LEAST_SLIP) {
                throw refusal(row, "line " + earlier.line() + " has another density for this level", "keep one");
            }
        }
    }

    private void checkCoverage() throws BadInputException {
        if (x[0] > WIDEST_GAP_AT_AN_END * max || x[x.length - 1] < (1 - WIDEST_GAP_AT_AN_END) * max) {
            throw refusal(
                    x[0] > WIDEST_GAP_AT_AN_END * max ? readings.first() : readings.last(),
                    "the readings must run from level 0 to max " + max,
                    "add the missing steps, or correct max");
        }
        for (int at = 1; at < x.length; at++) {
            if (x[at] - x[at - 1] > WIDEST_GAP * max) {
                throw refusal(
                        rows.get(at), "nothing is measured from level " + (int) x[at - 1] + " to here", "add steps");
            }
        }
    }

    private BadInputException refusal(Row row, String cause, String remedy) {
        return readings.file.error(ProblemCode.IMPLAUSIBLE_READINGS, row, cause, remedy);
    }
}
