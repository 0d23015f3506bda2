package io.filmgate.listener;

import io.filmgate.config.PrinterProfile;
import io.filmgate.dispatch.LaneStatus;
import io.filmgate.printer.PrintOutcome;
import io.filmgate.printer.PrinterProbe;
import io.filmgate.support.PollingThread;
import io.filmgate.support.TimeSource;
import io.filmgate.text.ProblemCode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Whether a real printer is in trouble, as a Printer Status Info (PS3.3 §C.13.9.1). An idle one is asked. */
final class PrinterMonitor {
    private static final Duration FRESH = Duration.ofSeconds(15);
    private static final Duration PATIENCE = Duration.ofSeconds(1);
    private static final String OFFLINE = "PRINTER OFFLINE";
    private static final String CHECK = "CHECK PRINTER";

    /** {@code info} is empty if all was well. */
    private record Observed(Instant at, String info) {}

    private final Supplier<List<LaneStatus>> lanes;
    private final TimeSource clock;
    private final Map<String, Observed> probed = new ConcurrentHashMap<>();
    private final Map<String, CompletableFuture<Void>> probes = new ConcurrentHashMap<>();

    PrinterMonitor(Supplier<List<LaneStatus>> lanes, TimeSource clock) {
        this.lanes = lanes;
        this.clock = clock;
    }

    /** Empty if no trouble is known. It waits at most a second. */
    Optional<String> troubleOf(PrinterProfile printer) {
        Optional<LaneStatus> found = lanes.get().stream()
                .filter(lane -> lane.profile().name().equals(printer.name()))
                .findFirst();
        if (found.isEmpty() || !printer.problems().isEmpty()) {
            return Optional.of(CHECK);
        }
        LaneStatus lane = found.get();
        if (lane.paused()) {
            return Optional.of(OFFLINE);
        }
        // A printer may take one association at a time, so it is not asked while a job wants it.
        if (lane.queued() == 0
                && latest(lane)
                        .filter(last ->
                                Duration.between(last.at(), clock.now()).abs().compareTo(FRESH) < 0)
                        .isEmpty()) {
            probes.compute(
                            printer.name(),
                            (name, running) -> running != null && !running.isDone() ? running : probe(lane.profile()))
                    .copy()
                    .completeOnTimeout(null, PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        }
        return latest(lane).map(Observed::info).filter(info -> !info.isEmpty());
    }

    private CompletableFuture<Void> probe(PrinterProfile printer) {
        return CompletableFuture.runAsync(
                () -> probed.put(printer.name(), new Observed(clock.now(), info(PrinterProbe.probe(printer)))),
                work -> PollingThread.daemon("printer status", work).start());
    }

    private Optional<Observed> latest(LaneStatus lane) {
        Observed asked = probed.get(lane.profile().name());
        return lane.lastContact()
                .filter(contact -> asked == null || contact.at().isAfter(asked.at()))
                .map(contact -> new Observed(contact.at(), info(contact.outcome())))
                .or(() -> Optional.ofNullable(asked));
    }

    private static String info(PrinterProbe.Result result) {
        if (result.status().equals("WARNING") || result.status().equals("FAILURE")) {
            return result.statusInfo().matches("(?!NORMAL$)[A-Z0-9_ ]{1,16}") ? result.statusInfo() : CHECK;
        }
        return result.problem().map(problem -> forCode(problem.code())).orElse("");
    }

    /** A printer that refuses one job is still there for the others. */
    private static String info(PrintOutcome outcome) {
        return switch (outcome.verdict()) {
            case UNAVAILABLE, MISCONFIGURED, UNCONFIRMED -> forCode(outcome.code());
            default -> outcome.warnsOfPrinterStatus() ? CHECK : "";
        };
    }

    private static String forCode(ProblemCode code) {
        return code == ProblemCode.PRINTER_UNREACHABLE ? OFFLINE : CHECK;
    }
}
