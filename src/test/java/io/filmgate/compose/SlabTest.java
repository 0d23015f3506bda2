package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.Tag;
import io.filmgate.film.PrintJob;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SlabTest extends SliceFixture {
    /** Pairs of position and value. */
    private void addSlices(String thickness, double... pairs) throws IOException {
        for (int at = 0; at < pairs.length; at += 2) {
            add(flat(1, at / 2 + 1, pairs[at], (int) pairs[at + 1]).put(Tag.SLICE_THICKNESS, thickness));
        }
    }

    @Test
    void slicesAreJoinedByPositionOverRescaledValuesAndTheLastSlabIsKept() throws IOException {
        addSlices("1", 0, 100, 3, 700, 1, 200, 4, 900);
        add(flat(1, 5, 2, 250).put(Tag.RESCALE_SLOPE, "2").put(Tag.RESCALE_INTERCEPT, "100"));
        assertThat(tones(compose(study(), "slab 3"))).containsExactly(300, 800);
        assertThat(tones(compose(study(), "slab 3 max"))).containsExactly(600, 900);
        assertThat(tones(compose(study(), "slab 3 min"))).containsExactly(100, 700);
        assertThat(captions("slab 3 max"))
                .containsExactly("Se 1 | Im 1-5 | Pos H 1.0 mm | MIP 3 mm", "Se 1 | Im 2-4 | Pos H 3.5 mm | MIP 2 mm");
    }

    @Test
    void aSlabNamesAllItsSlicesForALaterRejectionNote() throws IOException {
        addSlices("1", 0, 1, 1, 1, 2, 1);
        assertThat(only(compose(study(), "slab 3")).file().data().items(Tag.SOURCE_IMAGE_SEQUENCE))
                .hasSize(3);
    }

    @Test
    void overlappingSlicesGiveTheirRealThickness() throws IOException {
        addSlices("1", 0, 1, 0.5, 1, 1, 1, 1.5, 1);
        assertThat(captions("slab 2"))
                .singleElement()
                .asString()
                .endsWith("Mean 2.5 mm")
                .doesNotContain("Thk");
    }

    @Test
    void noSlabSpansAGap() throws IOException {
        addSlices("1", 0, 100, 1, 300, 3, 1000, 4, 2000);
        PrintJob job = compose(study(), "slab 5");
        assertThat(tones(job)).containsExactly(200, 1500);
        assertThat(job.warnings()).singleElement().asString().contains("I3", "gap");
    }

    @Test
    void unevenSlicesCountByTheDistanceThatTheyCover() throws IOException {
        addSlices("2", 0, 0, 0.5, 0, 2.5, 1500);
        PrintJob job = compose(study(), "slab 5");
        assertThat(tones(job)).containsExactly(800); // Weights of 0.5, 1.25 and 2.
        assertThat(job.warnings()).singleElement().asString().contains("uneven spacing");
    }

    @Test
    void anImageOfAnotherOrientationIsLeftAloneByName() throws IOException {
        addSlices("1", 0, 100, 1, 300);
        add(flat(1, 3, 2, 4000).put(Tag.IMAGE_ORIENTATION_PATIENT, "-1\\0\\0\\0\\1\\0"));
        PrintJob job = compose(study(), "slab 5");
        assertThat(tones(job)).containsExactly(200, 4000);
        assertThat(job.warnings()).singleElement().asString().contains("I3", "orientation");
    }

    @Test
    void aTiltedGantrysSlicesAreShiftedOntoEachOther() throws IOException {
        // The table moves 5 mm, which is 4 mm across the slices and 3 pixels along them. A rod stands at right angles
        // to them.
        for (int at = 0; at < 3; at++) {
            int row = 2 + 3 * at;
            add(slice(1, at + 1, 5 * at, 12, (x, y) -> x == 4 && y == row ? 4095 : 0)
                    .put(Tag.IMAGE_ORIENTATION_PATIENT, "1\\0\\0\\0\\0.8\\-0.6")
                    .put(Tag.SLICE_THICKNESS, "4"));
        }
        int[] values = pixels(compose(study(), "slab 12"));
        assertThat(values[5 * 12 + 4]).isEqualTo(4095);
        assertThat(IntStream.of(values).sum()).isEqualTo(4095);
        assertThat(captions("slab 12").get(0)).endsWith("Mean 12 mm");
    }

    @Test
    void paddingDoesNotCount() throws IOException {
        add(flat(1, 1, 0, 4000).put(Tag.PIXEL_PADDING_VALUE, 4000));
        add(flat(1, 2, 1, 600));
        assertThat(tones(compose(study(), "slab 2"))).containsExactly(600);
    }

    @Test
    void everySliceIsInExactlyOneSlabWhateverTheSpacing() throws IOException {
        Random random = new Random(30);
        double z = 0;
        for (int at = 1; at <= 60; at++) {
            z += new double[] {0.3, 0.5, 1, 1, 1, 4}[random.nextInt(6)];
            add(flat(1, at, z, at));
        }
        for (String thickness : List.of("0.5", "2", "3.3", "7", "100")) {
            assertThat(boxes("slab " + thickness).stream().flatMap(box -> box.slices().stream()))
                    .hasSize(60)
                    .doesNotHaveDuplicates();
        }
    }
}
