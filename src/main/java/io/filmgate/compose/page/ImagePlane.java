package io.filmgate.compose.page;

import java.awt.geom.Point2D;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/**
 * Where a frame's stored pixels lie in the patient (PS3.3 §C.7.6.2).
 *
 * @param origin the centre of its first pixel
 * @param row the direction of its rows; {@code column} likewise
 * @param thickness in millimetres; 0 if the file does not say
 */
public record ImagePlane(
        String frameOfReference, Vector3 origin, Vector3 row, Vector3 column, Grid grid, double thickness) {
    /** Its stored pixels. The distances between them are in millimetres, and 0 if the file does not say. */
    public record Grid(int columns, int rows, double across, double down) {
        public boolean hasSpacing() {
            return across > 0 && down > 0;
        }

        public double width() {
            return columns * across;
        }

        public double height() {
            return rows * down;
        }
    }

    /** The sine of about half a degree. */
    private static final double PARALLEL = 0.01;

    /** Its middle, or its origin if it has no pixel spacing. */
    public Vector3 centre() {
        return pointAt(grid.columns() / 2.0, grid.rows() / 2.0);
    }

    /** Pixel coordinates start at the outer corner of the first pixel. */
    public Vector3 pointAt(double x, double y) {
        return origin.plus(row.times(grid.across() * (x - 0.5))).plus(column.times(grid.down() * (y - 0.5)));
    }

    /** The pixel coordinates of the nearest point in this plane, which has a spacing. */
    public Point2D pixelOf(Vector3 point) {
        Vector3 from = point.minus(origin);
        return new Point2D.Double(from.dot(row) / grid.across() + 0.5, from.dot(column) / grid.down() + 0.5);
    }

    public List<Vector3> corners() {
        return List.of(
                pointAt(0, 0),
                pointAt(grid.columns(), 0),
                pointAt(grid.columns(), grid.rows()),
                pointAt(0, grid.rows()));
    }

    public ImagePlane movedBy(Vector3 way, double newThickness) {
        return new ImagePlane(frameOfReference, origin.plus(way), row, column, grid, newThickness);
    }

    public boolean isAxial() {
        return normal().mainAxis() == 2;
    }

    /** Whether the positions of the two can be compared. */
    public boolean sharesFrameWith(ImagePlane other) {
        return !frameOfReference.isEmpty() && frameOfReference.equals(other.frameOfReference);
    }

    /** At right angles to it, the way that slices are read: to the left, to the back or to the feet. */
    public Vector3 normal() {
        Vector3 normal = row.cross(column);
        int axis = normal.mainAxis();
        return normal.along(axis) > 0 == (axis < 2) ? normal : normal.times(-1);
    }

    public boolean isParallelTo(ImagePlane other) {
        Vector3 between = normal().cross(other.normal());
        return between.dot(between) < PARALLEL * PARALLEL;
    }

    /** Such as {@code L 38.4}. It is that of the centre, since a corner of an oblique slice may lie on the other side. */
    public String describe() {
        int axis = normal().mainAxis();
        double position = centre().along(axis);
        BigDecimal distance = BigDecimal.valueOf(Math.abs(position)).setScale(1, RoundingMode.HALF_UP);
        return distance.signum() == 0 ? "0.0" : EdgeLetters.letter(axis, position) + " " + distance.toPlainString();
    }
}
