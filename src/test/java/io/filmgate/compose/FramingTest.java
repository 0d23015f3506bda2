package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.filmgate.compose.page.Area;
import io.filmgate.compose.page.EdgeLetters;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.dicom.Tag;
import io.filmgate.film.PrintJob;
import io.filmgate.options.SlabMethod;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Crop, zoom, flip, invert and upright, and plans that a person has edited. */
class FramingTest extends SliceFixture {
    /** A slice of 300 mm that is water where {@code dense} says, and air elsewhere. */
    private void addCt(int number, BiPredicate<Integer, Integer> dense) throws IOException {
        add(slice(1, number, number, 300, (x, y) -> dense.test(x, y) ? 1000 : 0)
                .put(Tag.RESCALE_INTERCEPT, "-1000")
                .put(Tag.RESCALE_SLOPE, "1"));
    }

    private static boolean disc(int x, int y, int centreX, int centreY, int radius) {
        return Math.hypot(x - centreX, y - centreY) < radius;
    }

    private Rectangle crop(String... more) throws IOException {
        return Objects.requireNonNull(
                        boxes("crop auto", String.join("\n", more)).get(0).area())
                .rectangle();
    }

    @ParameterizedTest
    @CsvSource({"240, 3", "240, 20", "209, 3"})
    void theCropLeavesOutATableThatIsThinOrSolidOrTouchesTheBody(int top, int thickness) throws IOException {
        addCt(1, (x, y) -> disc(x, y, 150, 140, 70) || y >= top && y < top + thickness && x > 5 && x < 295);
        assertThat(crop().contains(new Rectangle(80, 70, 140, 140))).isTrue();
        assertThat(new Rectangle(40, 60, 220, 170).contains(crop())).isTrue();
    }

    @Test
    void theCropKeepsAnEarAFingerAndWhatOnlyAnUnprintedSliceShows() throws IOException {
        addCt(1, (x, y) -> disc(x, y, 150, 150, 70) || x > 55 && x < 85 && y > 148 && y < 152);
        addCt(2, (x, y) -> disc(x, y, 150, 150, 70) || disc(x, y, 275, 40, 5));
        assertThat(crop("images 1").contains(new Rectangle(56, 35, 224, 185))).isTrue();
        assertThat(boxes("crop auto")).extracting(FilmPlan.Box::area).containsOnly(Area.of(crop(), true));
    }

    @ParameterizedTest
    @CsvSource({"CT", "MR"})
    void theCropOfALongSeriesKeepsWhatAnyOneSliceShows(String modality) throws IOException {
        for (int number = 1; number <= 33; number++) {
            int left = number == 17 ? 20 : 50;
            int top = number == 33 ? 20 : 50;
            add(slice(1, number, number, 100, (x, y) -> disc(x, y, left, top, 15) ? 1000 : 0)
                    .put(Tag.RESCALE_INTERCEPT, "-1000")
                    .put(Tag.RESCALE_SLOPE, "1")
                    .put(Tag.MODALITY, modality));
        }
        assertThat(crop().contains(new Rectangle(6, 6, 58, 58))).isTrue();
        assertThat(crop().height).isLessThan(80);
    }

    @Test
    void theCropKeepsAThinWallAroundAir() throws IOException {
        addCt(1, (x, y) -> disc(x, y, 150, 150, 12) || disc(x, y, 150, 150, 90) && !disc(x, y, 150, 150, 86));
        assertThat(crop().contains(new Rectangle(60, 60, 180, 180))).isTrue();
    }

    @Test
    void anMrIsCroppedToWhatStandsOutOfItsNoise() throws IOException {
        Random noise = new Random(3);
        add(slice(
                        1,
                        1,
                        0,
                        200,
                        (x, y) -> noise.nextInt(30)
                                + (disc(x, y, 100, 100, 40) ? 1000 : disc(x, y, 160, 100, 10) ? 80 : 0))
                .put(Tag.MODALITY, "MR"));
        assertThat(crop().contains(new Rectangle(60, 60, 110, 80))).isTrue();
        assertThat(crop().height).isLessThan(100);
    }

