package io.filmgate.compose.image;

import io.filmgate.compose.page.Window;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalInt;

/** The lowest and highest modality values in some frames, leaving out padding (PS3.3 §C.7.5.1.1.2). */
final class PixelRange {
    private final PixelModule pixels;
    private final int paddingFrom;
    private final int paddingTo;
    private final DoubleSummaryStatistics found = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics possible = new DoubleSummaryStatistics();

    PixelRange(DataSet data, PixelModule pixels) {
        this.pixels = pixels;
        OptionalInt padding = data.number(Tag.PIXEL_PADDING_VALUE);
        int value = padding.isPresent() ? stored(padding.getAsInt()) : Integer.MAX_VALUE;
        OptionalInt limit = data.number(Tag.PIXEL_PADDING_RANGE_LIMIT);
        int other = padding.isPresent() && limit.isPresent() ? stored(limit.getAsInt()) : value;
        this.paddingFrom = Math.min(value, other);
        this.paddingTo = Math.max(value, other);
    }

    void add(Frame frame, GreyScale scale) throws IOException {
        boolean[] used = new boolean[pixels.levels()];
        int[] cells = new int[pixels.columns()];
        for (int row = 0; row < pixels.rows(); row++) {
            frame.read(row, cells);
            for (int cell : cells) {
                used[pixels.code(cell)] = true;
            }
        }
        for (int code = 0; code < used.length; code++) {
            double value = scale.modalityValue(code);
            possible.accept(value);
            if (used[code] && (pixels.value(code) < paddingFrom || pixels.value(code) > paddingTo)) {
                found.accept(value);
            }
        }
    }

    /** From black at the lowest to white at the highest. A flat image keeps its place among the possible values. */
    Window window() {
        DoubleSummaryStatistics range = found.getMax() > found.getMin() ? found : possible;
        return new Window(
                (range.getMin() + range.getMax()) / 2, range.getMax() - range.getMin(), Window.Function.LINEAR_EXACT);
    }

    /** A negative value may be written with only the stored bits set. */
    private int stored(int word) {
        return word < pixels.levels() ? pixels.value(word) : pixels.word(word);
    }
}
