package io.filmgate.calibration;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * A parabola through the readings around one of them.
 *
 * @param value what it says that reading should be
 * @param scatter the standard deviation of the readings about it
 */
record LocalFit(double value, double scatter) {
    /** Fits {@code count} readings, at least four, of which {@code at} is one only if {@code withOwn}. */
    static LocalFit around(double[] x, double[] y, int at, int count, boolean withOwn) {
        int span = withOwn ? count : count + 1;
        int first = Math.max(0, Math.min(x.length - span, at - span / 2));
        int[] points = IntStream.range(first, first + span)
                .filter(point -> withOwn || point != at)
                .toArray();
        RealMatrix powers = new Array2DRowRealMatrix(count, 3);
        for (int row = 0; row < count; row++) {
            double offset = (x[points[row]] - x[at]) / (x[first + span - 1] - x[first]);
            powers.setRow(row, new double[] {1, offset, offset * offset});
        }
        RealVector values = new ArrayRealVector(
                Arrays.stream(points).mapToDouble(point -> y[point]).toArray());
        RealVector terms = new QRDecomposition(powers).getSolver().solve(values);
        return new LocalFit(terms.getEntry(0), powers.operate(terms).getDistance(values) / Math.sqrt(count - 3));
    }

    /** The standard deviation of the readings' errors: what they show, and at least what their rounding causes. */
    static double noise(double[] x, double[] y) {
        double rounding = (Arrays.stream(y).allMatch(LocalFit::isHundredths) ? 0.01 : 0.001) / Math.sqrt(12);
        double[] misses = IntStream.range(2, x.length - 2)
                .mapToDouble(at -> missOfCubic(x, y, at))
                .toArray();
        return misses.length == 0 ? rounding : Math.max(rounding, 1.4826 * new Median().evaluate(misses));
    }

    private static boolean isHundredths(double value) {
        return Math.abs(100 * value - Math.rint(100 * value)) < 1e-6;
    }

    /** How far a reading is from the cubic through its four neighbours, scaled to the error of one reading. */
    private static double missOfCubic(double[] x, double[] y, int at) {
        int[] neighbours = {at - 2, at - 1, at + 1, at + 2};
        double miss = y[at];
        double variance = 1;
        for (int neighbour : neighbours) {
            double weight = 1;
            for (int other : neighbours) {
                weight *= other == neighbour ? 1 : (x[at] - x[other]) / (x[neighbour] - x[other]);
            }
            miss -= weight * y[neighbour];
            variance += weight * weight;
        }
        return Math.abs(miss) / Math.sqrt(variance);
    }
}