    @Test
    void pixelsLettersAndMarksFollowEachChange() throws IOException {
        add(slice(1, 1, 0, 4, (x, y) -> x == 1 && y == 1 ? 4095 : 0));
        assertThat(sketch(compose(study(), "zoom 2"))).containsExactly("#.", "..");
        assertThat(sketch(compose(study(), "zoom 2", "flip horizontal"))).containsExactly(".#", "..");
        assertThat(sketch(compose(study(), "zoom 2", "flip vertical", "invert on")))
                .containsExactly("##", ".#");
        assertThat(sketch(compose(study(), "zoom 2", "rotate 90", "flip vertical")))
                .containsExactly("..", ".#");
        assertThat(labels("flip horizontal").get(0).edges()).hasValue(new EdgeLetters("R", "P"));
        assertThat(labels("flip vertical").get(0).edges()).hasValue(new EdgeLetters("L", "A"));
        assertThat(captions("zoom 2", "invert on", "flip horizontal").get(0)).endsWith("ZOOMED | INVERTED | FLIPPED");
    }

    @ParameterizedTest
    @CsvSource({
        "-1 0 0 0 -1 0,L,P,false",
        "0 1 0 -1 0 0,L,P,false",
        "-1 0 0 0 1 0,L,P,true",
        "0 0 1 1 0 0,L,F,false",
        "0 -1 0 0 0 -1,P,F,true"
    })
    void uprightGivesTheUsualView(String cosines, String right, String bottom, boolean flipped) throws IOException {
        add(flat(1, 1, 0, 0).put(Tag.IMAGE_ORIENTATION_PATIENT, cosines.replace(' ', '\\')));
        assertThat(labels("upright on").get(0).edges()).hasValue(new EdgeLetters(right, bottom));
        assertThat(captions("upright on").get(0).contains("FLIPPED")).isEqualTo(flipped);
    }

    @ParameterizedTest
    @CsvSource({"1, 50", "2.5, 20"})
    void theScaleBarMeasuresTrueAtAnyZoom(String zoom, int millimetres) throws IOException {
        // The body is 40 mm wide, and darker than any ink.
        add(slice(1, 1, 0, 280, (x, y) -> x >= 120 && x < 160 ? 400 : 0));
        PrintJob job = compose(study(), "caption on", "magnification REPLICATE", "zoom " + zoom);
        int[] values = pixels(job);
        assertThat(40.0 * longestRun(values, value -> value > 1000) / longestRun(values, value -> value == 400))
                .isCloseTo(millimetres, within(0.5));
    }

    private static int longestRun(int[] values, IntPredicate test) {
        int longest = 0;
        int run = 0;
        for (int value : values) {
            run = test.test(value) ? run + 1 : 0;
            longest = Math.max(longest, run);
        }
        return longest;
    }

    @Test
    void anEditedPlanThatCannotBeDrawnTrulyIsRefused() throws IOException {
        add(flat(1, 1, 0, 0));
        add(flat(1, 2, 9, 0));
        add(flat(1, 1, 0, 0).put(Tag.PATIENT_ID, "T2"));
        try (Planned planned = new Planned("layout 2 2")) {
            FilmPlan.Box one = planned.boxes().get(0);
            FilmPlan.Box two = planned.boxes().get(1);
            FilmPlan.Slab slab = new FilmPlan.Slab(
                    SlabMethod.MEAN, List.of(one.slices().get(0), two.slices().get(0)));
            Map.of(
                            "different patients",
                                    planned.with(two, planned.boxes().get(2)),
                            "a box of its own", planned.with(one, one),
                            "gap", planned.with(edited(one, slab, null)),
                            "inside the image", planned.with(edited(one, null, new Area(2, 2, 4, 4, false))))
                    .forEach((cause, plan) -> assertThatThrownBy(
                                    () -> Composer.check(plan, planned.sources, planned.printer))
                            .hasMessageContaining(cause));
        }
    }

    private static FilmPlan.Box edited(FilmPlan.Box box, FilmPlan.@Nullable Slab slab, @Nullable Area area) {
        return new FilmPlan.Box(
                1, box.source(), 1, box.patient(), slab, null, false, area, box.turn(), null, 0, List.of());
    }
}
