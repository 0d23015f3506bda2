package io.filmgate.dispatch;

import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.printer.PrinterStatus;
import io.filmgate.queue.PrinterPauseStore;
import io.filmgate.support.FileOperations;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * How a printer and its lane stand.
 *
 * @param profile for a virtual printer, with the port that it listens on
 * @param queued the jobs waiting, with the one in hand
 * @param printing the ID of the job in hand, or empty
 * @param latest empty until the printer has been tried with its present settings
 * @param refusing whether the printer has stopped a job, and printed none since
 * @param suspended whether its pools pass it over, since it left a film in doubt
 */
public record LaneStatus(
        PrinterProfile profile,
        boolean paused,
        int queued,
        String printing,
        Optional<PrinterObservation> latest,
        Optional<Failure> lastError,
        boolean refusing,
        boolean suspended) {
    public static final Problem SUSPENDED = new Problem(
            ProblemCode.UNCONFIRMED,
            "it did not confirm a film, so its pools pass it over until it has printed one",
            "when it works again, retry the held job or resume the printer");

    /** An attempt or a probe that went wrong since the gateway started. */
    public record Failure(Instant at, Problem problem) {}

    /** For commands, which have no lanes. Empty unless the printer is suspended from a pool. */
    public static Optional<String> suspensionNotice(Home home, PrinterProfile printer) {
        return home.config().isInPool(printer.name())
                        && PrinterPauseStore.of(home, FileOperations.REAL).isSuspended(printer.name())
                ? Optional.of(printer.name() + ": " + SUSPENDED.message())
                : Optional.empty();
    }

    /** A printer that refuses every film session still answers a probe, so only a printed job ends that warning. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        latest.map(PrinterObservation::status)
                .filter(PrinterStatus::warns)
                .ifPresent(status -> warnings.add(status.toString()));
        if (suspended) {
            warnings.add(SUSPENDED.message());
        }
        if (refusing) {
            warnings.add("it refused a job, and has printed none since");
        }
        return warnings;
    }

    /** A printer may take one association at a time, so it is probed only while no job wants it. */
    boolean isIdle() {
        return printing.isEmpty() && (queued == 0 || paused);
    }
}
