package io.filmgate.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.filmgate.testing.Standard;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StandardTest {
    @Test
    void luminancesAreThoseOfTableB1() throws IOException {
        double[] table = Standard.table("B-1_jnd_luminance");
        assertThat(table).hasSize(1023);
        for (int index = 1; index <= table.length; index++) {
            double luminance = table[index - 1];
            assertThat(Gsdf.luminance(index)).isCloseTo(luminance, within(0.0001 + 0.00005 * luminance));
            assertThat(Gsdf.jndIndex(luminance)).isCloseTo(index, within(0.12));
        }
    }

    @Test
    void filmDensitiesAreThoseOfTableD21() throws IOException {
        double[] table = Standard.table("D.2-1_film_od");
        double[] targets = DisplayFunction.gsdf(Characteristics.ofRange(DeviceType.PRINTER, 0.2, 3, 256))
                .targets(256);
        assertThat(table).hasSize(256);
        for (int p = 0; p < 256; p++) {
            assertThat(-Math.log10((targets[p] - 10) / 2000)).as("P-value " + p).isCloseTo(table[p], within(0.0015));
        }
    }

    @Test
    void theMeasuredCrtGivesTableD12() throws IOException {
        double[] measured = Standard.table("D.1-1_crt_measured");
        double[] table = Standard.table("D.1-2_crt_lut");
        int[] tenBitLevels = IntStream.range(0, 256)
                .map(ddl -> Math.round(ddl * 1023f / 255))
                .toArray();
        DisplayLut ten = DisplayFunction.gsdf(
                        Characteristics.ofMeasurements(DeviceType.MONITOR, 1023, tenBitLevels, measured))
                .lutForBits(8);
        DisplayLut eight = DisplayFunction.gsdf(Characteristics.ofValues(DeviceType.MONITOR, measured))
                .lutForBits(8);
        for (int p = 0; p < 256; p++) {
            assertThat((double) ten.get(p)).as("10 bits, " + p).isCloseTo(table[p], within(1.0));
            assertThat((double) eight.get(p)).as("8 bits, " + p).isCloseTo(table[p] * 255 / 1023, within(1.0));
        }
        assertThat(ten.toArray()).startsWith(0).endsWith(1023);
        assertThat(eight.toArray()).startsWith(0).endsWith(255);
    }
}
