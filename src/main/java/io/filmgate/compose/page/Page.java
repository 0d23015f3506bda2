package io.filmgate.compose.page;

import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.util.Optional;

/**
 * What is known of one frame, picture or page before its pixels are decoded.
 *
 * @param aspect a pixel's height over its width
 * @param document a PDF page, which wants a film to itself
 * @param identity present for whatever came as DICOM
 * @param transform how the stored image has been turned; size, aspect and spacing are those after it
 */
public record Page(
        int columns,
        int rows,
        double aspect,
        Optional<Spacing> spacing,
        boolean document,
        Optional<ImageIdentity> identity,
        PageTransform transform) {
    public static final int MAX_SIDE = 32_768;
    public static final long MAX_PIXELS = 1L << 27;
    /** How many times as long as wide a pixel may be. */
    public static final double MAX_ASPECT = 100;
    /** In one file, and in one job. */
    public static final int MAX_COUNT = 5_000;
    /** Small files can claim large pictures; this bounds the disk that one job takes, at two bytes a pixel. */
    public static final long MAX_JOB_PIXELS = 4_000_000_000L;

    public Page(
            int columns,
            int rows,
            double aspect,
            Optional<Spacing> spacing,
            boolean document,
            Optional<ImageIdentity> identity) {
        this(columns, rows, aspect, spacing, document, identity, PageTransform.NONE);
    }

    public static void checkSize(String name, long columns, long rows) throws BadInputException {
        if (columns > MAX_SIDE || rows > MAX_SIDE || columns * rows > MAX_PIXELS) {
            throw new BadInputException(
                    ProblemCode.TOO_LARGE,
                    name + ": " + columns + " x " + rows + " is past the limit of " + MAX_PIXELS + " pixels and "
                            + MAX_SIDE + " a side",
                    "send a smaller image");
        }
    }

    public static void checkCount(String name, int count) throws BadInputException {
        if (count > MAX_COUNT) {
            throw new BadInputException(
                    ProblemCode.TOO_LARGE,
                    name + ": past the limit of " + MAX_COUNT + " images, frames or pages in a job",
                    "send it in parts");
        }
    }

    /** A part of it. */
    public Page cut(int newColumns, int newRows) {
        return new Page(newColumns, newRows, aspect, spacing, document, identity, transform);
    }

    public Page turned(PageTransform turn) {
        if (!turn.onItsSide()) {
            return new Page(columns, rows, aspect, spacing, document, identity, transform.then(turn));
        }
        return new Page(
                rows,
                columns,
                1 / aspect,
                spacing.map(own -> own.withSides(own.horizontal(), own.vertical())),
                document,
                identity,
                transform.then(turn));
    }

    /** As they are on the film. Empty if the file does not say. */
    public Optional<EdgeLetters> edges() {
        return identity.flatMap(known -> known.view().edges()).map(stored -> stored.after(transform));
    }

    /** Height over width, as it is seen. */
    public double proportion() {
        return rows * aspect / columns;
    }
}
