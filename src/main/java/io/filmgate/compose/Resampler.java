package io.filmgate.compose;

import io.filmgate.film.pixels.HardcopyWriter.Rows;
import java.io.IOException;
import java.util.Arrays;

/** Gives each new pixel the mean of the area that it covers. Enlarging by a whole number thus repeats pixels exactly. */
final class Resampler implements Rows {
    private final Rows source;
    private final int sourceRows;
    private final int rows;
    private final short[] sourceRow;
    private final long[] across;
    private final long[] sums;
    private int loaded = -1;

    Resampler(Rows source, int sourceColumns, int sourceRows, int columns, int rows) {
        this.source = source;
        this.sourceRows = sourceRows;
        this.rows = rows;
        this.sourceRow = new short[sourceColumns];
        this.across = new long[columns];
        this.sums = new long[columns];
    }

    /** Both grids are measured in a unit that divides each, so the weights are whole numbers. */
    @Override
    public void fill(int row, short[] values) throws IOException {
        Arrays.fill(sums, 0);
        long end = (row + 1L) * sourceRows;
        for (long at = (long) row * sourceRows; at < end; ) {
            int line = (int) (at / rows);
            long weight = Math.min(end, (line + 1L) * rows) - at;
            load(line);
            for (int column = 0; column < sums.length; column++) {
                sums[column] += weight * across[column];
            }
            at += weight;
        }
        long area = (long) sourceRows * sourceRow.length;
        for (int column = 0; column < sums.length; column++) {
            values[column] = (short) ((sums[column] + area / 2) / area);
        }
    }

    private void load(int line) throws IOException {
        if (line == loaded) {
            return;
        }
        source.fill(line, sourceRow);
        loaded = line;
        Arrays.fill(across, 0);
        long at = 0;
        for (int from = 0, to = 0; from < sourceRow.length; ) {
            long fromEnd = (from + 1L) * across.length;
            long toEnd = (to + 1L) * sourceRow.length;
            long end = Math.min(fromEnd, toEnd);
            across[to] += (end - at) * sourceRow[from];
            at = end;
            from += end == fromEnd ? 1 : 0;
            to += end == toEnd ? 1 : 0;
        }
    }
}
