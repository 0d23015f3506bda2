package io.filmgate.compose.plan;

import io.filmgate.compose.page.ImagePlane;
import io.filmgate.compose.page.Vector3;
import java.awt.geom.Line2D;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/**
 * Where a numbered slice crosses a scout, in the scout's stored pixels. It is as long as the slice is wide.
 */
public record ScoutLine(int number, double x1, double y1, double x2, double y2) {
    /** The sine of 20 degrees. A line between planes that are nearer to parallel says little. */
    private static final double LEAST_ANGLE = 0.34;

    /** Empty unless the two are one patient's, lie in one frame of reference, and meet within the scout. */
    static Optional<ScoutLine> of(PageRef scout, PageRef slice, int number) {
        ImagePlane on = scout.plane().orElse(null);
        ImagePlane cut = slice.plane().orElse(null);
        if (on == null
                || cut == null
                || !on.sharesFrameWith(cut)
                || !on.grid().hasSpacing()
                || !scout.patient().equals(slice.patient())) {
            return Optional.empty();
        }
        Vector3 crossed = on.normal().cross(cut.normal());
        if (crossed.length() < LEAST_ANGLE) {
            return Optional.empty();
        }
        Vector3 along = crossed.times(1 / crossed.length());
        Vector3 across = along.cross(on.normal());
        Vector3 point = on.centre()
                .plus(across.times(cut.origin().minus(on.centre()).dot(cut.normal()) / across.dot(cut.normal())));
        DoubleSummaryStatistics reach = (cut.grid().hasSpacing() ? cut : on)
                .corners().stream()
                        .mapToDouble(corner -> corner.minus(point).dot(along))
                        .summaryStatistics();
        Line2D line = new Line2D.Double(
                on.pixelOf(point.plus(along.times(reach.getMin()))),
                on.pixelOf(point.plus(along.times(reach.getMax()))));
        return Optional.of(new ScoutLine(number, line.getX1(), line.getY1(), line.getX2(), line.getY2()))
                .filter(any ->
                        line.intersects(0, 0, on.grid().columns(), on.grid().rows()));
    }

    public Line2D segment() {
        return new Line2D.Double(x1, y1, x2, y2);
    }
}
