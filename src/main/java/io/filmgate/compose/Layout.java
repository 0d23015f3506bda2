package io.filmgate.compose;

import io.filmgate.film.DisplayFormat;
import io.filmgate.film.FilmSize;

/** A grid of boxes on a film that is upright or turned. Lengths are in millimetres. */
record Layout(DisplayFormat format, String orientation, FilmSize sheet) {
    double boxWidth() {
        return held().width() / format.lines().get(0);
    }

    double boxHeight() {
        return held().height() / format.lines().size();
    }

    /** The width of an image of that height over width, when it is as large as its box allows. */
    double fittedWidth(double proportion) {
        return Math.min(boxWidth(), boxHeight() / proportion);
    }

    private FilmSize held() {
        return orientation.equals("LANDSCAPE") ? sheet.turned() : sheet;
    }
}
