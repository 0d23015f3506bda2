package io.filmgate.curve;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * A least-squares polynomial. Powers of x grow too alike to solve for beyond order 8, so the basis is Newton's, on the
 * points in Leja order, which stays well conditioned however they are spaced.
 */
final class Polynomial {
    private static final int ROWS_AT_ONCE = 1024;

    private final double[] roots;
    private final double[] scales;
    private final double[] weights;

    /** There must be more points than the order. */
    Polynomial(double[] x, double[] y, int order) {
        this.roots = new double[order];
        this.scales = new double[order];
        chooseBasis(x);
        this.weights = solve(triangle(x, y));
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

    /** With one spare place at the end. */
    private double[] basis(double x) {
        double[] terms = new double[roots.length + 2];
        terms[0] = 1;
        for (int term = 0; term < roots.length; term++) {
            terms[term + 1] = terms[term] * (x - roots[term]) / scales[term];
        }
        return terms;
    }

    /** The R of the QR decomposition of [basis | y], a block at a time so that memory does not grow with the rows. */
    private double[][] triangle(double[] x, double[] y) {
        int columns = roots.length + 2;
        double[][] triangle = new double[columns][columns];
        for (int first = 0; first < x.length; first += ROWS_AT_ONCE) {
            double[][] block = Arrays.copyOf(triangle, columns + Math.min(ROWS_AT_ONCE, x.length - first));
            for (int row = columns; row < block.length; row++) {
                block[row] = basis(x[first + row - columns]);
                block[row][columns - 1] = y[first + row - columns];
            }
            double[][] reduced = new QRDecomposition(new Array2DRowRealMatrix(block, false))
                    .getR()
                    .getData();
            triangle = Arrays.copyOf(reduced, columns);
        }
        return triangle;
    }

    private static double[] solve(double[][] triangle) {
        double[] weights = new double[triangle.length - 1];
        for (int row = weights.length - 1; row >= 0; row--) {
            double rest = triangle[row][weights.length];
            for (int column = row + 1; column < weights.length; column++) {
                rest -= triangle[row][column] * weights[column];
            }
            weights[row] = rest / triangle[row][row];
        }
        return weights;
    }
}
