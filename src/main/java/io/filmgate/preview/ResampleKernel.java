package io.filmgate.preview;

/** The run of source pixels that makes one picture pixel along one axis, with weights that sum to 1. */
record ResampleKernel(int first, float[] weights) {
    /** No run shares more source pixels than this with the one before it. */
    static final int OVERLAP = 4;

    /**
     * Averages when shrinking, and interpolates by Magnification Type when enlarging.
     *
     * @param centre of the picture pixel, in source pixels from the source's edge
     * @param step source pixels to a picture pixel
     */
    static ResampleKernel at(double centre, double step, int sourceLength, String magnification) {
        double reach = step > 1 ? step / 2 + 0.5 : 2;
        double index = Math.max(0, Math.min(sourceLength - 1, centre - 0.5));
        int first = (int) Math.max(0, Math.floor(index - reach) + 1);
        int last = (int) Math.min(sourceLength - 1, Math.ceil(index + reach) - 1);
        float[] weights = new float[last - first + 1];
        float sum = 0;
        for (int at = 0; at < weights.length; at++) {
            double offset = first + at - index;
            weights[at] = (float) (step > 1 ? Math.min(1, reach - Math.abs(offset)) : weight(offset, magnification));
            sum += weights[at];
        }
        for (int at = 0; at < weights.length; at++) {
            weights[at] /= sum;
        }
        return new ResampleKernel(first, weights);
    }

    float apply(float[] source) {
        float sum = 0;
        for (int at = 0; at < weights.length; at++) {
            sum += weights[at] * source[first + at];
        }
        return sum;
    }

    private static double weight(double offset, String magnification) {
        double distance = Math.abs(offset);
        return switch (magnification) {
            case "REPLICATE", "NONE" -> offset > -0.5 && offset <= 0.5 ? 1 : 0;
            case "BILINEAR" -> Math.max(0, 1 - distance);
            default -> catmullRom(distance);
        };
    }

    private static double catmullRom(double x) {
        return x < 1 ? (1.5 * x - 2.5) * x * x + 1 : ((2.5 - 0.5 * x) * x - 4) * x + 2;
    }
}
