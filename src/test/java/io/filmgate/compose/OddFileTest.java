package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.image.FrameAttributes;
import io.filmgate.compose.page.Spacing;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DataSetWriter;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.FilmSize;
import io.filmgate.film.PrintJob;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that break a rule or use a rare form, and can still be printed right. */
class OddFileTest extends CodecFixture {
    private static DataSet slice(int number, String center, String width, int... cells) {
        return Images.window(Images.grey(cells.length, 1, cells), center, width).put(Tag.INSTANCE_NUMBER, number);
    }

    private Path series(DataSet... images) throws IOException {
        Path series = Files.createTempDirectory(folder, "series");
        for (DataSet image : images) {
            Images.write(series.resolve("IM" + image.text(Tag.INSTANCE_NUMBER)), image);
        }
        return series;
    }

    private Path joined(byte[]... parts) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Stream.of(parts).forEach(out::writeBytes);
        return Files.write(folder.resolve("joined"), out.toByteArray());
    }

    @Test
    void aWindowOfNaNGivesWayToTheRange() throws IOException {
        PrintJob job = compose(slice(1, "NaN", "NaN", 5, 6, 7));
        assertThat(pixels(job)).containsExactly(0, 2048, 4095);
        assertThat(job.warnings()).singleElement().asString().contains("window", "ignored");
    }

    @Test
    void aWindowThatMissesItsWholeSeriesGivesWayToTheSeriesRange() throws IOException {
        PrintJob job = compose(series(slice(1, "100", "50", 1000, 2000), slice(2, "100", "50", 2000, 3000)));
        assertThat(pixels(job)).containsExactly(0, 2048, 2048, 4095);
        assertThat(job.warnings())
                .singleElement()
                .asString()
                .contains("IM1", "IM2", "misses every pixel", "range was used");
        assertThat(pixels(compose(slice(1, "100", "50", 0, 1000, 3000).put(Tag.PIXEL_PADDING_VALUE, 0))))
                .containsExactly(0, 0, 4095);
    }

    @Test
    void anEmptySliceInAGoodSeriesStaysAsItIs() throws IOException {
        DataSet elsewhere = slice(3, "100", "50", 1, 2).put(Tag.SERIES_INSTANCE_UID, "2.25.3");
        PrintJob job = compose(series(slice(1, "100", "50", 1, 2), slice(2, "100", "50", 1, 200), elsewhere));
        assertThat(pixels(job)).containsExactly(0, 0, 0, 4095, 0, 4095);
        assertThat(job.warnings()).singleElement().asString().contains("IM3").doesNotContain("IM1");
    }

    @Test
    void aTicketsWindowIsObeyedEvenIfItMisses() throws IOException {
        PrintJob job = compose(slice(1, "1500", "1000", 1000, 2000), "window 100 50");
        assertThat(pixels(job)).containsExactly(4095, 4095);
        assertThat(job.warnings()).singleElement().asString().contains("ticket's window misses");
    }

    @ParameterizedTest
    @CsvSource({"4095,4095,1", "3000,3000,1", "32767,4095,1", "30000,1875,0", "65535,4095,0"})
    void aVoiLutHasTheDepthThatItsValuesNeed(int largest, int printed, int warnings) throws IOException {
        DataSet table = new DataSet().putWords(Tag.LUT_DESCRIPTOR, 2, 0, 16).putWords(Tag.LUT_DATA, 0, largest);
        PrintJob job = compose(Images.grey(2, 1, 0, 1).put(Tag.VOI_LUT_SEQUENCE, List.of(table)));
        assertThat(pixels(job)).containsExactly(0, printed);
        assertThat(job.warnings()).hasSize(warnings);
    }

    @Test
    void wideIntegersKeepTheirSign() throws Exception {
        DataSet image = Images.header(3, 1, 32, 32).put(Tag.PIXEL_DATA, Images.numbers(Vr.OW, 0, 2e9, 4e9));
        assertThat(pixels(compose(image))).containsExactly(0, 2048, 4095);
        assertThat(pixels(compose(run("dcmconv +tb " + file(image) + " big")))).containsExactly(0, 2048, 4095);
        Images.depth(image, 24, 23, true).put(Tag.PIXEL_DATA, Images.numbers(Vr.OW, -70_000, 0x5A000000, 70_000));
        assertThat(pixels(compose(Images.window(image, "0.5", "280001")))).containsExactly(1024, 2048, 3071);
    }

    @ParameterizedTest
    @ValueSource(ints = {32, 64})
    void floatsLeavePaddingAndNaNOutOfTheirRange(int bits) throws Exception {
        Tag pixels = bits == 32 ? Tag.FLOAT_PIXEL_DATA : Tag.DOUBLE_FLOAT_PIXEL_DATA;
        Tag padding = bits == 32 ? Tag.FLOAT_PIXEL_PADDING_VALUE : Tag.DOUBLE_FLOAT_PIXEL_PADDING_VALUE;
        Path file = file(Images.header(5, 1, bits, bits)
                .put(padding, Images.numbers(padding.vr(), -9.1))
                .put(pixels, Images.numbers(pixels.vr(), -9.1, Double.NaN, -0.25, 0, 0.5)));
        assertThat(pixels(compose(file))).containsExactly(0, 0, 0, 1365, 4095);
        assertThat(pixels(compose(run("dcmconv +tb " + file + " big")))).containsExactly(0, 0, 0, 1365, 4095);
    }

    @Test
    void packedPixelsRunOnAcrossRows() throws IOException {
        DataSet twelve = Images.window(Images.header(3, 2, 12, 12), "2048", "4096");
        assertThat(pixels(compose(twelve.putWords(Tag.PIXEL_DATA, 0x6123, 0x8945, 0xABC7, 0x1DEF, 0x0000))))
                .containsExactly(0x123, 0x456, 0x789, 0xABC, 0xDEF, 1);
        assertThat(pixels(compose(twelve.putWords(Tag.PIXEL_DATA, 1, 2, 3, 4, 5, 6))))
                .containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(refusal(file(twelve.putWords(Tag.PIXEL_DATA, 1, 2))))
                .contains("bad-dicom", "pixel data is cut short");
        assertThat(sketch(compose(Images.header(3, 2, 1, 1).putWords(Tag.PIXEL_DATA, 0b110001))))
                .containsExactly("#..", ".##");
    }

    @Test
    void theFirstFileHeaderCountsAndTheDataSetShowsItsOwnVrs() throws IOException {
        DataSet image = slice(1, "2048", "4096", 7, 8);
        byte[] explicit = Images.meta(TransferSyntax.EXPLICIT_LITTLE.uid());
        byte[] implicit = Images.meta(TransferSyntax.IMPLICIT_LITTLE.uid());
        byte[] staleImplicit = DataSetWriter.encode(
                new DataSet().put(Tag.TRANSFER_SYNTAX_UID, "1.2.840.10008.1.2.4.70"), TransferSyntax.IMPLICIT_LITTLE);
        byte[] explicitBody = DataSetWriter.encode(image, TransferSyntax.EXPLICIT_LITTLE);
        byte[] implicitBody = DataSetWriter.encode(image, TransferSyntax.IMPLICIT_LITTLE);
        assertThat(pixels(compose(joined(explicit, Images.meta("1.2.840.10008.1.2.4.70"), explicitBody))))
                .containsExactly(7, 8);
        assertThat(pixels(compose(joined(implicit, staleImplicit, implicitBody))))
                .containsExactly(7, 8);
        assertThat(pixels(compose(joined(explicit, implicitBody)))).containsExactly(7, 8);
        assertThat(pixels(compose(joined(implicit, explicitBody)))).containsExactly(7, 8);
        assertThat(refusal(joined(explicit, new byte[100]))).startsWith("incomplete");
    }

    @ParameterizedTest
    @CsvSource({
        "481.1,IMAGE_PLANE_PIXEL_SPACING,RT_IMAGE_PLANE",
        "481.23,PIXEL_SPACING,DETECTOR",
        "7,PIXEL_SPACING,UNKNOWN",
        "2,PIXEL_SPACING,PATIENT"
    })
    void spacingHoldsOnlyWhereTheStandardSays(String classEnding, Tag tag, Spacing.Plane plane) throws IOException {
        DataSet image = Images.plain(2, 2)
                .put(Tag.SOP_CLASS_UID, Images.STORAGE + classEnding)
                .put(tag, "0.4\\0.8");
        assertThat(new FrameAttributes(DicomFile.read(file(image), "image"), 0).spacing())
                .contains(new Spacing(0.4, 0.8, plane));
        assertThat(only(compose(image)).aspectRatio()).isEqualTo("1\\2");
        keys.add("SupportsImageSize = true");
        assertThat(compose(image, "truesize on").warnings()).hasSize(plane == Spacing.Plane.UNKNOWN ? 1 : 0);
    }

    @Test
    void theFilmThatIsCalled10By14InchesIs257By364() {
        assertThat(FilmSize.of("10INX14IN")).contains(new FilmSize(257, 364));
    }

    /** Latin-1 with Cyrillic; then katakana with a kanji whose second byte is that of the delimiter. */
    @ParameterizedTest
    @CsvSource({
        "ISO 2022 IR 100\\ISO 2022 IR 144,1B2D4CBB5EE93D1B2D4CBB3DE9,\u041B^\u00E9=\u041B=\u00E9",
        "ISO 2022 IR 13\\ISO 2022 IR 87,D43D1B2442245E1B284A5ED4,\uFF94=\u307E^\uFF94",
        "\\ISO 2022 IR 149,1B242943C8AB5EB1E6,\uD64D^\uAE38"
    })
    void theFirstCharacterSetReturnsAtADelimiterOfAName(String terms, String hex, String name) {
        DataSet data = new DataSet()
                .put(Tag.PATIENT_NAME, new Value.Bytes(Vr.PN, HexFormat.of().parseHex(hex)));
        assertThat(data.text(Tag.PATIENT_NAME, new CharacterSet(terms))).isEqualTo(name);
    }
}
