package io.filmgate.calibration.qc;

import io.filmgate.config.Setting;
import java.util.List;

/** What a constancy film's four readings give. They are of the clear, the mid, the dark and the black patch. */
public enum ConstancyFigure {
    BASE_FOG("base-fog", "Base plus fog", Setting.QC_BASE_FOG_LIMIT),
    MID_DENSITY("mid-density", "Mid-density", Setting.QC_MID_DENSITY_LIMIT),
    DENSITY_DIFFERENCE("density-difference", "Density difference", Setting.QC_DIFFERENCE_LIMIT),
    MAX_DENSITY("max-density", "Maximum density", Setting.QC_MAX_DENSITY_LIMIT);

    /** The patches, in the order of the film and of the readings. */
    public static final List<String> PATCHES =
            List.of("Base plus fog", "Mid-density", "High density", "Maximum density");

    public final String word;
    public final String label;
    final Setting limit;

    ConstancyFigure(String word, String label, Setting limit) {
        this.word = word;
        this.label = label;
        this.limit = limit;
    }

    double of(QcEntry film) {
        List<Double> readings = film.readings();
        return switch (this) {
            case BASE_FOG -> readings.get(0);
            case MID_DENSITY -> readings.get(1);
            case DENSITY_DIFFERENCE -> thousandths(readings.get(2) - readings.get(1));
            case MAX_DENSITY -> readings.get(3);
        };
    }

    /** Less fog than usual does no harm. */
    boolean hasLowLimit() {
        return this != BASE_FOG;
    }

    /** Drops what binary fractions add to a sum of readings. */
    static double thousandths(double density) {
        return Math.round(density * 1000) / 1000.0;
    }
}
