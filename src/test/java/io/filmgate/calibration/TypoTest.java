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
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The figures on typos in docs/calibration.md. {@code -Dfilmgate.shapes} runs the whole trial. */
class TypoTest {
    private static final boolean WHOLE = System.getProperty("filmgate.shapes") != null;
    private static final double TOLERANCE = 0.03;
    private static final double NOISE = 0.005;

    record Shape(String name, boolean sharp, DoubleUnaryOperator density) {
        static Shape of(SimulatedPrinter printer) {
            return new Shape(printer.name(), printer != SimulatedPrinter.LINEAR, printer::density);
        }

        static Shape gamma(double power, boolean sharp) {
            return new Shape("gamma " + power, sharp, level -> 3.1 - 2.87 * Math.pow(level, power));
        }

        CurveFile wedge(DoubleSupplier noise) throws IOException {
            String rows = IntStream.rangeClosed(0, 32)
                    .map(step -> Math.round(step * 4095f / 32))
                    .mapToObj(level -> String.format(
                            Locale.ROOT,
                            "%d %.2f\n",
                            level,
                            density.applyAsDouble(level / 4095.0) + noise.getAsDouble()))
                    .collect(Collectors.joining());
            return CurveFile.parse(TextFile.of("max 4095\nlum 2000\namb 10\n" + rows, "LAB.lut"));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /** {@code passed} counts the slips that move a corrected density by more than the tolerance, and were not asked about. */
    private record Outcome(int slips, int passed, double worst) {}

    static List<Shape> shapes() {
        Stream<Shape> more = Stream.of(
                Shape.gamma(0.85, false),
                Shape.gamma(1.25, false),
                new Shape("bowed", false, level -> 3 - 2.8 * (level + 0.06 * Math.sin(Math.PI * level))),
                Shape.gamma(0.6, true),
                Shape.gamma(2.7, true));
        return WHOLE
                ? Stream.concat(Stream.of(SimulatedPrinter.values()).map(Shape::of), more)
                        .toList()
                : Stream.of(SimulatedPrinter.LINEAR, SimulatedPrinter.GAMMA_LIGHT, SimulatedPrinter.CLIPPED_BLACK)
                        .map(Shape::of)
                        .toList();
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void noSlipPassesThatMatters(Shape shape) throws IOException {
        Random random = new Random(28);
        CurveFile exact = shape.wedge(() -> 0);
        Outcome first = tryEverySlip(shape, "exact, first", exact, null);
        assertThat(first.slips()).isGreaterThan(WHOLE ? 900 : 200);
        assertThat(first.worst()).isLessThanOrEqualTo(TOLERANCE);
        assertThat(tryEverySlip(shape, "exact, calibrated", exact, known(exact)).worst())
                .isLessThanOrEqualTo(TOLERANCE);
        for (int run = 0; WHOLE && run < 2; run++) {
            CurveFile noisy = shape.wedge(() -> NOISE * random.nextGaussian());
            assertThat(tryEverySlip(shape, "noisy, first", noisy, null).worst()).isLessThan(0.06);
        }
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void honestWedgesAreSeldomAskedAbout(Shape shape) throws IOException {
        Random random = new Random(11);
        int runs = WHOLE ? 200 : 10;
        int first = 0;
        int calibrated = 0;
        for (int run = 0; run < runs; run++) {
            KnownResponse known = known(shape.wedge(() -> NOISE * random.nextGaussian()));
            CurveFile file = shape.wedge(() -> NOISE * random.nextGaussian());
            List<Row> drifted = file.rows().stream()
                    .map(row -> new Row(0, row.ddl(), Math.round(3 + 93 * row.value()) / 100.0))
                    .toList();
            first += asks(file, file.rows(), null) ? 1 : 0;
            calibrated += asks(file, drifted, known) ? 1 : 0;
        }
        System.out.println(shape + ": of " + runs + " honest wedges, asked about " + first + " first and " + calibrated
                + " later ones");
        CurveFile exact = shape.wedge(() -> 0);
        assertThat(asks(exact, exact.rows(), null)).isFalse();
        assertThat(Math.max(first, calibrated)).isLessThanOrEqualTo(shape.sharp() ? runs / 10 : runs / 50);
    }

    @Test
    void aRowThatNoShapeExplainsIsAskedForAlone() throws IOException {
        CurveFile file = Shape.of(SimulatedPrinter.GAMMA_LIGHT).wedge(() -> 0);
        List<Row> typed = new ArrayList<>(file.rows());
        typed.set(0, new Row(4, 0, 3.2));
        assertThat(new DoubtfulRow(file, typed, DeviceType.PRINTER, Settings.defaults(), null).toReadAgain())
                .singleElement()
                .satisfies(doubt -> assertThat(doubt.row().ddl()).isZero());
    }

    /** The quick form tries the rows near the ends, which are the hardest to check. */
    private static Outcome tryEverySlip(Shape shape, String trial, CurveFile file, @Nullable KnownResponse known) {
        int[] right = table(file.rows());
        int slips = 0;
        int passed = 0;
        double worst = 0;
        for (int at : WHOLE ? IntStream.range(0, 33).toArray() : new int[] {0, 1, 2, 3, 4, 16, 32}) {
            Row row = file.rows().get(at);
            for (double slip : slips(row.value())) {
                List<Row> typed = new ArrayList<>(file.rows());
                typed.set(at, new Row(0, row.ddl(), slip));
                slips++;
                double harm = harm(shape, right, table(typed));
                if (harm > TOLERANCE && !asks(file, typed, known)) {
                    passed++;
                    worst = Math.max(worst, harm);
                }
            }
        }
        Outcome outcome = new Outcome(slips, passed, worst);
        System.out.println(shape + ", " + trial + ": " + outcome);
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

    private static double harm(Shape shape, int[] right, int[] wrong) {
        double harm = 0;
        for (int p = 0; p < right.length; p++) {
            harm = Math.max(
                    harm,
                    Math.abs(shape.density().applyAsDouble(wrong[p] / 4095.0)
                            - shape.density().applyAsDouble(right[p] / 4095.0)));
        }
        return harm;
    }

    private static boolean asks(CurveFile file, List<Row> rows, @Nullable KnownResponse known) {
        return !new DoubtfulRow(file, rows, DeviceType.PRINTER, Settings.defaults(), known)
                .toReadAgain()
                .isEmpty();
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
}
