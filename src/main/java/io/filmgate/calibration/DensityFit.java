package io.filmgate.calibration;

import java.util.Arrays;

/**
 * A printer's density at every level, from 0 (black) to 1, which never rises. The readings are smoothed as far as their
 * noise explains, put in order, and joined by cubics that do not overshoot (Fritsch and Carlson).
 */
final class DensityFit {
    private static final int[] WINDOWS = {5, 7, 9, 13, 19, 27, 41, 61};

    private final double[] levels;
    private final double[] densities;
    private final double[] slopes;

    /** The levels rise, and there are at least two. */
    DensityFit(double[] levels, double[] readings) {
        this.levels = levels;
        this.densities = neverRising(smoothed(levels, readings));
        this.slopes = new double[levels.length];
        Arrays.setAll(slopes, this::slope);
    }

    double at(double level) {
        int last = levels.length - 1;
        if (level <= levels[0] || level >= levels[last]) {
            int end = level <= levels[0] ? 0 : last;
            return Math.max(0, densities[end] + slopes[end] * (level - levels[end]));
        }
        int found = Arrays.binarySearch(levels, level);
        int left = found >= 0 ? found : -found - 2;
        double width = levels[left + 1] - levels[left];
        double t = (level - levels[left]) / width;
        return densities[left]
                + (densities[left + 1] - densities[left]) * t * t * (3 - 2 * t)
                + width * t * (1 - t) * (slopes[left] * (1 - t) - slopes[left + 1] * t);
    }

    /** Each reading takes the widest window that still fits within the noise, so a real bend is not ironed out. */
    private static double[] smoothed(double[] levels, double[] readings) {
        double noise = LocalFit.noise(levels, readings);
        double[] smooth = readings.clone();
        for (int at = 0; at < smooth.length; at++) {
            for (int window : WINDOWS) {
                if (window > smooth.length / 2 + 1) {
                    break;
                }
                LocalFit fit = LocalFit.around(levels, readings, at, window);
                if (fit.scatter() <= noise * (1 + 1 / Math.sqrt(window - 3))) {
                    smooth[at] = fit.value();
                }
            }
        }
        return smooth;
    }

    /** Replaces each run that is out of order by its mean (pooling adjacent violators). */
    private static double[] neverRising(double[] values) {
        double[] ordered = values.clone();
        for (int end = 1; end < ordered.length; end++) {
            int start = end;
            double sum = ordered[end];
            while (start > 0 && ordered[start - 1] < sum / (end - start + 1)) {
                sum += ordered[--start];
            }
            Arrays.fill(ordered, start, end + 1, sum / (end - start + 1));
        }
        return ordered;
    }

    /** That of the parabola through three readings, held to where the cubics on both sides stay monotone. */
    private double slope(int at) {
        int last = levels.length - 1;
        if (last == 1) {
            return secant(0);
        }
        int middle = Math.max(1, Math.min(last - 1, at));
        double bend = (secant(middle) - secant(middle - 1)) / (levels[middle + 1] - levels[middle - 1]);
        double slope = secant(middle - 1) + bend * (2 * levels[at] - levels[middle - 1] - levels[middle]);
        double gentlest = Math.max(secant(Math.max(0, at - 1)), secant(Math.min(last - 1, at)));
        return Math.min(0, Math.max(slope, 3 * gentlest));
    }

    private double secant(int left) {
        return (densities[left + 1] - densities[left]) / (levels[left + 1] - levels[left]);
    }
}
