package io.filmgate.compose;

import static io.filmgate.compose.Images.depth;
import static io.filmgate.compose.Images.grey;
import static io.filmgate.compose.Images.window;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Values worked out from PS3.3's formulas. */
class ToneTest extends ComposeFixture {
    private static DataSet lut(int first, int bits, int... entries) {
        return new DataSet()
                .putWords(Tag.LUT_DESCRIPTOR, entries.length, first, bits)
                .putWords(Tag.LUT_DATA, entries);
    }

    private static DataSet ramp() {
        return window(grey(4, 1, 0, 50, 100, 200), "100", "100");
    }

    @Test
    void eachWindowFunctionFollowsItsFormula() throws IOException {
        assertThat(pixels(compose(ramp()))).containsExactly(0, 0, 2068, 4095);
        assertThat(pixels(compose(ramp().put(Tag.VOI_LUT_FUNCTION, "LINEAR_EXACT"))))
                .containsExactly(0, 0, 2048, 4095);
        assertThat(pixels(compose(ramp().put(Tag.VOI_LUT_FUNCTION, "SIGMOID")))).containsExactly(74, 488, 2048, 4021);
        assertThat(pixels(compose(window(ramp(), "100", "1")))).containsExactly(0, 0, 4095, 4095);
        assertThat(pixels(compose(window(ramp(), "100\\7", "100\\9")))).containsExactly(0, 0, 2068, 4095);
    }

    @Test
    void aTicketsWindowReplacesTheImagesAndIsLinear() throws IOException {
        DataSet image = ramp().put(Tag.VOI_LUT_FUNCTION, "SIGMOID");
        assertThat(pixels(compose(image, "window 100.5 201"))).containsExactly(0, 1024, 2048, 4095);
    }

    @Test
    void monochrome1AndInverseInvertOnce() throws IOException {
        int[] inverted = {4095, 4095, 2027, 0};
        DataSet monochrome1 = ramp().put(Tag.PHOTOMETRIC_INTERPRETATION, "MONOCHROME1");
        assertThat(pixels(compose(monochrome1))).containsExactly(inverted);
        assertThat(pixels(compose(monochrome1.put(Tag.PRESENTATION_LUT_SHAPE, "INVERSE"))))
                .containsExactly(inverted);
        assertThat(pixels(compose(ramp().put(Tag.PRESENTATION_LUT_SHAPE, "INVERSE"))))
                .containsExactly(inverted);
    }

    @Test
    void onlyTheStoredBitsCount() throws IOException {
        assertThat(pixels(compose(depth(grey(3, 1, 0x0800, 0xA000, 0x57FF), 12, 11, true))))
                .containsExactly(0, 2048, 4095);
        assertThat(pixels(compose(depth(grey(3, 1, 0x000F, 0x8003, 0xFFF0), 12, 15, false))))
                .containsExactly(0, 2048, 4095);
    }

    @Test
    void rescaleMayBeNegativeEmptyOrWrittenWithAComma() throws IOException {
        assertThat(pixels(compose(ramp().put(Tag.RESCALE_SLOPE, "-1").put(Tag.RESCALE_INTERCEPT, "200"))))
                .containsExactly(4095, 4095, 2068, 0);
        assertThat(pixels(compose(ramp().put(Tag.RESCALE_SLOPE, "").put(Tag.RESCALE_INTERCEPT, "50"))))
                .containsExactly(0, 2068, 4095, 4095);
        assertThat(pixels(compose(ramp().put(Tag.RESCALE_SLOPE, "0,5")))).containsExactly(0, 0, 0, 2068);
        assertThat(refusal(file(ramp().put(Tag.RESCALE_SLOPE, "NaN"))))
                .contains("bad-dicom", "rescale slope (0028,1053)");
    }

