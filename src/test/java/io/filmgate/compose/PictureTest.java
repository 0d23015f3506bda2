package io.filmgate.compose;

import static java.awt.image.BufferedImage.TYPE_BYTE_BINARY;
import static java.awt.image.BufferedImage.TYPE_BYTE_GRAY;
import static java.awt.image.BufferedImage.TYPE_BYTE_INDEXED;
import static java.awt.image.BufferedImage.TYPE_INT_ARGB;
import static java.awt.image.BufferedImage.TYPE_INT_RGB;
import static java.awt.image.BufferedImage.TYPE_USHORT_GRAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.film.Patient;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PictureTest extends ComposeFixture {
    private Path save(String format, BufferedImage... pages) throws IOException {
        return Files.write(folder.resolve("picture"), Pictures.encode(format, pages));
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "tiff"})
    void greysKeepTheirValues(String format) throws IOException {
        assertThat(pixels(compose(save(format, Pictures.of(TYPE_BYTE_GRAY, 3, 1, 10, 128, 200)))))
                .containsExactly(widened(10, 128, 200));
        assertThat(pixels(compose(save(format, Pictures.of(TYPE_USHORT_GRAY, 3, 1, 16, 32, 65535)))))
                .containsExactly(1, 2, 4095);
        assertThat(pixels(compose(save(format, Pictures.of(TYPE_BYTE_BINARY, 3, 1, 1, 0, 1)))))
                .containsExactly(4095, 0, 4095);
        assertThat(pixels(compose(save(format, Pictures.of(TYPE_INT_RGB, 2, 1, 255, 0, 0, 51, 51, 51)))))
                .containsExactly(1224, 819);
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "tiff"})
    void transparencyShowsWhite(String format) throws IOException {
        BufferedImage black = Pictures.of(TYPE_INT_ARGB, 3, 1, 0, 0, 0, 0, 0, 0, 0, 51, 0, 0, 0, 255);
        assertThat(pixels(compose(save(format, black)))).containsExactly(4095, 3276, 0);
    }

    @Test
    void aTiffMayHaveTwelveBitsDifferencesOrASpareSample() throws IOException {
        assertThat(pixels(compose(tiff("000333FFF000", Map.of(258, 12))))).containsExactly(0, 819, 4095);
        assertThat(pixels(compose(tiff("0500003333CCCC00", Map.of(258, 16, 259, 32773, 317, 2)))))
                .containsExactly(0, 819, 4095);
        assertThat(pixels(compose(tiff("00003300FF00", Map.of(258, 8, 277, 2, 338, 0)))))
                .containsExactly(0, 819, 4095);
    }

    /** Three grey pixels in one strip. */
    private Path tiff(String hex, Map<Integer, Integer> own) throws IOException {
        byte[] strip = HexFormat.of().parseHex(hex);
        Map<Integer, Integer> fields = new TreeMap<>(Map.of(256, 3, 257, 1, 262, 1, 273, 8, 279, strip.length));
        fields.putAll(own);
        ByteBuffer file = ByteBuffer.allocate(200)
                .putInt(0x4D4D002A)
                .putInt(8 + strip.length)
                .put(strip)
                .putShort((short) fields.size());
        fields.forEach((tag, value) -> file.putInt(tag << 16 | 3).putInt(1).putInt(value << 16));
        return Files.write(folder.resolve("scan"), file.array());
    }

    @Test
    void aPalettesTransparentColourShowsWhite() throws IOException {
        byte[] greys = {0, 51};
        BufferedImage image =
                new BufferedImage(2, 1, TYPE_BYTE_INDEXED, new IndexColorModel(8, 2, greys, greys, greys, 0));
        image.getRaster().setSample(1, 0, 0, 1);
        assertThat(pixels(compose(save("png", image)))).containsExactly(4095, 819);
    }

    @Test
    void everyPageOfATiffIsPrintedWithoutCaptionOrPatient() throws IOException {
        PrintJob job =
                compose(save("tiff", Pictures.blank(5, 4), Pictures.blank(6, 4), Pictures.blank(7, 4)), "caption on");
        assertThat(images(job)).extracting(HardcopyImage::columns).containsExactly(5, 6, 7);
        assertThat(images(job))
                .allMatch(image -> image.rows() == 4 && image.patient().equals(Patient.NOBODY));
    }

    /** Six blocks, numbered in reading order as they are stored. */
    @ParameterizedTest
    @CsvSource({
        "1,3,012345",
        "2,3,210543",
        "3,3,543210",
        "4,3,345012",
        "5,2,031425",
        "6,2,304152",
        "7,2,524130",
        "8,2,251403",
        "9,3,012345"
    })
    void exifOrientationIsApplied(int orientation, int across, String blocks) throws IOException {
        int[] values = IntStream.range(0, 24 * 16)
                .map(at -> 51 * (at / 24 / 8 * 3 + at % 24 / 8))
                .toArray();
        byte[] jpeg = Pictures.encode("jpeg", Pictures.of(TYPE_BYTE_GRAY, 24, 16, values));
        byte[] exif = HexFormat.of()
                .parseHex("FFE10022457869660000" + "4D4D002A00000008" + "0001"
                        + "011200030000000100%02X0000".formatted(orientation) + "00000000");
        ByteBuffer file = ByteBuffer.allocate(jpeg.length + exif.length)
                .put(jpeg, 0, 2)
                .put(exif)
                .put(jpeg, 2, jpeg.length - 2);
        PrintJob job = compose(Files.write(folder.resolve("photo"), file.array()));
        int[] pixels = pixels(job);
        assertThat(only(job).columns()).isEqualTo(8 * across);
        assertThat(IntStream.range(0, 6)
                        .mapToObj(block -> ""
                                + Math.round(pixels[(block / across * 8 + 4) * 8 * across + block % across * 8 + 4]
                                        / 819.0)))
                .containsExactly(blocks.split(""));
    }

    @Test
    void aPictureLargerThanABandHasNoSeam() throws IOException {
        BufferedImage image = new BufferedImage(2100, 2100, TYPE_INT_RGB);
        IntStream.range(0, 2100).forEach(at -> image.setRGB(at, at, 0xFFFFFF));
        int[] pixels = pixels(compose(save("png", image)));
        assertThat(IntStream.range(0, pixels.length)
                        .filter(at -> pixels[at] != (at % 2101 == 0 ? 4095 : 0))
                        .count())
                .isZero();
    }

    @Test
    void aHugeSizeIsRefusedFromTheHeader() throws IOException {
        byte[] png = Pictures.encode("png", Pictures.blank(1, 1));
        ByteBuffer.wrap(png).putInt(16, 30_000).putInt(20, 30_000);
        assertThat(refusal(Files.write(folder.resolve("huge"), png))).contains("too-large", "huge: 30000 x 30000");
    }
}
