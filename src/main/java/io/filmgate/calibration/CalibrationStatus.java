package io.filmgate.calibration;

import io.filmgate.calibration.wedge.PrintConditions;
import io.filmgate.config.Setting;
import io.filmgate.config.Settings;

/**
 * A calibration, as people and programs are told about it.
 *
 * @param created when its readings were accepted, in ISO 8601
 * @param overdue whether it is older than {@code filmgate.calibration.max-age}, unless that is 0
 * @param verdict of its latest verification: {@code pass}, {@code fail} or {@code unverified}
 * @param wedge the id of the wedge that was measured, or ""
 */
public record CalibrationStatus(
        String printer,
        String id,
        boolean inForce,
        String created,
        long ageDays,
        boolean overdue,
        String verdict,
        String wedge,
        PrintConditions conditions) {
    /** What to tell people when it is overdue. */
    public String overdueNotice(Settings settings) {
        return "calibration " + id + " of " + printer + " is overdue: it is " + ageDays + " days old, and "
                + Setting.CALIBRATION_MAX_AGE.key() + " is " + settings.text(Setting.CALIBRATION_MAX_AGE)
                + ". Print and measure a new wedge";
    }

    public CalibrationStatus withVerdict(String newVerdict) {
        return new CalibrationStatus(printer, id, inForce, created, ageDays, overdue, newVerdict, wedge, conditions);
    }
}
