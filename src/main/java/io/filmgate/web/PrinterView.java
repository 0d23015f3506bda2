package io.filmgate.web;

import io.filmgate.access.Identity;
import io.filmgate.access.Permission;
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

    /** An error's words quote what a job sent and what the printer made of it, so they go with the right to see jobs. */
    PrinterView shownTo(Identity caller) {
        if (lastError == null || caller.may(Permission.SEE_JOBS)) {
            return this;
        }
        LastError bare = new LastError(lastError.at(), lastError.code(), lastError.code(), lastError.code(), "");
        return new PrinterView(
                name,
                description,
                address,
                state,
                reachable,
                status,
                warnings,
                heardAt,
                paused,
                suspended,
                queued,
                printing,
                bare,
                calibrates,
                calibration);
    }

    record Calibration(String id, String createdAt, long ageDays, boolean overdue, String verdict) {}
}
