package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.label.CaptionTemplate;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.film.pixels.HardcopyImage;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Stored values that must not take the usual way to a tone. */
class StoredValueTest extends ComposeFixture {
    private static DataSet row(int... values) {
        return Images.window(Images.grey(values.length, 1, values), "2048", "4096");
    }

    @Test
    void paddingIsBlackUnderAnyWindowAndPolarity() throws IOException {
        assertThat(pixels(compose(row(4095, 4094, 0).put(Tag.PIXEL_PADDING_VALUE, 4095))))
                .containsExactly(0, 4094, 0);
        DataSet inverse = row(0, 50, 51)
                .put(Tag.PIXEL_PADDING_VALUE, 50)
                .put(Tag.PIXEL_PADDING_RANGE_LIMIT, 0)
                .put(Tag.PRESENTATION_LUT_SHAPE, "INVERSE");
        assertThat(pixels(compose(inverse))).containsExactly(0, 0, 4044);
        DataSet signed = Images.depth(row(-2000, -1999), 16, 15, true).put(Tag.PIXEL_PADDING_VALUE, -2000);
        assertThat(pixels(compose(signed, "window -3000 10"))).containsExactly(0, 4095);
    }

    @Test
    void aSupplementalPaletteGivesItsColoursOrTheirGrey() throws IOException {
        DataSet image = Images.grey(4, 1, 0, 99, 100, 101).put(Tag.PIXEL_PRESENTATION, "COLOR");
        Stream.of(Tag.RED_PALETTE_DESCRIPTOR, Tag.GREEN_PALETTE_DESCRIPTOR, Tag.BLUE_PALETTE_DESCRIPTOR)
                .forEach(tag -> image.putWords(tag, 2, 100, 16));
        image.putWords(Tag.RED_PALETTE_DATA, 65535, 0)
                .putWords(Tag.GREEN_PALETTE_DATA, 0, 0)
                .putWords(Tag.BLUE_PALETTE_DATA, 0, 65535);
        assertThat(pixels(compose(image))).containsExactly(0, 4095, 1224, 467);
        assertThat(pixels(compose(image, "window 500 10"))).containsExactly(0, 0, 1224, 467);
        assertThat(compose(image, "window 500 10", "colour off").warnings()).isEmpty();
        keys.add("SupportsColor = true");
        HardcopyImage colour = only(compose(image));
        try (InputStream in = colour.file().open(colour.pixels().offset())) {
            assertThat(in.readAllBytes()).containsExactly(0, 255, 255, 0, 0, 255, 0, 0, 0, 255, 0, 255);
        }
        assertThat(pixels(compose(image.put(Tag.PIXEL_PRESENTATION, "MONOCHROME"))))
                .endsWith(4095);
    }

    @ParameterizedTest
    @EnumSource(names = {"VOI_LUT_SEQUENCE", "MODALITY_LUT_SEQUENCE"})
    void anEmptyTableCountsAsAbsent(Tag sequence) throws IOException {
        DataSet empty = new DataSet()
                .putWords(Tag.LUT_DESCRIPTOR)
                .putWords(Tag.LUT_DATA)
                .put(Tag.LUT_EXPLANATION, "none");
        assertThat(pixels(compose(Images.grey(2, 1, 5, 9).put(sequence, List.of(empty)))))
                .containsExactly(0, 4095);
    }

    @Test
    void aRunWithAMaskIsMarkedNative() throws IOException {
        DataSet mask = new DataSet().put(Tag.MASK_OPERATION, "AVG_SUB");
        DataSet run = Images.grey(1, 1, 1, 2)
                .put(Tag.MASK_SUBTRACTION_SEQUENCE, List.of(mask))
                .put(Tag.RECOMMENDED_VIEWING_MODE, "SUB");
        assertThat(caption(file(run), CaptionTemplate.standard())
                        .ofImage(field -> false, List.of())
                        .get(0))
                .endsWith("NATIVE");
        assertThat(compose(run).warnings()).singleElement().asString().contains("printed native");
        mask.put(Tag.MASK_OPERATION, "NONE");
        assertThat(caption(file(run), CaptionTemplate.standard())
                        .ofImage(field -> false, List.of())
                        .get(0))
                .doesNotContain("NATIVE");
    }
}
