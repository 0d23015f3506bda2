package io.filmgate.calibration.readings;

import io.filmgate.calibration.FilmCorrection;
import io.filmgate.calibration.LocalFit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the reading that fits neither its neighbours nor the response that the printer is known to have. */
final class TypoFinder {
    static final int FEWEST_READINGS = 8;

    private static final double WORST_NOISE = 0.02;

    /** Of a densitometer that repeats to 0.005 and shows two decimals. */
    private static final double USUAL_NOISE = 0.0058;

    /**
     * @param expected what the other readings suggest
     * @param excess how far the reading is from that, where 1 is as far as an honest one may be
     * @param byKnown whether the known response says so, and not the neighbours alone
     */
    record Suspect(int index, double expected, double excess, boolean byKnown) {}

    private final double[] x;
    private final double[] y;
    private final @Nullable KnownResponse known;
    private final double leastSlip;
    private final double noise;
    private final NeighbourTrend trend;

    /** Each reading less its known density. */
    private final double[] drift;

    private final double driftNoise;

    /**
     * @param x rising levels from 0 to 1, at least {@link #FEWEST_READINGS}
     * @param y densities
     * @param leastSlip a smaller error does no harm
     */
    TypoFinder(double[] x, double[] y, @Nullable KnownResponse known, double leastSlip) {
        this.x = x;
        this.y = y;
        this.known = known;
        this.leastSlip = leastSlip;
        this.noise = Math.min(WORST_NOISE, LocalFit.noiseWithoutWorst(x, y, y));
        this.trend = new NeighbourTrend(x, y, noise, leastSlip);
        this.drift = new double[y.length];
        Arrays.setAll(drift, at -> known == null ? 0 : y[at] - known.density().applyAsDouble(x[at]));
        this.driftNoise = known == null ? noise : Math.min(WORST_NOISE, LocalFit.noiseWithoutWorst(x, drift, y));
    }

    double noise() {
        return noise;
    }

    /** The reading that is most out of line, which may still be an honest one. */
    Suspect worst() {
        List<Suspect> all = IntStream.range(0, y.length).mapToObj(this::judge).toList();
        Suspect worst =
                all.stream().max(Comparator.comparingDouble(Suspect::excess)).orElseThrow();
        if (worst.excess() <= 1) {
            return worst;
        }
        // A typo puts its neighbours out of line too. It is the row without which the others lie smoothest.
        int count = Math.min(y.length, 9);
        int first = Math.max(0, Math.min(y.length - count, worst.index() - count / 2));
        return all.subList(first, first + count).stream()
                .filter(suspect ->
                        suspect.excess() > 0.5 || Math.abs(y[suspect.index()] - suspect.expected()) > leastSlip)
                .min(Comparator.comparingDouble(suspect -> roughness(IntStream.range(first, first + count)
                                .filter(row -> row != suspect.index())
                                .toArray())
                        * (suspect.index() == worst.index() ? 0.8 : 1)))
                .map(suspect -> new Suspect(suspect.index(), suspect.expected(), worst.excess(), suspect.byKnown()))
                .orElse(worst);
    }

    Suspect judge(int at) {
        ExpectedRange own = trend.at(at);
        // Neighbours that vouch for a reading outweigh the known response, which may hold a typo of its own.
        boolean vouched = own.halfWidth() <= 1.5 * leastSlip && Math.abs(y[at] - own.value()) < leastSlip / 2;
        Optional<ExpectedRange> byKnown = vouched ? Optional.empty() : byKnown(at);
        ExpectedRange range = byKnown.orElse(own);
        return new Suspect(at, range.value(), range.excess(y[at]), byKnown.isPresent());
    }

