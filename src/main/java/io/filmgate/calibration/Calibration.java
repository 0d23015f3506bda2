package io.filmgate.calibration;

import io.filmgate.calibration.readings.Readings;
import io.filmgate.calibration.readings.ReadingsValidator;
import io.filmgate.calibration.wedge.PrintConditions;
import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.curve.internal.CurveFile.Row;
import java.time.Instant;
import java.util.List;

/**
 * The readings behind a correction, as they are stored. It never changes.
 *
 * @param number counts a printer's calibrations from 1
 * @param digest of the readings file
 * @param conditions with the light of the readings file, in which films are seen
 * @param printedIn with the light that the printer was told of
 */
public record Calibration(
        int format,
        String id,
        int number,
        String created,
        String digest,
        String wedge,
        PrintConditions conditions,
        PrintConditions printedIn,
        int maxLevel,
        List<Integer> levels,
        List<Double> densities) {
    static Calibration of(
            Readings readings, int number, Instant created, PrintConditions conditions, PrintConditions printedIn) {
        String digest = readings.digest();
        return new Calibration(
                CalibrationFiles.FORMAT,
                created.toString().substring(0, 10).replace("-", "") + "-" + number + "-" + digest.substring(0, 4),
                number,
                created.toString(),
                digest,
                readings.note(WedgePlan.ID),
                conditions,
                printedIn,
                readings.file.maxDdl(),
                readings.rows.stream().map(Row::ddl).toList(),
                readings.rows.stream().map(Row::value).toList());
    }

    public FilmCorrection correction() {
        return new FilmCorrection(maxLevel, levels, densities);
    }

    /** Valid JSON can still have been edited into nonsense. */
    boolean looksSound() {
        try {
            Instant.parse(created);
            conditions.described();
            printedIn.described();
            boolean sound = levels.size() == densities.size()
                    && levels.size() >= ReadingsValidator.FEWEST_READINGS
                    && levels.get(levels.size() - 1) <= maxLevel
                    && densities.get(0) > densities.get(densities.size() - 1)
                    && !digest.isEmpty();
            for (int at = 1; sound && at < levels.size(); at++) {
                sound = levels.get(at) > levels.get(at - 1) && densities.get(at) >= 0;
            }
            return sound;
        } catch (RuntimeException missingOrMalformed) {
            return false;
        }
    }
}
