package io.filmgate.compose.page;

import java.awt.Rectangle;

/**
 * The part of a page that a box shows, in the page's pixels before it is turned.
 *
 * @param wholeBody only air and the table were cut off, so it needs no mark
 */
public record Area(int left, int top, int columns, int rows, boolean wholeBody) {
    public static Area of(Rectangle pixels, boolean wholeBody) {
        return new Area(pixels.x, pixels.y, pixels.width, pixels.height, wholeBody);
    }

    public Rectangle rectangle() {
        return new Rectangle(left, top, columns, rows);
    }

    public boolean liesIn(Page page) {
        return new Rectangle(page.columns(), page.rows()).contains(rectangle());
    }

    /** Its middle part, which is seen that many times larger. */
    public Area zoomed(double factor) {
        int width = (int) Math.max(1, Math.round(columns / factor));
        int height = (int) Math.max(1, Math.round(rows / factor));
        return new Area(left + (columns - width) / 2, top + (rows - height) / 2, width, height, false);
    }
}
