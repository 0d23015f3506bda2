package io.filmgate.film.pixels;

import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Collects the runs of {@link LinkedPixels}: from the first ink to the last in each part of a row. */
final class InkRuns {
    private final short[] blankRow;
    private final IntStream.Builder runs = IntStream.builder();
    private short[] ink = new short[16 << 10];
    private int inkLength;

    InkRuns(int columns, short blank) {
        blankRow = new short[columns];
        Arrays.fill(blankRow, blank);
    }

    /** Takes the row's values from {@code from} up to {@code to}. */
    void add(int row, short[] values, int from, int to) {
        int skipped = Arrays.mismatch(values, from, to, blankRow, from, to);
        if (skipped < 0) {
            return;
        }
        int start = from + skipped;
        int length = endOfInk(values, to, blankRow[0]) - start;
        if (inkLength + length > ink.length) {
            ink = Arrays.copyOf(ink, 2 * (inkLength + length));
        }
        System.arraycopy(values, start, ink, inkLength, length);
        runs.add(row * blankRow.length + start).add(inkLength).add(length);
        inkLength += length;
    }

    int inkLength() {
        return inkLength;
    }

    int[] runs() {
        return runs.build().toArray();
    }

    ShortBuffer ink() {
        return ShortBuffer.wrap(ink, 0, inkLength);
    }

    /** There is ink before {@code to}. */
    private static int endOfInk(short[] values, int to, short blank) {
        int end = to;
        while (values[end - 1] == blank) {
            end--;
        }
        return end;
    }
}
