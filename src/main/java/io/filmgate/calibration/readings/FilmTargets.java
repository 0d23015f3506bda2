package io.filmgate.calibration.readings;

import io.filmgate.curve.Gsdf;

/** The densities that the GSDF asks of a film with that black and white, in that light. */
public record FilmTargets(double black, double white, double illumination, double ambient) {
    /** The level runs from 0 to 1. */
    public double density(double level) {
        double own = Gsdf.luminance(jnd(black) + level * (jnd(white) - jnd(black))) - ambient;
        return level == 0 || own <= 0 ? black : -Math.log10(own / illumination);
    }

    private double jnd(double density) {
        double luminance = Math.max(0.9 * Gsdf.MIN_LUMINANCE, ambient + illumination * Math.pow(10, -density));
        return Math.max(1, Math.min(1023, Gsdf.jndIndex(luminance)));
    }
}
