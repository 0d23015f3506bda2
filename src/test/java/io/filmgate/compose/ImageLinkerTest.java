package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.PixelReader;
import io.filmgate.support.FileOperations;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** An image that is linked has the very pixels of one that is drawn row by row, and only Filmgate's own files are linked. */
class ImageLinkerTest extends ComposeFixture {
    private static boolean isLinked(PrintJob job) {
        return only(job).source().isPresent();
    }

    /** False if its picture is a copy beside it. */
    private static boolean linksItsInput(HardcopyImage image) {
        return !image.source().orElseThrow().path().equals(image.file().path());
    }

    /** Such a file is never linked. */
    private Path bigEndian(DataSet data) throws IOException {
        return Images.write(folder.resolve("big.dcm"), data, TransferSyntax.EXPLICIT_BIG);
    }

    /** Every bit of each word is noise, so those outside the stored ones must be ignored. */
    private static DataSet noise(int columns, int rows, int frames, int stored, int highBit, boolean signed) {
        DataSet image = Images.grey(columns, rows, Images.noise(columns * rows * frames, 65536));
        return Images.window(
                Images.depth(image, stored, highBit, signed),
                signed ? "0" : Integer.toString(1 << stored - 1),
                Integer.toString(3 << stored - 2));
    }

    private static byte[] readInPieces(HardcopyImage image, Random sizes) throws IOException {
        byte[] all = new byte[2 * image.columns() * image.rows()];
        try (PixelReader reader = image.open()) {
            for (int end = all.length; end > 0; ) {
                int start = Math.max(0, end - 1 - sizes.nextInt(200_000));
                reader.read(ByteBuffer.wrap(all, start, end - start), start);
                end = start;
            }
        }
        return all;
    }

    @Property(tries = 20, seed = "19")
    void linkedPixelsAreThoseThatWouldBeDrawn(
            @ForAll @IntRange(min = 330, max = 700) int columns,
            @ForAll @IntRange(min = 330, max = 500) int rows,
            @ForAll @IntRange(min = 8, max = 14) int stored,
            @ForAll @IntRange(max = 2) int shift,
            @ForAll boolean signed,
            @ForAll boolean inverted,
            @ForAll boolean captioned,
            @ForAll boolean onPaper)
            throws IOException {
        folder = Files.createTempDirectory("linked");
        try {
            keys.clear();
            keys.add("Caption = " + captioned);
            if (onPaper) {
                keys.add("IppUri = ipp://127.0.0.1/ipp/print");
            }
            DataSet data = noise(columns, rows, 2, stored, stored - 1 + shift, signed)
                    .put(Tag.PHOTOMETRIC_INTERPRETATION, inverted ? "MONOCHROME1" : "MONOCHROME2")
                    .put(Tag.PATIENT_ORIENTATION, "L\\F");
            List<HardcopyImage> drawn = images(compose(bigEndian(data), "layout 3 3"));
            assertThat(drawn).allMatch(image -> image.source().isEmpty());
            for (boolean ours : List.of(false, true)) {
                owned = ours;
                List<HardcopyImage> linked = images(compose(data, "layout 3 3"));
                assertThat(linked).hasSize(2).allMatch(image -> linksItsInput(image) == ours);
                for (int at = 0; at < 2; at++) {
                    assertThat(linked.get(at).rows())
                            .isEqualTo(drawn.get(at).rows())
                            .matches(all -> all > rows == captioned);
                    assertThat(Arrays.mismatch(
                                    readInPieces(linked.get(at), new Random(rows)),
                                    readInPieces(drawn.get(at), new Random(0))))
                            .isEqualTo(-1);
                }
            }
        } finally {
            FileOperations.REAL.delete(folder);
        }
    }

    @Test
    void aSixteenBitSliceIsLinkedToo() throws IOException {
        DataSet slice = noise(512, 512, 1, 16, 15, true);
        int[] drawn = pixels(compose(bigEndian(slice)));
        owned = true;
        PrintJob linked = compose(slice);
        assertThat(isLinked(linked)).isTrue();
        assertThat(Arrays.mismatch(pixels(linked), drawn)).isEqualTo(-1);
    }

    @Test
    void aUsersFileIsCopied() throws IOException {
        Path file = file(Images.plain(300, 300));
        assertThat(linksItsInput(only(compose(file)))).isFalse();
        owned = true;
        assertThat(linksItsInput(only(compose(file)))).isTrue();
    }

    @Test
    void aUsersSlicesShareOneFileAndKeepTheirOwnPictures() throws IOException {
        IntStream.Builder wanted = IntStream.builder();
        for (int number = 1; number <= 12; number++) {
            int step = number;
            int[] values =
                    IntStream.range(0, 301 * 299).map(at -> at * step % 4096).toArray();
            DataSet slice = Images.window(Images.grey(301, 299, values), "2048", "4096");
            Images.write(folder.resolve("study/" + number), slice.put(Tag.INSTANCE_NUMBER, number));
            IntStream.of(values).forEach(wanted);
        }
        PrintJob job = compose(folder.resolve("study"), "layout 3 4");
        FileOperations.REAL.delete(folder.resolve("study"));
        assertThat(images(job).stream().map(image -> image.file().path()).distinct())
                .hasSize(1);
        assertThat(Arrays.mismatch(pixels(job), wanted.build().toArray())).isEqualTo(-1);
    }

    @Test
    void pixelsThatNeedMoreThanATableAreDrawn() throws IOException {
        owned = true;
        assertThat(isLinked(compose(Images.plain(300, 300), "rotate 180"))).isFalse();
        assertThat(isLinked(compose(Images.overlay(Images.plain(300, 300), "G", "##"))))
                .isFalse();
        assertThat(isLinked(compose(Images.plain(300, 300)
                        .put(Tag.SHUTTER_SHAPE, "CIRCULAR")
                        .put(Tag.CENTER_OF_CIRCULAR_SHUTTER, "150\\150")
                        .put(Tag.RADIUS_OF_CIRCULAR_SHUTTER, 100))))
                .isFalse();
        keys.add("MaxImageColumns = 512");
        assertThat(isLinked(compose(Images.plain(600, 300)))).isFalse();
    }

    @Test
    void anUnpackedFileIsKeptOnlyForMuchOfIt() throws IOException {
        Path zip = folder.resolve("study.zip");
        DataSet one = Images.plain(300, 300);
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
            out.putNextEntry(new ZipEntry("1"));
            out.write(DicomFile.encode(one.put(Tag.INSTANCE_NUMBER, 1)));
            out.putNextEntry(new ZipEntry("2"));
            out.write(DicomFile.encode(noise(300, 300, 3, 12, 11, false).put(Tag.INSTANCE_NUMBER, 2)));
        }
        PrintJob job = compose(zip);
        assertThat(images(job)).extracting(ImageLinkerTest::linksItsInput).containsExactly(true, false, false, false);
        assertThat(pixels(job)).startsWith(one.words(Tag.PIXEL_DATA));
    }
}
