package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.PrintJob;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShutterAndOverlayTest extends ComposeFixture {
    private static DataSet rectangle(DataSet data, int left, int right, int upper, int lower) {
        return data.put(Tag.SHUTTER_SHAPE, "RECTANGULAR")
                .put(Tag.SHUTTER_LEFT_VERTICAL_EDGE, left)
                .put(Tag.SHUTTER_RIGHT_VERTICAL_EDGE, right)
                .put(Tag.SHUTTER_UPPER_HORIZONTAL_EDGE, upper)
                .put(Tag.SHUTTER_LOWER_HORIZONTAL_EDGE, lower);
    }

    private static DataSet circle(DataSet data) {
        return data.put(Tag.SHUTTER_SHAPE, "CIRCULAR")
                .put(Tag.CENTER_OF_CIRCULAR_SHUTTER, "3\\4")
                .put(Tag.RADIUS_OF_CIRCULAR_SHUTTER, 2);
    }

    @Test
    void aRectangleKeepsItsEdgesAndHidesInItsOwnToneWhateverThePolarity() throws IOException {
        DataSet image = rectangle(Images.flat(5, 3), 2, 3, 2, 9).put(Tag.PHOTOMETRIC_INTERPRETATION, "MONOCHROME1");
        assertThat(sketch(compose(image))).containsExactly(".....", ".++..", ".++..");
        assertThat(sketch(compose(image.put(Tag.SHUTTER_PRESENTATION_VALUE, 65535))))
                .containsExactly("#####", "#++##", "#++##");
    }

    @Test
    void aCircleIsRoundOnTheFilmAndShapesCombine() throws IOException {
        assertThat(sketch(compose(circle(Images.flat(6, 5)))))
                .containsExactly("...+..", "..+++.", ".+++++", "..+++.", "...+..");
        assertThat(sketch(compose(circle(Images.flat(6, 5)).put(Tag.PIXEL_ASPECT_RATIO, "2\\1"))))
                .containsExactly("......", "...+..", ".+++++", "...+..", "......");
        DataSet both = circle(rectangle(Images.flat(6, 5), 1, 4, 1, 3)).put(Tag.SHUTTER_SHAPE, "CIRCULAR\\RECTANGULAR");
        assertThat(sketch(compose(both))).containsExactly("...+..", "..++..", ".+++..", "......", "......");
    }

    @Test
    void aPolygonMayBeConcaveAndKeepsItsBoundary() throws IOException {
        DataSet image = Images.flat(6, 5)
                .put(Tag.SHUTTER_SHAPE, "POLYGONAL")
                .put(Tag.VERTICES_OF_THE_POLYGONAL_SHUTTER, "1\\1\\3\\3\\1\\5\\4\\5\\4\\1");
        assertThat(sketch(compose(image))).containsExactly("+...+.", "++.++.", "+++++.", "+++++.", "......");
    }

    @Test
    void aBitmapShutterIsNotDrawnAsAnOverlay() throws IOException {
        DataSet image = Images.overlay(Images.flat(3, 2), "G", "##.", "#..")
                .put(Tag.SHUTTER_SHAPE, "BITMAP")
                .put(Tag.SHUTTER_OVERLAY_GROUP, 0x6000);
        assertThat(sketch(compose(image))).containsExactly("..+", ".++");
        assertThat(compose(image.put(Tag.SHUTTER_OVERLAY_GROUP, 0x6002)).warnings())
                .singleElement()
                .asString()
                .contains("bitmap shutter");
    }

    @Test
    void anEnhancedImageHasItsShutterInAFunctionalGroup() throws IOException {
        DataSet group =
                new DataSet().put(Tag.FRAME_DISPLAY_SHUTTER_SEQUENCE, List.of(rectangle(new DataSet(), 2, 2, 1, 1)));
        assertThat(sketch(compose(Images.flat(3, 1).put(Tag.SHARED_FUNCTIONAL_GROUPS_SEQUENCE, List.of(group)))))
                .containsExactly(".+.");
    }

    @Test
    void aShutterThatIsFaultyOrHidesEverythingGivesWayWithAWarning() throws IOException {
        for (DataSet image : List.of(
                rectangle(Images.flat(2, 1), 0, 0, 0, 0), Images.flat(2, 1).put(Tag.SHUTTER_SHAPE, "CIRCULAR"))) {
            PrintJob job = compose(image);
            assertThat(sketch(job)).containsExactly("++");
            assertThat(job.warnings()).singleElement().asString().contains("shutter", "not applied");
        }
    }

    @Test
    void aRegionIsOutlined() throws IOException {
        String[] region = {".....", ".####", ".####", ".####", ".####"};
        String[] outline = {"+++++", "+####", "+#++#", "+#++#", "+####"};
        assertThat(sketch(compose(Images.overlay(Images.flat(5, 5), "R", region))))
                .containsExactly(outline);
        int[] cells = String.join("", region)
                .chars()
                .map(mark -> mark == '#' ? 0x1000 | 2000 : 2000)
                .toArray();
        DataSet embedded = Images.flat(5, 5)
                .putWords(Tag.PIXEL_DATA, cells)
                .put(Tag.OVERLAY_TYPE, "R")
                .put(Tag.OVERLAY_BITS_ALLOCATED, 16)
                .put(Tag.OVERLAY_BIT_POSITION, 12);
        assertThat(sketch(compose(embedded))).containsExactly(outline);
    }

    @Test
    void anOverlayThatIsAByteShortPrintsAndAMuchShorterOneFails() throws IOException {
        DataSet image = Images.overlay(Images.flat(6, 3), "G", "######", "######", "######")
                .putWords(Tag.OVERLAY_DATA, 0xFFFF);
        PrintJob job = compose(image);
        assertThat(sketch(job)).containsExactly("######", "######", "####++");
        assertThat(job.warnings()).singleElement().asString().contains("(6000,0000)");
        assertThat(refusal(file(image.put(Tag.OVERLAY_ROWS, 30)))).contains("bad-dicom", "overlay");
    }

    @Test
    void anOverlayTooLargeToHoldIsReadFromItsFile() throws IOException {
        byte[] bits = new byte[3000 * 3000 / 8];
        bits[bits.length - 1] = (byte) 0x40;
        DataSet image = Images.overlay(Images.flat(3, 2), "G", "#")
                .put(Tag.OVERLAY_ROWS, 3000)
                .put(Tag.OVERLAY_COLUMNS, 3000)
                .putWords(Tag.OVERLAY_ORIGIN, -2997, -2996)
                .put(Tag.OVERLAY_DATA, new Value.Bytes(Vr.OW, bits));
        assertThat(sketch(compose(image))).containsExactly("+++", "+#+");
    }
}
