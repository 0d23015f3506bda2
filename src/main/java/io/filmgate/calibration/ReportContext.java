package io.filmgate.calibration;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a home knows about readings beyond their file.
 *
 * @param verified the id of the calibration that a verification went through, or ""
 * @param levels of the printer, or 0 to take them from the file
 * @param table the correction in force, if there is one
 */
record ReportContext(
        String status,
        @Nullable CalibrationStatus calibration,
        String verified,
        Map<String, String> conditions,
        List<String> warnings,
        int levels,
        int @Nullable [] table) {
    static ReportContext saying(String status) {
        return new ReportContext(status, null, "", Map.of(), List.of(), 0, null);
    }
}
