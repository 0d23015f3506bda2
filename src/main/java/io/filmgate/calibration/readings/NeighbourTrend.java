package io.filmgate.calibration.readings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** What the readings around a reading say that it should be, knowing nothing else of the printer. */
final class NeighbourTrend {
    /** How many standard deviations an honest reading may be off. */
    static final double DEVIATIONS = 4.8;

    private static final int NEIGHBOURS = 6;

    /** Near black, many printers' densities are smoother against a root of the level than against the level. */
    private static final double[] ROOTS = {1, 0.45, 0.15};

    private final double[] x;
    private final double[] y;
    private final double noise;
    private final double leastSlip;

    NeighbourTrend(double[] x, double[] y, double noise, double leastSlip) {
        this.x = x;
        this.y = y;
        this.noise = noise;
        this.leastSlip = leastSlip;
    }

    ExpectedRange at(int row) {
        if (!isEvenlySpaced(row)) {
            return ExpectedRange.any(y[row]);
        }
        return row == 0 || row == y.length - 1 ? ofEnd(row) : ofInner(row);
    }

    int[] neighbours(int at) {
        return neighbours(at, NEIGHBOURS);
    }

    /** Across a much wider gap, neighbours say little about a reading. */
    boolean isEvenlySpaced(int at) {
        int[] around = neighbours(at);
        var gaps = IntStream.range(Math.min(at, around[0]), Math.max(at, around[around.length - 1]))
                .mapToDouble(left -> x[left + 1] - x[left])
                .summaryStatistics();
        return gaps.getMax() <= 2.5 * gaps.getMin();
    }

    /** How badly a curve fits those rows. One that bends freely could hide a typo, so its scatter counts for more. */
    double roughness(int[] rows) {
        double least = polynomial(rows[0], rows, 1, 1).scatter();
        for (double root : ROOTS) {
            for (int degree = 2; degree <= 3; degree++) {
                double freedom = degree - 1 + (root == 1 ? 0 : 1);
                least = Math.min(
                        least,
                        polynomial(rows[0], rows, degree, root).scatter() * (1 + freedom / 2) + freedom * noise / 2);
            }
        }
        return least;
    }

    private ExpectedRange ofInner(int at) {
        int[] around = neighbours(at);
        Extrapolation bent = polynomial(at, around, 2, 1);
        ExpectedRange smooth = range(bent, 6);
        if (smooth.halfWidth() > 1.3 * leastSlip) {
            smooth = narrower(smooth, range(polynomial(at, around, 3, 1), 6));
        }
        if (at < 3 || at >= y.length - 3) {
            // With so few rows on one side, a toe or a kink there looks like a part of the bend.
            smooth = smooth.widened(10 * Math.max(0, bent.scatter() - 1.2 * noise)
                    + Math.max(0, polynomial(at, around, 1, 1).scatter() - 1.5 * noise));
        }
        boolean startsSteeply = y[0] - y[2] > 1.2 * (y[5] - y[7]);
        if (startsSteeply && at >= 2 && at < 8 && smooth.halfWidth() > 2 * leastSlip) {
            int[] withoutBlack = IntStream.rangeClosed(Math.max(1, at - 3), Math.max(1, at - 3) + NEIGHBOURS)
                    .filter(row -> row != at && row < y.length)
                    .toArray();
            for (double root : ROOTS) {
                smooth = narrower(smooth, range(polynomial(at, withoutBlack, 2, root), at == 2 ? 10 : 7));
            }
        }
        if (at >= 4 && at < y.length - 4 && smooth.halfWidth() > 2 * leastSlip) {
            // At a kink no smooth curve fits, but the reading continues one of the two sides.
            ExpectedRange left =
                    range(polynomial(at, IntStream.range(at - 4, at).toArray(), 1, 1), 7);
            ExpectedRange right =
                    range(polynomial(at, IntStream.range(at + 1, at + 5).toArray(), 1, 1), 7);
            smooth = narrower(smooth, left.or(right));
        }
        // A printer that has reached its black or white stays there, so the reading may be the last of a flat run.
        for (int end : new int[] {0, y.length - 1}) {
            int outer = at + Integer.signum(end - at);
            if (outer != end && Math.abs(y[outer] - y[end]) < leastSlip && bent.scatter() > 1.2 * noise) {
                smooth = smooth.or(ExpectedRange.around((y[outer] + y[end]) / 2, leastSlip));
            }
        }
        return smooth;
    }

    /** A printer may start steeply or flatly, so every power of the level that fits the neighbours is allowed. */
    private ExpectedRange ofEnd(int end) {
        int[] inner = neighbours(end);
        Extrapolation bent = polynomial(end, inner, 2, 1);
        Extrapolation straight = polynomial(end, inner, 1, 1);
        Extrapolation longer = polynomial(end, neighbours(end, Math.min(y.length - 1, 2 * NEIGHBOURS)), 1, 1);
        if (longer.scatter() < 1.4 * noise && Math.abs(longer.value() - straight.value()) < 2 * noise) {
            return range(longer, 0).or(range(straight, 0));
        }
        List<Extrapolation> fits = new ArrayList<>(List.of(bent));
        double span = Math.abs(x[inner[0]] - x[inner[inner.length - 1]]);
        for (double power = 0.25; power < 4; power *= 1.06) {
            double exponent = power;
            fits.add(Extrapolation.of(
                    end, inner, y, 2, (row, term) -> Math.pow(Math.abs(x[row] - x[end]) / span, term * exponent)));
        }
        fits.sort(Comparator.comparingDouble(Extrapolation::scatter));
        double best = fits.get(0).scatter();
        // The more a curve steepens towards its end, the less its neighbours say about the end.
        double steepening = Math.max(0, (bent.value() - straight.value()) * (end == 0 ? 1 : -1));
        double margin = 12 * Math.max(0, best - 1.3 * noise)
                + 0.15 * Math.abs(bent.value() - straight.value())
                + 12 * steepening * steepening;
        ExpectedRange range = fits.stream()
                .filter(fit ->
                        fit.scatter() * fit.scatter() <= best * best + (steepening > 0.04 ? 5 : 1) * noise * noise)
                .map(fit -> range(fit, 0).widened(margin))
                .reduce(ExpectedRange::or)
                .orElseThrow();
        // A curve that bends may also level off at the printer's black or white.
        return Math.abs(bent.value() - straight.value()) > (end == 0 ? 0.025 : 0.06)
                ? range.or(ExpectedRange.around(y[end == 0 ? 1 : end - 1], leastSlip))
                : range;
    }

    private static ExpectedRange narrower(ExpectedRange one, ExpectedRange other) {
        return other.halfWidth() < one.halfWidth() ? other : one;
    }

    private ExpectedRange range(Extrapolation fit, double scatters) {
        double half = Math.max(DEVIATIONS * noise * fit.errorFactor(), scatters * fit.scatter());
        return ExpectedRange.around(fit.value(), Math.max(leastSlip, half));
    }

    private Extrapolation polynomial(int at, int[] rows, int degree, double root) {
        double span = Math.pow(x[rows[rows.length - 1]], root) - Math.pow(x[rows[0]], root);
        return Extrapolation.of(
                at,
                rows,
                y,
                degree + 1,
                (row, term) -> Math.pow((Math.pow(x[row], root) - Math.pow(x[at], root)) / span, term));
    }

    private int[] neighbours(int at, int count) {
        int first = Math.max(0, Math.min(y.length - count - 1, at - count / 2));
        return IntStream.rangeClosed(first, first + count)
                .filter(row -> row != at)
                .toArray();
    }
}
