package io.filmgate.compose.pattern;

import io.filmgate.film.FilmSize;
import io.filmgate.film.pixels.HardcopyWriter;

/** One grey over the whole sheet, with outlines where it is measured: the centre and the four corners. */
final class UniformField {
    private static final int WIDTH = 1400;
    private static final int SPOT = 140;

    private UniformField() {}

    static PatternCanvas draw(String label, FilmSize sheet, int percent) {
        int height = (int) Math.round(WIDTH * Math.min(2, sheet.height() / sheet.width()));
        int grey = (int) Math.round(percent * HardcopyWriter.WHITE / 100.0);
        int ink = percent < 50 ? grey + 800 : grey - 800;
        PatternCanvas canvas = new PatternCanvas(WIDTH, height, grey);
        for (int[] tenths : new int[][] {{1, 1}, {9, 1}, {5, 5}, {1, 9}, {9, 9}}) {
            canvas.frame(WIDTH * tenths[0] / 10 - SPOT / 2, height * tenths[1] / 10 - SPOT / 2, SPOT, SPOT, 2, ink);
        }
        canvas.text(label, 22, WIDTH / 2, height - 20, WIDTH - 80, ink);
        return canvas;
    }
}
