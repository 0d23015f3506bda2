package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.text.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** JPEG and JPEG-LS against DCMTK's decoders. */
class JpegTest extends CodecFixture {
    private Path convert(int bits, int components, String command) throws Exception {
        return run(command + " " + file(filled(header(bits, components), samples(bits, components))) + " coded");
    }

    @ParameterizedTest
    @CsvSource({
        "5,1,",
        "8,1,",
        "10,1,",
        "12,1,",
        "15,1,",
        "16,1,",
        "12,1,+pc",
        "10,1,+pc",
        "8,1,+en",
        "12,1,+en +md 5",
        "16,1,+en +md 9",
        "12,1,+fs 1",
        "12,1,+t1 9 +t2 40 +t3 99 +rs 32",
        "8,3,+il",
        "8,3,+in",
        "8,3,+il +en",
        "8,3,+in +en",
        "8,3,+is",
        "8,3,+is +en +md 3",
        "12,3,+is +pc",
        "16,3,+is",
        "16,3,+il",
        "12,3,+in +pc",
        "7,1,+pc",
        "7,1,+en +md 1",
        "6,1,+pc",
        "7,3,+pc +is"
    })
    void jpegLsMatchesDcmtk(int bits, int components, String options) throws Exception {
        Path coded = convert(bits, components, "dcmcjpls " + Objects.toString(options, ""));
        assertAlike(coded, run("dcmdjpls coded plain"), 0);
    }

    @ParameterizedTest
    @CsvSource({
        "8,1,+ee",
        "12,1,+ee +bt",
        "12,1,+ee +bt +q 100",
        "12,1,+ee +bt +q 10",
        "8,1,+ep",
        "8,1,+es",
        "12,1,+ep +bt",
        "12,1,+es +bt",
        "12,3,+ee +bt +s4",
        "12,3,+ee +bt +s2",
        "8,3,+ee +cr +s4"
    })
    void lossyJpegIsWithinOneOfDcmtk(int bits, int components, String options) throws Exception {
        Path coded = convert(bits, components, "dcmcjpeg " + options);
        assertAlike(coded, run("dcmdjpeg +cn coded plain"), 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16})
    void losslessJpegIsExactAtEveryPrecision(int bits) throws Exception {
        assertLossless(bits, 1, 1 + bits % 7, 0);
    }

    @ParameterizedTest
    @CsvSource({
        "12,1,1,1",
        "13,1,1,4",
        "16,1,1,3",
        "8,1,1,3",
        "12,1,2,1",
        "12,1,4,2",
        "8,1,5,2",
        "8,3,1,0",
        "8,3,4,0",
        "8,3,7,0",
        "8,3,1,2",
        "8,3,6,2",
        "12,3,1,0",
        "5,3,1,0",
        "16,1,1,0",
        "16,1,4,0",
        "16,1,5,0",
        "16,1,6,0",
        "16,1,7,0"
    })
    void losslessJpegIsExactInColourAndWithRestarts(int bits, int components, int predictor, int restartRows)
            throws Exception {
        assertLossless(bits, components, predictor, restartRows);
    }

    @ParameterizedTest
    @CsvSource({"12,3,dcmcjpeg +ee +bt +cr +s4,coded as RGB"})
    void whatFfmpegGetsWrongIsRefusedByName(int bits, int components, String command, String variant) throws Exception {
        assertThat(refusal(convert(bits, components, command))).contains("unsupported-syntax", "coded:", variant);
    }

    /** DCMTK's default thresholds under 8 bits are not the standard's, so it is given those, and the segment that says so is cut out. */
    @Test
    void sevenBitJpegLsIsExactWithTheStandardsThresholds() throws Exception {
        String file =
                HexFormat.of().formatHex(Files.readAllBytes(convert(7, 1, "dcmcjpls +pc +t1 2 +t2 3 +t3 10 +rs 64")));
        String stated = file.substring(file.indexOf("ffd8fff7"), file.lastIndexOf("ffd9") + 4);
        String implied = stated.replaceFirst("fff8000d01.{20}", "");
        assertThat(implied).hasSize(stated.length() - 30);
        assertAlike(
                Images.writeCoded(
                        folder.resolve("implied"),
                        "4.80",
                        header(7, 1),
                        HexFormat.of().parseHex(implied)),
                run("dcmdjpls coded plain"),
                0);
    }

