package io.filmgate.compose;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.filmgate.compose.font.ArabicForms;
import io.filmgate.compose.font.TextRenderer;
import io.filmgate.compose.image.FrameAttributes;
import io.filmgate.compose.label.Caption;
import io.filmgate.compose.label.CaptionTemplate;
import io.filmgate.compose.label.GlyphStencils;
import io.filmgate.compose.label.Labels;
import io.filmgate.compose.label.LineBreaker;
import io.filmgate.compose.label.Margins;
import io.filmgate.compose.page.Spacing;
import io.filmgate.compose.page.Spacing.Plane;
import io.filmgate.config.CaptionFile;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Captions, scale bars and true size. */
class CaptionTest extends ComposeFixture {
    private static DataSet named(String name, String terms) {
        return Images.plain(8, 8)
                .put(Tag.SPECIFIC_CHARACTER_SET, terms)
                .put(Tag.PATIENT_NAME, name, new CharacterSet(terms));
    }

    private List<List<String>> caption(DataSet image) throws IOException {
        Caption caption = caption(file(image.put(Tag.NUMBER_OF_FRAMES, 1)), CaptionTemplate.standard());
        return List.of(
                caption.patient(),
                caption.ofFilm().get(0),
                caption.ofImage(field -> false, List.of()).get(0));
    }

    @Test
    void aCaptionNamesPatientAndImage() throws IOException {
        DataSet image = named("Тест^Образец^^Др", "ISO_IR 144")
                .put(Tag.PATIENT_BIRTH_DATE, "19700102")
                .put(Tag.STUDY_DATE, "20240304")
                .put(Tag.SERIES_NUMBER, 5)
                .put(Tag.INSTANCE_NUMBER, 6)
                .put(Tag.LATERALITY, "R")
                .put(Tag.IMAGE_LATERALITY, "L");
        assertThat(caption(image))
                .containsExactly(
                        List.of("Тест, Др Образец", "ID T1"),
                        List.of("Born 1970-01-02", "Age 54 Y", "2024-03-04", "Film 2 of 5"),
                        List.of("Se 5", "Im 6", "LEFT", "C 40 W 400"));
        assertThat(compose(image, "caption on").warnings()).isEmpty();
    }

    @Test
    void optionsNameOnlyWhatAnImageLeavesOut() throws IOException {
        String[] ticket = {"caption on", "patientid P7", "patientname Doe^Jane", "birthdate 1970-01-02", "accession A1"
        };
        DataSet own = Images.plain(400, 400)
                .put(Tag.PATIENT_ID, "P7")
                .put(Tag.PATIENT_NAME, "Doe^Jane")
                .put(Tag.PATIENT_BIRTH_DATE, "19700102")
                .put(Tag.ACCESSION_NUMBER, "A1");
        int[] expected = pixels(compose(own, "caption on"));

        assertThat(pixels(compose(Images.plain(400, 400).put(Tag.PATIENT_ID, "").put(Tag.PATIENT_NAME, ""), ticket)))
                .isEqualTo(expected);
        assertThat(pixels(compose(own, "caption on", "patientname Other", "accession A2")))
                .isEqualTo(expected);
    }

    @Test
    void aNameThatNoFontHasGivesWayToOneThatIsLegible() throws IOException {
        DataSet image = Images.plain(2, 2)
                .put(Tag.SPECIFIC_CHARACTER_SET, CharacterSet.UNICODE.terms())
                .put(Tag.PATIENT_NAME, "Test^Pattern=\uD64D^\uAE38", CharacterSet.UNICODE);
        assertThat(caption(image).get(0)).containsExactly("Test, Pattern", "ID T1");
        assertThat(compose(image, "caption on").warnings())
                .singleElement()
                .asString()
                .contains("glyphs");
        assertThat(compose(image).warnings()).isEmpty();
    }

