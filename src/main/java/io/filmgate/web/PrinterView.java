package io.filmgate.web;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A printer as the API shows it; {@code openapi.yaml} explains the fields. */
record PrinterView(
        String name,
        String description,
        String address,
        String state,
        @Nullable Boolean reachable,
        String status,
        List<String> warnings,
        String heardAt,
        boolean paused,
        int queued,
        boolean printing,
        @Nullable LastError lastError,
        boolean calibrates,
        @Nullable Calibration calibration) {
    record LastError(String at, String code, String reason) {}

    record Calibration(String id, String createdAt, long ageDays, boolean overdue, String verdict) {}
}
