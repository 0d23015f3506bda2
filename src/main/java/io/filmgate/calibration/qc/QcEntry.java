package io.filmgate.calibration.qc;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The readings of one routine test, as they are stored.
 *
 * @param test {@link #CONSTANCY} or {@link #UNIFORMITY}
 * @param day when it was measured, in local time
 * @param limits those in force when it was entered, so that a later change of the settings alters no verdict
 * @param newLevels whether this constancy film is the first of new operating levels
 * @param struckOut if it was a mistake: it then stays in the record, and counts for nothing
 */
public record QcEntry(
        String id,
        String test,
        String day,
        String enteredAt,
        String by,
        List<Double> readings,
        Map<String, Double> limits,
        boolean newLevels,
        String note,
        @Nullable StruckOut struckOut) {
    public static final String CONSTANCY = "constancy";
    public static final String UNIFORMITY = "uniformity";

    public record StruckOut(String by, String at, String reason) {}

    public boolean counts() {
        return struckOut == null;
    }

    public double limit(String figure) {
        return limits.getOrDefault(figure, 0.0);
    }

    /** What people said of it. */
    public String remarks() {
        String said = (newLevels ? "New operating levels: " : "") + note;
        return struckOut == null
                ? said
                : (said + " Struck out by " + struckOut.by() + " at " + struckOut.at() + ": " + struckOut.reason())
                        .strip();
    }

    QcEntry with(StruckOut mistake) {
        return new QcEntry(id, test, day, enteredAt, by, readings, limits, newLevels, note, mistake);
    }
}
