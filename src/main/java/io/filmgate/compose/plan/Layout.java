package io.filmgate.compose.plan;

import io.filmgate.film.DisplayFormat;
import io.filmgate.film.FilmSize;

/**
 * A grid of boxes on a film that is upright or turned. Lengths are in millimetres.
 *
 * @param paper the sheet has margins that cannot be printed on
 */
public record Layout(DisplayFormat format, String orientation, FilmSize sheet, boolean paper) {
    public int columns() {
        return format.columns();
    }

    public double boxWidth() {
        return printable().width() / columns();
    }

    public double boxHeight() {
        return printable().height() / format.rows();
    }

    public double shorterSide() {
        return Math.min(boxWidth(), boxHeight());
    }

    /** The width of an image of that height over width, when it is as large as its box allows. */
    public double fittedWidth(double proportion) {
        return Math.min(boxWidth(), boxHeight() / proportion);
    }

    private FilmSize printable() {
        FilmSize held = orientation.equals("LANDSCAPE") ? sheet.turned() : sheet;
        return paper ? held.insidePaperMargins() : held;
    }
}
