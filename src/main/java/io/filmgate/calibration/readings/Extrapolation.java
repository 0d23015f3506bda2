package io.filmgate.calibration.readings;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * What a least-squares fit through some readings says about another one.
 *
 * @param scatter the standard deviation of the fitted readings about the fit
 * @param errorFactor how much further than one reading's noise an honest reading lies from {@code value}
 * @param nearestMiss how far the fit is from the worse of the two rows that are nearest
 */
record Extrapolation(
        double value, double scatter, double errorFactor, double nearestMiss, RealVector terms, int freedom) {
    interface Basis {
        double term(int row, int term);
    }

    /** There must be more rows than terms. */
    static Extrapolation of(int at, int[] rows, double[] y, int terms, Basis basis) {
        RealMatrix design = new Array2DRowRealMatrix(rows.length, terms);
        RealVector own = new ArrayRealVector(terms);
        for (int term = 0; term < terms; term++) {
            own.setEntry(term, basis.term(at, term));
            for (int row = 0; row < rows.length; row++) {
                design.setEntry(row, term, basis.term(rows[row], term));
            }
        }
        RealVector values = new ArrayRealVector(
                Arrays.stream(rows).mapToDouble(row -> y[row]).toArray());
        RealMatrix normal = new QRDecomposition(design.transpose().multiply(design))
                .getSolver()
                .getInverse();
        RealVector fitted = normal.operate(design.preMultiply(values));
        RealVector misses = design.operate(fitted).subtract(values);
        int after = -Arrays.binarySearch(rows, at) - 1;
        int near = Math.max(0, Math.min(rows.length - 2, after - 1));
        return new Extrapolation(
                own.dotProduct(fitted),
                misses.getNorm() / Math.sqrt(rows.length - terms),
                Math.sqrt(1 + own.dotProduct(normal.operate(own))),
                misses.getSubVector(near, 2).getLInfNorm(),
                fitted,
                rows.length - terms);
    }
}
