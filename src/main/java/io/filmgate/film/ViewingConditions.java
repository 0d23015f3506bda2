package io.filmgate.film;

import io.filmgate.curve.Gsdf;
import io.filmgate.dicom.Tag;

/** How a film will be seen: its optical densities, and the light box and room in cd/m². */
public record ViewingConditions(double minDensity, double maxDensity, double illumination, double ambient) {
    /** What a film box asks for, else the values that PS3.14 recommends. */
    public static ViewingConditions of(PrintAttributes filmBox) {
        int illumination = filmBox.number(Tag.ILLUMINATION).orElse(0);
        return new ViewingConditions(
                filmBox.number(Tag.MIN_DENSITY).orElse(20) / 100.0,
                filmBox.number(Tag.MAX_DENSITY).orElse(300) / 100.0,
                illumination == 0 ? 2000 : illumination,
                filmBox.number(Tag.REFLECTED_AMBIENT_LIGHT).orElse(10));
    }

    /** Where a density lies between Dmax (0) and Dmin (1), in equal steps of the GSDF (PS3.14 §7.2). */
    public double pValue(double density) {
        double darkest = jndIndex(maxDensity);
        return Math.max(0, Math.min(1, (jndIndex(density) - darkest) / (jndIndex(minDensity) - darkest)));
    }

    /** Whether the GSDF tells this film's white from its black. */
    boolean hasRange() {
        return jndIndex(minDensity) > jndIndex(maxDensity);
    }

    private double jndIndex(double density) {
        return Gsdf.jndIndex(Math.max(0.05, Math.min(4000, ambient + illumination * Math.pow(10, -density))));
    }
}
