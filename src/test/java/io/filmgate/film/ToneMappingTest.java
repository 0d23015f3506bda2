package io.filmgate.film;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.tone.Correction;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.film.tone.PresentationLut.Shape;
import io.filmgate.film.tone.PresentationLut.Table;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.film.tone.PrintRequestFactory;
import io.filmgate.film.tone.ToneMapping;
import io.filmgate.film.tone.ToneStep;
import io.filmgate.film.tone.ViewingConditions;
import io.filmgate.support.FileStamp;
import io.filmgate.testing.Films;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ToneMappingTest {
    private static final String PREFERS = "PresentationLUTPreferSCPRendering = true";
    private static final Correction SQUARE = new Correction() {
        @Override
        public String id() {
            return "square";
        }

        @Override
        public DoubleUnaryOperator curve(ViewingConditions lighting, int bits) {
            return value -> value * value;
        }
    };

    /** The expected values use whole numbers only. */
    @Property(tries = 200, seed = "2")
    void aTableAppliedHereIsIndexedAfterPolarityAndRoundedOnce(
            @ForAll @IntRange(min = 8, max = 16) int storedBits,
            @ForAll @IntRange(min = 2, max = 65536) int entries,
            @ForAll @IntRange(min = 8, max = 16) int lutBits,
            @ForAll boolean inverted,
            @ForAll boolean reversed,
            @ForAll boolean twelve,
            @ForAll boolean monochrome1)
            throws IOException {
        Table lut = new Table(new Random(entries).ints(entries, 0, 1 << lutBits).toArray(), lutBits, "");
        ImageBox box = box(storedBits, inverted, reversed, lut);
        ToneMapping rendering =
                ToneMapping.of(request("Supports12Bit = " + twelve, "Monochrome1 = " + monochrome1), film(box), false);

        long white = twelve ? 4095 : 255;
        long top = (1 << lutBits) - 1;
        short[] expected = new short[1 << storedBits];
        for (int stored = 0; stored < expected.length; stored++) {
            long value = inverted != reversed ? expected.length - 1 - stored : stored;
            long sent = (2 * white * lut.entries()[(int) (value * entries / expected.length)] + top) / (2 * top);
            expected[stored] = (short) (monochrome1 ? white - sent : sent);
        }
        assertThat(rendering.table(box)).isEqualTo(expected);
        assertThat(rendering.attributesSent(box).get(Tag.POLARITY)).contains("NORMAL");
    }

    @ParameterizedTest
    @CsvSource({
        // 12 bits, prefers to render, match required, entries (0 is LIN OD), printer applies it, bits sent
        "true, false, true, 4096, false, 12",
        "true, true, true, 4096, true, 12",
        "true, true, true, 256, true, 8",
        "true, true, true, 1024, false, 12",
        "true, true, false, 256, true, 12",
        "true, true, true, 0, true, 12",
        "false, false, true, 256, true, 8",
        "false, false, true, 4096, false, 8",
        "false, false, false, 4096, true, 8",
        "false, false, true, 0, true, 8"
    })
    void theProfileDecidesWhoAppliesTheLut(
            boolean twelve, boolean prefers, boolean match, int entries, boolean delegated, int bits)
            throws IOException {
        PresentationLut lut = entries == 0 ? Shape.LIN_OD : new Table(new int[entries], 12, "");
        ImageBox box = box(12, false, true, lut);
        PrintRequest request = request(
                "Supports12Bit = " + twelve,
                "PresentationLUTPreferSCPRendering = " + prefers,
                "PresentationLUTMatchRequired = " + match);

        ToneMapping rendering = ToneMapping.of(request, film(box), true);

        assertThat(rendering.printerLut()).isEqualTo(delegated ? lut : Shape.IDENTITY);
        assertThat(rendering.bits()).isEqualTo(bits);
        assertThat(rendering.attributesSent(box).get(Tag.POLARITY)).contains(delegated ? "REVERSE" : "NORMAL");
        assertThat(rendering.table(box)[4095]).isEqualTo((short) (delegated ? (1 << bits) - 1 : 0));
    }

    @Test
    void lutsThatDifferBetweenBoxesAreAppliedHere() throws IOException {
        ImageBox plain = box(12, false, true, Shape.IDENTITY);
        ImageBox bent = box(12, false, false, Shape.LIN_OD);

        ToneMapping rendering = ToneMapping.of(request(PREFERS), film(plain, bent), true);

        assertThat(rendering.printerLut()).isEqualTo(Shape.IDENTITY);
        assertThat(rendering.table(plain)[1000]).isEqualTo((short) 1000);
        assertThat(rendering.attributesSent(plain).get(Tag.POLARITY)).contains("REVERSE");
        assertThat(rendering.table(bent)[1000]).isLessThan((short) 1000);
    }

    @Test
    void aCorrectionComesLastAndKeepsLutAndPolarityHere() throws IOException {
        ImageBox box = box(
                12,
                false,
                true,
                new Table(IntStream.range(0, 4096).map(at -> at / 2).toArray(), 12, ""));
        PrintRequest plain = request(PREFERS);

        ToneMapping rendering = ToneMapping.of(plain.with(plain.job(), Optional.of(SQUARE)), film(box), true);

        assertThat(rendering.printerLut()).isEqualTo(Shape.IDENTITY);
        assertThat(rendering.table(box))
                .startsWith(Math.round(2047 * 2047 / 4095f))
                .endsWith(0);
    }

    /** PS3.14 table D.2-1 gives 1.122 as the density of P-value 128 of 255, for 0.20 to 3.00 at 2000 and 10 cd/m². */
    @Test
    void linOdFollowsTheStandardsFilmTable() {
        double value = (3.0 - 1.122) / 2.8;

        assertThat(255 * Shape.LIN_OD.apply(value, 12, ViewingConditions.of(PrintAttributes.NONE)))
                .isCloseTo(128, within(0.3));
    }

    @Property(tries = 50, seed = "4")
    void linOdRunsFromBlackToWhiteInAnyLight(
            @ForAll @IntRange(min = 0, max = 100) int minDensity,
            @ForAll @IntRange(min = 150, max = 450) int maxDensity,
            @ForAll @IntRange(min = 100, max = 6000) int illumination,
            @ForAll @IntRange(min = 0, max = 100) int ambient)
            throws IOException {
        ImageBox box = box(12, false, false, Shape.LIN_OD);
        PrintAttributes light = PrintAttributes.NONE
                .with(Tag.MIN_DENSITY, "" + minDensity)
                .with(Tag.MAX_DENSITY, "" + maxDensity)
                .with(Tag.ILLUMINATION, "" + illumination)
                .with(Tag.REFLECTED_AMBIENT_LIGHT, "" + ambient);

        assertThat(ToneMapping.of(request(), film(box).with(light), false).table(box))
                .isSorted()
                .startsWith(0)
                .endsWith(4095);
    }

    @Test
    void linOdWithNoDensityRangeIsRefused() {
        Film film = film(box(12, false, false, Shape.LIN_OD)).with(PrintAttributes.NONE.with(Tag.MIN_DENSITY, "300"));

        assertThatThrownBy(() -> ToneMapping.of(request(), film, false)).hasMessageContaining("Min Density below");
    }

    @ParameterizedTest
    @CsvSource({
        "PRESENTATION_LUT CALIBRATION ENCODING, skipped the polarity",
        "POLARITY CALIBRATION ENCODING, skipped the presentationLut",
        "POLARITY PRESENTATION_LUT ENCODING, skipped the calibration",
        "POLARITY PRESENTATION_LUT CALIBRATION, skipped the encoding",
        "PRESENTATION_LUT POLARITY CALIBRATION ENCODING, out of order",
        "POLARITY POLARITY PRESENTATION_LUT CALIBRATION ENCODING, twice"
    })
    void aRouteMustRunTheStepsThatAJobNeeds(String steps, String words) throws IOException {
        PrintRequest whole = request("Calibrate = true");
        List<ToneStep> run = List.of(steps.split(" ")).stream()
                .map(name -> ToneMapping.STEPS.stream()
                        .filter(step -> step.name().equalsIgnoreCase(name.replace("_", "")))
                        .findFirst()
                        .orElseThrow())
                .toList();
        PrintRequest request = new PrintRequest(whole.job(), whole.printer(), run, Optional.empty());

        assertThatThrownBy(() -> ToneMapping.of(request, film(box(12, false, true, Shape.LIN_OD)), false))
                .hasMessageContaining(words);
    }

    private static PrintRequest request(String... keys) throws IOException {
        return PrintRequestFactory.uncorrected(PrintJob.of(PrintAttributes.NONE, List.of()), Films.printer(1, keys));
    }

    private static Film film(ImageBox... boxes) {
        return new Film(
                DisplayFormat.standard(2, 1), PrintAttributes.NONE, List.of(boxes), List.of(), CharacterSet.DEFAULT);
    }

    private static ImageBox box(int bits, boolean inverted, boolean reversed, PresentationLut lut) {
        DicomFile unread = new DicomFile(Path.of("unread"), "unread", new DataSet(), new DataSet(), "", 0);
        HardcopyImage image = new HardcopyImage(
                unread,
                FileStamp.stored(0, 0, 0),
                new Value.Bulk(Vr.OW, 0, 2),
                1,
                1,
                16,
                bits,
                inverted,
                "",
                HardcopyImage.Samples.GREY,
                Optional.empty());
        return new ImageBox(
                1, image, PrintAttributes.NONE.with(Tag.POLARITY, reversed ? "REVERSE" : "NORMAL"), Optional.of(lut));
    }
}
