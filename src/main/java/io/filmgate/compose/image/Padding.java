package io.filmgate.compose.image;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The stored values that are no part of the image (PS3.3 §C.7.5.1.1.2). With none, {@code least} is above {@code most}. */
record Padding(double least, double most) {
    static Padding of(DataSet data, PixelModule pixels) {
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
        DoubleSummaryStatistics range = ends.filter(end -> !Double.isNaN(end)).summaryStatistics();
        return new Padding(range.getMin(), range.getMax());
    }

    boolean contains(double stored) {
        return stored >= least && stored <= most;
    }

    /** A negative value may be written with only the stored bits set. */
    private static int stored(int word, PixelModule pixels) {
        return !pixels.isWide() && word < pixels.levels() ? pixels.value(word) : pixels.word(word);
    }
}
