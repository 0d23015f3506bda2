package io.filmgate.calibration;

import java.util.Arrays;
import java.util.Comparator;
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
public record LocalFit(double value, double scatter) {
    /** Fits {@code count} readings, at least four, of which {@code at} is one. */
    static LocalFit around(double[] x, double[] y, int at, int count) {
        int first = Math.max(0, Math.min(x.length - count, at - count / 2));
        RealMatrix powers = new Array2DRowRealMatrix(count, 3);
        for (int row = 0; row < count; row++) {
            double offset = (x[first + row] - x[at]) / (x[first + count - 1] - x[first]);
            powers.setRow(row, new double[] {1, offset, offset * offset});
        }
        RealVector values = new ArrayRealVector(y, first, count);
        RealVector terms = new QRDecomposition(powers).getSolver().solve(values);
        return new LocalFit(terms.getEntry(0), powers.operate(terms).getDistance(values) / Math.sqrt(count - 3));
    }

    /** The standard deviation of the readings' errors: what they show, and at least what their rounding causes. */
    static double noise(double[] x, double[] y) {
        double rounding = rounding(y);
        double[] misses = IntStream.range(2, x.length - 2)
                .mapToDouble(at -> missOfCubic(x, y, at))
                .toArray();
        return misses.length == 0 ? rounding : Math.max(rounding, 1.4826 * new Median().evaluate(misses));
    }

    /** The same for readings of which one may be mistyped. {@code typed} shows how they were rounded. */
    public static double noiseWithoutWorst(double[] x, double[] y, double[] typed) {
        int worst = IntStream.range(2, x.length - 2)
                .boxed()
                .max(Comparator.comparingDouble(at -> missOfCubic(x, y, at)))
                .orElseThrow();
        double[] restX = without(x, worst);
        double[] restY = without(y, worst);
        // The largest misses come from bends and kinks. The mean of the other four fifths is 0.56 deviations.
        double mean = IntStream.range(2, restX.length - 2)
                .mapToDouble(at -> missOfCubic(restX, restY, at))
                .sorted()
                .limit(Math.round(0.8 * (restX.length - 4)))
                .average()
                .orElse(0);
        // Wider fits give a steadier figure, where the curve is gentle enough for them.
        int stride = 1 + restX.length / 100;
        double wide = new Median()
                .evaluate(IntStream.iterate(0, at -> at < restX.length, at -> at + stride)
                        .mapToDouble(at -> around(restX, restY, at, 7).scatter())
                        .toArray());
        return Math.max(rounding(typed), Math.min(1.15 * wide, 1.4 * mean / 0.56));
    }

    private static double[] without(double[] values, int index) {
        return IntStream.range(0, values.length)
                .filter(at -> at != index)
                .mapToDouble(at -> values[at])
                .toArray();
    }

    /** A shifted point gives one reading a third decimal, which says nothing of the others. */
    private static double rounding(double[] y) {
        return (Arrays.stream(y).filter(value -> !isHundredths(value)).count() <= 1 ? 0.01 : 0.001) / Math.sqrt(12);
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
