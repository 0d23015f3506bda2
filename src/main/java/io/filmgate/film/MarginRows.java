package io.filmgate.film;

import java.awt.Rectangle;
import java.util.Arrays;

/** What surrounds a picture in its hardcopy image. Its rows are asked for once each, from the top. */
public interface MarginRows {
    /** The picture's place in the image. */
    Rectangle place();

    /** The value of a margin where nothing is drawn. */
    short blank();

    /** Fills in the row outside the picture. If it is all blank, this may return false and leave the values alone. */
    boolean fillMargins(int row, short[] values);

    /** The whole image, which has that many columns. */
    default HardcopyWriter.Rows around(HardcopyWriter.Rows picture, int columns) {
        Rectangle place = place();
        short[] line = new short[place.width];
        short[] blankRow = new short[columns];
        Arrays.fill(blankRow, blank());
        return (row, values) -> {
            if (!fillMargins(row, values)) {
                System.arraycopy(blankRow, 0, values, 0, columns);
            }
            if (row >= place.y && row < place.y + place.height) {
                picture.fill(row - place.y, line);
                System.arraycopy(line, 0, values, place.x, line.length);
            }
        };
    }
}
