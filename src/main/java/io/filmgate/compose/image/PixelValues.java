package io.filmgate.compose.image;

import java.awt.Rectangle;
import java.io.IOException;
import java.util.function.DoublePredicate;

/** Goes through the modality values of a grey frame, leaving out padding, supplemental colours and what is no number. */
final class PixelValues {
    private final PixelModule pixels;
    private final Padding padding;
    private final double firstColour;

    PixelValues(FrameAttributes frame, PixelModule pixels) {
        this.pixels = pixels;
        this.padding = Padding.of(frame.file().data(), pixels);
        this.firstColour = Palette.firstSupplemental(frame, pixels).stream()
                .asDoubleStream()
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Those of that part of the frame, row by row, with NaN for what is left out. */
    void read(Frame frame, GreyScale scale, Rectangle part, float[] into) throws IOException {
        int[] cells = new int[pixels.columns()];
        for (int row = 0; row < part.y + part.height; row++) {
            frame.read(row, cells);
            for (int column = 0; row >= part.y && column < part.width; column++) {
                double stored = pixels.stored(cells[part.x + column]);
                into[(row - part.y) * part.width + column] =
                        isValue(stored) ? (float) scale.modalityValue(stored) : Float.NaN;
            }
        }
    }

    private boolean isValue(double stored) {
        return Double.isFinite(stored) && !padding.contains(stored) && stored < firstColour;
    }

    /** Stops at the first value that passes the test. Each value is tried at least once. */
    boolean anyMatch(Frame frame, GreyScale scale, DoublePredicate test) throws IOException {
        boolean wide = pixels.isWide();
        boolean[] seen = new boolean[wide ? 0 : pixels.levels()];
        int[] cells = new int[pixels.columns()];
        for (int row = 0; row < pixels.rows(); row++) {
            frame.read(row, cells);
            for (int cell : cells) {
                if (!wide) {
                    if (seen[pixels.code(cell)]) {
                        continue;
                    }
                    seen[pixels.code(cell)] = true;
                }
                double stored = pixels.stored(cell);
                if (isValue(stored) && test.test(scale.modalityValue(stored))) {
                    return true;
                }
            }
        }
        return false;
    }
}
