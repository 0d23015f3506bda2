package io.filmgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.Images;
import io.filmgate.dicom.Tag;
import io.filmgate.film.tone.ViewingConditions;
import io.filmgate.testing.Run;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.SimulatedPrinter;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WedgeCommandTest {
    private static final SimulatedPrinter DEVICE = SimulatedPrinter.S_SHAPED;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"true, 4095, 0.03", "false, 255, 0.16"})
    void printMeasureDropAndVerify(boolean twelveBit, int max, double unevenness) throws Exception {
        try (TestHome home = new TestHome(
                folder, "Calibrate = true", "Supports12Bit = " + twelveBit, "SupportsPresentationLUT = true")) {
            Run wedge = wedge("--medium", "blue film", "--max-density", "3.00", "--configuration", "A=1;B=\"2\";");
            assertThat(wedge.status()).as(wedge.err()).isZero();
            ScriptedPrinter.Film bare = home.printer.films().get(0);
            assertThat(steps(bare)).hasSize(33).contains(0, Math.round(max / 32f), max);

            home.start();
            measure(wedge, bare, max, "printer");
            home.command(1);
            assertThat(home.awaitReceipts("done", 2).get(1).calibration()).matches("\\d{8}-1-\\w{4}");
            ScriptedPrinter.Film corrected = home.printer.films().get(1);
            assertThat(DEVICE.unevenness(max, p -> corrected.pixels(1)[p])).isLessThan(unevenness);
            assertThat(corrected.session().text(Tag.MEDIUM_TYPE)).isEqualTo("BLUE FILM");
            for (Tag tag : new Tag[] {Tag.MAX_DENSITY, Tag.CONFIGURATION_INFORMATION, Tag.ILLUMINATION}) {
                assertThat(corrected.box().text(tag))
                        .isNotEmpty()
                        .isEqualTo(bare.box().text(tag));
            }

            Run verify = wedge("--verify");
            ScriptedPrinter.Film check = home.printer.films().get(2);
            assertThat(steps(check)).hasSize(18);
            assertThat(measure(verify, check, max, "verify")).content().contains(">PASS<");
        }
    }

    @Test
    void aPreviewHasTheDensitiesAndLightThatTheCalibrationFillsIn() throws Exception {
        try (TestHome home = new TestHome(folder, "Calibrate = true")) {
            Run wedge = wedge("--max-density", "2.80");
            int uncorrected = previewedBorder();
            home.start();
            measure(wedge, home.printer.films().get(0), 4095, "printer");

            assertThat(uncorrected).isEqualTo(Math.round(255 * new ViewingConditions(0.2, 3.0, 2000, 10).pValue(2.0)));
            assertThat(previewedBorder())
                    .isEqualTo(Math.round(255 * new ViewingConditions(0.2, 2.8, 1990, 10).pValue(2.0)))
                    .isNotEqualTo(uncorrected);
        }
    }

    private int previewedBorder() throws IOException {
        Path image = Images.write(folder.resolve("image.dcm"), Images.plain(64, 8));
        Path picture = folder.resolve("preview.png");
        Run run = Run.of(new PrintCommand(), "--home", folder, "--border", 200, "--preview", picture, image);
        assertThat(run.status()).as(run.err()).isZero();
        return ImageIO.read(picture.toFile()).getRaster().getSample(0, 0, 0);
    }

    @Test
    void wrongOptionsPrintNothing() throws Exception {
        try (TestHome home = new TestHome(folder, "MediumType = PAPER")) {
            assertThat(wedge("--steps", "5").err()).contains("from 17 to 256");
            assertThat(wedge("--medium", "GLASS").err()).contains("it allows PAPER");
            assertThat(wedge("--min-density", "2", "--max-density", "150").err())
                    .contains("must be below");
            assertThat(wedge("--verify").err()).contains("no correction to verify");
            assertThat(home.printer.films()).isEmpty();
            assertThat(folder.resolve("outbox/wedges")).doesNotExist();
            assertThat(wedge("--steps", "256").status()).isZero();
            assertThat(steps(home.printer.films().get(0))).hasSize(256);
        }
    }

    private Run wedge(String... options) {
        return Run.of(
                new WedgeCommand(),
                Stream.concat(Stream.of("lab", "--home", folder), Stream.of(options))
                        .toArray());
    }

    /** Fills in the readings file as a densitometer would, drops it and waits for the report. */
    private Path measure(Run wedge, ScriptedPrinter.Film film, int max, String inbox) throws IOException {
        Path template = Path.of(
                wedge.out().split("readings file: ")[1].lines().findFirst().orElseThrow());
        Iterator<Integer> sent = Arrays.stream(steps(film)).iterator();
        String filled = Pattern.compile("(?m)^\\d+ $")
                .matcher(Files.readString(template))
                .replaceAll(row ->
                        row.group() + String.format(Locale.ROOT, "%.3f", DEVICE.density(sent.next() / (double) max)));
        // The light box turned out a little dimmer than the wedge was sent for.
        TestHome.drop(folder.resolve("inbox/curves").resolve(inbox), "LAB.lut", filled.replace("lum 2000", "lum 1990"));
        Path report = folder.resolve("outbox/curves").resolve(inbox).resolve("LAB.html");
        TestHome.soon().until(() -> Files.exists(report));
        return report;
    }

    private static int[] steps(ScriptedPrinter.Film film) {
        return Arrays.stream(film.pixels(1)).distinct().sorted().toArray();
    }
}
