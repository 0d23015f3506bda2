package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.dicom.Tag;
import io.filmgate.film.PrintJob;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScoutTest extends SliceFixture {
    private void addSlices(double... heights) throws IOException {
        for (int at = 0; at < heights.length; at++) {
            add(slice(1, at + 1, heights[at], 60, (x, y) -> 500));
        }
    }

    /** Where that column or row of the first box differs from the scout's one tone. */
    private static List<Integer> marked(PrintJob job, int start, int step, int count) throws IOException {
        int[] values = pixelsOf(images(job).get(0));
        return IntStream.range(0, count)
                .filter(at -> values[start + at * step] != 1000)
                .boxed()
                .toList();
    }

    @Test
    void linesLieWhereThePlanesMeetAndFollowEveryTurn() throws IOException {
        addSlices(150, 40);
        add(scout(1));
        assertThat(marked(compose(study(), "scout lines"), 80, 200, 200)).containsExactly(49, 159);
        assertThat(marked(compose(study(), "scout lines"), 150, 200, 200))
                .as("beside the slices")
                .isEmpty();
        assertThat(marked(compose(study(), "scout lines", "flip vertical"), 80, 200, 200))
                .containsExactly(40, 150);
        assertThat(marked(compose(study(), "scout lines", "rotate 90"), 80 * 200, 1, 200))
                .containsExactly(40, 150);
    }

    @Test
    void closeLinesAreAllDrawnThoughTheirNumbersCannotBe() throws IOException {
        addSlices(IntStream.range(0, 15).mapToDouble(at -> 100 + 2 * at).toArray());
        add(scout(1));
        assertThat(marked(compose(study(), "scout lines"), 80, 200, 200)).hasSize(15);
    }

    @Test
    void linesThatTouchStillLetTheScoutShow() throws IOException {
        addSlices(IntStream.range(0, 40).mapToDouble(at -> 100 + at).toArray());
        add(scout(1));
        int[] values = pixelsOf(images(compose(study(), "scout lines")).get(0));
        assertThat(IntStream.range(60, 100)
                        .map(row -> values[row * 200 + 80])
                        .filter(value -> value > 1500 && value < 2500)
                        .count())
                .isBetween(30L, 39L);
    }

    @Test
    void theScoutTakesOneBoxAndEachPlaneOneNumber() throws IOException {
        addSlices(150, 40);
        add(scout(1));
        List<FilmPlan.Box> boxes = boxes("windows 40 80, 400 1800", "layout 4 4");
        assertThat(boxes).extracting(FilmPlan.Box::position).containsExactly(1, 2, 3, 5, 6);
        assertThat(boxes).extracting(FilmPlan.Box::number).containsExactly(0, 1, 2, 1, 2);
        assertThat(boxes.get(0).lines()).containsExactly(1, 2);
        assertThat(printed("scout last")).containsExactly(1, 2, 3);
        assertThat(printed("scout off")).containsExactly(1, 2);
        assertThat(printed("series 1")).containsExactly(1, 2);
        assertThat(printed("series 1", "scout lines")).containsExactly(3, 1, 2);
        assertThat(boxes("scout plain"))
                .allMatch(box -> box.number() == 0 && box.lines().isEmpty());
    }

    @Test
    void aReportBetweenTwoSeriesDoesNotPartThemFromTheScout() throws IOException {
        addSlices(150);
        add(PdfTest.encapsulated(Pictures.pdf("")).put(Tag.SERIES_NUMBER, 2));
        add(slice(3, 1, 40, 60, (x, y) -> 500));
        add(scout(1).put(Tag.SERIES_NUMBER, 0));
        add(PdfTest.encapsulated(Pictures.pdf("", "")).put(Tag.SERIES_NUMBER, 4));
        List<FilmPlan.Box> boxes = boxes();
        assertThat(boxes.get(0).lines()).containsExactly(1, 2);
        assertThat(boxes).extracting(FilmPlan.Box::number).containsExactly(0, 1, 0, 2, 0, 0);
        assertThat(printed("scout last")).containsExactly(1, 2, 3, 4, 5, 5);
    }

    @Test
    void anotherFrameOfReferenceGetsNoLine() throws IOException {
        addSlices(150);
        add(scout(1).put(Tag.FRAME_OF_REFERENCE_UID, "2.25.5"));
        assertThat(boxes("scout lines"))
                .hasSize(2)
                .allMatch(box -> box.number() == 0 && box.lines().isEmpty());
    }

    @Test
    void theBestLocalizerIsTheSagittalOneNearestToTheSlicesMiddle() throws IOException {
        addSlices(150, 40);
        add(scout(1));
        for (int x : List.of(0, 28, 50)) {
            add(scout(x + 2)
                    .put(Tag.IMAGE_POSITION_PATIENT, x + "\\-50\\199")
                    .put(Tag.IMAGE_ORIENTATION_PATIENT, "0\\1\\0\\0\\0\\-1"));
        }
        assertThat(printed("scout best")).containsExactly(5, 1, 2);
        assertThat(printed()).hasSize(6);
    }

    @Test
    void aBoxIsDrawnAloneAsInItsFilmAndARemovedBoxLosesItsLine() throws IOException {
        addSlices(150, 40);
        add(scout(1));
        try (Planned planned = new Planned("caption off", "scout lines")) {
            PrintJob whole = Composer.draw(planned.plan, planned.sources, planned.printer, film -> true, Progress.NONE);
            assertThat(pixelsOf(Composer.drawBox(planned.plan, planned.sources, planned.printer, 1, 1)
                            .image()))
                    .isEqualTo(pixelsOf(images(whole).get(0)));
            FilmPlan trimmed =
                    planned.with(planned.boxes().get(0), planned.boxes().get(2));
            assertThat(marked(
                            Composer.draw(trimmed, planned.sources, planned.printer, film -> true, Progress.NONE),
                            80,
                            200,
                            200))
                    .containsExactly(159);
        }
    }
}
