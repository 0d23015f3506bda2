package io.filmgate.calibration.report;

import io.filmgate.calibration.CalibrationStatus;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a home knows about readings beyond their file.
 *
 * @param verified the id of the calibration that a verification went through, or ""
 * @param superseded whether that calibration is no longer in force
 * @param levels of the printer, or 0 to take them from the file
 * @param table the correction in force, if there is one
 */
public record ReportContext(
        String status,
        @Nullable CalibrationStatus calibration,
        String verified,
        boolean superseded,
        Map<String, String> conditions,
        List<String> warnings,
        int levels,
        int @Nullable [] table) {
    public static ReportContext saying(String status) {
        return new ReportContext(status, null, "", false, Map.of(), List.of(), 0, null);
    }
}
