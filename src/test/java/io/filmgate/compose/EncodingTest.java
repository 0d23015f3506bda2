package io.filmgate.compose;

import static io.filmgate.compose.Images.depth;
import static io.filmgate.compose.Images.grey;
import static io.filmgate.compose.Images.noise;
import static io.filmgate.compose.Images.window;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.testing.Dcmtk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that DCMTK encodes, against the same files uncompressed and against what dcm2pnm makes of them. */
class EncodingTest extends ComposeFixture {
    private static final int COLUMNS = 45;
    private static final int ROWS = 31;
    private static final int PIXELS = COLUMNS * ROWS;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dcmconv +ti",
                "dcmconv +tb",
                "dcmconv +td",
                "dcmconv +ti -F",
                "dcmconv +te -F",
                "dcmconv +tb -F",
                "dcmconv -e +g",
                "dcmcrle",
                "dcmcrle +fs 1",
                "dcmcjpeg +e1",
                "dcmcjpeg +e1 +fs 1",
                "dcmcjpeg +e1 +fs 1 -ot",
                "dcmcjpeg +el +sv 2",
                "dcmcjpeg +el +sv 4",
                "dcmcjpeg +el +sv 5",
                "dcmcjpeg +el +sv 6",
                "dcmcjpeg +el +sv 7"
            })
    void losslessEncodingsChangeNoPixel(String command) throws Exception {
        for (DataSet image : List.of(
                overlaid(grey(COLUMNS, ROWS, noise(3 * PIXELS, 4096))),
                depth(grey(COLUMNS, ROWS, noise(PIXELS, 65536)), 16, 15, true),
                depth(
                        grey(
                                COLUMNS,
                                ROWS,
                                IntStream.of(noise(PIXELS, 4096))
                                        .map(value -> value - 2048)
                                        .toArray()),
                        12,
                        11,
                        true),
                Images.bytes(COLUMNS, ROWS, "MONOCHROME1", noise(2 * PIXELS, 256))
                        .put(Tag.NUMBER_OF_FRAMES, 2),
                Images.bytes(COLUMNS, ROWS, "RGB", noise(3 * PIXELS, 256)),
                Images.bytes(COLUMNS, ROWS, "YBR_FULL", noise(3 * PIXELS, 256)).put(Tag.PLANAR_CONFIGURATION, 1))) {
            Path plain = file(image);
            assertThat(worstDifference(pixels(compose(convert(plain, command))), pixels(compose(plain))))
                    .as(image.text(Tag.PHOTOMETRIC_INTERPRETATION) + " of " + image.text(Tag.BITS_STORED))
                    .isZero();
        }
    }

    /** How the data meets its last byte depends on the width. */
    @Test
    void aFlatImageKeepsItsLastPixel() throws Exception {
        for (int columns = 8; columns < 16; columns++) {
            int[] flat = IntStream.range(0, columns * 3).map(at -> 5).toArray();
            assertThat(pixels(compose(convert(file(grey(columns, 3, flat)), "dcmcjpeg +e1"))))
                    .containsExactly(flat);
        }
    }

    @Test
    void aPointTransformIsUndone() throws Exception {
        Path plain = file(window(
                grey(
                        COLUMNS,
                        ROWS,
                        IntStream.of(noise(PIXELS, 1024))
                                .map(value -> 4 * value)
                                .toArray()),
                "2048",
                "4096"));
        assertThat(worstDifference(pixels(compose(convert(plain, "dcmcjpeg +el +pt 2"))), pixels(compose(plain))))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"MONOCHROME2,+eb", "RGB,+eb", "RGB,+eb +cr", "RGB,+eb +s4", "RGB,+eb +np"})
    void baselineJpegMatchesDcmtk(String photometric, String options) throws Exception {
        int samples = photometric.equals("RGB") ? 3 : 1;
        int[] smooth = IntStream.range(0, samples * PIXELS)
                .map(at -> 60 + 30 * (at % samples) + at / samples % COLUMNS * 2)
                .toArray();
        Path lossy = convert(file(Images.bytes(COLUMNS, ROWS, photometric, smooth)), "dcmcjpeg " + options);
        int[] theirs = widened(reference(lossy, "dcmj2pnm", "+G", "+opb"));
        assertThat(worstDifference(pixels(compose(lossy, "window 128 256")), theirs))
                .isLessThanOrEqualTo(2 * 4095 / 255);
    }

    @Test
    void greyTonesMatchDcm2pnm() throws Exception {
        Random random = new Random(6);
        for (int turn = 0; turn < 24; turn++) {
            int stored = 8 + random.nextInt(9);
            boolean signed = random.nextBoolean();
            int slope = List.of(1, 2, -1).get(turn % 3);
            int intercept = -random.nextInt(1024);
            DataSet image = depth(
                            grey(COLUMNS, ROWS, noise(PIXELS, 65536)),
                            stored,
                            stored - 1 + random.nextInt(17 - stored),
                            signed)
                    .put(Tag.PHOTOMETRIC_INTERPRETATION, random.nextBoolean() ? "MONOCHROME1" : "MONOCHROME2")
                    .put(Tag.RESCALE_SLOPE, slope)
                    .put(Tag.RESCALE_INTERCEPT, intercept);
            int middle = intercept + (signed ? 0 : slope << (stored - 1));
            String voi = turn % 4 == 0 ? "+Wm" : "+Wi 1";
            if (turn % 4 > 0) {
                window(image, "" + middle, "" + (1 << stored) * 3 / 4)
                        .put(Tag.VOI_LUT_FUNCTION, turn % 4 == 1 ? "SIGMOID" : "LINEAR");
            }
            assertMatches(turn % 2 == 0 ? image : overlaid(image), voi);
        }
    }

    @Test
    void tablesMatchDcm2pnm() throws Exception {
        int[] curve = IntStream.range(0, 3000)
                .map(at -> (int) (65535 * Math.sqrt(at / 2999.0)))
                .toArray();
        List<DataSet> table = List.of(
                new DataSet().putWords(Tag.LUT_DESCRIPTOR, 3000, 500, 16).putWords(Tag.LUT_DATA, curve));
        assertMatches(grey(COLUMNS, ROWS, noise(PIXELS, 4096)).put(Tag.VOI_LUT_SEQUENCE, table), "+Wl 1");
        assertMatches(
                window(grey(COLUMNS, ROWS, noise(PIXELS, 4096)), "30000", "50000")
                        .put(Tag.MODALITY_LUT_SEQUENCE, table),
                "+Wi 1");
    }

    @Test
    void otherSyntaxesAreRefusedByName() throws Exception {
        assertThat(refusal(Images.writeCoded(folder.resolve("coded"), "4.110", Images.header(2, 2, 8, 8), new byte[2])))
                .contains("unsupported-syntax", "coded", "JPEG XL (1.2.840.10008.1.2.4.110)", "uncompressed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dcmcjpeg +e1", "dcmcjpeg +eb", "dcmcrle"})
    void codedDataThatStopsEarlyIsNotPrintedAsGrey(String command) throws Exception {
        Path coded = convert(file(Images.bytes(200, 200, "MONOCHROME2", noise(40_000, 256))), command);
        byte[] bytes = Files.readAllBytes(coded);
        int from = bytes.length - 9000;
        Arrays.fill(bytes, from, bytes.length - 12, (byte) 0x80);
        bytes[from] = (byte) 0xFF;
        bytes[from + 1] = (byte) 0xD9;
        assertThat(refusal(Files.write(coded, bytes))).contains("bad-dicom", "converted");
    }

    @Test
    void whatIsNoImageIsRefusedByName() throws IOException {
        assertThat(refusal(file(Images.object("88.22"))))
                .contains("not-an-image", "Structured Report", "export it as a PDF");
        assertThat(refusal(file(Images.object("11.1")))).contains("not-an-image", "Presentation State");
        assertThat(refusal(file(Images.plain(2, 2).put(Tag.BITS_ALLOCATED, 24))))
                .contains("unsupported-image", "24-bit");
        assertThat(refusal(file(Images.plain(2, 2).put(Tag.NUMBER_OF_FRAMES, 2))))
                .contains("bad-dicom", "pixel data is cut short");
        assertThat(refusal(file(Images.plain(2, 2).put(Tag.ROWS, 60000)))).contains("too-large");
    }

    private void assertMatches(DataSet image, String voi) throws Exception {
        Path file = file(image);
        int[] theirs = IntStream.of(reference(file, "dcm2pnm", (voi + " +opw").split(" ")))
                .map(value -> (int) Math.round(value * 4095.0 / 65535))
                .toArray();
        assertThat(worstDifference(pixels(compose(file)), theirs))
                .as(voi + " at " + image.text(Tag.BITS_STORED))
                .isLessThanOrEqualTo(1);
    }

    private int[] reference(Path file, String tool, String... options) throws Exception {
        Dcmtk.run(
                folder,
                tool,
                Stream.concat(Stream.of(options), Stream.of(file, "reference.pgm"))
                        .toArray());
        List<String> words = List.of(
                Files.readString(folder.resolve("reference.pgm")).strip().split("\\s+"));
        return words.stream().skip(4).mapToInt(Integer::parseInt).toArray();
    }

    private Path convert(Path file, String command) throws Exception {
        List<String> words = new ArrayList<>(List.of(command.split(" ")));
        String tool = words.remove(0);
        words.addAll(List.of(file.toString(), "converted"));
        Dcmtk.run(folder, tool, words.toArray());
        return folder.resolve("converted");
    }

    private static DataSet overlaid(DataSet image) {
        return image.put(Tag.OVERLAY_ROWS, 9)
                .put(Tag.OVERLAY_COLUMNS, 13)
                .putWords(Tag.OVERLAY_ORIGIN, 4, 40)
                .put(0x60000040, new Value.Bytes(Vr.CS, new byte[] {'G', ' '}))
                .put(Tag.OVERLAY_BITS_ALLOCATED, 1)
                .put(Tag.OVERLAY_BIT_POSITION, 0)
                .putWords(Tag.OVERLAY_DATA, noise(8, 65536));
    }
}
