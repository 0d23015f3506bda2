package io.filmgate.queue;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.filmgate.film.PrintJob;
import io.filmgate.support.FileStamp;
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
    public static JobRecord of(JobOrigin origin, String receivedAt) {
        return new JobRecord(FORMAT, origin, receivedAt, PrintJob.Purpose.ORDINARY, Map.of(), 0, List.of(), List.of());
    }

    /** The origin's attributes are optional in format 1. */
    static void upgrade(JsonNode stored) {
        if (stored.get("origin") instanceof ObjectNode origin) {
            origin.putIfAbsent("attributes", origin.objectNode());
        }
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
