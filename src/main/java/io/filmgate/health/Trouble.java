package io.filmgate.health;

/**
 * Something that is wrong now. None of it may hold patient data.
 *
 * @param job the ID of the job that it is about; may be empty
 */
public record Trouble(String job, String code, String text) {
    /** What can go wrong, with the event that tells of it and the one that tells of its end. */
    public enum Kind {
        PRINTER_DOWN("printer-down", "printer-up", "is ready again"),
        PRINTER_WARNING("printer-warning", "printer-warning-cleared", "no longer warns"),
        JOB_STUCK("job-stuck", "job-stuck-cleared", "no longer has a job that is stuck"),
        CALIBRATION_OVERDUE(
                "calibration-overdue", "calibration-overdue-cleared", "is no longer overdue for calibration"),
        DISK_LOW("disk-low", "disk-low-cleared", "has room again");

        final String begins;
        final String ends;
        final String endText;

        Kind(String begins, String ends, String endText) {
            this.begins = begins;
            this.ends = ends;
            this.endText = endText;
        }
    }
}
