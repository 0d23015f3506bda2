package io.filmgate.printer;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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
    public static final int PIXELS = 128 << 10;

    private static final int BLOCK = 4 << 10;
    private static final Deque<PixelMapper> SPARE = new ConcurrentLinkedDeque<>();

    private final ByteBuffer buffer = ByteBuffer.allocateDirect(2 * PIXELS + 64).alignedSlice(64);
    private final ByteBuffer whole = buffer.duplicate();
    private final ShortBuffer little =
            buffer.duplicate().order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    private final ShortBuffer big =
            buffer.duplicate().order(ByteOrder.BIG_ENDIAN).asShortBuffer();
    private final LongBuffer fours =
            buffer.duplicate().order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    private final short[] words = new short[BLOCK];
    private final long[] longs = new long[BLOCK / 4];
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

    /** Where to put so many pixels. Bytes that will grow into words go in the upper half, out of their own way. */
    public ByteBuffer input(int count, Layout from, Layout to) {
        int start = inputStart(from, to);
        return buffer.clear().position(start).limit(start + count * from.width());
    }

    /** The first bytes of the buffer. */
    public ByteBuffer output(int length) {
        return buffer.clear().limit(length);
    }

    /** The table's length is a power of two, and bits above it are ignored. */
    public void map(int count, Layout from, short[] table, Layout to) {
        int start = inputStart(from, to);
        for (int at = 0; at < count; at += BLOCK) {
            int length = Math.min(BLOCK, count - at);
            if (from.width() == 2) {
                (from == Layout.BIG_WORDS ? big : little).get(at, words, 0, length);
            } else {
                whole.get(start + at, bytes, 0, length);
                widen(bytes, words, length, from == Layout.SWAPPED_BYTES ? 1 : 0);
            }
            if (to.width() == 2) {
                lookUp(words, length, table);
                (to == Layout.BIG_WORDS ? big : little).put(at, words, 0, length);
            } else {
                lookUp(words, length, table, bytes);
                whole.put(at, bytes, 0, length);
            }
        }
    }

    /** Whether so many little endian words are all at most {@code mask}, which costs far less than mapping them. */
    public boolean fit(int count, int mask) {
        long seen = 0;
        for (int at = 0; at < count / 4; at += longs.length) {
            int length = Math.min(longs.length, count / 4 - at);
            fours.get(at, longs, 0, length);
            seen |= union(longs, length);
        }
        for (int at = count & ~3; at < count; at++) {
            seen |= little.get(at) & 0xFFFF;
        }
        return (seen & ~(mask * 0x0001_0001_0001_0001L)) == 0;
    }

    @Override
    public void close() {
        SPARE.addFirst(this);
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

    private static void widen(byte[] from, short[] to, int length, int swap) {
        for (int at = 0; at < length; at++) {
            to[at] = (short) (from[at ^ swap] & 0xFF);
        }
    }

    /** Masking by the table's own length lets the compiler drop the bounds check. */
    private static void lookUp(short[] values, int length, short[] table) {
        for (int at = 0; at < length; at++) {
            values[at] = table[values[at] & table.length - 1];
        }
    }

    private static void lookUp(short[] values, int length, short[] table, byte[] into) {
        for (int at = 0; at < length; at++) {
            into[at] = (byte) table[values[at] & table.length - 1];
        }
    }
}
