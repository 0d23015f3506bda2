package io.filmgate.compose.pattern;

import static io.filmgate.film.pixels.HardcopyWriter.WHITE;

/** A general quality pattern in the manner of AAPM's TG18-QC. It is our own drawing, and not that pattern. */
final class QualityPattern {
    private static final int SIDE = 2048;
    private static final int CELL = 204;
    private static final int EDGE = 4;
    private static final int GREY = 2048;
    private static final int LINES = 3063;

    /** One level of an 8-bit picture. */
    private static final int STEP = 16;

    /** The cells of the 16 patches, clockwise from the dark end at the lower left. */
    private static final int[][] RING = {
        {2, 6}, {2, 5}, {2, 4}, {2, 3}, {2, 2}, {3, 2}, {4, 2}, {5, 2}, {6, 2}, {7, 2}, {7, 3}, {7, 4}, {7, 5}, {7, 6},
        {7, 7}, {6, 7}
    };

    private final PatternCanvas canvas = new PatternCanvas(SIDE, SIDE + 90, GREY);

    private QualityPattern() {}

    static PatternCanvas draw(String label) {
        QualityPattern pattern = new QualityPattern();
        pattern.grid();
        pattern.patches();
        pattern.ramps();
        pattern.bars();
        pattern.letters();
        for (int[] cell : new int[][] {{0, 0}, {9, 0}, {0, 9}, {9, 9}}) {
            pattern.linePairs(at(cell[0]) + 12, at(cell[1]) + 12, 90);
        }
        pattern.linePairs(SIDE / 2 - 180, SIDE / 2 - 180, 180);
        pattern.canvas.box(0, SIDE, SIDE, 90, 0);
        pattern.canvas.text(label, 40, SIDE / 2, SIDE + 60, SIDE - 80, LINES);
        return pattern.canvas;
    }

    private static int at(int cell) {
        return EDGE + cell * CELL;
    }

    private void grid() {
        for (int line = 0; line <= 10; line++) {
            canvas.box(at(line) - 1, EDGE, 2, 10 * CELL, LINES);
            canvas.box(EDGE, at(line) - 1, 10 * CELL, 2, LINES);
        }
        canvas.frame(0, 0, SIDE, SIDE, EDGE + 2, LINES);
    }

    /** Each has corners four 8-bit levels lighter and darker. Black and white hold a patch of 5% and 95%. */
    private void patches() {
        for (int patch = 0; patch < RING.length; patch++) {
            int x = at(RING[patch][0]) + 1;
            int y = at(RING[patch][1]) + 1;
            int value = 8 * STEP + 16 * STEP * patch;
            int far = CELL - 2 - 24;
            canvas.box(x, y, CELL - 2, CELL - 2, value);
            canvas.box(x, y, 24, 24, value + 4 * STEP);
            canvas.box(x + far, y + far, 24, 24, value + 4 * STEP);
            canvas.box(x + far, y, 24, 24, value - 4 * STEP);
            canvas.box(x, y + far, 24, 24, value - 4 * STEP);
        }
        inset(2, 0, 0.05);
        inset(5, WHITE, 0.95);
    }

    private void inset(int column, int around, double share) {
        canvas.box(at(column) + 1, at(7) + 1, CELL - 2, CELL - 2, around);
        canvas.box(at(column) + CELL / 4, at(7) + CELL / 4, CELL / 2, CELL / 2, (int) Math.round(share * WHITE));
    }

    private void ramps() {
        int length = 6 * CELL;
        canvas.shade(at(0) + 38, at(2), 128, length, (column, row) -> WHITE - row * WHITE / (length - 1));
        canvas.shade(at(9) + 38, at(2), 128, length, (column, row) -> row * WHITE / (length - 1));
    }

    /** Sharp changes between 5% and 95%, which show streaks and overshoot. */
    private void bars() {
        int dark = (int) Math.round(0.05 * WHITE);
        int light = (int) Math.round(0.95 * WHITE);
        for (int bar = 0; bar < 2; bar++) {
            int y = at(1) + 1 + bar * (CELL / 2 - 1);
            canvas.box(at(2), y, 6 * CELL, CELL / 2 - 1, bar == 0 ? light : dark);
            canvas.box(at(3), y + 25, 4 * CELL, 50, bar == 0 ? dark : light);
        }
    }

    /** Each letter stands out by one 8-bit level less than the one before, from 14 down to 1. */
    private void letters() {
        int[] grounds = {0, GREY, WHITE};
        for (int panel = 0; panel < grounds.length; panel++) {
            int x = at(2 + 2 * panel);
            canvas.box(x + 1, at(8) + 1, 2 * CELL - 2, CELL - 2, grounds[panel]);
            for (int letter = 0; letter < 14; letter++) {
                int contrast = (14 - letter) * STEP * (grounds[panel] == WHITE ? -1 : 1);
                canvas.text(
                        "QUALITYCONTROL".substring(letter, letter + 1),
                        62,
                        x + 48 + letter % 7 * 52,
                        at(8) + 85 + letter / 7 * 80,
                        60,
                        grounds[panel] + contrast);
            }
        }
    }

    /** Lines of one and two pixels, upright and level: full contrast above, and two 8-bit levels below. */
    private void linePairs(int x, int y, int half) {
        int side = half / 2;
        for (int block = 0; block < 8; block++) {
            int pixels = 1 + block % 4 / 2;
            boolean upright = block % 2 == 0;
            int dark = block < 4 ? 0 : GREY;
            int light = block < 4 ? WHITE : GREY + 2 * STEP;
            canvas.shade(
                    x + block % 4 * side,
                    y + block / 4 * half,
                    side - 4,
                    half - 4,
                    (column, row) -> (upright ? column : row) / pixels % 2 == 0 ? light : dark);
        }
    }
}
