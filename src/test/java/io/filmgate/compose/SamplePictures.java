package io.filmgate.compose;

import java.awt.Rectangle;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;

/** What the samples show. */
final class SamplePictures {
    static final int SLICES = 12;
    static final int SLICE_WIDTH = 400;
    static final double SLICE_SPACING = 0.5;

    private static final int CELL = 80;
    private static final SamplePhantom PHANTOM = new SamplePhantom();

    private SamplePictures() {}

    static SampleCanvas axialSlice(int number) {
        double z = -32 + 8.0 * (number - 1);
        SampleCanvas canvas = new SampleCanvas(450, 480);
        canvas.paint(0, 0, 450, 480, (x, y) -> coarse(PHANTOM.tone(millimetres(x - 225), millimetres(y - 240), z)));
        canvas.text("PHANTOM", 14, 8, 20, 0);
        canvas.text("Synthetic", 14, 8, 38, 0);
        canvas.text(number + " / " + SLICES, 14, 442, 20, 1);
        canvas.text(String.format(Locale.ROOT, "z %+.0f mm", z), 14, 442, 470, 1);
        canvas.text("R", 15, 8, 245, 0);
        canvas.mark(new Rectangle(440, 140, 1, 201));
        for (int centimetre = 0; centimetre <= 10; centimetre++) {
            int length = centimetre % 5 == 0 ? 10 : 5;
            canvas.mark(new Rectangle(440 - length, 140 + 20 * centimetre, length, 1));
        }
        return canvas;
    }

    static SampleCanvas coronalSlice() {
        SampleCanvas canvas = new SampleCanvas(SLICE_WIDTH, SLICE_WIDTH);
        canvas.paint(
                0,
                0,
                SLICE_WIDTH,
                SLICE_WIDTH,
                (x, y) -> coarse(PHANTOM.tone(millimetres(x - 200), 4, millimetres(184 - y))));
        return canvas;
    }

    /** Even steps with faint squares in them, a ramp, line pairs and near-black and near-white patches. */
    static SampleCanvas testPattern() {
        SampleCanvas canvas = new SampleCanvas(16 * CELL + 2, 20 * CELL + 2);
        canvas.paint(0, 0, canvas.width, canvas.height, (x, y) -> x % CELL < 2 || y % CELL < 2 ? 0.5 : 0.28);
        panel(canvas, 2, 1, 12, 2, (x, y) -> 0.08);
        canvas.text("Filmgate test pattern", 58, 8 * CELL, 2 * CELL + 2, 0.5);
        canvas.text("Every step, faint square and line should be distinct", 22, 8 * CELL, 2.6 * CELL, 0.5);
        for (int step = 0; step < 18; step++) {
            double tone = step / 17.0;
            double faint = tone + (step < 9 ? 0.03 : -0.03);
            panel(canvas, 2 + step % 6 * 2, 4 + step / 6 * 2, 2, 2, (x, y) -> inMiddle(x, y, 2, 22) ? faint : tone);
        }
        panel(canvas, 2, 11, 12, 1, (x, y) -> x / (12 * CELL - 3));
        panel(canvas, 2, 12, 12, 1, (x, y) -> 1 - x / (12 * CELL - 3));
        panel(canvas, 2, 14, 4, 4, (x, y) -> inMiddle(x, y, 4, CELL) ? 0.05 : 0);
        panel(canvas, 6, 14, 4, 4, (x, y) -> star(x - 2 * CELL + 1.5, y - 2 * CELL + 1.5));
        panel(canvas, 10, 14, 4, 4, (x, y) -> inMiddle(x, y, 4, CELL) ? 0.95 : 1);
        panel(canvas, 2, 18, 12, 1, (x, y) -> 0.08);
        canvas.text("24 spokes", 22, 8 * CELL, 18.6 * CELL, 0.5);
        canvas.text("5 % on black", 22, 4 * CELL, 18.6 * CELL, 0.5);
        canvas.text("95 % on white", 22, 12 * CELL, 18.6 * CELL, 0.5);
        for (int corner = 0; corner < 4; corner++) {
            boolean upright = corner % 3 == 0;
            panel(canvas, corner % 2 * 15, corner / 2 * 19, 1, 1, (x, y) -> (int) (upright ? x : y) / 3 % 2);
        }
        return canvas;
    }

    private static void panel(
            SampleCanvas canvas, int column, int row, int columns, int rows, DoubleBinaryOperator tone) {
        canvas.paint(column * CELL + 2, row * CELL + 2, columns * CELL - 2, rows * CELL - 2, tone);
    }

    private static boolean inMiddle(double x, double y, int cells, int reach) {
        double middle = cells * CELL / 2.0 - 1.5;
        return Math.abs(x - middle) < reach && Math.abs(y - middle) < reach;
    }

    private static double star(double x, double y) {
        double radius = Math.hypot(x, y);
        double spoke = Math.sin(24 * Math.atan2(y, x)) * radius / 24;
        return 0.5 + Math.max(-0.5, Math.min(0.5, spoke)) * Math.max(0, Math.min(1, 1.85 * CELL - radius));
    }

    private static double millimetres(double pixels) {
        return pixels * SLICE_SPACING;
    }

    /** Fewer levels deflate to smaller files. */
    private static double coarse(double tone) {
        return Math.round(tone * 195) / 195.0;
    }
}
