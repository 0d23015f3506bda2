package io.filmgate.calibration.readings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Predicts one density from the others, by the shapes that printers' responses have. A shape counts only if it fits
 * the other readings within their noise.
 */
final class ResponseShapes {
    private static final int[] WINDOWS = {32, 20, 13, 9, 6};

    /** The powers of the gamma tables that printers are commonly given. */
    private static final double[] USUAL_POWERS = {1 / 2.4, 1 / 2.2, 1 / 2.0, 1 / 1.8, 1.8, 2, 2.2, 2.4};

    private interface Shape {
        Extrapolation fit(double parameter, int terms);
    }

    private final double[] x;
    private final double[] y;
    private final double[] transmitted;
    private final double[] ones;
    private final double noise;
    private final double illumination;
    private final double ambient;

    ResponseShapes(double[] x, double[] y, double noise, double illumination, double ambient) {
        this.x = x;
        this.y = y;
        this.transmitted =
                Arrays.stream(y).map(density -> Math.pow(10, -density)).toArray();
        this.ones = Arrays.stream(y).map(density -> 1).toArray();
        this.noise = noise;
        this.illumination = illumination;
        this.ambient = ambient;
    }

    /** The best shape of each run of rows, widest first. Empty if none fits, so that this row alone decides the curve. */
    Stream<Extrapolation> predictions(int at) {
        return Arrays.stream(WINDOWS)
                .map(window -> Math.min(window, y.length - 1))
                .distinct()
                .boxed()
                .flatMap(count -> {
                    int first = Math.max(0, Math.min(y.length - count - 1, at - count / 2));
                    int[] rows = IntStream.rangeClosed(first, first + count)
                            .filter(row -> row != at)
                            .toArray();
                    return fits(at, rows).stream()
                            .filter(fit -> fit.scatter() <= noise * (1 + 1.5 / Math.sqrt(2.0 * fit.freedom())))
                            .filter(fit -> fit.nearestMiss() <= 3 * noise)
                            .min(Comparator.comparingDouble(this::cost))
                            .stream();
                });
    }

    /** The misfit, with a price for each term and for a prediction that is unsure. */
    private double cost(Extrapolation fit) {
        double misfit = fit.scatter() / noise;
        return fit.freedom() * (misfit * misfit - 3) + 4 * Math.log(fit.errorFactor());
    }

    private List<Extrapolation> fits(int at, int[] rows) {
        List<Extrapolation> fits = new ArrayList<>();
        double span = x[rows[rows.length - 1]] - x[rows[0]];
        for (int terms = 2; terms <= Math.min(6, rows.length / 2 + 1); terms++) {
            fits.add(Extrapolation.of(at, rows, y, terms, (row, term) -> Math.pow((x[row] - x[at]) / span, term)));
        }
        for (boolean fromBlack : new boolean[] {true, false}) {
            fits.add(best(0.2, 4, 2, (power, terms) -> Extrapolation.of(at, rows, y, terms, gamma(fromBlack, power))));
        }
        fits.add(best(0.5, 4, 2, (power, terms) -> inLuminance(at, rows, terms, gamma(true, power))));
        if (rows.length > 20) {
            for (double power : USUAL_POWERS) {
                fits.add(Extrapolation.of(at, rows, y, 2, gamma(true, power)));
                fits.add(Extrapolation.of(at, rows, y, 2, gamma(false, power)));
            }
        }
        if (illumination > 0) {
            fits.add(onGsdf(at, rows));
        }
        // A toe like the GSDF's, which a printer that is nearly right has.
        fits.add(best(
                0.004,
                0.5,
                3,
                (toe, terms) -> Extrapolation.of(at, rows, y, terms, (row, term) -> switch (term) {
                    case 0 -> 1;
                    case 1 -> x[row];
                    case 2 -> Math.log(x[row] + toe);
                    default -> toe / (x[row] + toe);
                })));
        fits.addAll(clipped(at, rows, true));
        fits.addAll(clipped(at, rows, false));
        return fits;
    }