    /** Where those pixels stand in what was sent, as column and row. */
    private static List<Integer> placeOf(int[] image, int columns, PrintJob job) throws IOException {
        int[] sent = pixels(job);
        int width = only(job).columns();
        int start = IntStream.range(0, sent.length - columns)
                .filter(at -> Arrays.equals(sent, at, at + columns, image, 0, columns))
                .findFirst()
                .orElseThrow();
        for (int row = 0; row < image.length / columns; row++) {
            assertThat(Arrays.copyOfRange(sent, start + row * width, start + row * width + columns))
                    .isEqualTo(Arrays.copyOfRange(image, row * columns, (row + 1) * columns));
        }
        return List.of(start % width, start / width);
    }

    @Test
    void labelsStandAroundPixelsThatAreUntouched() throws IOException {
        PrintJob job = compose(Images.plain(900, 800).put(Tag.PATIENT_ORIENTATION, "L\\F"), "caption on");
        assertThat(placeOf(Images.noise(720_000, 4096), 900, job)).allMatch(margin -> margin > 0);
        assertThat(only(job).rows()).isBetween(860, 920);
    }

    @Test
    void aSmallImageIsEnlargedByRepeatingPixels() throws IOException {
        int[] source = Images.noise(4096, 4096);
        int[] repeated = IntStream.range(0, 512 * 512)
                .map(at -> source[at / 512 / 8 * 64 + at % 512 / 8])
                .toArray();
        assertThat(placeOf(repeated, 512, compose(Images.plain(64, 64), "caption on"))
                        .get(0))
                .isZero();
    }

    @Test
    void tallPixelsAreRepeatedSoThatTextStaysLegible() throws IOException {
        PrintJob job = compose(Images.plain(700, 10).put(Tag.PIXEL_ASPECT_RATIO, "4\\1"), "caption on");
        int[] source = Images.noise(7000, 4096);
        assertThat(only(job).aspectRatio()).isEmpty();
        placeOf(
                IntStream.range(0, 28_000)
                        .map(at -> source[at / 2800 * 700 + at % 700])
                        .toArray(),
                700,
                job);
    }

    @ParameterizedTest
    @CsvSource({"64,1 1", "256,1 1", "512,1 1", "2000,1 1", "64,4 5", "256,4 5", "1024,4 5"})
    void textHasALegibleSizeOnTheSheetWhateverThePixelCount(int side, String layout) throws IOException {
        PrintJob job = compose(
                Images.grey(side, side, new int[side * side]).put(Tag.PATIENT_ORIENTATION, "L\\F"),
                "caption on",
                "layout " + layout,
                "orientation portrait");
        HardcopyImage sent = only(job);
        int[] values = pixels(job);
        long letterRows = IntStream.range(sent.rows() / 4, sent.rows() * 2 / 3)
                .filter(row -> Arrays.stream(values, row * sent.columns(), (row + 1) * sent.columns())
                        .anyMatch(value -> value > Margins.INK / 2))
                .count();
        double pixel = layout.equals("1 1")
                ? Math.min(355.6 / sent.columns(), 431.8 / sent.rows())
                : Math.min(88.9 / sent.columns(), 86.4 / sent.rows());
        assertThat(letterRows * pixel).isBetween(2.3, 7.5);
    }

