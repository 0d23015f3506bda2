package io.filmgate.queue;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import io.filmgate.support.Actor;
import io.filmgate.support.Json;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A finished job's {@code receipt.json}, or how a queued one stands. Text that does not apply is empty.
 *
 * @param code a stable word for the reason
 * @param reason the cause and the remedy as one text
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
        String cause,
        String remedy,
        List<String> warnings,
        int films,
        int filmsAccepted,
        int attempts,
        String calibration,
        String key,
        String receivedAt,
        String finishedAt,
        ArchiveStatus archive,
        @JsonUnwrapped JobDetails details) {
    static final int FORMAT = 1;

    /** Made once, when the first receipt is read. */
    private static final class Defaults {
        static final List<JsonNode> ALL =
                List.of(Json.tree(Map.of("remedy", "", "archive", ArchiveStatus.NONE)), Json.tree(JobDetails.UNKNOWN));
    }

    /** The cause, the remedy and the details are optional in format 1. */
    public static Receipt read(Path file) throws IOException {
        return Json.read(file, Receipt.class, FORMAT, stored -> {
            if (!stored.has("cause")) {
                Json.addMissing(stored, Map.of("cause", stored.path("reason").asText()));
            }
            Defaults.ALL.forEach(defaults -> Json.addMissing(stored, defaults));
        });
    }

    public boolean lacksDetails() {
        return details.equals(JobDetails.UNKNOWN);
    }

    /** The user or token whose job it is. It is empty for an AE title or a folder, which could have any name. */
    public String account() {
        return details.submittedVia().equals(Actor.HTTP) ? details.submitter() : "";
    }

    /** Empty until the job has films, since its printer may then be any name that someone gave a folder. */
    public String knownPrinter() {
        return films > 0 ? printer : "";
    }

    public boolean has(ProblemCode wanted) {
        return code.equals(wanted.word());
    }

    public boolean is(JobState wanted) {
        return state.equals(wanted.word());
    }

    /** Whether it has left the queue with nothing wrong: it has printed, awaits release, or was never called for. */
    public boolean wentAsAsked() {
        return is(JobState.DONE) || is(JobState.AWAITING_RELEASE) || has(ProblemCode.EXPIRED);
    }

    /** Whether it has films that could be a patient's. */
    public boolean takesIdentity() {
        return films > 0 && !details.testFilm() && !has(ProblemCode.EXPIRED);
    }

    /** Whether nobody knows whose its films are. */
    @JsonIgnore
    public boolean isUnidentified() {
        return takesIdentity() && details.patientId().isEmpty();
    }

    public Receipt withWarning(String warning) {
        return with(Stream.concat(warnings.stream(), Stream.of(warning)).toList(), archive, details);
    }

    Receipt with(JobDetails found) {
        return with(warnings, archive, found);
    }

    /** Films that were not archived for want of a study get another chance. Those that were cannot be taken back. */
    Receipt reidentified(JobDetails found) {
        if (found.patientId().equals(details.patientId()) && found.accession().equals(details.accession())) {
            return with(found);
        }
        if (!archive.films().isEmpty()) {
            String warning = "its films were archived under its earlier patient or study; have them removed from "
                    + archive.pacs();
            return warnings.contains(warning) ? with(found) : with(found).withWarning(warning);
        }
        return archive.state().isEmpty()
                ? with(found)
                : with(
                        warnings.stream()
                                .filter(warning -> !warning.equals(archive.reason()))
                                .toList(),
                        archive.waiting("", List.of()),
                        found);
    }

    /** Films that are left out for good are also a warning, which every list of jobs shows. */
    Receipt with(ArchiveStatus status) {
        Receipt changed = with(warnings, status, details);
        return status.waits() || status.reason().isEmpty() ? changed : changed.withWarning(status.reason());
    }

    private Receipt with(List<String> newWarnings, ArchiveStatus newArchive, JobDetails newDetails) {
        return new Receipt(
                format,
                id,
                state,
                printer,
                source,
                code,
                reason,
                cause,
                remedy,
                newWarnings,
                films,
                filmsAccepted,
                attempts,
                calibration,
                key,
                receivedAt,
                finishedAt,
                newArchive,
                newDetails);
    }

    /** Whether it is held with nothing sent, so that no film of it can exist. */
    public boolean awaitsApproval() {
        return is(JobState.HELD) && JobOutcome.APPROVAL_CODES.stream().anyMatch(this::has);
    }

    /** Whether a film may exist that nobody has confirmed, so that sending the job on could print it twice. */
    public boolean mayHavePrinted() {
        return is(JobState.HELD) ? !awaitsApproval() : !details.filmsInDoubt().isEmpty();
    }

    /** Fit for a log: no dropped name and no reason. */
    @Override
    public String toString() {
        return "job " + id + " " + state + (code.isEmpty() ? "" : " (" + code + ")");
    }
}
