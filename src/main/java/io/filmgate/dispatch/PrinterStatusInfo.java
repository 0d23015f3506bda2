package io.filmgate.dispatch;

import io.filmgate.config.PrinterProfile;
import io.filmgate.text.ProblemCode;
import java.util.Optional;
import java.util.function.Predicate;

/** Gives a real printer's trouble as a Printer Status Info (PS3.3 §C.13.9.1). */
public record PrinterStatusInfo(Dispatcher dispatcher) {
    private static final String OFFLINE = "PRINTER OFFLINE";
    private static final String CHECK = "CHECK PRINTER";

    /** Empty if no trouble is known. It waits at most a second. */
    public Optional<String> troubleOf(PrinterProfile printer) {
        Predicate<LaneStatus> own = lane -> lane.profile().name().equals(printer.name());
        Optional<LaneStatus> found =
                dispatcher.statuses(Freshness.INTERACTIVE, own.and(lane -> !lane.paused())).stream()
                        .filter(own)
                        .findFirst();
        if (found.isEmpty() || !printer.problems().isEmpty()) {
            return Optional.of(CHECK);
        }
        return found.get().paused()
                ? Optional.of(OFFLINE)
                : found.get().latest().flatMap(PrinterStatusInfo::of);
    }

    private static Optional<String> of(PrinterObservation observed) {
        if (observed.status().isTroubled()) {
            String info = observed.status().info();
            return Optional.of(info.matches("(?!NORMAL$)[A-Z0-9_ ]{1,16}") ? info : CHECK);
        }
        return observed.problem().map(problem -> problem.code() == ProblemCode.PRINTER_UNREACHABLE ? OFFLINE : CHECK);
    }
}
