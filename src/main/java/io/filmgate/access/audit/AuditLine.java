package io.filmgate.access.audit;

import io.filmgate.support.Json;
import io.filmgate.text.SafeText;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One line of the log, but for the {@code mac} that {@link AuditChain} puts at its end. Text that does not apply is empty.
 *
 * @param number its place in the chain, from 1; 0 in format 1
 * @param actor the way and the address, as in {@code http 127.0.0.1}
 * @param outcome {@code ok} or {@code refused}; empty in format 1, which did not know
 * @param patients the keyed hashes of their IDs
 */
public record AuditLine(
        int format,
        long number,
        String at,
        String user,
        String actor,
        String action,
        String subject,
        String outcome,
        String code,
        String printer,
        String detail,
        List<String> patients) {
    private static final int FORMAT = 2;
    private static final String OK = "ok";
    private static final String REFUSED = "refused";

    /** A caller chooses some of the text, and must not be able to fill the disk with it. */
    private static final int LONGEST_TEXT = 300;

    /** The first two releases wrote these. */
    record Format1(int format, String at, String actor, String action, String subject) {
        AuditLine upgraded() {
            String user = actor.startsWith("http ") ? "" : actor.substring(actor.indexOf(' ') + 1);
            return new AuditLine(format, 0, at, user, actor, action, subject, "", "", "", "", List.of());
        }
    }

    /** A null can only come from a damaged line. */
    public AuditLine {
        Stream.of(at, user, actor, action, subject, outcome, code, printer, detail)
                .forEach(Objects::requireNonNull);
        patients = List.copyOf(patients);
    }

    /** Empty for a damaged line, which {@link AuditVerifier} reports. */
    static Optional<AuditLine> parse(String text) {
        return text.startsWith("{\"format\":1,")
                ? Json.parseLine(text, Format1.class)
                        .filter(old -> Stream.of(old.at(), old.actor(), old.action(), old.subject())
                                .allMatch(Objects::nonNull))
                        .map(Format1::upgraded)
                : Json.parseLine(text, AuditLine.class);
    }

    /** One that is damaged counts as long ago. */
    public Instant time() {
        try {
            return Instant.parse(at);
        } catch (DateTimeException damaged) {
            return Instant.EPOCH;
        }
    }

    static AuditLine of(long number, Instant at, AuditEvent event, AuditKey key) {
        return new AuditLine(
                FORMAT,
                number,
                at.truncatedTo(ChronoUnit.MILLIS).toString(),
                plain(event.actor().user()),
                plain(event.actor().origin()),
                event.action(),
                plain(event.subject()),
                event.code().isEmpty() ? OK : REFUSED,
                event.code(),
                plain(event.printer()),
                plain(event.detail()),
                event.patientIds().stream().map(key::patientHash).distinct().toList());
    }

    String json() {
        return Json.line(this).strip();
    }

    private static String plain(String text) {
        return SafeText.mask(SafeText.truncate(text, LONGEST_TEXT), '?');
    }
}
