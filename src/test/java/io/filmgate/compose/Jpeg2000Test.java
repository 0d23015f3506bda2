package io.filmgate.compose;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** JPEG 2000 and HTJ2K against OpenJPEG and OpenJPH. The plug-in that drops tile-parts is on the class path. */
class Jpeg2000Test extends CodecFixture {
    private static final String START_OF_TILE = "\u00FF\u0090\u0000\n";

    /** Raw files hold one component after another. */
    private byte[] encode(int[] samples, int bits, int components, boolean signed, String options) throws Exception {
        int pixels = COLUMNS * ROWS;
        int[] planar = IntStream.range(0, samples.length)
                .map(at -> samples[at % pixels * components + at / pixels])
                .toArray();
        Files.write(folder.resolve("in.rawl"), bytes(planar, bits));
        String output = options.contains("-o ") ? "" : " -o coded.j2k";
        return Files.readAllBytes(run("opj_compress -i in.rawl -n 4 -F %d,%d,%d,%d,%s %s"
                .formatted(COLUMNS, ROWS, components, bits, signed ? "s" : "u", options + output)));
    }

    private int[] decodedBy(String command, int bits, int components) throws Exception {
        byte[] raw = Files.readAllBytes(run(command));
        int pixels = COLUMNS * ROWS;
        return IntStream.range(0, pixels * components)
                .map(at -> at % components * pixels + at / components)
                .map(at -> bits > 8 ? raw[2 * at] & 0xFF | raw[2 * at + 1] << 8 : raw[at])
                .toArray();
    }

