package io.filmgate.compose;

import io.filmgate.film.pixels.HardcopyWriter;
import java.io.IOException;

/** Enlarges by a whole number, each new pixel lying between its four nearest old ones. */
final class Interpolator implements HardcopyWriter.Rows {
    private final HardcopyWriter.Rows source;
    private final int sourceRows;
    private final int zoom;
    private final short[][] lines;
    private int loaded = -1;

    Interpolator(HardcopyWriter.Rows source, int sourceColumns, int sourceRows, int zoom) {
        this.source = source;
        this.sourceRows = sourceRows;
        this.zoom = zoom;
        this.lines = new short[2][sourceColumns];
    }

    /** Places are in steps of half a new pixel, from the centre of the first old one. */
    @Override
    public void fill(int row, short[] values) throws IOException {
        int unit = 2 * zoom;
        int y = Math.max(0, 2 * row + 1 - zoom);
        int lower = Math.min(sourceRows - 1, y / unit + 1);
        while (loaded < lower) {
            loaded++;
            source.fill(loaded, lines[loaded % 2]);
        }
        short[] above = lines[y / unit % 2];
        short[] below = lines[lower % 2];
        for (int column = 0; column < values.length; column++) {
            int x = Math.max(0, 2 * column + 1 - zoom);
            int next = Math.min(above.length - 1, x / unit + 1);
            int top = above[x / unit] * (unit - x % unit) + above[next] * (x % unit);
            int bottom = below[x / unit] * (unit - x % unit) + below[next] * (x % unit);
            values[column] =
                    (short) ((top * (unit - y % unit) + bottom * (y % unit) + unit * unit / 2) / (unit * unit));
        }
    }
}
