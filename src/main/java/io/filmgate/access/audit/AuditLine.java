package io.filmgate.access.audit;

import io.filmgate.support.Json;
import io.filmgate.text.SafeText;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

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
    static final int FORMAT = 2;
    static final String OK = "ok";
    static final String REFUSED = "refused";

    /** A caller chooses some of the text, and must not be able to fill the disk with it. */
    private static final int LONGEST_TEXT = 300;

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
        return SafeText.mask(text.substring(0, Math.min(LONGEST_TEXT, text.length())), '?');
    }
}