    private Path coded(DataSet header, byte[] stream) throws IOException {
        return Images.writeCoded(folder.resolve("coded"), "4.91", header, stream);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "1;1;",
                "4;1;",
                "8;1;",
                "9;1;",
                "12;1;",
                "15;1;",
                "16;1;",
                "12;1;-o coded.jp2",
                "12;1;-t 32,16",
                "12;1;-TP R",
                "12;1;-t 32,32 -TP R -p RLCP",
                "12;1;-r 20,5,1 -p RPCL",
                "12;1;-p PCRL -c [32,32]",
                "12;1;-p CPRL -b 16,16 -SOP -EPH",
                "12;1;-M 1",
                "12;1;-M 2",
                "12;1;-M 4",
                "12;1;-M 8",
                "12;1;-M 16",
                "12;1;-M 32",
                "12;1;-M 63",
                "12;1;-d 5,3",
                "12;1;-d 9,9 -T 3,2 -t 32,32",
                "12;1;-PLT -TLM",
                "12;1;-n 1",
                "12;1;-POC T1=0,0,1,2,1,LRCP/T1=2,0,1,4,1,RLCP",
                "8;3;-mct 1",
                "8;3;-mct 0",
                "5;3;-mct 1",
                "10;3;-mct 1",
                "12;3;-mct 0",
                "16;3;-mct 1",
                "8;3;-mct 1 -o coded.jp2"
            })
    void losslessIsExact(int bits, int components, String options) throws Exception {
        int[] samples = samples(bits, components);
        byte[] stream = encode(samples, bits, components, false, Objects.toString(options, ""));
        assertAlike(coded(header(bits, components), stream), file(filled(header(bits, components), samples)), 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "8;1;-I",
                "8;1;-I -r 10",
                "12;1;-I -r 10",
                "16;1;-I -r 10",
                "16;1;-I",
                "12;1;-r 10",
                "12;1;-I -t 32,16 -r 8",
                "12;1;-I -d 5,3 -r 5",
                "12;1;-I -t 40,20",
                "8;3;-I -r 10 -mct 1",
                "12;3;-I -r 5 -mct 1"
            })
    void lossyIsWithinOneOfOpenJpeg(int bits, int components, String options) throws Exception {
        byte[] stream = encode(samples(bits, components), bits, components, false, options);
        int[] theirs = decodedBy("opj_decompress -i coded.j2k -o out.rawl", bits, components);
        assertAlike(coded(header(bits, components), stream), file(filled(header(bits, components), theirs)), 1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "8;1;-reversible true",
                "12;1;-reversible true",
                "16;1;-reversible true",
                "12;1;-reversible true -tile_size {32,16}",
                "8;3;-reversible true",
                "8;1;-qstep 0.01",
                "12;1;-qstep 0.01",
                "16;1;-qstep 0.0001",
                "8;3;-qstep 0.01"
            })
    void highThroughputMatchesOpenJph(int bits, int components, String options) throws Exception {
        int[] samples = samples(bits, components);
        String name = components == 1 ? ".pgm" : ".ppm";
        byte[] raw = bytes(
                IntStream.of(samples)
                        .map(value -> bits > 8 ? Short.reverseBytes((short) value) : value)
                        .toArray(),
                bits);
        Files.writeString(
                folder.resolve("in" + name),
                "P%d\n%d %d\n%d\n".formatted(components == 1 ? 5 : 6, COLUMNS, ROWS, (1 << bits) - 1));
        Files.write(folder.resolve("in" + name), raw, StandardOpenOption.APPEND);
        byte[] stream =
                Files.readAllBytes(run("ojph_compress -i in" + name + " -num_decomps 3 " + options + " -o coded.j2c"));
        byte[] out = Files.readAllBytes(run("ojph_expand -i coded.j2c -o out" + name));
        ByteBuffer tail = ByteBuffer.wrap(out, out.length - raw.length, raw.length);
        int[] theirs = IntStream.generate(() -> bits > 8 ? tail.getChar() : tail.get())
                .limit(samples.length)
                .toArray();
        boolean lossless = options.contains("reversible");
        assertAlike(
                Images.writeCoded(
                        folder.resolve("coded"), lossless ? "4.201" : "4.203", header(bits, components), stream),
                file(filled(header(bits, components), lossless ? samples : theirs)),
                lossless ? 0 : 1);
    }

    @ParameterizedTest
    @CsvSource({
        "12,12,true",
        "14,16,true",
        "16,16,true",
        "16,12,true",
        "8,8,true",
        "13,13,false",
        "16,16,false",
        "16,12,false"
    })
    void signedPixelsAreRightWhateverTheCodestreamSays(int precision, int stored, boolean signedStream)
            throws Exception {
        int bits = Math.min(precision, stored);
        int[] values = IntStream.of(samples(bits, 1))
                .map(value -> value - (1 << (bits - 1)))
                .toArray();
        int[] given = signedStream
                ? values
                : IntStream.of(values)
                        .map(value -> value & (1 << precision) - 1)
                        .toArray();
        DataSet header = header(stored, 1).put(Tag.PIXEL_REPRESENTATION, 1);
        Path coded = coded(header, encode(given, precision, 1, signedStream, ""));
        assertAlike(coded, file(filled(header, values)), 0);
        assertThat(compose(coded).warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void valuesJustPastBitsStoredAreClamped(boolean signed) throws Exception {
        int least = signed ? -2048 : 0;
        int[] values = IntStream.of(samples(12, 1))
                .map(value -> least + (value == 4095 ? 4120 : value == 0 && signed ? -20 : value))
                .toArray();
        DataSet header = header(12, 1).put(Tag.PIXEL_REPRESENTATION, signed ? 1 : 0);
        Path coded = coded(header, encode(values, 16, 1, signed, ""));
        assertAlike(
                coded,
                file(filled(
                        header,
                        IntStream.of(samples(12, 1)).map(value -> least + value).toArray())),
                0);
        assertThat(compose(coded).warnings()).isEmpty();
    }

    @Test
    void valuesThatContradictTheAttributesAreReported() throws Exception {
        assertThat(compose(coded(header(12, 1), encode(samples(16, 1), 16, 1, false, "")))
                        .warnings())
                .singleElement()
                .asString()
                .contains("Bits Stored");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 9})
    void everyTilePartCountsWhateverIsAnnounced(int announced) throws Exception {
        byte[] stream = encode(samples(12, 1), 12, 1, false, "-TP R");
        String text = new String(stream, ISO_8859_1);
        for (int at = text.indexOf(START_OF_TILE); at >= 0; at = text.indexOf(START_OF_TILE, at + 1)) {
            stream[at + 11] = (byte) announced;
        }
        Path coded = coded(header(12, 1), stream);
        assertAlike(coded, file(filled(header(12, 1), samples(12, 1))), 0);
        assertThat(compose(coded).warnings()).hasSize(announced > 4 ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"-t 32,16;true", "-t 32,16;false", "-TP R;false"})
    void aMissingTileOrEndIsRefused(String options, boolean atATile) throws Exception {
        byte[] stream = encode(samples(12, 1), 12, 1, false, options);
        byte[] cut = Arrays.copyOf(
                stream, atATile ? new String(stream, ISO_8859_1).lastIndexOf(START_OF_TILE) + 2 : stream.length - 20);
        cut[cut.length - 2] = (byte) 0xFF;
        cut[cut.length - 1] = (byte) 0xD9;
        assertThat(refusal(coded(header(12, 1), cut)))
                .contains("bad-dicom", "coded: its JPEG 2000 data", "ends before");
    }

    @Test
    void variantsAndSizesBeyondTheDecoderAreRefusedByName() throws Exception {
        assertThat(refusal(coded(header(12, 1), encode(samples(12, 1), 12, 1, false, "-ROI c=0,U=3"))))
                .contains("unsupported-syntax", "region of interest");
        byte[] stream = encode(samples(12, 3), 12, 3, false, "");
        assertThat(refusal(coded(header(12, 3).put(Tag.ROWS, 5), stream)))
                .contains("bad-dicom", "not what the attributes say");
        ByteBuffer.wrap(stream)
                .putInt(8, 11_000)
                .putInt(12, 11_000)
                .putInt(24, 11_000)
                .putInt(28, 11_000);
        assertThat(refusal(coded(header(12, 3).put(Tag.ROWS, 11_000).put(Tag.COLUMNS, 11_000), stream)))
                .contains("too-large", "decoder's limit");
    }

    @Test
    void gdcmsFramesAreExact() throws Exception {
        Path plain = file(Images.grey(COLUMNS, ROWS, Images.noise(3 * COLUMNS * ROWS, 4096)));
        assertAlike(run("gdcmconv --j2k " + plain + " coded"), plain, 0);
    }
}
