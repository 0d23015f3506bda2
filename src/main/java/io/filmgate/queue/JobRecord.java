package io.filmgate.queue;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.filmgate.film.PrintJob;
import io.filmgate.support.FileStamp;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A job's {@code job.json}, which does not change once it has films.
 *
 * @param session the session's options, by spool keyword
 * @param films how many {@code film-N.dcm} Stored Print files there are; 0 if the input was refused
 * @param images how each {@code image-N.dcm} looked when it was taken
 */
public record JobRecord(
        int format,
        JobOrigin origin,
        String receivedAt,
        PrintJob.Purpose purpose,
        Map<String, String> session,
        int films,
        List<FileStamp> images,
        List<String> warnings) {
    static final int FORMAT = 1;

    /** A null can only come from a damaged file. */
    public JobRecord {
        Objects.requireNonNull(origin);
        Objects.requireNonNull(purpose);
        session = Map.copyOf(session);
        images = List.copyOf(images);
        warnings = List.copyOf(warnings);
    }

    /** For input that has not become films. */
    public static JobRecord of(JobOrigin origin) {
        return new JobRecord(FORMAT, origin, now(), PrintJob.Purpose.ORDINARY, Map.of(), 0, List.of(), List.of());
    }

    static String now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
    }

    /** Lower prints sooner. */
    @JsonIgnore
    public int rank() {
        return switch (session.getOrDefault("priority", "MED")) {
            case "HIGH" -> 0;
            case "LOW" -> 2;
            default -> 1;
        };
    }
}
