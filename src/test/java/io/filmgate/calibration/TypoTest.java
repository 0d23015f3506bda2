package io.filmgate.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.calibration.readings.DoubtfulRow;
import io.filmgate.calibration.readings.KnownResponse;
import io.filmgate.config.Settings;
import io.filmgate.curve.DeviceType;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.curve.internal.CurveFile.Row;
import io.filmgate.testing.SimulatedPrinter;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The figures on typos in docs/calibration.md. {@code -Dfilmgate.shapes} tries every shape. */
class TypoTest {
    private static final double TOLERANCE = 0.03;

    /** What became of the slips that would move a corrected density by more than the tolerance, and were not named. */
    private record Outcome(int slips, int accepted, int misnamed, double worstAccepted) {}

    static List<SimulatedPrinter> everySlipIsNamedOrHarmlessOnceCalibrated() {
        return System.getProperty("filmgate.shapes") != null
                ? List.of(SimulatedPrinter.values())
                : List.of(SimulatedPrinter.LINEAR, SimulatedPrinter.GAMMA_LIGHT, SimulatedPrinter.CLIPPED_BLACK);
    }

    @ParameterizedTest
    @MethodSource
    void everySlipIsNamedOrHarmlessOnceCalibrated(SimulatedPrinter printer) throws IOException {
        Outcome outcome = tryEverySlip(printer, true);
        assertThat(outcome.slips()).isGreaterThan(900);
        assertThat(outcome.accepted() + outcome.misnamed())
                .as(outcome.toString())
                .isZero();
    }

    static List<SimulatedPrinter> aFirstCalibrationMissesSlipsOnlyWhereTheCurveBends() {
        return System.getProperty("filmgate.shapes") != null
                ? List.of(SimulatedPrinter.values())
                : List.of(SimulatedPrinter.LINEAR);
    }

    @ParameterizedTest
    @MethodSource
    void aFirstCalibrationMissesSlipsOnlyWhereTheCurveBends(SimulatedPrinter printer) throws IOException {
        Outcome outcome = tryEverySlip(printer, false);
        assertThat(outcome.accepted() + outcome.misnamed())
                .as(outcome.toString())
                .isLessThanOrEqualTo(printer == SimulatedPrinter.LINEAR ? 0 : outcome.slips() / 15);
    }

    @ParameterizedTest
    @EnumSource
    void honestReadingsPassDespiteNoiseAndDrift(SimulatedPrinter printer) throws IOException {
        Random random = new Random(11);
        int asked = 0;
        for (int run = 0; run < 25; run++) {
            KnownResponse known = known(parse(printer.readings(4095, 33, 2, () -> 0.005 * random.nextGaussian())));
            CurveFile file = parse(printer.readings(4095, 33, 2, () -> 0.005 * random.nextGaussian()));
            List<Row> drifted = file.rows().stream()
                    .map(row -> new Row(0, row.ddl(), Math.round(3 + 93 * row.value()) / 100.0))
                    .toList();
            asked += doubt(file, file.rows(), null).isPresent() ? 1 : 0;
            asked += doubt(file, drifted, known).isPresent() ? 1 : 0;
        }
        System.out.println(printer + ": asked about " + asked + " of 50 honest wedges");
        assertThat(asked).isLessThanOrEqualTo(2);
    }

    private static Outcome tryEverySlip(SimulatedPrinter printer, boolean calibrated) throws IOException {
        CurveFile file = parse(printer.readings(4095, 33, 2, () -> 0));
        KnownResponse known = calibrated ? known(file) : null;
        assertThat(doubt(file, file.rows(), known)).isEmpty();
        int[] right = table(file.rows());
        int slips = 0;
        int accepted = 0;
        int misnamed = 0;
        double worst = 0;
        for (int at = 0; at < file.rows().size(); at++) {
            Row row = file.rows().get(at);
            for (double slip : slips(row.value())) {
                List<Row> typed = new ArrayList<>(file.rows());
                typed.set(at, new Row(0, row.ddl(), slip));
                slips++;
                Optional<Integer> named = doubt(file, typed, known);
                double harm = named.equals(Optional.of(row.ddl())) ? 0 : harm(printer, right, table(typed));
                if (harm > TOLERANCE) {
                    accepted += named.isEmpty() ? 1 : 0;
                    misnamed += named.isEmpty() ? 0 : 1;
                    worst = Math.max(worst, named.isEmpty() ? harm : 0);
                }
            }
        }
        Outcome outcome = new Outcome(slips, accepted, misnamed, worst);
        System.out.println(printer + (calibrated ? ", calibrated: " : ", first calibration: ") + outcome);
        return outcome;
    }

    /** Any other digit in each place, any two digits swapped, and the point moved either way or left out. */
    private static Set<Double> slips(double value) {
        String digits = String.format(Locale.ROOT, "%03d", Math.round(100 * value));
        Set<Double> slips = new TreeSet<>(List.of(value / 10, value * 10, value * 100));
        for (int place = 0; place < 3; place++) {
            for (char digit = '0'; digit <= '9'; digit++) {
                slips.add(Integer.parseInt(digits.substring(0, place) + digit + digits.substring(place + 1)) / 100.0);
            }
            char[] swapped = digits.toCharArray();
            swapped[place] = digits.charAt((place + 1) % 3);
            swapped[(place + 1) % 3] = digits.charAt(place);
            slips.add(Integer.parseInt(new String(swapped)) / 100.0);
        }
        slips.remove(value);
        return slips;
    }

    private static double harm(SimulatedPrinter printer, int[] right, int[] wrong) {
        double harm = 0;
        for (int p = 0; p < right.length; p++) {
            harm = Math.max(harm, Math.abs(printer.density(wrong[p] / 4095.0) - printer.density(right[p] / 4095.0)));
        }
        return harm;
    }

    private static Optional<Integer> doubt(CurveFile file, List<Row> rows, @Nullable KnownResponse known) {
        return new DoubtfulRow(file, rows, DeviceType.PRINTER, Settings.defaults(), known)
                .find()
                .map(doubt -> doubt.row().ddl());
    }

    private static int[] table(List<Row> rows) {
        return new FilmCorrection(
                        4095,
                        rows.stream().map(Row::ddl).toList(),
                        rows.stream().map(Row::value).toList())
                .table(2000, 10, 4096);
    }

    private static KnownResponse known(CurveFile file) {
        return KnownResponse.uncorrected(
                4095,
                file.rows().stream().map(Row::ddl).toList(),
                file.rows().stream().map(Row::value).toList());
    }

    private static CurveFile parse(String text) throws IOException {
        return CurveFile.parse(TextFile.of(text, "LAB.lut"));
    }
}
