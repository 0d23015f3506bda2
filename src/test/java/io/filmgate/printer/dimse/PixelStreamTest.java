package io.filmgate.printer.dimse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.printer.PrintFailureException;
import io.filmgate.support.FileStamp;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Every layout in and out, against one pixel at a time. */
class PixelStreamTest {
    private static final String DEFLATED = ".deflated";
    private static final int[] MANY_STRIPS =
            new Random(1).ints(5L * (3 * PixelMapper.PIXELS / 2), 0, 4096).toArray();

    enum Stored {
        BYTES(8, 8),
        EIGHT_IN_WORDS(16, 8),
        TWELVE(16, 12),
        SIXTEEN(16, 16);

        final int allocated;
        final int bits;

        Stored(int allocated, int bits) {
            this.allocated = allocated;
            this.bits = bits;
        }
    }

    /** Where bits above the stored ones are set. */
    enum Junk {
        NOWHERE,
        LAST_PIXEL,
        ONE_PIXEL,
        EVERYWHERE
    }

    @Provide
    Arbitrary<Integer> columns() {
        return Arbitraries.of(1, 2, 3, 819, 4096, PixelMapper.PIXELS / 5, PixelMapper.PIXELS / 5 + 1, 65535);
    }

    @Property(tries = 400, seed = "11")
    void sendsEachPixelsTableEntry(
            @ForAll Stored stored,
            @ForAll Junk junk,
            @ForAll("columns") int columns,
            @ForAll boolean bigIn,
            @ForAll boolean bigOut,
            @ForAll boolean eightOut,
            @ForAll boolean identity,
            @ForAll long seed)
            throws IOException {
        Random random = new Random(seed);
        int bits = eightOut ? 8 : 12;
        short[] table = new short[1 << stored.bits];
        for (int value = 0; value < table.length; value++) {
            table[value] = (short) ((identity ? value : random.nextInt()) & (1 << bits) - 1);
        }
        int[] values = random.ints(5L * columns, 0, table.length).toArray();
        int[] expected = Arrays.stream(values).map(value -> table[value]).toArray();
        int dirty = junk == Junk.LAST_PIXEL ? values.length - 1 : random.nextInt(values.length);
        for (int at = 0; at < values.length; at++) {
            values[at] |=
                    junk == Junk.EVERYWHERE || junk != Junk.NOWHERE && at == dirty ? 0x8000 << stored.bits / 16 : 0;
        }
        Path path = Files.write(Files.createTempFile("pixels", ""), encode(values, stored.allocated / 8, bigIn));
        try (PixelStream stream =
                new PixelStream(image(path, columns, stored, bigIn), PixelTable.of(table), bits, bigOut)) {
            ByteBuffer sent = ByteBuffer.allocate((int) stream.length());
            while (sent.hasRemaining()) {
                sent.put(stream.next());
            }
            boolean swapped = bigOut && stream.placeholder().vr() == Vr.OW;
            assertThat(Arrays.mismatch(sent.array(), encode(expected, eightOut ? 1 : 2, swapped)))
                    .isEqualTo(-1);
        } finally {
            Files.delete(path);
        }
    }

    /** Buffers go from film to film, and a helper may still be filling one when its film is given up. */
    @Example
    void filmsSentAtOnceNeverGetEachOthersPixels() throws Exception {
        Path path = Files.write(Files.createTempFile("pixels", ""), encode(MANY_STRIPS, 2, false));
        ExecutorService lanes = Executors.newFixedThreadPool(4);
        try {
            List<Callable<Integer>> films = IntStream.range(0, 32)
                    .<Callable<Integer>>mapToObj(film -> () -> firstWrongPixel(path, film + 1, film % 3 == 0))
                    .toList();
            for (Future<Integer> wrong : lanes.invokeAll(films)) {
                assertThat(wrong.get()).isEqualTo(-1);
            }
        } finally {
            lanes.shutdown();
            Files.delete(path);
        }
    }

    @Example
    void aFileCutWhileItIsSentFailsTheJob() throws IOException {
        Path path = Files.write(Files.createTempFile("pixels", ""), encode(MANY_STRIPS, 2, false));
        try (PixelStream stream = shifted(path, 1);
                FileChannel file = FileChannel.open(path, StandardOpenOption.WRITE)) {
            stream.next();
            file.truncate(file.size() - 2);
            assertThatThrownBy(() -> {
                        for (int strip = 1; strip < 8; strip++) {
                            stream.next();
                        }
                    })
                    .isInstanceOfSatisfying(
                            PrintFailureException.class,
                            setback -> assertThat(setback.problem().code()).isEqualTo(ProblemCode.IMAGE_CHANGED));
        } finally {
            Files.delete(path);
        }
    }

    @Example
    void aDeflatedFileIsReadInOrder() throws IOException {
        Path path = Files.createTempFile("pixels", DEFLATED);
        try {
            try (OutputStream out = new DeflaterOutputStream(Files.newOutputStream(path), new Deflater(1, true))) {
                out.write(encode(MANY_STRIPS, 2, false));
            }
            assertThat(firstWrongPixel(path, 7, false)).isEqualTo(-1);
        } finally {
            Files.delete(path);
        }
    }

    private static int firstWrongPixel(Path path, int shift, boolean givenUp) throws IOException {
        try (PixelStream stream = shifted(path, shift)) {
            for (int at = 0; at < (givenUp ? 1 : MANY_STRIPS.length); ) {
                for (ByteBuffer strip = stream.next().duplicate().order(ByteOrder.LITTLE_ENDIAN);
                        strip.hasRemaining();
                        at++) {
                    if (strip.getShort() != (MANY_STRIPS[at] + shift & 4095)) {
                        return at;
                    }
                }
            }
            return -1;
        }
    }

    private static PixelStream shifted(Path path, int shift) throws IOException {
        short[] table = new short[4096];
        for (int value = 0; value < table.length; value++) {
            table[value] = (short) (value + shift & 4095);
        }
        return new PixelStream(
                image(path, MANY_STRIPS.length / 5, Stored.TWELVE, false), PixelTable.of(table), 12, false);
    }

    private static HardcopyImage image(Path path, int columns, Stored stored, boolean big) throws IOException {
        TransferSyntax syntax = big ? TransferSyntax.EXPLICIT_BIG : TransferSyntax.EXPLICIT_LITTLE;
        String uid = path.toString().endsWith(DEFLATED) ? Uid.DEFLATED_EXPLICIT_LITTLE : syntax.uid();
        DicomFile file = new DicomFile(path, "pixels", new DataSet(), new DataSet(), uid, 0);
        Value.Bulk pixels = new Value.Bulk(Vr.OW, 0, Files.size(path));
        return new HardcopyImage(
                file,
                FileStamp.of(path),
                pixels,
                columns,
                5,
                stored.allocated,
                stored.bits,
                false,
                "",
                HardcopyImage.Samples.GREY,
                Optional.empty());
    }

    private static byte[] encode(int[] values, int width, boolean swapped) {
        byte[] bytes = new byte[values.length * width + 1 & ~1];
        for (int at = 0; at < values.length * width; at++) {
            bytes[swapped ? at ^ 1 : at] = (byte) (values[at / width] >> 8 * (at % width));
        }
        return bytes;
    }
}
