package io.filmgate.compose;

import java.util.Random;

/** A head made of formulae, in the tones of a T2-weighted scan. Millimetres: x to the left, y backward, z upward. */
final class SamplePhantom {
    private static final double FLUID = 0.93;
    private static final double CORTEX = 0.5;
    private static final double WHITE_MATTER = 0.29;
    private static final double BONE = 0.04;
    private static final double FAT = 0.66;

    private final double[][] waves = new double[16][];

    SamplePhantom() {
        Random random = new Random(11);
        for (int at = 0; at < waves.length; at++) {
            double[] way = {random.nextGaussian(), random.nextGaussian(), 0.7 * random.nextGaussian()};
            double scale = (0.2 + 0.12 * random.nextDouble()) / length(way[0], way[1], way[2]);
            waves[at] = new double[] {way[0] * scale, way[1] * scale, way[2] * scale, 7 * random.nextDouble()};
        }
    }

    /** From 0 to 1. */
    double tone(double x, double y, double z) {
        double depth = 80 * (1 - length(x / (78 + 0.05 * y), y / 98, z / (z > 0 ? 84 : 100)));
        if (depth < -1) {
            return 0;
        }
        double tone = depth > 8 ? brain(x, y, z, depth - 11) : BONE;
        tone = mix(tone, BONE, depth - 9.5, 0.5);
        tone = mix(tone, 0.3, Math.abs(depth - 6.6) - 0.7, 0.9);
        tone = mix(tone, FAT, depth - 3.4, 0.6);
        tone = mix(tone, 0.3, depth - 0.9, 0.5);
        return mix(tone, 0, depth, 0.5);
    }

    private double brain(double x, double y, double z, double depth) {
        double side = Math.abs(x);
        double bridge = 20 * (length(0, (y - 2) / 40, (z - 4) / 24) - 1);
        double midline = Math.max(side - 0.6, -bridge);
        double surface = Math.min(depth, 5 + 1.3 * midline);
        double fold = 4.2 * Math.abs(folds(side + 0.1 * x, y + 0.06 * x, z)) + Math.max(0, 0.42 * (surface - 12));
        double fromFluid = softMin(softMin(fold - 0.45, depth), midline);
        double tone = mix(WHITE_MATTER + 0.012 * folds(y / 2, z, x / 2), CORTEX, fromFluid - 2.6, 1.1);
        tone = mix(tone, 0.42, blob(side - 12, y - 10, z + 6, 9, 15, 11), 2.5);
        tone = mix(tone, 0.45, blob(side - 27 - 0.25 * y, y + 8, z + 4, 6, 17, 12), 2);
        tone = mix(tone, FLUID, fromFluid, 0.8);
        double arch = z - 16 + 0.012 * y * y;
        tone = mix(tone, FLUID, blob(side - 7 - 0.008 * (y + 6) * (y + 6), y - 3, arch, 6, 37, 11), 0.5);
        return mix(tone, FLUID, blob(x, y - 2, z + 8, 2, 13, 11), 0.5);
    }

    /** Waves of about one length in every direction cancel along a maze, which passes for sulci. */
    private double folds(double x, double y, double z) {
        double sum = 0;
        for (double[] wave : waves) {
            sum += Math.sin(wave[0] * x + wave[1] * y + wave[2] * z + wave[3]);
        }
        return sum / Math.sqrt(waves.length / 2.0);
    }

    /** About the distance to an ellipsoid, negative inside it. */
    private static double blob(double x, double y, double z, double width, double length, double height) {
        return width * (length(x / width, y / length, z / height) - 1);
    }

    private static double mix(double outside, double inside, double distance, double blur) {
        double t = Math.max(0, Math.min(1, 0.5 - distance / (2 * blur)));
        return outside + (inside - outside) * t * t * (3 - 2 * t);
    }

    private static double softMin(double a, double b) {
        double near = Math.max(0, 2.5 - Math.abs(a - b));
        return Math.min(a, b) - near * near / 10;
    }

    private static double length(double x, double y, double z) {
        return Math.sqrt(x * x + y * y + z * z);
    }
}
