package io.filmgate.queue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.JobSubject;
import io.filmgate.config.Destination;
import io.filmgate.film.Patient;
import io.filmgate.options.JobOptions;
import io.filmgate.support.Actor;
import io.filmgate.support.Json;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code job.json} in formats 1 to 3, which had an origin with attributes in place of a {@link JobSpec}. */
final class OldJobRecords {
    private static final Pattern LIMIT = Pattern.compile("more than (\\d{1,9})");

    private OldJobRecords() {}

    /** Adds the fields of the newest format. These formats lack the preset's options, which the home's migration adds. */
    static void upgrade(JsonNode stored) {
        Json.addMissing(stored.path("spec"), Map.of("submitter", Actor.UNKNOWN));
        Json.addMissing(stored.path("spec"), Collections.singletonMap("order", null));
        Json.addMissing(stored.path("spec"), Collections.singletonMap("composed", null));
        Json.addMissing(stored.path("spec").path("subject"), JobSubject.UNKNOWN);
        Json.addMissing(stored, Map.of("needsRelease", false));
        JsonNode origin = stored.path("origin");
        stored.path("plan").path("films").forEach(film -> film.path("boxes").forEach(OldJobRecords::upgradeBox));
        if (stored.path("format").asInt() < JobRecord.FORMAT
                && origin.path("printer").isTextual()) {
            JsonNode about = origin.path("attributes");
            Matcher limit = LIMIT.matcher(about.path("tooManySheets").asText());
            ((ObjectNode) stored).putNull("plan");
            Json.addMissing(
                    stored,
                    Map.of(
                            "spec",
                            spec(
                                    origin,
                                    key -> about.path(key).asText(),
                                    stored.path("films").asInt() > 0),
                            "printer",
                            origin.path("printer"),
                            "maxSheets",
                            limit.find() ? Integer.parseInt(limit.group(1)) : 0,
                            "filmSize",
                            about.path("filmSize").asText(),
                            "medium",
                            about.path("medium").asText(),
                            "needsBytes",
                            about.path("needsBytes").asLong(),
                            "generation",
                            0,
                            "shared",
                            List.of(),
                            "linked",
                            List.of()));
        }
    }

    /** The first plans of format 4 had fewer fields, and called a box's tile its crop. */
    private static void upgradeBox(JsonNode box) {
        if (box instanceof ObjectNode fields && fields.has("crop")) {
            fields.set("tile", fields.remove("crop"));
            Json.addMissing(fields, FilmPlan.Box.laidOut(1, Patient.NOBODY));
        }
    }

    private static JobSpec spec(JsonNode origin, UnaryOperator<String> about, boolean hasFilms) {
        String printer = origin.path("printer").asText();
        String source = origin.path("source").asText();
        String preset = about.apply("preset");
        boolean laidOut = about.apply("kind").equals("stored-print")
                || !about.apply("sender").isEmpty() && source.startsWith("print-");
        JobSpec.Kind kind = switch (origin.path("kind").asText()) {
            case "FILE" -> hasFilms && laidOut ? JobSpec.Kind.FILMS : JobSpec.Kind.FILE;
            case "COMMAND" -> hasFilms ? JobSpec.Kind.FILMS : JobSpec.Kind.COMMAND;
            case "CURVE" -> JobSpec.Kind.CURVE;
            default -> JobSpec.Kind.FILMS;
        };
        List<String> pool = about.apply("pool").isEmpty()
                ? List.of(printer)
                : about.apply("pool").lines().toList();
        return new JobSpec(
                kind,
                source,
                List.of(),
                new Destination(preset.isEmpty() ? printer : preset, pool, preset, JobOptions.NONE),
                JobOptions.parse(origin.path("options").asText()),
                origin.path("key").asText(),
                about.apply("sender"),
                Actor.UNKNOWN,
                new JobSubject(
                        about.apply("kind"),
                        about.apply("modality"),
                        about.apply("bodyPart"),
                        about.apply("stationName"),
                        about.apply("studyDescription"),
                        about.apply("patientName"),
                        about.apply("patientId"),
                        "",
                        "",
                        about.apply("accession")),
                about.apply("holdCode").isEmpty()
                        ? null
                        : new JobSpec.Hold(about.apply("holdCode"), about.apply("holdReason")),
                List.of(),
                null,
                null);
    }
}