    @Test
    void tablesClampAndMayStartBelowZero() throws IOException {
        DataSet signed = depth(grey(4, 1, -9, -2, -1, 9), 16, 15, true);
        assertThat(pixels(compose(signed.put(Tag.VOI_LUT_SEQUENCE, List.of(lut(-2, 12, 7, 100, 4000))))))
                .containsExactly(7, 7, 100, 4000);
        DataSet rescaled = grey(2, 1, 1022, 1023).put(Tag.RESCALE_INTERCEPT, "-1024");
        assertThat(pixels(compose(rescaled.put(Tag.VOI_LUT_SEQUENCE, List.of(lut(-2, 12, 7, 100, 4000))))))
                .containsExactly(7, 100);
        DataSet modality = window(grey(3, 1, 0, 11, 99), "2048", "4096")
                .put(Tag.MODALITY_LUT_SEQUENCE, List.of(lut(10, 16, 30, 20, 10)));
        assertThat(pixels(compose(modality))).containsExactly(30, 20, 10);
    }

    @Test
    void eightBitTablesMayBePacked() throws IOException {
        DataSet packed = lut(0, 8, 0, 0, 0, 0).putWords(Tag.LUT_DATA, 0x5500, 0xFFAA);
        assertThat(pixels(compose(grey(4, 1, 0, 1, 2, 3).put(Tag.VOI_LUT_SEQUENCE, List.of(packed)))))
                .containsExactly(0, 1365, 2730, 4095);
    }

    @Test
    void theRangeLeavesOutPadding() throws IOException {
        DataSet image =
                depth(grey(5, 1, -2000, -1990, 0, 50, 100), 16, 15, true).put(Tag.PIXEL_PADDING_VALUE, -2000);
        assertThat(pixels(compose(image.put(Tag.PIXEL_PADDING_RANGE_LIMIT, -1990))))
                .containsExactly(0, 0, 0, 2048, 4095);
        assertThat(pixels(compose(grey(2, 1, 700, 700)))).containsExactly(700, 700);
    }

    @Test
    void aWindowWithoutWidthGivesWayWithAWarning() throws IOException {
        var job = compose(window(grey(2, 1, 5, 6), "0", "0"));
        assertThat(pixels(job)).containsExactly(0, 4095);
        assertThat(job.warnings()).singleElement().asString().contains("window", "ignored");
    }

    @Test
    void framesHaveTheirOwnWindowAndRescaleOverTheSharedOnes() throws IOException {
        DataSet shared = new DataSet().put(Tag.FRAME_VOI_LUT_SEQUENCE, List.of(window(new DataSet(), "2048", "4096")));
        DataSet doubled = new DataSet()
                .put(Tag.PIXEL_VALUE_TRANSFORMATION_SEQUENCE, List.of(new DataSet().put(Tag.RESCALE_SLOPE, "2")));
        DataSet narrow = new DataSet().put(Tag.FRAME_VOI_LUT_SEQUENCE, List.of(window(new DataSet(), "15", "2")));
        DataSet image = grey(2, 1, 10, 20, 10, 20, 10, 20)
                .put(Tag.SHARED_FUNCTIONAL_GROUPS_SEQUENCE, List.of(shared))
                .put(Tag.PER_FRAME_FUNCTIONAL_GROUPS_SEQUENCE, List.of(new DataSet(), doubled, narrow));
        assertThat(pixels(compose(image))).containsExactly(10, 20, 20, 40, 0, 4095);
    }

