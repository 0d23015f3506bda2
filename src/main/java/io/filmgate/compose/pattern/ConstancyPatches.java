package io.filmgate.compose.pattern;

import io.filmgate.calibration.qc.ConstancyFigure;
import io.filmgate.film.pixels.HardcopyWriter;

/** The daily constancy film: four numbered patches, from clear to black, each marked where it is measured. */
final class ConstancyPatches {
    /** Of white. On the GSDF, from 0.2 to 3.0, the middle two have densities of about 1.3 and 2.2. */
    private static final int[] PERCENTS = {100, 40, 10, 0};

    private static final int WIDTH = 1000;
    private static final int HEIGHT = 1250;
    private static final int PATCH_LEFT = 350;
    private static final int PATCH_WIDTH = 600;
    private static final int PATCH_HEIGHT = 250;
    private static final int SPOT = 130;

    private ConstancyPatches() {}

    static PatternCanvas draw(String label) {
        PatternCanvas canvas = new PatternCanvas(WIDTH, HEIGHT, grey(75));
        canvas.text(label, 30, WIDTH / 2, 65, WIDTH - 100, 0);
        for (int patch = 0; patch < PERCENTS.length; patch++) {
            int top = 105 + patch * (PATCH_HEIGHT + 30);
            int middle = top + PATCH_HEIGHT / 2;
            int outline = grey(PERCENTS[patch] < 50 ? PERCENTS[patch] + 30 : 60);
            canvas.box(PATCH_LEFT, top, PATCH_WIDTH, PATCH_HEIGHT, grey(PERCENTS[patch]));
            canvas.frame(PATCH_LEFT + (PATCH_WIDTH - SPOT) / 2, middle - SPOT / 2, SPOT, SPOT, 2, outline);
            canvas.text(Integer.toString(patch + 1), 70, PATCH_LEFT / 2, middle, PATCH_LEFT - 60, 0);
            canvas.text(ConstancyFigure.PATCHES.get(patch), 30, PATCH_LEFT / 2, middle + 50, PATCH_LEFT - 60, 0);
        }
        return canvas;
    }

    private static int grey(int percent) {
        return (int) Math.round(percent * HardcopyWriter.WHITE / 100.0);
    }
}