    @Test
    void damagedJpegLsIsRefusedOrDecodedAndNeverCrashes() throws Exception {
        byte[] whole = Files.readAllBytes(convert(8, 3, "dcmcjpls +is"));
        int start = HexFormat.of().formatHex(whole).indexOf("ffd8fff7") / 2;
        Random random = new Random(7);
        int refused = 0;
        for (int trial = 0; trial < 40; trial++) {
            byte[] bytes = whole.clone();
            bytes[start + random.nextInt(trial < 20 ? 50 : bytes.length - start - 8)] ^=
                    (byte) (1 + random.nextInt(255));
            try {
                compose(Files.write(folder.resolve("damaged"), bytes), "colour off");
            } catch (BadInputException expected) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dcmcjpeg +e1", "dcmcjpeg +e1 +fs 1", "dcmcjpls +fs 1", "dcmcrle"})
    void aWholeStreamWithNoDelimiterPrintsOnceItHasSettled(String command) throws Exception {
        Path plain = file(filled(header(12, 1).put(Tag.NUMBER_OF_FRAMES, 2), samples(12, 2)));
        Path coded = run(command + " " + plain + " coded");
        byte[] whole = Files.readAllBytes(coded);
        Path bare = Files.write(folder.resolve("bare"), Arrays.copyOf(whole, whole.length - 8));
        assertAlike(bare, plain, 0);
        assertThat(CompletenessCheck.isWhole(input(bare))).isFalse();
        Value.Fragments items = (Value.Fragments)
                DicomFile.read(coded, "coded").data().value(Tag.PIXEL_DATA).orElseThrow();
        for (Value.Bulk next : items.fragments()) {
            Files.write(bare, Arrays.copyOf(whole, (int) next.offset() - 8));
            assertThat(refusal(bare)).startsWith("incomplete");
        }
    }

    @Test
    void aDifferenceThatNeitherDecoderGetsRightIsRefused() throws Exception {
        byte[] stream = LosslessJpegWriter.encode(samples(16, 3), COLUMNS, 3, 16, 1, 0);
        assertThat(refusal(Images.writeCoded(folder.resolve("coded"), "4.57", header(16, 3), stream)))
                .contains("unsupported-syntax", "32768");
    }

    @Test
    void anIrregularLosslessFrameStillPrintsWithAWarning() throws Exception {
        int[] samples = samples(12, 1);
        String hex = HexFormat.of().formatHex(LosslessJpegWriter.encode(samples, COLUMNS, 1, 12, 1, 0));
        byte[] stream = HexFormat.of()
                .parseHex("ffd8ffdb0043" + "00".repeat(65) + hex.substring(4)); // A quantization table of zeros.
        Path coded = Images.writeCoded(folder.resolve("coded"), "4.70", header(12, 1), stream);
        assertAlike(coded, file(filled(header(12, 1), samples)), 0);
        assertThat(compose(coded).warnings()).singleElement().asString().contains("irregular");
    }

    private void assertLossless(int bits, int components, int predictor, int restartRows) throws Exception {
        int[] samples = samples(bits, components);
        samples[components] = samples[0] ^ 1 << (bits - 1); // At 16 bits, the one difference that has no extra bits.
        Path coded = Images.writeCoded(
                folder.resolve("coded"),
                "4.57",
                header(bits, components),
                LosslessJpegWriter.encode(samples, COLUMNS, components, bits, predictor, restartRows));
        Path plain = file(filled(header(bits, components), samples));
        assertAlike(run("dcmdjpeg +cn coded theirs"), plain, 0);
        assertAlike(coded, plain, 0);
        assertThat(compose(coded, "colour off").warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"dcmcjpls", "dcmcjpls +en", "dcmcjpeg +ee +bt", "dcmcjpeg +e1"})
    void dataThatStopsEarlyIsRefused(String command) throws Exception {
        byte[] whole = Files.readAllBytes(convert(12, 1, command));
        for (int lost : List.of(30, 400)) {
            byte[] bytes = whole.clone();
            Arrays.fill(bytes, bytes.length - lost, bytes.length - 8, (byte) 0);
            bytes[bytes.length - lost] = (byte) 0xFF;
            bytes[bytes.length - lost + 1] = (byte) 0xD9;
            assertThat(refusal(Files.write(folder.resolve("cut"), bytes))).contains("bad-dicom", "cut: its JPEG");
        }
    }
}
