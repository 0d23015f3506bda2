package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Vr;
import io.filmgate.film.PrintJob;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which slices print, and in which order. Each is one pixel, whose value tells which it is. */
class SliceOrderTest extends ComposeFixture {
    private static final String AXIAL = "1\\0\\0\\0\\1\\0";

    private int files;

    private static DataSet slice(int value, double z) {
        return Images.window(Images.grey(1, 1, value), "2048", "4096")
                .put(Tag.MODALITY, "MR")
                .put(Tag.SERIES_NUMBER, 1)
                .put(Tag.IMAGE_POSITION_PATIENT, "0\\0\\" + z)
                .put(Tag.IMAGE_ORIENTATION_PATIENT, AXIAL);
    }

    private static DataSet numbered(int number, double z) {
        return slice(number, z).put(Tag.INSTANCE_NUMBER, number);
    }

    private DataSet add(DataSet image) throws IOException {
        Images.write(study().resolve("f" + ++files), image);
        return image;
    }

    private Path study() {
        return folder.resolve("study");
    }

    private int[] printed(String... ticket) throws IOException {
        return pixels(compose(study(), ticket));
    }

    private static DataSet enhanced(IntFunction<DataSet> groups, int... values) {
        DataSet orientation = new DataSet().put(Tag.IMAGE_ORIENTATION_PATIENT, AXIAL);
        return Images.window(Images.grey(1, 1, values), "2048", "4096")
                .put(
                        Tag.SHARED_FUNCTIONAL_GROUPS_SEQUENCE,
                        List.of(Images.macro(new DataSet(), Tag.PLANE_ORIENTATION_SEQUENCE, orientation)))
                .put(
                        Tag.PER_FRAME_FUNCTIONAL_GROUPS_SEQUENCE,
                        IntStream.of(values).mapToObj(groups).toList());
    }

    private static DataSet at(int z) {
        return Images.macro(
                new DataSet(),
                Tag.PLANE_POSITION_SEQUENCE,
                new DataSet().put(Tag.IMAGE_POSITION_PATIENT, "0\\0\\" + z));
    }

