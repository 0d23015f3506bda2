package io.filmgate.curve;

import java.util.Arrays;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/** A natural cubic spline whose end pieces go on beyond the knots, as DCMTK's do. */
final class Spline {
    private final double[] knots;
    private final PolynomialFunction[] pieces;

    Spline(double[] x, double[] y) {
        this.knots = x;
        this.pieces = x.length == 2
                ? new PolynomialFunction[] {new PolynomialFunction(new double[] {y[0], (y[1] - y[0]) / (x[1] - x[0])})}
                : new SplineInterpolator().interpolate(x, y).getPolynomials();
    }

    double at(double x) {
        int found = Arrays.binarySearch(knots, x);
        int piece = Math.max(0, Math.min(pieces.length - 1, found >= 0 ? found : -found - 2));
        return pieces[piece].value(x - knots[piece]);
    }
}