    /** Whether the other readings, or the known response, show that this one holds no slip that matters. */
    boolean isVouchedFor(int at, double illumination, double ambient) {
        ExpectedRange near = trend.at(at);
        if (near.halfWidth() < 2.5 * leastSlip && Math.abs(y[at] - near.value()) < 0.6 * leastSlip) {
            return true;
        }
        if (byKnown(at)
                        .filter(range ->
                                range.halfWidth() < 3 * leastSlip && isAsGood(at, range.value(), illumination, ambient))
                        .isPresent()
                || byDrift(at)
                        .filter(fit -> isAsGood(at, known(at) + fit.value(), illumination, ambient))
                        .isPresent()) {
            return true;
        }
        return new ResponseShapes(x, y, Math.max(noise, USUAL_NOISE), illumination, ambient)
                .predictions(at)
                .filter(fit -> fit.errorFactor() * noise < 1.1 * Math.max(leastSlip, 3 * noise))
                .limit(2)
                .anyMatch(fit -> isAsGood(at, fit.value(), illumination, ambient));
    }

    /** Present if all the other readings are the known response, shifted and scaled. */
    private Optional<Extrapolation> byDrift(int at) {
        if (known == null || known.uncertainty().applyAsDouble(x[at]) > leastSlip / 2) {
            return Optional.empty();
        }
        int[] others = IntStream.range(0, y.length).filter(row -> row != at).toArray();
        return Optional.of(Extrapolation.of(at, others, drift, 2, (row, term) -> term == 0 ? 1 : known(row)))
                .filter(fit -> fit.scatter() <= 2 * Math.max(noise, USUAL_NOISE));
    }

    /** Whether the reading differs from the expected one only by noise, or gives much the same correction. */
    private boolean isAsGood(int at, double expected, double illumination, double ambient) {
        double miss = Math.abs(y[at] - expected);
        // A few dozen readings show their noise only roughly, so more is allowed as long as it is harmless.
        double byNoise = Math.max(3.7 * noise, Math.min(5.3 * noise, 1.08 * leastSlip));
        if (miss <= byNoise || miss > 3 * leastSlip) {
            return miss <= byNoise;
        }
        double[] repaired = y.clone();
        repaired[at] = Math.round(100 * expected) / 100.0;
        return new FilmCorrection(x, repaired).differenceFrom(new FilmCorrection(x, y), illumination, ambient)
                        + (miss - Math.abs(y[at] - repaired[at]))
                <= 1.05 * leastSlip;
    }

    private double roughness(int[] rows) {
        return known == null
                ? trend.roughness(rows)
                : Math.min(trend.roughness(rows), driftFit(rows[0], rows).scatter());
    }

    /** Empty unless the neighbours follow the known response, allowing for drift in offset and scale. */
    private Optional<ExpectedRange> byKnown(int at) {
        if (known == null || !trend.isEvenlySpaced(at)) {
            return Optional.empty();
        }
        int[] around = trend.neighbours(at);
        int first = around[0];
        int last = around[around.length - 1];
        Extrapolation fit = driftFit(at, around);
        double drifted = Math.abs(drift[first] - drift[last]);
        if (fit.scatter() > 2 * driftNoise + 0.002 || drifted > 0.03 + 0.2 * Math.abs(known(first) - known(last))) {
            return Optional.empty();
        }
        double half = Math.max(NeighbourTrend.DEVIATIONS * driftNoise * fit.errorFactor(), 5 * fit.scatter());
        // Drift says little about an end that lies far from its neighbours.
        double reach = at == 0 || at == y.length - 1 ? Math.abs(known(at) - known(at == 0 ? first : last)) : 0;
        double moved = Arrays.stream(around)
                .mapToDouble(row -> Math.abs(drift[row]))
                .max()
                .orElse(0);
        return Optional.of(ExpectedRange.around(known(at) + fit.value(), Math.max(leastSlip, half))
                .widened(known.uncertainty().applyAsDouble(x[at]) + 3 * reach * Math.max(0, moved - 3 * driftNoise)));
    }

    private Extrapolation driftFit(int at, int[] rows) {
        Extrapolation byLevel = Extrapolation.of(at, rows, drift, 2, (row, term) -> term == 0 ? 1 : x[row] - x[at]);
        if (Math.abs(known(rows[0]) - known(rows[rows.length - 1])) < 0.2) {
            return byLevel;
        }
        Extrapolation byDensity =
                Extrapolation.of(at, rows, drift, 2, (row, term) -> term == 0 ? 1 : known(row) - known(at));
        return byDensity.scatter() < 0.7 * byLevel.scatter() ? byDensity : byLevel;
    }

    private double known(int at) {
        return y[at] - drift[at];
    }
}