    /** Flat where the printer has reached its black or white, and leaving that at an angle or smoothly. */
    private List<Extrapolation> clipped(int at, int[] rows, boolean atBlack) {
        int last = rows.length - 1;
        int step = atBlack ? 1 : -1;
        int end = atBlack ? 0 : last;
        if (Math.abs(y[rows[end]] - y[rows[end + step]]) > 0.025) {
            return List.of();
        }
        double span = Math.abs(x[rows[last]] - x[rows[0]]);
        double reach = Math.abs(x[rows[end + step * Math.min(10, last - 3)]] - x[rows[end]]);
        List<Extrapolation> fits = new ArrayList<>();
        for (int order = 1; order <= 2; order++) {
            int power = order;
            fits.add(best(
                    0.02 * reach,
                    reach,
                    1 + order,
                    (flat, terms) -> Extrapolation.of(at, rows, y, terms, (row, term) -> {
                        double beyond = (step * (x[row] - x[rows[end]]) - flat) / span;
                        return term == 0
                                ? 1
                                : beyond <= 0 ? 0 : Math.pow(beyond, term <= power ? power + term - 1 : power - 1);
                    })));
        }
        return fits;
    }

    /** The GSDF, whose black and white are found by Gauss-Newton steps. */
    private Extrapolation onGsdf(int at, int[] rows) {
        double black = y[1] + 0.2;
        double white = y[y.length - 2];
        for (int step = 0; ; step++) {
            double[] curve = gsdf(black, white, at, rows);
            double[][] moved = {gsdf(black + 0.001, white, at, rows), gsdf(black, white + 0.001, at, rows)};
            double[] misses = IntStream.range(0, y.length)
                    .mapToDouble(row -> y[row] - curve[row])
                    .toArray();
            Extrapolation fit =
                    Extrapolation.of(at, rows, misses, 2, (row, term) -> 1000 * (moved[term][row] - curve[row]));
            if (step == 3) {
                return new Extrapolation(
                        curve[at] + fit.value(),
                        fit.scatter(),
                        fit.errorFactor(),
                        fit.nearestMiss(),
                        fit.terms(),
                        fit.freedom());
            }
            black = Math.max(
                    1, Math.min(DoubtfulRow.HIGHEST_DENSITY, black + fit.terms().getEntry(0)));
            white = Math.max(0, Math.min(1, white + fit.terms().getEntry(1)));
        }
    }

    private double[] gsdf(double black, double white, int at, int[] rows) {
        FilmTargets targets = new FilmTargets(black, white, illumination, ambient);
        double[] curve = new double[y.length];
        IntStream.concat(IntStream.of(at), Arrays.stream(rows)).forEach(row -> curve[row] = targets.density(x[row]));
        return curve;
    }

    /** A power of the level. */
    private Extrapolation.Basis gamma(boolean fromBlack, double power) {
        return (row, term) -> {
            double distance = fromBlack ? x[row] : 1 - x[row];
            return term == 0 ? 1 : distance <= 0 ? 0 : Math.pow(distance, power) * (term == 1 ? 1 : Math.log(distance));
        };
    }

    /** Each row is divided by its own luminance, so that its miss counts as a density does. */
    private Extrapolation inLuminance(int at, int[] rows, int terms, Extrapolation.Basis basis) {
        Extrapolation fit = Extrapolation.of(
                at, rows, ones, terms, (row, term) -> basis.term(row, term) / (row == at ? 1 : transmitted[row]));
        double luminance = Math.max(1e-9, fit.value());
        double spread = Math.sqrt(fit.errorFactor() * fit.errorFactor() - 1) / luminance;
        return new Extrapolation(
                -Math.log10(luminance),
                fit.scatter() / Math.log(10),
                Math.hypot(1, spread),
                fit.nearestMiss() / Math.log(10),
                fit.terms(),
                fit.freedom());
    }

    /** Searches for the shape's parameter. One more term, its derivative, then counts how uncertain it is. */
    private static Extrapolation best(double least, double most, int terms, Shape shape) {
        double found = new BrentOptimizer(1e-3, 0.01)
                .optimize(
                        new MaxEval(200),
                        new UnivariateObjectiveFunction(
                                log -> shape.fit(Math.exp(log), terms).scatter()),
                        GoalType.MINIMIZE,
                        new SearchInterval(Math.log(least), Math.log(most)))
                .getPoint();
        return shape.fit(Math.exp(found), terms + 1);
    }
}
