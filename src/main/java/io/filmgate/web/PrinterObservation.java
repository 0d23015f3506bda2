package io.filmgate.web;

import io.filmgate.dispatch.LaneStatus.Contact;
import io.filmgate.printer.PrintClient;
import io.filmgate.printer.PrintOutcome;
import io.filmgate.printer.PrinterProbe;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What was last learnt of a printer, from a job or from a probe.
 *
 * @param code why it cannot print; empty if it can
 * @param warning the Printer Status WARNING that it reported, in words; otherwise empty
 */
record PrinterObservation(Instant at, String code, String reason, String status, String warning) {
    /** How an outcome's warnings give that status. */
    private static final String WARNED = "the printer's status is WARNING";

    private static final List<String> NO_CONTACT = List.of(
            PrintClient.UNREACHABLE,
            "bad-config",
            "tls-failed",
            "no-association",
            "not-a-printer",
            "link-lost",
            "printer-silent");

    /** A printer that refuses one job is still there for the others. */
    static PrinterObservation of(Contact contact) {
        PrintOutcome outcome = contact.outcome();
        return switch (outcome.verdict()) {
            case UNAVAILABLE, MISCONFIGURED, UNCONFIRMED ->
                new PrinterObservation(contact.at(), outcome.code(), outcome.reason(), "", "");
            default ->
                new PrinterObservation(
                        contact.at(),
                        "",
                        "",
                        "answered the last job",
                        outcome.warnings().stream()
                                .filter(warning -> warning.startsWith(WARNED))
                                .findFirst()
                                .orElse(""));
        };
    }

    static PrinterObservation of(PrinterProbe.Result result, Instant at) {
        String status = Stream.of(result.status(), result.statusInfo())
                .filter(word -> !word.isEmpty())
                .distinct()
                .collect(Collectors.joining(": "));
        String info = result.statusInfo().isEmpty() ? "" : " (" + result.statusInfo() + ")";
        return new PrinterObservation(
                at, result.code(), result.reason(), status, result.status().equals("WARNING") ? WARNED + info : "");
    }

    boolean reachable() {
        return !NO_CONTACT.contains(code);
    }

    String state() {
        return code.isEmpty() ? "ready" : reachable() ? "not-ready" : "unreachable";
    }
}
