package io.filmgate.preview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ResampleKernelTest {
    @Property(seed = "1", tries = 300)
    void keepFlatToneAndNeverReachBackPastTheRowsHeld(
            @ForAll @IntRange(min = 1, max = 900) int source,
            @ForAll @IntRange(min = 1, max = 300) int picture,
            @ForAll @IntRange(max = 2) int type) {
        float[] white = new float[source];
        Arrays.fill(white, 1);
        double step = source / (double) picture;
        int read = 0;
        for (int at = 0; at < picture; at++) {
            ResampleKernel taps = ResampleKernel.at(
                    (at + 0.5) * step, step, source, new String[] {"REPLICATE", "BILINEAR", "CUBIC"}[type]);
            assertThat(taps.apply(white)).isCloseTo(1, within(1e-4f));
            assertThat(taps.first()).isGreaterThanOrEqualTo(read - ResampleKernel.OVERLAP);
            read = Math.max(read, taps.first() + taps.weights().length);
        }
    }
}
