package io.filmgate.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CharacteristicsTest {
    private final Characteristics film = Characteristics.ofRange(DeviceType.PRINTER, 0.2, 3, 281);

    @Test
    void aFilmRangeHasTheStandardsLight() {
        assertThat(film.valueAt(100)).isCloseTo(2, within(1e-12));
        assertThat(film.nearestDdl(1.004)).isEqualTo(200);
        assertThat(film.minLuminance()).isEqualTo(12);
        assertThat(film.transmittedLuminance(1)).isEqualTo(200);
        assertThat(film.luminanceOfDensity(1)).isEqualTo(210);
        assertThat(DisplayFunction.gsdf(film).minJndIndex()).isCloseTo(233.32, within(0.005));
    }

    @Test
    void densityLimitsAreSetAndUnsetOnCopies() {
        Characteristics limited = film.withMinDensity(1).withMaxDensity(2);
        assertThat(limited.minLuminance()).isEqualTo(30);
        assertThat(limited.maxLuminance()).isEqualTo(210);
        assertThat(DisplayFunction.gsdf(limited).lut(5).toArray())
                .startsWith(100)
                .endsWith(200);
        assertThat(limited.withoutMaxDensity().minLuminance()).isEqualTo(12);
        assertThat(limited.withoutMinDensity().minDensity()).isEmpty();
        assertThat(film.maxDensity()).isEmpty();
    }

    @Test
    void arraysComeInAnyOrderAndAreNotShared() {
        double[] values = {100, 1, 30};
        Characteristics monitor = Characteristics.ofMeasurements(DeviceType.MONITOR, 10, new int[] {10, 0, 5}, values);
        values[2] = 0;
        assertThat(monitor.withFitOrder(2).valueAt(5)).isCloseTo(30, within(1e-9));
        DisplayFunction gsdf = DisplayFunction.gsdf(monitor);
        gsdf.lutForBits(2).toArray()[3] = -1;
        assertThat(gsdf.lut(4)).isSameAs(gsdf.lutForBits(2));
        assertThat(gsdf.lut(4).get(3)).isEqualTo(10);
    }

    @Test
    void aCamerasTableUndoesAMonitors() {
        double[] values =
                IntStream.range(0, 4096).mapToDouble(ddl -> 20 + ddl / 40.0).toArray();
        DisplayLut shown = DisplayFunction.cielab(Characteristics.ofValues(DeviceType.MONITOR, values))
                .lut(4096);
        DisplayLut seen = DisplayFunction.cielab(Characteristics.ofValues(DeviceType.CAMERA, values))
                .lut(4096);
        assertThat(shown.get(2048)).isLessThan(1700);
        IntStream.range(0, 4096).forEach(p -> assertThat(seen.get(shown.get(p))).isCloseTo(p, within(1)));
    }

    @Test
    void wrongArgumentsAreNamed() {
        assertThatIllegalArgumentException().isThrownBy(() -> film.valueAt(281)).withMessageContaining("0 to 280");
        assertThatIllegalArgumentException().isThrownBy(() -> film.withAmbientLight(Double.NaN));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DisplayFunction.gsdf(film).lutForBits(17));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DisplayFunction.gsdf(film.withMinDensity(2).withMaxDensity(1)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DisplayFunction.gsdf(Characteristics.ofRange(DeviceType.MONITOR, 0.01, 9, 2)))
                .withMessageContainingAll("DDL 0", "0.05", "ambient");
    }

    /** A polynomial of the fit's order must come back, however high the order and however uneven the rows. */
    @ParameterizedTest
    @ValueSource(ints = {1, 5, 9, 13, 40, 99})
    void polynomialFitsAreStable(int order) {
        DoubleUnaryOperator truth = ddl -> 100 + 50 * Math.cos(order * Math.acos(2 * ddl / 65_535 - 1));
        int[] ddls = IntStream.rangeClosed(0, 1500)
                .map(at -> (int) Math.round(65_535 * Math.pow(at / 1500.0, 1.3)))
                .toArray();
        double[] values = Arrays.stream(ddls).asDoubleStream().map(truth).toArray();
        Characteristics fitted = Characteristics.ofMeasurements(DeviceType.CAMERA, 65_535, ddls, values)
                .withFitOrder(order);
        assertThat(fitted.fitOrder()).isEqualTo(order);
        for (int ddl = 0; ddl <= 65_535; ddl += 257) {
            assertThat(fitted.valueAt(ddl)).isCloseTo(truth.applyAsDouble(ddl), within(1e-6));
        }
    }

    @Property(tries = 60, seed = "14")
    void tablesRiseFromTheFirstLevelToTheLast(
            @ForAll DeviceType type,
            @ForAll @DoubleRange(min = 0.1, max = 1) double min,
            @ForAll @DoubleRange(min = 1.1, max = 4) double max,
            @ForAll @IntRange(min = 2, max = 5000) int levels,
            @ForAll @IntRange(min = 2, max = 16) int bits) {
        int[] table = DisplayFunction.gsdf(Characteristics.ofRange(type, min, max, levels))
                .lutForBits(bits)
                .toArray();
        assertThat(table).hasSize(1 << bits).isSorted().startsWith(0).endsWith(levels - 1);
    }
}
