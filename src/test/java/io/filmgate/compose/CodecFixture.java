package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.testing.Dcmtk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Small images for peers to compress, and a comparison that sees every stored bit. */
abstract class CodecFixture extends ComposeFixture {
    static final int COLUMNS = 70;
    static final int ROWS = 37;

    /** Slopes, noise and flat runs, with both extremes. */
    static int[] samples(int bits, int components) {
        int most = (1 << bits) - 1;
        Random random = new Random(bits);
        int line = COLUMNS * components;
        return IntStream.range(0, line * ROWS)
                .map(at -> at / line == 5
                        ? most
                        : at / line == 6
                                ? 0
                                : (int) (most * (at % line * 0.4 / line + at % components * 0.2))
                                        + random.nextInt(most / 8 + 2))
                .map(value -> Math.min(most, value))
                .toArray();
    }

    static DataSet header(int bits, int components) {
        return Images.header(COLUMNS, ROWS, bits > 8 ? 16 : 8, bits)
                .put(Tag.SAMPLES_PER_PIXEL, components)
                .put(Tag.PHOTOMETRIC_INTERPRETATION, components == 1 ? "MONOCHROME2" : "RGB")
                .put(Tag.PLANAR_CONFIGURATION, 0);
    }

    static DataSet filled(DataSet header, int[] samples) {
        return header.text(Tag.BITS_ALLOCATED).equals("16")
                ? header.putWords(Tag.PIXEL_DATA, samples)
                : header.put(Tag.PIXEL_DATA, new Value.Bytes(Vr.OB, bytes(samples, 8)));
    }

    /** Little endian. */
    static byte[] bytes(int[] samples, int bits) {
        int size = bits > 8 ? 2 : 1;
        byte[] bytes = new byte[size * samples.length];
        for (int at = 0; at < bytes.length; at++) {
            bytes[at] = (byte) (samples[at / size] >> 8 * (at % size));
        }
        return bytes;
    }

    /** The films differ by no more than {@code steps} stored values. Deep grey is also seen through a narrow window. */
    void assertAlike(Path coded, Path plain, int steps) throws IOException {
        DataSet data = DicomFile.read(plain, "plain").data();
        int levels = 1 << data.number(Tag.BITS_STORED).orElseThrow();
        int least = data.text(Tag.PIXEL_REPRESENTATION).equals("1") ? -levels / 2 : 0;
        boolean deepGrey = levels > 4096 && data.text(Tag.SAMPLES_PER_PIXEL).equals("1");
        for (int width : deepGrey ? List.of(levels, 4096) : List.of(levels)) {
            String window = "window " + (least + (width == levels ? levels / 2 : levels / 4)) + " " + width;
            assertThat(worstDifference(pixels(compose(coded, window)), pixels(compose(plain, window))))
                    .as("%s of %d levels", data.text(Tag.PHOTOMETRIC_INTERPRETATION), levels)
                    .isLessThanOrEqualTo((int) Math.ceil(steps * 4095.0 / (width - 1)));
        }
    }

    /** Runs a peer in the folder, and gives the file that the last word names. */
    Path run(String command) throws IOException, InterruptedException {
        List<String> words = List.of(command.strip().split(" +"));
        Dcmtk.run(folder, words.get(0), words.subList(1, words.size()).toArray());
        return folder.resolve(words.get(words.size() - 1));
    }
}