    @Test
    void aTemplateTakesKeywordsTagsAndFixedTextAndKeepsThePatient() throws IOException {
        DataSet image = Images.plain(8, 8)
                .put(Tag.STUDY_DATE, "20240304")
                .put(Tag.STUDY_TIME, "134501.5")
                .put(Tag.LOSSY_IMAGE_COMPRESSION, "01")
                .put(0x00180060, new Value.Bytes(Vr.DS, "120.000".getBytes(UTF_8)))
                .put(Tag.STATION_NAME, "{Film}");
        Caption caption = caption(
                file(image),
                template(
                        "[Film]\nRadiology | {studydate} at {StudyTime} | {Film}/{Films}\n[image]\n{KVP} kV | {Exposure} mAs | {0008,1010}"));
        assertThat(caption.ofFilm()).containsExactly(List.of("Radiology", "2024-03-04 at 13:45", "2/5"));
        assertThat(caption.ofImage(field -> false, List.of()))
                .containsExactly(List.of("Test, Pattern", "ID T1"), List.of("120 kV", "{Film}", "LOSSY"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "{PatientNmae};did you mean PatientName",
                "{PatientName;no partner",
                "[side];[film] or [image]",
                "logo none.png;cannot be read"
            })
    void aMistakeInATemplateIsNamedByItsLine(String line, String cause) {
        assertThatThrownBy(() -> template("# ward\n" + line)).hasMessageContainingAll("ward.txt, line 2", cause);
    }

    @Test
    void aTemplateInAGuessedEncodingIsRefusedUnlessOnlyItsCommentsRestOnTheGuess() throws IOException {
        String russian = "Городская клиническая больница, отделение лучевой диагностики";
        assertThat(savedInWindows1251("# " + russian + "\n[film]\nWard 3\n")).isEqualTo(template("[film]\nWard 3\n"));
        assertThatThrownBy(() -> savedInWindows1251("[film]\n" + russian + "\n"))
                .hasMessageContainingAll("ward.txt, line 2", "windows-1251", "in UTF-8");
    }

    private CaptionTemplate savedInWindows1251(String text) throws IOException {
        TextFile file = TextFile.decode(text.getBytes("windows-1251"), "ward.txt");
        return CaptionTemplate.parse(new CaptionFile(folder.resolve("ward.txt"), file, ""));
    }

    private CaptionTemplate template(String text) throws IOException {
        return CaptionTemplate.parse(new CaptionFile(folder.resolve("ward.txt"), TextFile.of(text, "ward.txt"), ""));
    }

    @Test
    void arabicLettersAreJoined() {
        assertThat(ArabicForms.joined("\u0633\u0644\u0627\u0645 \u0628\u064A\u062A", form -> true))
                .isEqualTo("\uFEB3\uFEFC\uFEE1 \uFE91\uFEF4\uFE96");
    }

    @Test
    void aLongNameIsWrappedAndNotCut() {
        String name = "W".repeat(64);
        List<String> lines = new LineBreaker(TextRenderer.bundled(), 23)
                .lines(List.of(List.of(name, "ID 1"))).stream()
                        .map(line -> String.join(" ", line))
                        .toList();
        assertThat(String.join("", lines).replace(" ", "")).isEqualTo(name + "ID1");
        assertThat(lines).allMatch(line -> TextRenderer.bundled().width(line, 11) < 256);
    }

    @ParameterizedTest
    @CsvSource({"600,400,0.25,0.25,150", "100,100,1.5,1.5,150", "100,400,0.5,0.5,128", "600,300,0.5,0.25,150"})
    void trueSizeCoversTheBitmapSentAndItsBarMeasuresTrue(
            int columns, int rows, double vertical, double horizontal, double width) throws IOException {
        keys.addAll(List.of("SupportsImageSize = true", "SupportsDecimateCrop = true"));
        DataSet black = Images.grey(columns, rows, new int[columns * rows])
                .put(Tag.PIXEL_SPACING, vertical + "\\" + horizontal);
        PrintJob job = compose(black, "truesize on");
        ImageBox box = job.films().get(0).images().get(0);
        assertThat(Double.parseDouble(
                        box.attributes().get(Tag.REQUESTED_IMAGE_SIZE).orElseThrow()))
                .isEqualTo(width);
        assertThat(box.attributes().get(Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR)).hasValue("FAIL");
        int longest = 0;
        int run = 0;
        for (int value : pixels(job)) {
            run = value > Margins.INK / 4 ? run + 1 : 0;
            longest = Math.max(longest, run);
        }
        assertThat(longest * width / box.image().columns())
                .isCloseTo(100, within(width / box.image().columns()));
    }

    @ParameterizedTest
    @CsvSource({
        "CT,0.5\\0.5,'','',PATIENT,0.5", "DX,'',0.2\\0.2,'',DETECTOR,0.2", "DX,0.20\\0.20,0.2\\0.2,'',DETECTOR,0.2",
        "DX,0.18\\0.18,0.2\\0.2,'',PATIENT,0.18", "CR,0.2\\0.2,'',FIDUCIAL,PATIENT,0.2",
                "CR,0.2\\0.2,'','',UNSTATED,0.2"
    })
    void theBarSaysWhereItHolds(
            String modality, String stated, String imager, String calibration, Plane plane, double millimetres)
            throws IOException {
        DataSet image = Images.plain(2, 2)
                .put(Tag.SOP_CLASS_UID, Images.STORAGE + (modality.equals("CT") ? "2" : "1"))
                .put(Tag.MODALITY, modality)
                .put(Tag.PIXEL_SPACING, stated)
                .put(Tag.IMAGER_PIXEL_SPACING, imager)
                .put(Tag.PIXEL_SPACING_CALIBRATION_TYPE, calibration);
        var spacing = new FrameAttributes(DicomFile.read(file(image), "image"), 0).spacing();
        assertThat(spacing.orElseThrow().horizontal()).isEqualTo(millimetres);
        List<String> words = rowsBelow(List.of(List.of("100 mm " + plane.words())), Optional.empty());
        List<String> withBar = rowsBelow(List.of(), spacing);
        assertThat(withBar).hasSize(24 + words.size());
        assertThat(withBar.subList(24, withBar.size()).equals(words))
                .as("under the bar's line of 24 rows, it says " + plane.words())
                .isTrue();
    }

    /** The margin that is drawn below an image at true size. */
    private static List<String> rowsBelow(List<List<String>> caption, Optional<Spacing> scale) throws IOException {
        Margins margins = new Margins(
                Labels.bare(caption, Labels.Seams.NONE, Labels.References.NONE),
                new Margins.Geometry(2000, 10, 1, 20, 0, scale, true, false),
                new GlyphStencils(TextRenderer.bundled()));
        var bitmap = margins.around((row, values) -> {}, false);
        List<String> rows = new ArrayList<>();
        short[] values = new short[margins.columns()];
        for (int row = 0; row < margins.rows(); row++) {
            bitmap.fill(row, values);
            rows.add(Arrays.toString(values));
        }
        return rows.subList(10, rows.size());
    }

    @Test
    void trueSizeFailsWithoutSpacingOrRoom() throws IOException {
        keys.add("SupportsImageSize = true");
        assertThat(refusal(file(Images.plain(300, 300)), "truesize on")).contains("no-true-size", "spacing is unknown");
        DataSet large = Images.plain(300, 300).put(Tag.PIXEL_SPACING, "1\\1");
        assertThat(compose(large, "truesize on").films().get(0).format().boxes())
                .isOne();
        assertThat(refusal(file(large), "truesize on", "layout 2 2"))
                .contains("no-true-size", "takes 300 x", "178 x 216 mm");
        assertThat(refusal(file(large), "truesize on", "filmsize 8INX10IN")).contains("no-true-size", "203 x 254 mm");
    }

    @Test
    void aPrintersLimitCountsTheMarginAndKeepsTrueSize() throws IOException {
        keys.addAll(List.of("MaxImageRows = 512", "SupportsImageSize = true"));
        PrintJob job = compose(
                Images.plain(800, 800).put(Tag.IMAGER_PIXEL_SPACING, "0.25\\0.25"), "caption on", "truesize on");
        HardcopyImage sent = only(job);
        assertThat(sent.rows()).isBetween(480, 512);
        assertThat(job.films().get(0).images().get(0).attributes().get(Tag.REQUESTED_IMAGE_SIZE))
                .hasValue("200");
        assertThat(job.warnings()).singleElement().asString().contains("reduced");
    }
}
