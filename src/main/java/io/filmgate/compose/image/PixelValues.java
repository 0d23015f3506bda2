package io.filmgate.compose.image;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Goes through the modality values of a grey frame, leaving out padding (PS3.3 §C.7.5.1.1.2) and what is no number. */
final class PixelValues {
    private final PixelModule pixels;
    private final DoubleSummaryStatistics padding;

    PixelValues(DataSet data, PixelModule pixels) {
        this.pixels = pixels;
        DoubleStream ends = pixels.floating()
                ? Stream.of(
                                Tag.FLOAT_PIXEL_PADDING_VALUE,
                                Tag.FLOAT_PIXEL_PADDING_RANGE_LIMIT,
                                Tag.DOUBLE_FLOAT_PIXEL_PADDING_VALUE,
                                Tag.DOUBLE_FLOAT_PIXEL_PADDING_RANGE_LIMIT)
                        .flatMapToDouble(tag -> DoubleStream.of(data.decimals(tag)))
                        .map(end -> (float) end)
                : Stream.of(Tag.PIXEL_PADDING_VALUE, Tag.PIXEL_PADDING_RANGE_LIMIT)
                        .map(data::number)
                        .takeWhile(OptionalInt::isPresent)
                        .mapToDouble(word -> stored(word.getAsInt(), pixels));
        this.padding = ends.filter(end -> !Double.isNaN(end)).summaryStatistics();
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
                if (Double.isFinite(stored)
                        && (stored < padding.getMin() || stored > padding.getMax())
                        && test.test(scale.modalityValue(stored))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A negative value may be written with only the stored bits set. */
    private static int stored(int word, PixelModule pixels) {
        return !pixels.isWide() && word < pixels.levels() ? pixels.value(word) : pixels.word(word);
    }
}
