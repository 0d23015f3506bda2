package io.filmgate.queue;

import java.util.List;
import java.util.stream.Stream;

/**
 * A finished job's {@code receipt.json}, or how a queued one stands. Text that does not apply is empty.
 *
 * @param code a stable word for the reason
 * @param calibration the ID of the correction that the films went through
 * @param key the sender's idempotency key
 */
public record Receipt(
        int format,
        String id,
        String state,
        String printer,
        String source,
        String code,
        String reason,
        List<String> warnings,
        int films,
        int filmsAccepted,
        int attempts,
        String calibration,
        String key,
        String receivedAt,
        String finishedAt) {
    static final int FORMAT = 1;

    public boolean is(JobState wanted) {
        return state.equals(wanted.word());
    }

    public Receipt withWarning(String warning) {
        List<String> more = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
        return new Receipt(
                format,
                id,
                state,
                printer,
                source,
                code,
                reason,
                more,
                films,
                filmsAccepted,
                attempts,
                calibration,
                key,
                receivedAt,
                finishedAt);
    }

    /** Fit for a log: no dropped name and no reason. */
    @Override
    public String toString() {
        return "job " + id + " " + state + (code.isEmpty() ? "" : " (" + code + ")");
    }
}
