package io.filmgate.compose.page;

import java.awt.Rectangle;
import java.io.IOException;
import java.util.Arrays;

/** A rectangle of a bitmap, black where it reaches beyond it. */
public final class CroppedBitmap implements Bitmap {
    private final Bitmap source;
    private final int sourceRows;
    private final Rectangle area;
    private final short[] line;
    private int next;

    private CroppedBitmap(Bitmap source, int columns, int rows, Rectangle area) {
        this.source = source;
        this.sourceRows = rows;
        this.area = area;
        this.line = new short[columns];
    }

    /** Takes over the source, which has that size. The area overlaps it. */
    public static Bitmap of(Bitmap source, int columns, int rows, Rectangle area) {
        return area.equals(new Rectangle(columns, rows)) ? source : new CroppedBitmap(source, columns, rows, area);
    }

    @Override
    public void fill(int row, short[] values) throws IOException {
        Arrays.fill(values, (short) 0);
        int wanted = area.y + row;
        if (wanted >= 0 && wanted < sourceRows) {
            while (next <= wanted) {
                source.fill(next++, line);
            }
            int from = Math.max(0, area.x);
            System.arraycopy(line, from, values, from - area.x, Math.min(line.length, area.x + area.width) - from);
        }
    }

    @Override
    public String window() {
        return source.window();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
