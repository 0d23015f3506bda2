package io.filmgate.curve;

import java.util.Arrays;
import org.apache.commons.math3.stat.regression.MillerUpdatingRegression;

/**
 * A least-squares polynomial. Powers of x grow too alike to solve for beyond order 8, so the basis is Newton's, on the
 * points in Leja order, which stays well conditioned however they are spaced.
 */
final class Polynomial {
    private final double[] roots;
    private final double[] scales;
    private final double[] weights;

    /** There must be more points than the order. */
    Polynomial(double[] x, double[] y, int order) {
        this.roots = new double[order];
        this.scales = new double[order];
        chooseBasis(x);
        this.weights = solve(x, y);
    }

    double at(double x) {
        double[] terms = basis(x);
        double sum = 0;
        for (int term = 0; term < weights.length; term++) {
            sum += weights[term] * terms[term];
        }
        return sum;
    }

    /** Each function gets a new root where the one before it is largest, and is scaled to a largest value of 1. */
    private void chooseBasis(double[] x) {
        double[] latest = new double[x.length];
        Arrays.fill(latest, 1);
        int peak = 0;
        for (int term = 0; term < roots.length; term++) {
            roots[term] = x[peak];
            for (int point = 0; point < x.length; point++) {
                latest[point] *= (x[point] - roots[term]) / (term == 0 ? 1 : scales[term - 1]);
            }
            for (int point = 0; point < x.length; point++) {
                peak = Math.abs(latest[point]) > Math.abs(latest[peak]) ? point : peak;
            }
            scales[term] = latest[peak];
        }
    }

    private double[] basis(double x) {
        double[] terms = new double[roots.length + 1];
        terms[0] = 1;
        for (int term = 0; term < roots.length; term++) {
            terms[term + 1] = terms[term] * (x - roots[term]) / scales[term];
        }
        return terms;
    }

    /** Miller's algorithm is a QR decomposition that takes a row at a time, so memory does not grow with the rows. */
    private double[] solve(double[] x, double[] y) {
        MillerUpdatingRegression regression = new MillerUpdatingRegression(roots.length + 1, false);
        for (int point = 0; point < x.length; point++) {
            regression.addObservation(basis(x[point]), y[point]);
        }
        // It insists on more rows than terms, and a row of zeros changes nothing.
        regression.addObservation(new double[roots.length + 1], 0);
        return regression.regress().getParameterEstimates();
    }
}
