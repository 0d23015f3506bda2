package io.filmgate.compose;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.PrintJob;
import io.filmgate.testing.Mutations;
import io.filmgate.text.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PresentationStateTest extends CodecFixture {
    private DataSet image = Images.window(Images.grey(3, 2, 1, 2, 3, 4, 5, 6), "100", "10");

    private List<DataSet> reference() {
        return List.of(new DataSet()
                .put(Tag.REFERENCED_SOP_CLASS_UID, image.text(Tag.SOP_CLASS_UID))
                .put(Tag.REFERENCED_SOP_INSTANCE_UID, image.text(Tag.SOP_INSTANCE_UID)));
    }

    /** Leaves 12-bit values as they are. */
    private DataSet state() {
        return Images.object("11.1")
                .put(Tag.PRESENTATION_LUT_SHAPE, "IDENTITY")
                .put(
                        Tag.REFERENCED_SERIES_SEQUENCE,
                        List.of(new DataSet().put(Tag.REFERENCED_IMAGE_SEQUENCE, reference())));
    }

    private static DataSet put(DataSet data, Tag tag, double... numbers) {
        return data.put(tag, Images.numbers(tag.vr(), numbers));
    }

    private static DataSet area(DataSet state, int left, int top, int right, int bottom) {
        DataSet area = put(
                put(new DataSet(), Tag.DISPLAYED_AREA_TOP_LEFT_HAND_CORNER, left, top),
                Tag.DISPLAYED_AREA_BOTTOM_RIGHT_HAND_CORNER,
                right,
                bottom);
        return state.put(Tag.DISPLAYED_AREA_SELECTION_SEQUENCE, List.of(area));
    }

    private static DataSet annotated(DataSet state, Tag sequence, DataSet... objects) {
        return state.put(
                Tag.GRAPHIC_ANNOTATION_SEQUENCE,
                List.of(new DataSet().put(Tag.GRAPHIC_LAYER, "NOTES").put(sequence, List.of(objects))));
    }

    private static DataSet graphic(String type, String units, double... points) {
        return put(
                new DataSet().put(Tag.GRAPHIC_TYPE, type).put(Tag.GRAPHIC_ANNOTATION_UNITS, units),
                Tag.GRAPHIC_DATA,
                points);
    }

    private Path study(DataSet... states) throws IOException {
        Path study = Files.createTempDirectory(folder, "study");
        Images.write(study.resolve("image"), image);
        for (int at = 0; at < states.length; at++) {
            Images.write(study.resolve("state" + at), states[at]);
        }
        return study;
    }

    @ParameterizedTest
    @CsvSource({
        "0,N,window",
        "90,N,inverse",
        "180,Y,voi",
        "270,N,plut",
        "90,Y,modality",
        "270,Y,none",
        "0,Y,window",
        "180,N,monochrome1"
    })
    void tonesAndTurnsMatchDcmp2pgm(int rotation, String flip, String variant) throws Exception {
        image = Images.plain(16, 10)
                .put(Tag.SOP_CLASS_UID, Images.STORAGE + "7")
                .put(Tag.RESCALE_SLOPE, "2")
                .put(Tag.RESCALE_INTERCEPT, "-100")
                .put(0x00281054, new Value.Bytes(Vr.LO, "US".getBytes(US_ASCII)))
                .put(Tag.PHOTOMETRIC_INTERPRETATION, variant.equals("monochrome1") ? "MONOCHROME1" : "MONOCHROME2");
        DataSet state = DicomFile.read(run("dcmpsmk " + file(image) + " made"), "made")
                .data()
                .put(Tag.IMAGE_ROTATION, rotation)
                .put(Tag.IMAGE_HORIZONTAL_FLIP, flip);
        int[] curve = IntStream.range(0, 4096)
                .map(at -> (int) (4095 * Math.sqrt(at / 4095.0)))
                .toArray();
        List<DataSet> table =
                List.of(new DataSet().putWords(Tag.LUT_DESCRIPTOR, 4096, 0, 12).putWords(Tag.LUT_DATA, curve));
        DataSet voi = Images.window(new DataSet(), "3000", "5000");
        switch (variant) {
            case "inverse" -> state.put(Tag.PRESENTATION_LUT_SHAPE, "INVERSE");
            case "voi" -> voi = new DataSet().put(Tag.VOI_LUT_SEQUENCE, table);
            case "plut" -> state.put(Tag.PRESENTATION_LUT_SHAPE, "").put(Tag.PRESENTATION_LUT_SEQUENCE, table);
            case "modality" -> state.put(Tag.RESCALE_SLOPE, "1").put(Tag.RESCALE_INTERCEPT, "700");
            default -> {}
        }
        Path study = study(state.put(Tag.SOFTCOPY_VOI_LUT_SEQUENCE, variant.equals("none") ? List.of() : List.of(voi)));
        byte[] pgm = Files.readAllBytes(
                run("dcmp2pgm -p " + study.resolve("state0") + " " + study.resolve("image") + " theirs.pgm"));
        int[] theirs = widened(IntStream.range(pgm.length - 160, pgm.length)
                .map(at -> pgm[at] & 0xFF)
                .toArray());
        PrintJob job = compose(study);
        assertThat(new String(pgm, ISO_8859_1))
                .contains(only(job).columns() + " " + only(job).rows());
        assertThat(worstDifference(pixels(job), theirs)).isLessThanOrEqualTo(2 * 4095 / 255); // It writes 8 bits.
        assertThat(job.warnings()).isEmpty();
    }

    @Test
    void theNewestAppliesAndTheOthersAreCounted() throws IOException {
        DataSet newer = state().put(Tag.PRESENTATION_CREATION_DATE, "20240102")
                .put(Tag.PRESENTATION_CREATION_TIME, "09")
                .put(Tag.IMAGE_HORIZONTAL_FLIP, "Y");
        DataSet older =
                state().put(Tag.PRESENTATION_CREATION_DATE, "20240102").put(Tag.PRESENTATION_CREATION_TIME, "085959.9");
        DataSet foreign =
                state().put(Tag.PRESENTATION_CREATION_DATE, "20250101").put(Tag.PATIENT_ID, "another");
        PrintJob job = compose(study(newer, older, foreign));
        assertThat(pixels(job)).containsExactly(3, 2, 1, 6, 5, 4);
        assertThat(String.join("\n", job.warnings()))
                .contains("state2: the presentation state has another Patient ID", "2 Presentation State files");
    }

    @Test
    void aStateMayNameSomeFramesOnly() throws IOException {
        image = Images.window(Images.grey(2, 1, 1, 2, 3, 4), "2048", "4096");
        DataSet state = state().put(Tag.IMAGE_ROTATION, 180);
        state.item(Tag.REFERENCED_SERIES_SEQUENCE)
                .item(Tag.REFERENCED_IMAGE_SEQUENCE)
                .put(Tag.REFERENCED_FRAME_NUMBER, 2);
        assertThat(pixels(compose(study(state)))).containsExactly(1, 2, 4, 3);
    }

    @Test
    void theDisplayedAreaIsCutBeforeTurningAndMayReachBeyondTheImage() throws IOException {
        image.put(Tag.PIXEL_SPACING, "0.4\\0.2");
        PrintJob job = compose(study(area(state(), 2, 2, 4, 1).put(Tag.IMAGE_ROTATION, 90)));
        assertThat(pixels(job)).containsExactly(5, 2, 6, 3, 0, 0);
        assertThat(only(job).aspectRatio()).isEqualTo("1\\2");
    }

    @Test
    void aTicketsWindowGoesOverTheStates() throws IOException {
        DataSet state = state().put(Tag.SOFTCOPY_VOI_LUT_SEQUENCE, List.of(Images.window(new DataSet(), "4", "1")))
                .put(Tag.IMAGE_HORIZONTAL_FLIP, "Y");
        assertThat(sketch(compose(study(state)))).containsExactly("...", "###");
        assertThat(sketch(compose(study(state), "window 2 1"))).containsExactly("##.", "###");
    }

    @Test
    void onlyTheStatesShutterAndTheOverlaysThatItActivatesAreShown() throws IOException {
        image = Images.overlay(Images.flat(3, 2), "G", "#..")
                .put(Tag.SHUTTER_SHAPE, "CIRCULAR")
                .put(Tag.CENTER_OF_CIRCULAR_SHUTTER, "1\\1")
                .put(Tag.RADIUS_OF_CIRCULAR_SHUTTER, 1);
        assertThat(sketch(compose(study(state())))).containsExactly("+++", "+++");
        assertThat(sketch(compose(
                        study(state().put(Tag.OVERLAY_ACTIVATION_LAYER, "A").put(Tag.IMAGE_HORIZONTAL_FLIP, "Y")))))
                .containsExactly("++#", "+++");
        DataSet black =
                new DataSet().put(Tag.GRAPHIC_LAYER, "A").put(Tag.GRAPHIC_LAYER_RECOMMENDED_DISPLAY_GRAYSCALE_VALUE, 0);
        assertThat(sketch(compose(study(Images.overlay(state(), "G", "...", ".##")
                        .put(Tag.OVERLAY_ACTIVATION_LAYER, "A")
                        .put(Tag.GRAPHIC_LAYER_SEQUENCE, List.of(black))))))
                .containsExactly("+++", "+..");
        assertThat(sketch(compose(study(Images.overlay(state(), "G", "..#")
                        .put(Tag.SHUTTER_SHAPE, "BITMAP")
                        .put(Tag.SHUTTER_OVERLAY_GROUP, 0x6000)))))
                .containsExactly("++.", "+++");
    }

    /** The image marks in black the pixels that the line is drawn over. */
    @ParameterizedTest
    @CsvSource({"0,N", "90,N", "180,N", "270,N", "0,Y", "90,Y", "180,Y", "270,Y"})
    void aGraphicInPixelUnitsFollowsItsAnatomy(int rotation, String flip) throws IOException {
        image = Images.grey(
                7,
                5,
                IntStream.range(0, 35).map(at -> at >= 9 && at <= 11 ? 0 : 2000).toArray());
        DataSet state =
                area(state(), 2, 1, 7, 4).put(Tag.IMAGE_ROTATION, rotation).put(Tag.IMAGE_HORIZONTAL_FLIP, flip);
        List<String> bare = sketch(compose(study(state)));
        assertThat(sketch(compose(study(annotated(
                        state, Tag.GRAPHIC_OBJECT_SEQUENCE, graphic("POLYLINE", "PIXEL", 2.5, 1.5, 4.5, 1.5))))))
                .isEqualTo(bare.stream().map(row -> row.replace('.', '#')).toList())
                .isNotEqualTo(bare);
    }

    @Test
    void shapesAreOutlinedOrFilledAndDisplayUnitsStayPut() throws IOException {
        image = Images.flat(8, 8);
        DataSet circle = graphic("CIRCLE", "DISPLAY", 2.5 / 8, 2.5 / 8, 4.5 / 8, 2.5 / 8);
        DataSet ellipse = graphic(
                        "ELLIPSE", "DISPLAY", 2.5 / 8, 6.5 / 8, 6.5 / 8, 6.5 / 8, 4.5 / 8, 6.3 / 8, 4.5 / 8, 6.7 / 8)
                .put(Tag.GRAPHIC_FILLED, "Y");
        assertThat(sketch(compose(study(
                        annotated(state().put(Tag.IMAGE_ROTATION, 90), Tag.GRAPHIC_OBJECT_SEQUENCE, circle, ellipse)))))
                .containsExactly(
                        "+###++++", "#+++#+++", "#+++#+++", "#+++#+++", "+###++++", "++++++++", "++#####+", "++++++++");
    }

    @Test
    void textIsNeverMirroredAndStaysInItsBox() throws IOException {
        image = Images.flat(200, 200);
        DataSet text = put(
                        put(new DataSet(), Tag.BOUNDING_BOX_TOP_LEFT_HAND_CORNER, 20, 50),
                        Tag.BOUNDING_BOX_BOTTOM_RIGHT_HAND_CORNER,
                        180,
                        70)
                .put(Tag.BOUNDING_BOX_ANNOTATION_UNITS, "PIXEL")
                .put(Tag.UNFORMATTED_TEXT_VALUE, "LEFT");
        DataSet state = annotated(state(), Tag.TEXT_OBJECT_SEQUENCE, text);
        int[] upright = pixels(compose(study(state)));
        assertThat(IntStream.range(0, upright.length)
                        .filter(at -> upright[at] > 3000)
                        .toArray())
                .hasSizeGreaterThan(30)
                .satisfies(inked -> assertThat(IntStream.of(inked))
                        .allMatch(at -> at / 200 >= 50 && at / 200 < 70 && at % 200 >= 20 && at % 200 < 180));
        assertThat(pixels(compose(study(state.put(Tag.IMAGE_HORIZONTAL_FLIP, "Y")))))
                .isEqualTo(upright);
        image.put(Tag.MODALITY, "MG").put(Tag.IMAGE_LATERALITY, "R").put(Tag.PATIENT_ORIENTATION, "A\\L");
        state.put(Tag.IMAGE_HORIZONTAL_FLIP, "N");
        assertThat(pixels(compose(study(state))))
                .as("a mammogram that hanging flips")
                .isEqualTo(upright);
    }

    @ParameterizedTest
    @ValueSource(strings = {"PIXEL", "DISPLAY"})
    void graphicsTurnWithTheJobsRotation(String units) throws IOException {
        image = Images.grey(40, 20, new int[800]);
        double[] corner = units.equals("PIXEL") ? new double[] {4, 4} : new double[] {0.1, 0.2};
        int[] turned = pixels(compose(
                study(annotated(state(), Tag.GRAPHIC_OBJECT_SEQUENCE, graphic("POINT", units, corner))), "rotate 90"));
        assertThat(turned[4 * 20 + 15]).isEqualTo(4095);
    }

    @Test
    void eachPartThatIsNotAppliedIsNamed() throws IOException {
        DataSet state = annotated(
                        area(state(), 50, 50, 60, 60),
                        Tag.GRAPHIC_OBJECT_SEQUENCE,
                        graphic("POLYLINE", "MATRIX", 1, 1, 2, 2))
                .put(Tag.IMAGE_ROTATION, 45)
                .put(Tag.MASK_SUBTRACTION_SEQUENCE, List.of(new DataSet()))
                .put(Tag.RESCALE_SLOPE, "x")
                .put(Tag.OVERLAY_ACTIVATION_LAYER, "A");
        state.item(Tag.DISPLAYED_AREA_SELECTION_SEQUENCE).put(Tag.PRESENTATION_SIZE_MODE, "MAGNIFY");
        assertThat(String.join("\n", compose(study(state)).warnings()))
                .contains(
                        "displayed area", "a graphic", "rotation", "mask subtraction", "LUTs", "an overlay", "MAGNIFY");
    }

    @Property(tries = 60, seed = "13")
    void aDamagedStateIsAppliedSkippedOrRefused(@ForAll long seed) throws IOException {
        folder = Files.createTempDirectory("state");
        try {
            DataSet text = put(new DataSet(), Tag.ANCHOR_POINT, 1, 1)
                    .put(Tag.ANCHOR_POINT_ANNOTATION_UNITS, "PIXEL")
                    .put(Tag.UNFORMATTED_TEXT_VALUE, "L");
            DataSet state = annotated(
                            area(state(), 1, 1, 3, 2),
                            Tag.GRAPHIC_OBJECT_SEQUENCE,
                            graphic("INTERPOLATED", "PIXEL", 0, 0, 1, 2, 3, 1))
                    .put(Tag.IMAGE_ROTATION, 90);
            state.item(Tag.GRAPHIC_ANNOTATION_SEQUENCE).put(Tag.TEXT_OBJECT_SEQUENCE, List.of(text));
            Path study = study();
            Files.write(study.resolve("state"), Mutations.of(DicomFile.encode(state), seed));
            assertThat(images(compose(study))).hasSize(1);
        } catch (BadInputException refused) {
            assertThat(refused).hasMessageContaining("state");
        } finally {
            try (Stream<Path> all = Files.walk(folder)) {
                all.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }
}
