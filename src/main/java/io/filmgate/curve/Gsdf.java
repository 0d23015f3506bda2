package io.filmgate.curve;

/** The Grayscale Standard Display Function (DICOM PS3.14 §7.1). Outside its range the results mean nothing. */
public final class Gsdf {
    /** The lowest luminance that the function covers, in cd/m². */
    public static final double MIN_LUMINANCE = 0.05;

    /** The highest luminance that the function covers, in cd/m². */
    public static final double MAX_LUMINANCE = 4000;

    private static final double[] INDEX = {
        71.498068, 94.593053, 41.912053, 9.8247004, 0.28175407, -1.1878455, -0.18014349, 0.14710899, -0.017046845
    };
    private static final double[] NUMERATOR = {-1.3011877, 8.0242636e-2, 1.3646699e-1, -2.5468404e-2, 1.3635334e-3};
    private static final double[] DENOMINATOR = {
        1, -2.5840191e-2, -1.0320229e-1, 2.8745620e-2, -3.1978977e-3, 1.2992634e-4
    };

    private Gsdf() {}

    /**
     * The JND index of a luminance. The standard's two formulas are each other's inverse to about a tenth of a JND.
     *
     * @param luminance in cd/m², from 0.05 to 4000
     * @return the index, from 1 to 1023
     */
    public static double jndIndex(double luminance) {
        return polynomial(INDEX, Math.log10(luminance));
    }

    /**
     * The luminance of a JND index.
     *
     * @param jndIndex from 1 to 1023
     * @return the luminance in cd/m², from 0.05 to 4000
     */
    public static double luminance(double jndIndex) {
        double x = Math.log(jndIndex);
        return Math.pow(10, polynomial(NUMERATOR, x) / polynomial(DENOMINATOR, x));
    }

    private static double polynomial(double[] terms, double x) {
        double sum = 0;
        for (int power = terms.length - 1; power >= 0; power--) {
            sum = sum * x + terms[power];
        }
        return sum;
    }
}
