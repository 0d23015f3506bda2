package io.filmgate.compose.page;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Where a frame's stored pixels lie in the patient (PS3.3 §C.7.6.2).
 *
 * @param origin the centre of its first pixel
 * @param row the direction of its rows; {@code column} likewise
 * @param centre its middle, or its origin if it has no pixel spacing
 */
public record ImagePlane(String frameOfReference, Vector3 origin, Vector3 row, Vector3 column, Vector3 centre) {
    /** The sine of about half a degree. */
    private static final double PARALLEL = 0.01;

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
        double position = centre.along(axis);
        BigDecimal distance = BigDecimal.valueOf(Math.abs(position)).setScale(1, RoundingMode.HALF_UP);
        return distance.signum() == 0 ? "0.0" : EdgeLetters.letter(axis, position) + " " + distance.toPlainString();
    }
}
