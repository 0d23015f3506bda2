package io.filmgate.preview;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.film.ImageBox;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;

/** What a {@link FilmPage} is drawn on. Lengths are millimetres from the top left corner, and tones run from 0 (black) to 1. */
interface PageCanvas {
    void fill(Rectangle2D area, double tone);

    /** {@code whole} is where all of the image would lie, and {@code shown} the part to draw. */
    void image(ImageBox image, Rectangle2D whole, Rectangle2D shown, String magnification) throws IOException;

    /** A line just outside the area. */
    void frame(Rectangle2D area, double thickness, double tone);

    /** One line, centred in its area, and shrunk if it is too wide. */
    void text(String text, Rectangle2D line, double tone);

    /** The same in black, for ASCII text of our own. */
    default void notice(String text, Rectangle2D line) {
        text(text, line, 0);
    }

    /** The outlines that {@link #text} fills. */
    static Shape outline(String text, Rectangle2D line) {
        Shape outline = TextRenderer.bundled().outline(text, 0.55 * line.getHeight());
        Rectangle2D bounds = outline.getBounds2D();
        double shrink = Math.min(1, 0.96 * line.getWidth() / Math.max(1, bounds.getWidth()));
        return new AffineTransform(
                        shrink,
                        0,
                        0,
                        shrink,
                        line.getCenterX() - shrink * bounds.getCenterX(),
                        line.getY() + 0.65 * line.getHeight())
                .createTransformedShape(outline);
    }
}
