package io.filmgate.compose.plan;

import io.filmgate.compose.page.ImagePlane;
import io.filmgate.options.SlabMethod;
import java.awt.Point;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Slices that are shown as one.
 *
 * @param slices in the order of their positions
 * @param plane has the pixels of the middle slice, halfway between the slab's two faces, and the distance between those as its thickness
 */
public record Slab(SlabMethod method, List<PageRef> slices, ImagePlane plane) {
    /** Each thread holds three values for each pixel while it joins slices. */
    private static final int MAX_PIXELS = 2048 * 2048;

    /** Slices still touch if their distance is this many times their thickness, since scanners round both. */
    private static final double TOUCHING = 1.1;

    private static final double SAME_MILLIMETRES = 0.01;

    /** Why one slice cannot follow another in a slab. */
    enum Obstacle {
        NO_GEOMETRY("images that are not grey, are over 2048 x 2048, or lack position or pixel spacing"),
        ORIENTATION("slices of another orientation"),
        SIZE("slices of another size or field of view"),
        THICKNESS("slices of another thickness"),
        SAME_POSITION("slices at one position"),
        GAP("slices with a gap between them");

        final String words;

        Obstacle(String words) {
            this.words = words;
        }
    }

    /** Two or more slices with no obstacle between them. */
    static Slab of(SlabMethod method, List<PageRef> slices) {
        ImagePlane middle = planeOf(middleOf(slices));
        double first = depth(slices.get(0), middle);
        double last = depth(slices.get(slices.size() - 1), middle);
        double span = Math.abs(last - first);
        double own = middle.thickness() > 0 ? middle.thickness() : span / (slices.size() - 1);
        return new Slab(
                method, List.copyOf(slices), middle.movedBy(middle.normal().times((first + last) / 2), span + own));
    }

    /** Whether it is a grey slice with a known geometry, whose values can be held in memory. */
    public static boolean isJoinable(PageRef item) {
        return item.identity().filter(identity -> identity.view().grey()).isPresent()
                && item.plane()
                        .map(ImagePlane::grid)
                        .filter(grid -> grid.hasSpacing() && (long) grid.columns() * grid.rows() <= MAX_PIXELS)
                        .isPresent();
    }

    /** Empty if they are alike but for their position and thickness. */
    static Optional<Obstacle> unlike(PageRef one, PageRef next) {
        if (!isJoinable(one) || !isJoinable(next)) {
            return Optional.of(Obstacle.NO_GEOMETRY);
        }
        ImagePlane a = planeOf(one);
        ImagePlane b = planeOf(next);
        if (a.row().minus(b.row()).length() + a.column().minus(b.column()).length() > 0.002
                || !a.frameOfReference().equals(b.frameOfReference())) {
            return Optional.of(Obstacle.ORIENTATION);
        }
        boolean sameSize = a.grid().columns() == b.grid().columns()
                && a.grid().rows() == b.grid().rows()
                && Math.abs(a.grid().width() - b.grid().width())
                                + Math.abs(a.grid().height() - b.grid().height())
                        < a.grid().across() / 2;
        return sameSize ? Optional.empty() : Optional.of(Obstacle.SIZE);
    }

    /** {@code usualStep} stands in for a thickness that the files do not give. */
    static Optional<Obstacle> between(PageRef one, PageRef next, double usualStep) {
        return unlike(one, next).or(() -> {
            double thickness = planeOf(one).thickness();
            double step = distance(one, next);
            if (Math.abs(thickness - planeOf(next).thickness()) > SAME_MILLIMETRES) {
                return Optional.of(Obstacle.THICKNESS);
            }
            if (step < SAME_MILLIMETRES) {
                return Optional.of(Obstacle.SAME_POSITION);
            }
            return step > TOUCHING * (thickness > 0 ? thickness : usualStep)
                    ? Optional.of(Obstacle.GAP)
                    : Optional.empty();
        });
    }

    /** The median distance between neighbours; 0 for one slice. */
    static double usualStep(List<PageRef> slices) {
        return IntStream.range(1, slices.size())
                .mapToDouble(at -> distance(slices.get(at - 1), slices.get(at)))
                .sorted()
                .skip(Math.max(0, slices.size() - 2) / 2)
                .findFirst()
                .orElse(0);
    }

    /** At right angles to the slices, which with a tilted gantry is less than the table moved. */
    static double distance(PageRef one, PageRef other) {
        return Math.abs(depth(other, planeOf(one)));
    }

    /** How far the slice lies from that plane, along its normal. */
    static double depth(PageRef slice, ImagePlane from) {
        return planeOf(slice).origin().minus(from.origin()).dot(from.normal());
    }

    static PageRef middleOf(List<PageRef> slices) {
        return slices.get((slices.size() - 1) / 2);
    }

    /** How much of the slab a slice stands for, so that a mean is true where the spacing is uneven. */
    public double weight(int slice) {
        int before = Math.max(0, slice - 1);
        int after = Math.min(slices.size() - 1, slice + 1);
        return distance(slices.get(before), slices.get(after)) / (after - before);
    }

    /** The slab's pixel on which a slice's first pixel lies. A tilted gantry shifts each slice against the next. */
    public Point shift(int slice) {
        Point2D first = plane.pixelOf(planeOf(slices.get(slice)).origin());
        return new Point((int) Math.floor(first.getX()), (int) Math.floor(first.getY()));
    }

    FilmPlan.Slab asPlanned() {
        return new FilmPlan.Slab(
                method,
                slices.stream()
                        .map(slice -> new FilmPlan.Slice(slice.file().name(), slice.index() + 1))
                        .toList());
    }

    private static ImagePlane planeOf(PageRef slice) {
        return slice.plane().orElseThrow();
    }
}
