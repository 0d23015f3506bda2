package io.filmgate.film.pixels;

import java.awt.Rectangle;

/** What surrounds a picture in its hardcopy image. Its rows are asked for once each, from the top. */
public interface MarginRows {
    /** The picture's place in the image. */
    Rectangle place();

    /** The value of a margin where nothing is drawn. */
    short blank();

    /** Fills in the row outside the picture. If it is all blank, this may return false and leave the values alone. */
    boolean fillMargins(int row, short[] values);
}
