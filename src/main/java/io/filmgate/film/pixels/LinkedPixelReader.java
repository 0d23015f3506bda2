package io.filmgate.film.pixels;

import java.awt.Rectangle;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Puts a hardcopy image together from its {@link LinkedPixels}, a strip of rows at a time. */
final class LinkedPixelReader implements PixelReader {
    /** Small enough for the processor's cache. A row has at most 65,535 pixels. */
    private static final int STRIP_BYTES = 128 << 10;

    private static final VarHandle PAIRS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

    /** Kept for reuse, since a film of many images would otherwise fill the heap with them. */
    private static final Deque<Strip> SPARE = new ConcurrentLinkedDeque<>();

    private static final class Strip {
        final byte[] picture = new byte[STRIP_BYTES];
        final byte[] rows = new byte[STRIP_BYTES];
    }

    private final LinkedPixels pixels;
    private final Rectangle place;
    private final int rowBytes;
    private final byte[] blankRow;
    private final PixelReader source;

    LinkedPixelReader(HardcopyImage image, SourceFile file) throws IOException {
        this.pixels = LinkedPixels.read(image);
        this.place = pixels.place;
        this.rowBytes = 2 * image.columns();
        this.blankRow = new byte[rowBytes];
        for (int at = 0; pixels.blank != 0 && at < rowBytes; at += 2) {
            WORDS.set(blankRow, at, pixels.blank);
        }
        this.source =
                new PlainPixelReader(file.path(), pixels.offset, image.file().name());
    }

    @Override
    public void read(ByteBuffer into, long offset) throws IOException {
        Strip strip = Objects.requireNonNullElseGet(SPARE.pollFirst(), Strip::new);
        for (long at = offset; into.hasRemaining(); ) {
            int skipped = (int) (at % rowBytes);
            int count = Math.min(into.remaining(), STRIP_BYTES / rowBytes * rowBytes - skipped);
            fill(strip, (int) (at / rowBytes), (skipped + count + rowBytes - 1) / rowBytes);
            into.put(strip.rows, skipped, count);
            at += count;
        }
        SPARE.addFirst(strip);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private void fill(Strip strip, int firstRow, int rows) throws IOException {
        for (int row = 0; row < rows; row++) {
            System.arraycopy(blankRow, 0, strip.rows, row * rowBytes, rowBytes);
        }
        pixels.drawInk(firstRow * (rowBytes / 2), rows * (rowBytes / 2), strip.rows);
        int top = Math.max(firstRow, place.y);
        int pictureRows = Math.min(firstRow + rows, place.y + place.height) - top;
        int length = 2 * place.width;
        if (pictureRows > 0) {
            source.read(ByteBuffer.wrap(strip.picture, 0, pictureRows * length), (long) (top - place.y) * length);
        }
        for (int row = 0; row < pictureRows; row++) {
            lookUp(
                    strip.picture,
                    row * length,
                    length,
                    pixels.shift,
                    pixels.table,
                    strip.rows,
                    (top - firstRow + row) * rowBytes + 2 * place.x);
        }
    }

    /**
     * Two pixels at a time, which takes half as long. Masking by the table's own length lets the compiler drop the bounds check.
     * {@code bin/compiler-directives.json} names this.
     */
    private static void lookUp(byte[] words, int from, int length, int shift, short[] table, byte[] values, int to) {
        int mask = table.length - 1;
        int paired = length & ~3;
        for (int at = 0; at < paired; at += 4) {
            int pair = (int) PAIRS.get(words, from + at) >>> shift;
            PAIRS.set(values, to + at, table[pair & mask] | table[pair >>> 16 & mask] << 16);
        }
        if (paired < length) {
            WORDS.set(values, to + paired, table[(short) WORDS.get(words, from + paired) >> shift & mask]);
        }
    }
}
