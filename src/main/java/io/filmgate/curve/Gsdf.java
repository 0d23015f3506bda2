package io.filmgate.curve;

/** The Grayscale Standard Display Function (DICOM PS3.14 §7.1). */
public final class Gsdf {
    private Gsdf() {}

    /**
     * The JND index of a luminance.
     *
     * @param luminance in cd/m², from 0.05 to 4000
     * @return the index, from 1 to 1023
     */
    public static double jndIndex(double luminance) {
        double x = Math.log10(luminance);
        double[] terms = {
            71.498068, 94.593053, 41.912053, 9.8247004, 0.28175407, -1.1878455, -0.18014349, 0.14710899, -0.017046845
        };
        double index = 0;
        for (int power = terms.length - 1; power >= 0; power--) {
            index = index * x + terms[power];
        }
        return index;
    }
}
