package io.filmgate.queue;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.JsonNode;
import io.filmgate.film.PrintJob;
import io.filmgate.support.FileStamp;
import io.filmgate.support.Json;
import io.filmgate.text.ProblemCode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A job's {@code job.json}, which is only ever replaced whole.
 *
 * @param session the session's options, by spool keyword
 * @param films how many {@code film-N.dcm} Stored Print files there are; 0 if the input was refused
 * @param generation how often the films were made anew. Each time they get new file names, so that the change is atomic
 * @param images how each {@code image-N.dcm} looked when it was taken
 * @param shared how each {@code shared-N.bin} looked when it was taken. They hold the linked images and their sources
 * @param linked the images that have no {@code image-N.dcm}. Their stamp among the images is that of the file that holds them
 */
public record JobRecord(
        int format,
        JobOrigin origin,
        String receivedAt,
        PrintJob.Purpose purpose,
        Map<String, String> session,
        int films,
        int generation,
        List<FileStamp> images,
        List<FileStamp> shared,
        List<LinkedImage> linked,
        List<String> warnings) {
    /** A job is written in the lowest format that can hold it, so that as many releases as possible can print it. */
    static final int GREY_FORMAT = 1;

    static final int COLOUR_FORMAT = 2;

    /** The newest, which allows linked images. */
    static final int FORMAT = 3;

    /** Image number {@code image} lies at {@code offset} in shared file number {@code file}, and its picture in number {@code source}. */
    public record LinkedImage(int image, int file, long offset, int source) {}

    /** A null can only come from a damaged file. */
    public JobRecord {
        Objects.requireNonNull(origin);
        Objects.requireNonNull(purpose);
        session = Map.copyOf(session);
        images = List.copyOf(images);
        shared = List.copyOf(shared);
        linked = List.copyOf(linked);
        warnings = List.copyOf(warnings);
    }

    /** For input that has not become films. */
    public static JobRecord of(JobOrigin origin, String receivedAt) {
        return new JobRecord(
                GREY_FORMAT,
                origin,
                receivedAt,
                PrintJob.Purpose.ORDINARY,
                Map.of(),
                0,
                0,
                List.of(),
                List.of(),
                List.of(),
                List.of());
    }

    /** The generation, the linked images and the origin's attributes are optional. */
    static void upgrade(JsonNode stored) {
        Json.addMissing(stored, Map.of("generation", 0, "shared", List.of(), "linked", List.of()));
        Json.addMissing(stored.path("origin"), Map.of("attributes", Map.of()));
    }

    public JobRecord with(JobOrigin other) {
        return new JobRecord(
                format, other, receivedAt, purpose, session, films, generation, images, shared, linked, warnings);
    }

    /** Whether it has no films yet because the disk had no room for them. */
    public boolean waitsForSpace() {
        return films == 0 && !origin.attribute(JobAttributes.NEEDS_BYTES).isEmpty();
    }

    /** Present if it must not print until a person has approved it. */
    public Optional<JobOutcome> approvalHold() {
        List<String> reasons = Stream.of(JobAttributes.HOLD_REASON, JobAttributes.TOO_MANY_SHEETS)
                .map(origin::attribute)
                .filter(reason -> !reason.isEmpty())
                .toList();
        String code = origin.attributes().getOrDefault(JobAttributes.HOLD_CODE, ProblemCode.NEEDS_APPROVAL.word());
        return reasons.isEmpty()
                ? Optional.empty()
                : Optional.of(new JobOutcome(
                        JobState.HELD,
                        code,
                        String.join("; ", reasons) + ". Nothing was printed",
                        "approve the job or cancel it"));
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
