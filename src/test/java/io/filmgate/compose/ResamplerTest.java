package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ResamplerTest {
    @Property(seed = "6", tries = 200)
    void theMeanToneIsKept(
            @ForAll @IntRange(min = 1, max = 30) int fromColumns,
            @ForAll @IntRange(min = 1, max = 30) int fromRows,
            @ForAll @IntRange(min = 1, max = 30) int columns,
            @ForAll @IntRange(min = 1, max = 30) int rows)
            throws IOException {
        int[] source = Images.noise(fromColumns * fromRows, 4096);
        Resampler resampler = new Resampler(
                (row, values) -> IntStream.range(0, fromColumns)
                        .forEach(at -> values[at] = (short) source[row * fromColumns + at]),
                fromColumns,
                fromRows,
                columns,
                rows);
        short[] values = new short[columns];
        double sum = 0;
        for (int row = 0; row < rows; row++) {
            resampler.fill(row, values);
            sum += IntStream.range(0, columns).map(at -> values[at]).sum();
        }
        assertThat(sum / columns / rows)
                .isCloseTo(IntStream.of(source).average().orElseThrow(), within(0.501));
    }
}
