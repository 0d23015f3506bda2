package io.filmgate.compose.pattern;

import io.filmgate.film.FilmSize;
import io.filmgate.film.pixels.HardcopyWriter;
import java.awt.BasicStroke;
import java.awt.geom.Ellipse2D;

/** Lines 10 mm apart with millimetre rulers along two edges, and a circle that shows unequal scales. */
final class RulerGrid {
    static final int PIXELS_A_MILLIMETRE = 8;

    /** In millimetres: what printers cannot use of a sheet, and the picture's own margin around the grid. */
    private static final int UNPRINTABLE = 24;

    private static final int MARGIN = 10;

    private RulerGrid() {}

    static PatternCanvas draw(String label, FilmSize sheet) {
        int across = span(sheet.width());
        int down = span(sheet.height() - MARGIN);
        int origin = pixels(MARGIN);
        PatternCanvas canvas =
                new PatternCanvas(pixels(across + 2 * MARGIN), pixels(down + 3 * MARGIN), HardcopyWriter.WHITE);
        for (int mm = 0; mm <= Math.max(across, down); mm++) {
            int half = mm % 50 == 0 ? 2 : 1;
            int tick = pixels(mm % 5 == 0 ? 3 : 2);
            int at = origin + pixels(mm);
            if (mm <= across) {
                canvas.box(at - half, origin - tick, 2 * half, tick + (mm % 10 == 0 ? pixels(down) : 0), 0);
            }
            if (mm <= down) {
                canvas.box(origin - tick, at - half, tick + (mm % 10 == 0 ? pixels(across) : 0), 2 * half, 0);
            }
            if (mm % 10 == 0 && mm <= across) {
                canvas.text(Integer.toString(mm), pixels(3), at, origin - pixels(4), origin, 0);
            }
            if (mm % 10 == 0 && mm <= down) {
                canvas.text(Integer.toString(mm), pixels(3), pixels(7) / 2, at + pixels(1), pixels(6), 0);
            }
        }
        int diameter = Math.min(across, down) / 20 * 20;
        Ellipse2D circle = new Ellipse2D.Double(
                origin + pixels((across - diameter) / 20 * 10),
                origin + pixels((down - diameter) / 20 * 10),
                pixels(diameter),
                pixels(diameter));
        canvas.shape(new BasicStroke(2).createStrokedShape(circle), 0);
        String size = "The grid must measure " + across + " x " + down + " mm, and the circle " + diameter + " mm";
        canvas.text(size, pixels(4), canvas.width / 2, canvas.height - pixels(11), pixels(across), 0);
        canvas.text(label, pixels(4), canvas.width / 2, canvas.height - pixels(4), pixels(across), 0);
        return canvas;
    }

    private static int span(double sheet) {
        return Math.max(20, Math.min(400, (int) (sheet - UNPRINTABLE - 2 * MARGIN) / 10 * 10));
    }

    private static int pixels(int millimetres) {
        return millimetres * PIXELS_A_MILLIMETRE;
    }
}
