package io.filmgate.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.calibration.readings.DoubtfulRow;
import io.filmgate.calibration.readings.Readings;
import io.filmgate.calibration.readings.ReadingsValidator;
import io.filmgate.calibration.report.GsdfConformance;
import io.filmgate.config.Settings;
import io.filmgate.curve.DeviceType;
import io.filmgate.testing.SimulatedPrinter;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The figures of docs/calibration.md. Each test prints what it measured. */
class AccuracyTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void twelveBits(SimulatedPrinter printer) throws IOException {
        double fine = corrected(printer, 4095, printer.readings(4095, 33, 3, () -> 0));
        double coarse = corrected(printer, 4095, printer.readings(4095, 33, 2, () -> 0));
        System.out.printf(
                "%s: %.1f%% uncorrected, %.1f%% read to 0.001, %.1f%% read to 0.01%n",
                printer, 100 * printer.unevenness(4095, p -> p), 100 * fine, 100 * coarse);
        assertThat(fine).isLessThan(0.03);
        assertThat(coarse).isLessThan(0.10);
    }

    @ParameterizedTest
    @EnumSource
    void eightBits(SimulatedPrinter printer) throws IOException {
        double ours = corrected(printer, 255, printer.readings(255, 33, 3, () -> 0));
        double best = bestOf256Levels(printer);
        System.out.printf("%s: %.1f%% at 8 bits, %.1f%% at best%n", printer, 100 * ours, 100 * best);
        assertThat(ours).isLessThan(best + 0.03);
    }

    @ParameterizedTest
    @EnumSource
    void noisyReadingsOfAnyCountAreAcceptedAndBringDensitiesWithinTolerance(SimulatedPrinter printer)
            throws IOException {
        Random random = new Random(7);
        for (int steps : new int[] {17, 33, 65, 256}) {
            double worst = 0;
            for (int run = 0; run < 10; run++) {
                int[] table = table(4095, printer.readings(4095, steps, 2, () -> 0.005 * random.nextGaussian()));
                assertThat(table).isSorted().startsWith(0).endsWith(4095);
                for (int p = 0; p < 4096; p += 241) {
                    double miss = printer.density(table[p] / 4095.0) - SimulatedPrinter.CORRECT.density(p / 4095.0);
                    worst = Math.max(worst, Math.abs(miss));
                }
            }
            System.out.printf("%s: %d noisy readings, worst density %.3f%n", printer, steps, worst);
            assertThat(worst).isLessThan(printer == SimulatedPrinter.GAMMA_LIGHT && steps == 17 ? 0.1 : 0.03);
        }
    }

    @Test
    void aCorrectPrinterPassesVerificationDespiteNoise() throws IOException {
        int passed = 0;
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed);
            Readings readings =
                    read(SimulatedPrinter.CORRECT.readings(4095, 18, 2, () -> 0.005 * random.nextGaussian()));
            new ReadingsValidator(readings).checkWedge();
            passed += new GsdfConformance(readings, readings.rows, Settings.defaults())
                            .judgement
                            .verdict()
                            .equals("pass")
                    ? 1
                    : 0;
        }
        System.out.println(passed + " of 100 verifications pass");
        assertThat(passed).isGreaterThanOrEqualTo(95);
    }

    @ParameterizedTest
    @EnumSource
    void aSlipOfTheFingerIsFoundInItsRow(SimulatedPrinter printer) {
        String[] lines = printer.readings(4095, 33, 2, () -> 0).split("\n");
        for (int line = 4; line < lines.length - 1; line++) {
            for (double slip : new double[] {-1, -0.3, 0.3, 1, 9}) {
                String[] typed = lines.clone();
                String[] row = lines[line].split(" ");
                typed[line] = row[0] + " " + Math.round(100 * (Double.parseDouble(row[1]) + slip)) / 100.0;
                if (line > 6 || slip >= 1) {
                    assertThatThrownBy(() -> table(4095, String.join("\n", typed)), "%s in line %d", slip, line + 1)
                            .isInstanceOf(BadInputException.class)
                            .hasMessageStartingWith("LAB.lut, line " + (line + 1) + " ");
                }
            }
        }
    }

    private double corrected(SimulatedPrinter printer, int max, String readings) throws IOException {
        var curve = correction(readings).curve(2000, 10, max + 1);
        return printer.unevenness(max, p -> (int) Math.round(max * curve.applyAsDouble(p / 4095.0)));
    }

    private int[] table(int max, String text) throws IOException {
        return correction(text).table(2000, 10, max + 1);
    }

    private FilmCorrection correction(String text) throws IOException {
        Readings readings = read(text);
        new ReadingsValidator(readings).checkWedge();
        Optional<DoubtfulRow.Doubt> doubt = new DoubtfulRow(readings, Settings.defaults(), null).find();
        if (doubt.isPresent()) {
            throw readings.file.error(
                    ProblemCode.NEEDS_CONFIRMATION,
                    doubt.get().row(),
                    doubt.get().cause());
        }
        return FilmCorrection.of(readings);
    }

    private Readings read(String text) throws IOException {
        return Readings.read(Files.writeString(folder.resolve("LAB.lut"), text), "LAB.lut", DeviceType.PRINTER);
    }

    /** What the nearest level to each target gives, for someone who knows the printer's true response. */
    private static double bestOf256Levels(SimulatedPrinter printer) {
        double[] jnds = IntStream.range(0, 256)
                .mapToDouble(level -> SimulatedPrinter.jnd(printer.density(level / 255.0)))
                .toArray();
        return printer.unevenness(255, p -> {
            double[] misses = Arrays.stream(jnds)
                    .map(jnd -> Math.abs(jnd - jnds[0] - p / 4095.0 * (jnds[255] - jnds[0])))
                    .toArray();
            return IntStream.range(0, 256)
                    .reduce((a, b) -> misses[b] < misses[a] ? b : a)
                    .orElseThrow();
        });
    }
}
