package io.filmgate.calibration;

import static io.filmgate.text.CNumberFormat.brief;

import io.filmgate.calibration.readings.FilmTargets;
import io.filmgate.calibration.readings.Readings;
import io.filmgate.calibration.wedge.PrintConditions;
import java.util.Optional;
import java.util.stream.IntStream;

/** Doubts the lighting of a film's readings. A mistake in it bends the correction, and verification repeats it. */
record LightingCheck(Readings readings) {
    private static final double NOTABLE_RATIO = 2;
    private static final double NOTABLE_DENSITY = 0.1;

    /** Present if the light box is twice or half as bright, or a target density moves by more than 0.1. */
    Optional<String> doubtAgainst(PrintConditions expected, String whose) {
        double illumination = readings.device.illumination();
        double ambient = readings.device.ambientLight();
        double ratio = illumination / expected.illumination();
        // A wedge or a calibration holds its light in whole numbers.
        double expectedAmbient = Math.round(ambient) == expected.ambient() ? ambient : expected.ambient();
        double moved = IntStream.range(1, 32)
                .mapToDouble(step -> Math.abs(target(step / 32.0, illumination, ambient)
                        - target(step / 32.0, expected.illumination(), expectedAmbient)))
                .max()
                .orElseThrow();
        return Math.max(ratio, 1 / ratio) < NOTABLE_RATIO && moved <= NOTABLE_DENSITY
                ? Optional.empty()
                : Optional.of("the illumination is " + brief(illumination) + " and the ambient light " + brief(ambient)
                        + " cd/m2, but " + whose + " had " + expected.illumination() + " and " + expected.ambient());
    }

    private double target(double share, double illumination, double ambient) {
        return new FilmTargets(readings.device.maxValue(), readings.device.minValue(), illumination, ambient)
                .density(share);
    }
}