    @Test
    void framesGoByDimensionIndexOrElseByPositionAndAreCountedAsStored() throws IOException {
        assertThat(pixels(compose(enhanced(SliceOrderTest::at, 3, 1, 5, 2, 4)))).containsExactly(1, 2, 3, 4, 5);
        assertThat(pixels(compose(enhanced(SliceOrderTest::at, 5, 4, 3)))).containsExactly(5, 4, 3);
        assertThat(pixels(compose(enhanced(SliceOrderTest::at, 3, 1, 5, 2, 4), "frames 1-3")))
                .containsExactly(1, 3, 5);
        IntFunction<DataSet> indexed = value -> Images.macro(
                at(value * 7 % 12),
                Tag.FRAME_CONTENT_SEQUENCE,
                new DataSet().put(Tag.DIMENSION_INDEX_VALUES, Images.numbers(Vr.UL, 1, value)));
        assertThat(pixels(compose(enhanced(indexed, 10, 1, 9, 2)))).containsExactly(1, 2, 9, 10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1"})
    void slicesWithoutNumbersOfTheirOwnGoFromHeadToFoot(String number) throws IOException {
        for (int z : new int[] {3, 1, 5, 2, 4}) {
            add(slice(z, z).put(Tag.INSTANCE_NUMBER, number));
        }
        assertThat(printed()).containsExactly(5, 4, 3, 2, 1);
    }

    @ParameterizedTest
    @EnumSource(
            names = {
                "ECHO_NUMBERS",
                "ECHO_TIME",
                "DIFFUSION_B_VALUE",
                "TEMPORAL_POSITION_IDENTIFIER",
                "TRIGGER_TIME",
                "STACK_ID",
                "IMAGE_TYPE",
                "STATION_NAME"
            })
    void interleavedVolumesAreThinnedEachByItself(Tag differing) throws IOException {
        for (int number = 1; number <= 8; number++) {
            DataSet image = numbered(number, (number - 1) >> 1);
            int which = 2 - number % 2;
            add(
                    differing.vr() == Vr.FD
                            ? image.put(differing, Images.numbers(Vr.FD, which))
                            : image.put(differing, which));
        }
        assertThat(printed()).containsExactly(1, 3, 5, 7, 2, 4, 6, 8);
        assertThat(printed("every 2")).containsExactly(1, 5, 2, 6);
        assertThat(printed("images 2-8", "every 2")).containsExactly(3, 7, 2, 6);
    }

    @Test
    void theEchoesOfAnEnhancedImageAreApartInAnySyntax() throws IOException {
        DataSet image = enhanced(
                value -> Images.macro(
                        at(value % 10),
                        Tag.MR_ECHO_SEQUENCE,
                        new DataSet().put(Tag.EFFECTIVE_ECHO_TIME, Images.numbers(Vr.FD, value - value % 10))),
                21,
                11,
                22,
                12,
                23,
                13);
        assertThat(pixels(compose(Images.writeImplicit(folder.resolve("implicit"), image), "every 2")))
                .containsExactly(11, 13, 21, 23);
    }

    @Test
    void whatChangesWithEverySliceDividesNothing() throws IOException {
        for (int number = 1; number <= 6; number++) {
            add(numbered(number, number).put(Tag.TRIGGER_TIME, number % 2).put(Tag.ACQUISITION_NUMBER, number / 2));
            add(numbered(10 + number, 0).put(Tag.SERIES_NUMBER, 2).put(Tag.TEMPORAL_POSITION_IDENTIFIER, number));
        }
        assertThat(printed("every 3")).containsExactly(1, 4, 11, 14);
    }

    @Test
    void passesOfUnequalLengthAreNotMixed() throws IOException {
        for (int number = 1; number <= 7; number++) {
            add(numbered(number, number <= 3 ? number : number - 4).put(Tag.ACQUISITION_NUMBER, number <= 3 ? 1 : 2));
        }
        assertThat(printed("every 2")).containsExactly(1, 3, 4, 6);
    }

    @Test
    void eachOrientationIsAStack() throws IOException {
        for (int number = 1; number <= 6; number++) {
            add(numbered(number, number)
                    .put(Tag.IMAGE_ORIENTATION_PATIENT, number % 2 == 1 ? AXIAL : "1\\0\\0\\0\\0.8\\0.6"));
        }
        assertThat(printed("every 2")).containsExactly(1, 5, 2, 6);
    }

    @Test
    void aSeriesWithGapsSaysSo() throws IOException {
        for (int number = 1; number <= 5; number++) {
            add(numbered(number, number));
        }
        List<int[]> firstBoxes = new ArrayList<>();
        for (String selection : List.of("every 1", "images 1-2", "every 2", "images 1, 3")) {
            PrintJob job =
                    compose(study(), selection, "caption on", "layout 1 1").only(film -> film == 1);
            int[] all = pixels(job);
            firstBoxes.add(Arrays.copyOfRange(all, all.length / 2, all.length)); // Without the count of films.
        }
        assertThat(firstBoxes.get(1)).isEqualTo(firstBoxes.get(0));
        assertThat(firstBoxes.get(2)).isNotEqualTo(firstBoxes.get(0));
        assertThat(firstBoxes.get(3)).isNotEqualTo(firstBoxes.get(0));
    }

    @Test
    void anInstancePrintsOnceWhateverItsSyntaxUnlessItsFilesShowDifferentThings() throws IOException {
        DataSet first = add(add(numbered(1, 1)));
        add(numbered(2, 2));
        Images.writeImplicit(study().resolve("implicit"), first);
        assertThat(printed()).containsExactly(1, 2);
        assertThat(compose(study()).warnings())
                .containsExactly("skipped and not printed: 2 duplicate files (study/f2, study/implicit)");
        add(first.putWords(Tag.PIXEL_DATA, 7));
        add(first.put(Tag.PATIENT_ID, "other"));
        assertThat(printed()).containsExactlyInAnyOrder(1, 2, 7, 7);
        assertThat(compose(study()).warnings()).anyMatch(warning -> warning.contains("one SOP Instance UID"));
    }

    @Test
    void aStoredPrintInTwoFilesPrintsOnce() throws IOException {
        Films.store(study(), Films.film(Films.ramp(Files.createDirectory(study()))));
        for (String name : FileOperations.names(study())) {
            Files.copy(study().resolve(name), study().resolve("copy of " + name));
        }
        assertThat(compose(study()).films()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"113001,quality", "113037,patient safety", "113038,worklist", "113039,retention"})
    void aRejectedImageIsLeftOut(String title, String reason) throws IOException {
        DataSet good = add(numbered(1, 1));
        add(Images.keyObjects(title, add(numbered(2, 2))));
        add(Images.keyObjects("113000", good));
        PrintJob job = compose(study());
        assertThat(pixels(job)).containsExactly(1);
        assertThat(job.warnings().get(0)).contains("study/f2: left out", reason);
        add(Images.keyObjects(title, good));
        assertThat(refusal(study())).contains("nothing-selected", reason);
    }
}
