package io.filmgate.testing;

import io.filmgate.curve.Gsdf;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How printers turn a level, from 0 (black) to 1, into a density. */
public enum SimulatedPrinter {
    LINEAR(level -> 3 - 2.8 * level),
    GAMMA_DARK(level -> 3 - 2.8 * Math.pow(level, 2.2)),
    GAMMA_LIGHT(level -> 3 - 2.8 * Math.pow(level, 1 / 2.2)),
    GAMMA_OF_DENSITY(level -> 0.2 + 2.8 * Math.pow(1 - level, 2.2)),
    GAMMA_OF_LUMINANCE(level -> -Math.log10(0.001 + 0.63 * Math.pow(level, 2.2))),
    S_SHAPED(level -> 3 - 2.8 * (logistic(level) - logistic(0)) / (logistic(1) - logistic(0))),
    FLAT_BLACK(level -> 3 - 2.8 * smoothStep((level - 0.15) / 0.85)),
    FLAT_WHITE(level -> 3 - 2.8 * smoothStep(level / 0.85)),
    CLIPPED_BLACK(level -> 3 - 2.8 * Math.max(0, (level - 0.1) / 0.9)),
    CORRECT(level -> -Math.log10((Gsdf.luminance(jnd(3) + level * (jnd(0.2) - jnd(3))) - 10) / 2000));

    private final DoubleUnaryOperator response;

    SimulatedPrinter(DoubleUnaryOperator response) {
        this.response = response;
    }

    public double density(double level) {
        return response.applyAsDouble(level);
    }

    /** A characteristics file of a wedge, with the densities rounded. */
    public String readings(int max, int steps, int decimals, DoubleSupplier noise) {
        return IntStream.range(0, steps)
                .map(step -> Math.round(step * (float) max / (steps - 1)))
                .mapToObj(level -> String.format(
                        Locale.ROOT,
                        "%d %." + decimals + "f\n",
                        level,
                        density(level / (double) max) + noise.getAsDouble()))
                .collect(Collectors.joining("", "max " + max + "\nlum 2000\namb 10\n", ""));
    }

    public String readings() {
        return readings(4095, 33, 3, () -> 0);
    }

    /** How far the worst of 17 equal P-value steps is from their mean, in JNDs, when sent through a table. */
    public double unevenness(int max, IntUnaryOperator levelOfTwelveBitP) {
        double[] jnds = IntStream.range(0, 18)
                .mapToDouble(step ->
                        jnd(density(levelOfTwelveBitP.applyAsInt(Math.round(step * 4095f / 17)) / (double) max)))
                .toArray();
        return IntStream.range(0, 17)
                .mapToDouble(step -> Math.abs((jnds[step + 1] - jnds[step]) * 17 / (jnds[17] - jnds[0]) - 1))
                .max()
                .orElseThrow();
    }

    /** Under 2000 cd/m², with 10 of ambient light. */
    public static double jnd(double density) {
        return Gsdf.jndIndex(10 + 2000 * Math.pow(10, -density));
    }

    private static double logistic(double level) {
        return 1 / (1 + Math.exp(-9 * (level - 0.5)));
    }

    private static double smoothStep(double position) {
        double t = Math.max(0, Math.min(1, position));
        return t * t * (3 - 2 * t);
    }
}
