package io.filmgate.curve;

/** The luminances of equal perceptual steps. */
final class Targets {
    private static final int JND_COUNT = 1023;
    private static final double LINEAR_BELOW = 0.008856;
    private static final double LINEAR_SLOPE = 903.3;

    /** DCMTK reads the GSDF from a spline through its whole indices. The formula differs in the last digits. */
    private static final Spline GSDF = tabulated();

    private Targets() {}

    static double[] gsdf(double minIndex, double maxIndex, int count) {
        double[] targets = new double[count];
        for (int step = 0; step < count; step++) {
            targets[step] = GSDF.at(minIndex + (maxIndex - minIndex) * step / (count - 1));
        }
        return targets;
    }

    static double[] cielab(double minLuminance, double maxLuminance, int count) {
        double ratio = minLuminance / maxLuminance;
        double darkest = ratio > LINEAR_BELOW ? 116 * Math.cbrt(ratio) - 16 : LINEAR_SLOPE * ratio;
        double[] targets = new double[count];
        for (int step = 0; step < count; step++) {
            double lightness = darkest + (100 - darkest) * step / (count - 1);
            double linear = lightness / LINEAR_SLOPE;
            targets[step] = maxLuminance * (linear > LINEAR_BELOW ? Math.pow((lightness + 16) / 116, 3) : linear);
        }
        return targets;
    }

    private static Spline tabulated() {
        double[] indices = new double[JND_COUNT];
        double[] luminances = new double[JND_COUNT];
        for (int at = 0; at < JND_COUNT; at++) {
            indices[at] = at + 1;
            luminances[at] = Gsdf.luminance(at + 1);
        }
        return new Spline(indices, luminances);
    }
}
