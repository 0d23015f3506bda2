package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.image.FrameAttributes;
import io.filmgate.compose.label.Margins;
import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.EdgeLetters;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.compose.page.TurnedBitmap;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.PrintJob;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected letters are worked out from PS3.3 C.7.6.2.1.1: x runs to the patient's left, y to the back, z to the head. */
class OrientationTest extends ComposeFixture {
    private static final Map<String, String> AXES =
            Map.of("L", "1\\0\\0", "R", "-1\\0\\0", "P", "0\\1\\0", "A", "0\\-1\\0", "H", "0\\0\\1", "F", "0\\0\\-1");
    private static final Map<String, String> OPPOSITES =
            Map.of("L", "R", "R", "L", "P", "A", "A", "P", "H", "F", "F", "H");

    private Optional<EdgeLetters> edges(DataSet image) throws IOException {
        return new FrameAttributes(DicomFile.read(file(image), "image"), 0)
                .identity(1)
                .view()
                .edges();
    }

    private static String clockwise(EdgeLetters edges) {
        return String.join(" ", edges.top(), edges.right(), edges.bottom(), edges.left());
    }

    @Test
    void allTwentyFourAxisAlignedOrientations() throws IOException {
        for (String right : AXES.keySet()) {
            for (String bottom : AXES.keySet()) {
                Optional<String> found = edges(Images.plain(2, 2)
                                .put(Tag.IMAGE_ORIENTATION_PATIENT, AXES.get(right) + "\\" + AXES.get(bottom)))
                        .map(OrientationTest::clockwise);
                boolean parallel = right.equals(bottom) || right.equals(OPPOSITES.get(bottom));
                assertThat(found)
                        .isEqualTo(
                                parallel
                                        ? Optional.empty()
                                        : Optional.of(String.join(
                                                " ", OPPOSITES.get(bottom), right, bottom, OPPOSITES.get(right))));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "supine axial, 1 0 0 0 1 0, '', A L P R",
        "prone axial, -1 0 0 0 -1 0, '', P R A L",
        "on the left side, 0 -1 0 1 0 0, '', R A L P",
        "on the right side, 0 1 0 -1 0 0, '', L P R A",
        "sagittal, 0 1 0 0 0 -1, '', H P F A",
        "coronal, 1 0 0 0 0 -1, '', H L F R",
        "gantry tilted by 30, 1 0 0 0 0.866 -0.5, '', AH L PF R",
        "tilted by 5, 1 0 0 0 0.996 -0.087, '', A L P R",
        "short axis, 0.6 0.8 0 0.48 -0.36 -0.8, '', HR PL FL AR",
        "chest, '', L F, H L F R",
        "oblique, '', a fr, HL A FR P",
        "both agree, 1 0 0 0 0 -1, L F, H L F R",
        "both disagree, 1 0 0 0 0 -1, R F,",
        "none, '', '',",
        "zeros, 0 0 0 0 0 0, '',",
        "too few, 1 0 0 0 1, '',",
        "one axis, '', L R,",
        "of an animal, '', LE CD,"
    })
    void lettersComeFromTheFileAndAreNeverGuessed(String name, String cosines, String stated, String expected)
            throws IOException {
        DataSet image = Images.plain(2, 2)
                .put(Tag.IMAGE_ORIENTATION_PATIENT, cosines.replace(' ', '\\'))
                .put(Tag.PATIENT_ORIENTATION, stated.replace(' ', '\\'));
        assertThat(edges(image).map(OrientationTest::clockwise)).as(name).isEqualTo(Optional.ofNullable(expected));
    }

    @Test
    void lettersFollowThePixelsThroughEveryPairOfTurns() throws IOException {
        // One pixel at the middle of each edge: 1 is anterior, 2 left, 3 posterior and 4 right.
        short[][] stored = {{0, 1, 0}, {4, 0, 2}, {0, 3, 0}};
        for (int ways = 0; ways < 64; ways++) {
            PageTransform first = new PageTransform(ways % 4, ways / 4 % 2 == 1);
            PageTransform second = new PageTransform(ways / 8 % 4, ways >= 32);
            Bitmap source = new Bitmap() {
                @Override
                public void fill(int row, short[] values) {
                    System.arraycopy(stored[row], 0, values, 0, 3);
                }

                @Override
                public void close() {}
            };
            short[][] shown = new short[3][3];
            try (Bitmap turned = TurnedBitmap.of(
                    TurnedBitmap.of(source, 3, 3, first, () -> folder.resolve("one")),
                    3,
                    3,
                    second,
                    () -> folder.resolve("two"))) {
                for (int row = 0; row < 3; row++) {
                    turned.fill(row, shown[row]);
                }
            }
            String seen = IntStream.of(shown[0][1], shown[1][2], shown[2][1], shown[1][0])
                    .mapToObj(value -> "?ALPR".substring(value, value + 1))
                    .collect(Collectors.joining(" "));
            assertThat(clockwise(new EdgeLetters("L", "P").after(first.then(second))))
                    .isEqualTo(seen);
        }
    }

    /** An L has no ink in its upper right, and an R has. */
    @ParameterizedTest
    @CsvSource({"0, R L", "180, L R"})
    void theLettersAreDrawnOnTheirOwnSides(int degrees, String expected) throws IOException {
        PrintJob job = compose(
                Images.grey(1500, 1500, new int[1500 * 1500]).put(Tag.PATIENT_ORIENTATION, "L\\F"),
                "caption on",
                "rotate " + degrees);
        int[] sent = pixels(job);
        int columns = only(job).columns();
        List<String> read = new ArrayList<>();
        for (boolean left : List.of(true, false)) {
            int[] ink = IntStream.range(sent.length / 4, sent.length * 3 / 4)
                    .filter(at -> sent[at] > Margins.INK / 2 && at % columns < columns / 2 == left)
                    .toArray();
            IntSummaryStatistics across =
                    IntStream.of(ink).map(at -> at % columns).summaryStatistics();
            int middleRow = (ink[0] + ink[ink.length - 1]) / 2 / columns;
            read.add(
                    IntStream.of(ink)
                                    .anyMatch(at -> at / columns < middleRow
                                            && at % columns > (across.getMin() + across.getMax()) / 2)
                            ? "R"
                            : "L");
        }
        assertThat(String.join(" ", read)).isEqualTo(expected);
    }
}
