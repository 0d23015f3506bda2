package io.filmgate.calibration;

import io.filmgate.calibration.readings.Readings;
import io.filmgate.curve.Gsdf;
import io.filmgate.curve.internal.CurveFile.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Sends each P-value to the printer level whose density is nearest, in JNDs, to what the GSDF asks. */
public final class FilmCorrection {
    private static final int CACHED_CURVES = 16;

    private record Viewing(double illumination, double ambient, int levels) {}

    private final DensityFit fit;
    private final Map<Viewing, DoubleUnaryOperator> curves = new ConcurrentHashMap<>();

    public FilmCorrection(int maxLevel, List<Integer> levels, List<Double> densities) {
        this(
                levels.stream().mapToDouble(level -> level / (double) maxLevel).toArray(),
                densities.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** The levels rise from 0 to 1. */
    public FilmCorrection(double[] levels, double[] densities) {
        this.fit = new DensityFit(levels, densities);
    }

    public static FilmCorrection of(Readings readings) {
        return new FilmCorrection(
                readings.file.maxDdl(),
                readings.rows.stream().map(Row::ddl).toList(),
                readings.rows.stream().map(Row::value).toList());
    }

    /** The level of each of {@code count} equally spaced P-values, on a printer with that many levels. */
    public int[] table(double illumination, double ambient, int count) {
        DoubleUnaryOperator curve = curve(illumination, ambient, count);
        int[] table = new int[count];
        Arrays.setAll(table, p -> (int) Math.round((count - 1) * curve.applyAsDouble(p / (count - 1.0))));
        return table;
    }

    /** How far the densities of this printer move at worst, if it is sent the other correction. */
    public double differenceFrom(FilmCorrection other, double illumination, double ambient) {
        int[] own = table(illumination, ambient, 4096);
        int[] others = other.table(illumination, ambient, 4096);
        return IntStream.range(0, own.length)
                .mapToDouble(p -> Math.abs(density(own[p] / 4095.0) - density(others[p] / 4095.0)))
                .max()
                .orElseThrow();
    }

    public double density(double level) {
        return fit.at(level);
    }

    /** In cd/m², with the ambient light. */
    public double luminance(double level, double illumination, double ambient) {
        return ambient + illumination * Math.pow(10, -density(level));
    }

    /** Whether the GSDF covers this film's black and white in that light. */
    public boolean covers(double illumination, double ambient) {
        return luminance(0, illumination, ambient) >= Gsdf.MIN_LUMINANCE * 0.9
                && luminance(1, illumination, ambient) <= Gsdf.MAX_LUMINANCE * 1.1;
    }

    /** From P-value to level, both from 0 to 1. */
    DoubleUnaryOperator curve(double illumination, double ambient, int levels) {
        if (curves.size() >= CACHED_CURVES) {
            curves.clear();
        }
        return curves.computeIfAbsent(new Viewing(illumination, ambient, levels), this::invert);
    }

    private DoubleUnaryOperator invert(Viewing viewing) {
        int top = viewing.levels() - 1;
        double[] jnds = new double[top + 1];
        for (int level = 0; level <= top; level++) {
            double luminance = luminance(level / (double) top, viewing.illumination(), viewing.ambient());
            jnds[level] = Math.max(Gsdf.jndIndex(luminance), level == 0 ? Double.NEGATIVE_INFINITY : jnds[level - 1]);
        }
        return p -> p <= 0 ? 0 : p >= 1 ? 1 : nearest(jnds, jnds[0] + p * (jnds[top] - jnds[0])) / (double) top;
    }

    /** Never falls as {@code wanted} rises, flat runs included. */
    private static int nearest(double[] rising, double wanted) {
        int below = 0;
        int above = rising.length - 1;
        while (above - below > 1) {
            int middle = (below + above) >>> 1;
            if (rising[middle] < wanted) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return wanted - rising[below] <= rising[above] - wanted ? below : above;
    }
}
