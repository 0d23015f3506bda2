package io.filmgate.web;

import io.filmgate.dispatch.LaneStatus.Contact;
import io.filmgate.printer.PrintOutcome;
import io.filmgate.printer.PrinterProbe;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What was last learnt of a printer, from a job or from a probe.
 *
 * @param problem why it cannot print; empty if it can
 * @param warning the Printer Status WARNING that it reported, in words; otherwise empty
 */
record PrinterObservation(Instant at, Optional<Problem> problem, String status, String warning) {
    /** How an outcome's warnings give that status. */
    private static final String WARNED = "the printer's status is WARNING";

    private static final List<ProblemCode> NO_CONTACT = List.of(
            ProblemCode.PRINTER_UNREACHABLE,
            ProblemCode.BAD_CONFIG,
            ProblemCode.TLS_FAILED,
            ProblemCode.NO_ASSOCIATION,
            ProblemCode.NOT_A_PRINTER,
            ProblemCode.LINK_LOST,
            ProblemCode.PRINTER_SILENT);

    /** A printer that refuses one job is still there for the others. */
    static PrinterObservation of(Contact contact) {
        PrintOutcome outcome = contact.outcome();
        return switch (outcome.verdict()) {
            case UNAVAILABLE, MISCONFIGURED, UNCONFIRMED ->
                new PrinterObservation(contact.at(), Optional.of(outcome.problem()), "", "");
            default ->
                new PrinterObservation(
                        contact.at(),
                        Optional.empty(),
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
                at, result.problem(), status, result.status().equals("WARNING") ? WARNED + info : "");
    }

    boolean reachable() {
        return problem.map(Problem::code).filter(NO_CONTACT::contains).isEmpty();
    }

    String state() {
        return problem.isEmpty() ? "ready" : reachable() ? "not-ready" : "unreachable";
    }
}