    @Test
    void colourBecomesItsBrightness() throws IOException {
        int[] primaries = {1224, 2404, 467};
        assertThat(pixels(compose(Images.bytes(3, 1, "RGB", 255, 0, 0, 0, 255, 0, 0, 0, 255))))
                .containsExactly(primaries);
        DataSet planar = Images.bytes(2, 1, "RGB", 255, 0, 0, 0, 0, 255).put(Tag.PLANAR_CONFIGURATION, 1);
        assertThat(pixels(compose(planar))).containsExactly(1224, 467);
        assertThat(pixels(compose(Images.bytes(2, 1, "YBR_FULL", 51, 1, 2, 255, 3, 4))))
                .containsExactly(819, 4095);
        assertThat(pixels(compose(Images.bytes(4, 1, "YBR_FULL_422", 0, 51, 9, 9, 102, 255, 9, 9))))
                .containsExactly(0, 819, 1638, 4095);
        assertThat(pixels(compose(Images.bytes(2, 1, "YBR_PARTIAL_422", 16, 235, 128, 128))))
                .containsExactly(0, 4095);
        assertThat(pixels(compose(palette()
                        .putWords(Tag.RED_PALETTE_DATA, 65535, 0, 0)
                        .putWords(Tag.GREEN_PALETTE_DATA, 0, 65535, 0)
                        .putWords(Tag.BLUE_PALETTE_DATA, 0, 0, 65535))))
                .containsExactly(primaries);
    }

    @Test
    void palettesMayBeSegmented() throws IOException {
        int[] rising = {0, 1, 0, 1, 2, 65534};
        DataSet image = palette()
                .putWords(Tag.SEGMENTED_RED_PALETTE_DATA, rising)
                .putWords(Tag.SEGMENTED_GREEN_PALETTE_DATA, rising)
                .putWords(Tag.SEGMENTED_BLUE_PALETTE_DATA, 0, 1, 0, 0, 1, 65535, 2, 1, 0, 0);
        assertThat(pixels(compose(image))).containsExactly(0, 2281, 3628);
    }

    @Test
    void overlaysAreWhiteAtTheirOriginAndOnTheirFrame() throws IOException {
        DataSet image = window(grey(3, 2, new int[12]), "2048", "4096");
        new DataSet()
                .put(Tag.OVERLAY_ROWS, 2)
                .put(Tag.OVERLAY_COLUMNS, 2)
                .putWords(Tag.OVERLAY_ORIGIN, 0, 2)
                .put(Tag.OVERLAY_DATA, new Value.Bytes(Vr.OB, new byte[] {0b1011, 0}))
                .elements()
                .forEach((code, value) -> image.put(code + 0x20000, value));
        assertThat(pixels(compose(image))).containsExactly(0, 0, 4095, 0, 0, 0, 0, 0, 4095, 0, 0, 0);
        image.put(Tag.IMAGE_FRAME_ORIGIN.code() + 0x20000, new Value.Bytes(Vr.US, new byte[] {2, 0}));
        assertThat(pixels(compose(image))).containsExactly(0, 0, 0, 0, 0, 0, 0, 0, 4095, 0, 0, 0);
    }

    @Test
    void anOverlayMayLieInASpareBit() throws IOException {
        DataSet image = window(grey(2, 1, 0x1005, 5), "2048", "4096")
                .put(Tag.OVERLAY_ROWS, 1)
                .put(Tag.OVERLAY_COLUMNS, 2)
                .put(Tag.OVERLAY_BITS_ALLOCATED, 16)
                .put(Tag.OVERLAY_BIT_POSITION, 12);
        assertThat(pixels(compose(image))).containsExactly(4095, 5);
    }

    @Test
    void oblongPixelsGoUnscaledWithTheirRatio() throws IOException {
        assertThat(only(compose(ramp().put(Tag.PIXEL_SPACING, "0.6\\0.4"))).aspectRatio())
                .isEqualTo("3\\2");
        assertThat(only(compose(ramp().put(Tag.PIXEL_ASPECT_RATIO, "1\\2"))).aspectRatio())
                .isEqualTo("1\\2");
        assertThat(only(compose(ramp().put(Tag.PIXEL_SPACING, "0\\0"))).aspectRatio())
                .isEmpty();
    }

    private static DataSet palette() {
        return Images.bytes(3, 1, "PALETTE COLOR", 0, 6, 200)
                .putWords(Tag.RED_PALETTE_DESCRIPTOR, 3, 5, 16)
                .putWords(Tag.GREEN_PALETTE_DESCRIPTOR, 3, 5, 16)
                .putWords(Tag.BLUE_PALETTE_DESCRIPTOR, 3, 5, 16);
    }
}
