package io.filmgate.printer.dimse;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.ShortBuffer;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * A buffer of pixels, and the loops that put them through a table in place. They work on arrays small enough for the
 * first-level cache. Mappers are kept for reuse, since direct memory is slow to get and slower to free.
 */
public final class PixelMapper implements AutoCloseable {
    /** The most pixels in the buffer at once. */
    public static final int PIXELS = 256 << 10;

    private static final int BLOCK = 4 << 10;
    private static final Deque<PixelMapper> SPARE = new ConcurrentLinkedDeque<>();

    private final ByteBuffer buffer = ByteBuffer.allocateDirect(2 * PIXELS + 64).alignedSlice(64);
    private final ByteBuffer whole = buffer.duplicate();
    private final ShortBuffer little =
            buffer.duplicate().order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    private final ShortBuffer big =
            buffer.duplicate().order(ByteOrder.BIG_ENDIAN).asShortBuffer();
    private final IntBuffer littlePairs =
            buffer.duplicate().order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    private final LongBuffer littleQuads =
            buffer.duplicate().order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    private final long[] quads = new long[BLOCK / 4];
    private final short[] words = new short[BLOCK];
    private final int[] pairs = new int[BLOCK / 2];
    private final byte[] bytes = new byte[BLOCK];

    /** How pixels lie in the buffer. */
    public enum Layout {
        BYTES,
        /** 8-bit pixels in big endian words. */
        SWAPPED_BYTES,
        LITTLE_WORDS,
        BIG_WORDS;

        int width() {
            return this == LITTLE_WORDS || this == BIG_WORDS ? 2 : 1;
        }
    }

    private PixelMapper() {}

    public static PixelMapper borrow() {
        PixelMapper spare = SPARE.pollFirst();
        return spare == null ? new PixelMapper() : spare;
    }

    /** Where to put so many pixels. Bytes that will be widened to words go in the upper half, so that none is overwritten before it is read. */
    public ByteBuffer input(int count, Layout from, Layout to) {
        int start = inputStart(from, to);
        return buffer.clear().position(start).limit(start + count * from.width());
    }

    /** The first bytes of the buffer. */
    public ByteBuffer output(int length) {
        return buffer.clear().limit(length);
    }

    /** The table's length is a power of two, and bits above it are ignored. */
    public void map(int count, Layout from, int[] table, Layout to) {
        for (int at = 0; at < count; at += BLOCK) {
            int length = Math.min(BLOCK, count - at);
            if (from == Layout.LITTLE_WORDS && to != Layout.BIG_WORDS) {
                mapPairs(at / 2, (length + 1) / 2, table, to);
            } else {
                mapSingly(at, length, from, table, to);
            }
        }
    }

    /** Whether so many little endian words are all at most {@code mask}, which costs far less than mapping them. */
    public boolean fit(int count, int mask) {
        long seen = 0;
        for (int at = count & ~3; at < count; at++) {
            seen |= little.get(at) & 0xFFFF;
        }
        for (int at = 0; at < count / 4; at += quads.length) {
            int length = Math.min(quads.length, count / 4 - at);
            littleQuads.get(at, quads, 0, length);
            seen |= union(quads, length);
        }
        return (seen & ~(mask * 0x0001_0001_0001_0001L)) == 0;
    }

    @Override
    public void close() {
        SPARE.addFirst(this);
    }

    /** The usual layouts go two pixels at a time, which halves the stores. */
    private void mapPairs(int at, int length, int[] table, Layout to) {
        littlePairs.get(at, pairs, 0, length);
        if (to == Layout.LITTLE_WORDS) {
            lookUpPairs(pairs, length, table);
            littlePairs.put(at, pairs, 0, length);
        } else {
            lookUpPairs(pairs, length, table, words);
            little.put(at, words, 0, length);
        }
    }

    private void mapSingly(int at, int length, Layout from, int[] table, Layout to) {
        if (from.width() == 2) {
            (from == Layout.BIG_WORDS ? big : little).get(at, words, 0, length);
        } else {
            whole.get(inputStart(from, to) + at, bytes, 0, length);
            int swap = from == Layout.SWAPPED_BYTES ? 1 : 0;
            for (int pixel = 0; pixel < length; pixel++) {
                words[pixel] = (short) (bytes[pixel ^ swap] & 0xFF);
            }
        }
        for (int pixel = 0; pixel < length; pixel++) {
            words[pixel] = (short) table[words[pixel] & table.length - 1];
        }
        if (to.width() == 2) {
            (to == Layout.BIG_WORDS ? big : little).put(at, words, 0, length);
        } else {
            for (int pixel = 0; pixel < length; pixel++) {
                bytes[pixel] = (byte) words[pixel];
            }
            whole.put(at, bytes, 0, length);
        }
    }

    private static int inputStart(Layout from, Layout to) {
        return from.width() < to.width() ? PIXELS : 0;
    }

    private static long union(long[] values, int length) {
        long seen = 0;
        for (int at = 0; at < length; at++) {
            seen |= values[at];
        }
        return seen;
    }

    /** Masking by the table's own length lets the compiler drop the bounds check. */
    private static void lookUpPairs(int[] pairs, int length, int[] table) {
        int mask = table.length - 1;
        for (int at = 0; at < length; at++) {
            int pair = pairs[at];
            pairs[at] = table[pair & mask] | table[pair >>> 16 & mask] << 16;
        }
    }

    private static void lookUpPairs(int[] pairs, int length, int[] table, short[] bytePairs) {
        int mask = table.length - 1;
        for (int at = 0; at < length; at++) {
            int pair = pairs[at];
            bytePairs[at] = (short) (table[pair & mask] | table[pair >>> 16 & mask] << 8);
        }
    }
}
