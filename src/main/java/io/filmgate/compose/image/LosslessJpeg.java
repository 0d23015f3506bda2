package io.filmgate.compose.image;

import io.filmgate.compose.page.FileSlicesInputStream;
import io.filmgate.compose.page.JpegHeader;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Keeps TwelveMonkeys' lossless decoder from two faults: it drops the last pixel if the data ends on a whole byte, and
 * says nothing if the data runs out. Padding before the end marker cures the first, and its use shows the second.
 */
final class LosslessJpeg {
    private static final int PADDING = 64;
    /** The decoder reads one pixel too many, and two bytes ahead. */
    private static final int LOOK_AHEAD = 16;

    private static final int LENGTHS = 16;
    private static final int FIRST_LEVEL_BITS = 8;

    private LosslessJpeg() {}

    /** Whether the decoder gets this variant right. */
    static boolean isDecodable(JpegHeader header) {
        boolean colour = header.components() > 1;
        boolean restarts = header.restartInterval() > 0;
        return header.lossless()
                && (colour
                        ? header.precision() == 8 && !restarts
                        : header.precision() >= 8
                                && header.precision() % 2 == 0
                                && (!restarts || header.predictor() == 1));
    }

    /** Pads the stream, and gives the position past which the decoder has run out of data. */
    static long prepare(FileSlicesInputStream in, JpegHeader header) {
        int interval = header.restartInterval();
        ByteArrayOutputStream tables = new ByteArrayOutputStream();
        header.huffmanSegments().forEach(segment -> complete(segment, tables));
        in.insert(header.end(), new byte[PADDING]);
        in.insert(header.scanStart(), tables.toByteArray());
        boolean stopsAtLastPixel = interval == 0 || (long) header.columns() * header.rows() % interval == 0;
        return stopsAtLastPixel ? header.end() + tables.size() + LOOK_AHEAD : Long.MAX_VALUE;
    }

    /** The pixel too many is read from filler bits, which are no code. Short tables are restated with a code for them. */
    private static void complete(byte[] segment, ByteArrayOutputStream tables) {
        for (int start = 0; start + LENGTHS < segment.length; ) {
            int symbols = 0;
            int longest = 0;
            int unused = 1 << LENGTHS;
            for (int bits = 1; bits <= LENGTHS; bits++) {
                int count = segment[start + bits] & 0xFF;
                symbols += count;
                longest = count > 0 ? bits : longest;
                unused -= count << (LENGTHS - bits);
            }
            int size = 1 + LENGTHS + symbols;
            int added = unused >> (LENGTHS - longest);
            if (longest > 0 && longest <= FIRST_LEVEL_BITS && added > 0 && symbols + added < 256) {
                byte[] table = Arrays.copyOf(Arrays.copyOfRange(segment, start, start + size), size + added);
                table[longest] += (byte) added;
                tables.writeBytes(ByteBuffer.allocate(4)
                        .put((byte) 0xFF)
                        .put((byte) JpegHeader.HUFFMAN_TABLES)
                        .putShort((short) (2 + table.length))
                        .array());
                tables.writeBytes(table);
            }
            start += size;
        }
    }
}
