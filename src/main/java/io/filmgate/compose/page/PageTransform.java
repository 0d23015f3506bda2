package io.filmgate.compose.page;

import java.awt.geom.AffineTransform;

/**
 * How a page has been turned from the way that it is stored: first clockwise, then mirrored left to right.
 *
 * @param quarterTurns from 0 to 3
 */
public record PageTransform(int quarterTurns, boolean flipped) {
    public static final PageTransform NONE = new PageTransform(0, false);

    /** What sets upright a picture with this EXIF or TIFF orientation. */
    public static PageTransform ofExif(int orientation) {
        return switch (orientation) {
            case 2 -> new PageTransform(0, true);
            case 3, 4 -> new PageTransform(2, orientation == 4);
            case 5, 6 -> new PageTransform(1, orientation == 5);
            case 7, 8 -> new PageTransform(3, orientation == 7);
            default -> NONE;
        };
    }

    /** This one, and then the other. */
    public PageTransform then(PageTransform other) {
        return new PageTransform(
                Math.floorMod(quarterTurns + (flipped ? -other.quarterTurns : other.quarterTurns), 4),
                flipped != other.flipped);
    }

    public boolean onItsSide() {
        return quarterTurns % 2 == 1;
    }

    /** From a point of the stored page, which has this size, to the turned one. */
    public AffineTransform onPoints(int columns, int rows) {
        AffineTransform transform = onItsSide() ? new AffineTransform(0, 1, 1, 0, 0, 0) : new AffineTransform();
        transform.translate(mirrorsColumns() ? columns : 0, mirrorsRows() ? rows : 0);
        transform.scale(mirrorsColumns() ? -1 : 1, mirrorsRows() ? -1 : 1);
        return transform;
    }

    /** Mirroring the stored columns and rows, and transposing a page that is on its side, has the same effect. */
    boolean mirrorsColumns() {
        return flipped ? quarterTurns == 0 || quarterTurns == 3 : quarterTurns >= 2;
    }

    boolean mirrorsRows() {
        return flipped ? quarterTurns >= 2 : quarterTurns == 1 || quarterTurns == 2;
    }
}
