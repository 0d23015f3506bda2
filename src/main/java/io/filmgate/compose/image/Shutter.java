package io.filmgate.compose.image;

import io.filmgate.compose.page.Bitmap;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DecimalStrings;
import io.filmgate.dicom.Tag;
import io.filmgate.text.TextFile;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The geometric shapes of a display shutter (PS3.3 §C.7.6.11). A pixel is seen if it is inside or on each of them. */
final class Shutter {
    static final String BITMAP = "BITMAP";

    private static final int MOST_VERTICES = 2_000;

    /** Rows and columns count from 1. */
    private interface Opening {
        void addColumns(int row, BitSet seen);
    }

    private final List<Opening> openings = new ArrayList<>();
    private final int columns;
    private final short level;

    private Shutter(int columns, short level) {
        this.columns = columns;
        this.level = level;
    }

    /** {@code aspect} is a pixel's height over its width. */
    static Optional<Shutter> read(DataSet data, PixelModule pixels, double aspect, Consumer<String> warning) {
        Shutter shutter = new Shutter(pixels.columns(), level(data));
        for (String shape : shapes(data)) {
            Optional<Opening> opening = switch (shape) {
                case "RECTANGULAR" -> shutter.rectangle(data);
                case "CIRCULAR" -> shutter.circle(data, aspect);
                case "POLYGONAL" -> shutter.polygon(DecimalStrings.all(data, Tag.VERTICES_OF_THE_POLYGONAL_SHUTTER));
                default -> Optional.empty();
            };
            opening.ifPresent(shutter.openings::add);
            if (opening.isEmpty() && !shape.equals(BITMAP)) {
                warning.accept("its " + TextFile.quote(shape) + " shutter is faulty or unknown, and was not applied");
            }
        }
        if (IntStream.rangeClosed(1, pixels.rows())
                .allMatch(row -> shutter.seen(row).isEmpty())) {
            warning.accept("its shutter would hide the whole image, and was not applied");
            return Optional.empty();
        }
        return Optional.of(shutter).filter(found -> !found.openings.isEmpty());
    }

    static List<String> shapes(DataSet data) {
        return Stream.of(data.text(Tag.SHUTTER_SHAPE).toUpperCase(Locale.ROOT).split("\\\\"))
                .map(String::trim)
                .filter(shape -> !shape.isEmpty())
                .distinct()
                .toList();
    }

    /** The hardcopy value of what is hidden. */
    static short level(DataSet data) {
        return Bitmap.level(data.number(Tag.SHUTTER_PRESENTATION_VALUE).orElse(0) / 65535.0);
    }

    /** The row counts from 0. */
    void hide(int row, short[] values) {
        BitSet seen = seen(row + 1);
        for (int column = seen.nextClearBit(1); column <= columns; column = seen.nextClearBit(column + 1)) {
            values[column - 1] = level;
        }
    }

    private BitSet seen(int row) {
        BitSet seen = new BitSet();
        seen.set(1, columns + 1);
        for (Opening opening : openings) {
            BitSet own = new BitSet();
            opening.addColumns(row, own);
            seen.and(own);
        }
        return seen;
    }

    private Optional<Opening> rectangle(DataSet data) {
        double[] edges = Stream.of(
                        Tag.SHUTTER_LEFT_VERTICAL_EDGE,
                        Tag.SHUTTER_RIGHT_VERTICAL_EDGE,
                        Tag.SHUTTER_UPPER_HORIZONTAL_EDGE,
                        Tag.SHUTTER_LOWER_HORIZONTAL_EDGE)
                .flatMapToDouble(tag -> DecimalStrings.at(data, tag, 0).stream())
                .toArray();
        return edges.length < 4
                ? Optional.empty()
                : Optional.of((row, seen) -> {
                    if (row >= edges[2] && row <= edges[3]) {
                        span(seen, edges[0], edges[1]);
                    }
                });
    }

    /** The radius counts pixels along a row, so it spans fewer rows where pixels are tall. */
    private Optional<Opening> circle(DataSet data, double aspect) {
        double[] center = DecimalStrings.all(data, Tag.CENTER_OF_CIRCULAR_SHUTTER);
        double radius =
                DecimalStrings.at(data, Tag.RADIUS_OF_CIRCULAR_SHUTTER, 0).orElse(0);
        return center.length != 2 || radius <= 0
                ? Optional.empty()
                : Optional.of((row, seen) -> {
                    double squared = radius * radius - Math.pow((row - center[0]) * aspect, 2);
                    if (squared >= 0) {
                        span(seen, center[1] - Math.sqrt(squared), center[1] + Math.sqrt(squared));
                    }
                });
    }

    /** Vertices are pairs of row and column. */
    private Optional<Opening> polygon(double[] vertices) {
        boolean sound = vertices.length >= 6 && vertices.length % 2 == 0 && vertices.length <= 2 * MOST_VERTICES;
        return !sound
                ? Optional.empty()
                : Optional.of((row, seen) -> {
                    DoubleStream.Builder found = DoubleStream.builder();
                    for (int from = 0; from < vertices.length; from += 2) {
                        int to = (from + 2) % vertices.length;
                        if (vertices[from] == row) {
                            double end = vertices[vertices[to] == row ? to + 1 : from + 1];
                            span(seen, Math.min(vertices[from + 1], end), Math.max(vertices[from + 1], end));
                        }
                        if ((vertices[from] <= row) != (vertices[to] <= row)) {
                            found.add(vertices[from + 1]
                                    + (row - vertices[from])
                                            * (vertices[to + 1] - vertices[from + 1])
                                            / (vertices[to] - vertices[from]));
                        }
                    }
                    double[] crossings = found.build().sorted().toArray();
                    for (int at = 0; at < crossings.length; at += 2) {
                        span(seen, crossings[at], crossings[at + 1]);
                    }
                });
    }

    private void span(BitSet seen, double from, double to) {
        int first = (int) Math.max(1, Math.ceil(from));
        int last = (int) Math.min(columns, Math.floor(to));
        if (first <= last) {
            seen.set(first, last + 1);
        }
    }
}
