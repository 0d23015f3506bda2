package io.filmgate.calibration.report;

import io.filmgate.calibration.CalibrationStatus;
import io.filmgate.calibration.export.MeasurementHistory;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What NAME.json holds and NAME.html shows. Luminances are in cd/m² with ambient light, and contrast deviations are
 * fractions.
 *
 * @param name what its files are called
 * @param device as people write its name, which may hold a slash
 * @param kind monitor, camera, printer, scanner or verify
 * @param received when the readings came, which regeneration does not change
 * @param verdict {@code pass}, {@code fail} or {@code inconclusive}, from the measured rows alone
 * @param superseded whether it verifies a calibration that is no longer in force
 * @param status in words, what these readings mean for the printer's correction
 */
public record Report(
        int format,
        String name,
        String device,
        String kind,
        String generated,
        String received,
        String sha256,
        String verdict,
        boolean superseded,
        Judgement measured,
        @Nullable Predicted predictedAfterCorrection,
        Figures figures,
        Light light,
        ReadingsSource source,
        Map<String, String> notes,
        String status,
        @Nullable CalibrationStatus calibration,
        List<String> warnings,
        List<Point> readings,
        List<Step> steps,
        List<MeasurementHistory.Entry> history) {

    /**
     * @param criterion {@code density} or {@code contrast}
     * @param worstFromLevel the same as {@code worstLevel} for a density; for contrast, where that step starts
     */
    public record Judgement(
            String criterion, double tolerance, double worstDeviation, int worstFromLevel, int worstLevel) {
        public boolean within(double limit) {
            return Math.abs(worstDeviation) <= limit + 1e-9;
        }

        public String verdict() {
            return within(tolerance) ? "pass" : "fail";
        }
    }

    public record Predicted(Judgement worst, int distinctLevels, int levels, List<Point> points, List<Step> steps) {}

    public record Figures(
            double minLuminance,
            double maxLuminance,
            @Nullable Double luminanceRatio,
            @Nullable Double minDensity,
            @Nullable Double maxDensity,
            double minJnd,
            double maxJnd,
            double jndRange,
            double jndsPerLevel,
            double jndsPerMeasuredStep,
            int maxLevel) {}

    public record Light(
            double ambient,
            boolean ambientAdded,
            boolean ambientInReadings,
            @Nullable Double illumination) {}

    /** The value and its target are densities for film, else luminances as the meter shows them. */
    public record Point(int level, double value, double target, double luminance, double targetLuminance) {}

    /** Contrast is dL/L for one JND, at the JND index of the step's middle. */
    public record Step(
            int fromLevel, int toLevel, double jnd, double contrast, double targetContrast, double deviation) {}

    boolean ofFilm() {
        return measured.criterion().equals("density");
    }
}
