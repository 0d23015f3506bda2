package io.filmgate.web;

import io.filmgate.text.Problem;
import java.time.Instant;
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
        boolean suspended,
        int queued,
        boolean printing,
        @Nullable LastError lastError,
        boolean calibrates,
        @Nullable Calibration calibration) {
    record LastError(String at, String code, String reason, String cause, String remedy) {
        static LastError of(Instant at, Problem problem) {
            return new LastError(
                    at.toString(), problem.code().word(), problem.message(), problem.cause(), problem.remedy());
        }
    }

    record Calibration(String id, String createdAt, long ageDays, boolean overdue, String verdict) {}
}
