package io.filmgate.dispatch;

import io.filmgate.printer.PrintOutcome;
import io.filmgate.printer.PrinterStatus;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What a job or a probe showed of a printer.
 *
 * @param problem why it cannot print; empty if it can
 * @param status what the printer said of itself
 */
public record PrinterObservation(Instant at, Optional<Problem> problem, PrinterStatus status, boolean fromJob) {
    private static final List<ProblemCode> NO_CONTACT = List.of(
            ProblemCode.PRINTER_UNREACHABLE,
            ProblemCode.BAD_CONFIG,
            ProblemCode.TLS_FAILED,
            ProblemCode.NO_ASSOCIATION,
            ProblemCode.NOT_A_PRINTER,
            ProblemCode.LINK_LOST,
            ProblemCode.PRINTER_SILENT);

    /** A printer that refuses one job is still there for the others. */
    static PrinterObservation of(PrintOutcome outcome, Instant at) {
        Optional<Problem> problem = switch (outcome.verdict()) {
            case UNAVAILABLE, MISCONFIGURED, UNCONFIRMED -> Optional.of(outcome.problem());
            default -> outcome.status().failure();
        };
        // A printer that said NORMAL and then failed the attempt has no status worth showing.
        boolean holds = problem.isEmpty() || outcome.status().failure().isPresent();
        return new PrinterObservation(at, problem, holds ? outcome.status() : PrinterStatus.UNKNOWN, true);
    }

    public boolean ready() {
        return problem.isEmpty();
    }

    public boolean reachable() {
        return problem.map(Problem::code).filter(NO_CONTACT::contains).isEmpty();
    }
}
