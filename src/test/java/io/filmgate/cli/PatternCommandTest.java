package io.filmgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.Tag;
import io.filmgate.testing.Run;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.TestHome;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PatternCommandTest {
    @TempDir
    Path folder;

    @Test
    void eachPatternReachesThePrinterWithItsExactValues() throws Exception {
        try (TestHome home = new TestHome(folder, "SupportsImageSize = true")) {
            assertThat(pattern().status()).isZero();
            int[] quality = home.printer.films().get(0).pixels(1);
            assertThat(IntStream.rangeClosed(2, 6).map(row -> quality[(106 + 204 * row) * 2048 + 514]))
                    .containsExactly(1152, 896, 640, 384, 128);
            assertThat(quality[(106 + 204 * 7) * 2048 + 514]).isEqualTo(205);

            assertThat(pattern("uniform", "--level", "80").status()).isZero();
            int[] uniform = home.printer.films().get(1).pixels(1);
            assertThat(Arrays.stream(uniform).filter(value -> value == 3276).count())
                    .isGreaterThan(uniform.length * 99L / 100);

            assertThat(pattern("grid", "--film-size", "a4").status()).isZero();
            ScriptedPrinter.Film grid = home.printer.films().get(2);
            assertThat(grid.images().get(1).box().text(Tag.REQUESTED_IMAGE_SIZE))
                    .isEqualTo("180");
            int columns = 180 * 8;
            int[] pixels = grid.pixels(1);
            assertThat(IntStream.range(0, columns)
                            .filter(x ->
                                    x > 70 && pixels[120 * columns + x] == 0 && pixels[120 * columns + x - 1] != 0))
                    .hasSize(16)
                    .allMatch(x -> x > 150 && (x + 2) % 80 <= 1);
        }
    }

    @Test
    void whatCannotBePrintedRightlyIsRefused() throws Exception {
        try (TestHome home = new TestHome(folder)) {
            assertThat(pattern("grid").err()).contains("cannot print at true size");
            assertThat(pattern("smpte").err()).contains("quality, uniform, grid");
            assertThat(pattern("--level", "10").err()).contains("only the uniform");
            assertThat(pattern("uniform", "--level", "101").err()).contains("0 (black) to 100");
            assertThat(home.printer.films()).isEmpty();
        }
    }

    private Run pattern(String... options) {
        return Run.of(
                new PatternCommand(),
                Stream.concat(Stream.of("lab", "--home", folder), Stream.of(options))
                        .toArray());
    }
}
