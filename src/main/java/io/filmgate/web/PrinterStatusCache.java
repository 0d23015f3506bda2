package io.filmgate.web;

import io.filmgate.calibration.CalibrationService;
import io.filmgate.config.PrinterProfile;
import io.filmgate.dispatch.Dispatcher;
import io.filmgate.dispatch.LaneStatus;
import io.filmgate.printer.PrinterProbe;
import io.filmgate.support.TimeSource;
import io.filmgate.text.Problem;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** How the printers stand. One is probed only when someone asks, its last status is old, and it has no job to print. */
final class PrinterStatusCache {
    private static final Duration FRESH_FOR_A_PERSON = Duration.ofSeconds(15);
    private static final Duration FRESH_FOR_A_MONITOR = Duration.ofSeconds(60);
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private final Dispatcher dispatcher;
    private final CalibrationService calibrations;
    private final TimeSource clock;
    private final Map<String, CompletableFuture<Void>> probes = new HashMap<>();
    private final Map<String, PrinterObservation> probed = new ConcurrentHashMap<>();
    private final Map<String, PrinterView.LastError> probeErrors = new ConcurrentHashMap<>();

    PrinterStatusCache(Dispatcher dispatcher, CalibrationService calibrations, TimeSource clock) {
        this.dispatcher = dispatcher;
        this.calibrations = calibrations;
        this.clock = clock;
    }

    /** Gives the probes that it starts a moment to answer. */
    List<PrinterView> afterProbing() {
        CompletableFuture.allOf(probeStale(FRESH_FOR_A_PERSON).toArray(CompletableFuture[]::new))
                .completeOnTimeout(null, PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        return views();
    }

    /** Never waits; what its probes find shows next time. */
    List<PrinterView> probingInBackground() {
        probeStale(FRESH_FOR_A_MONITOR);
        return views();
    }

    List<PrinterView> views() {
        return dispatcher.statuses().stream().map(this::view).toList();
    }

    private synchronized List<CompletableFuture<Void>> probeStale(Duration fresh) {
        return dispatcher.statuses().stream()
                .filter(lane -> lane.printing().isEmpty() && (lane.queued() == 0 || lane.paused()))
                .filter(lane -> latest(lane)
                        .filter(last ->
                                Duration.between(last.at(), clock.now()).abs().compareTo(fresh) < 0)
                        .isEmpty())
                .map(LaneStatus::profile)
                .filter(printer -> probes.getOrDefault(printer.name(), CompletableFuture.completedFuture(null))
                        .isDone())
                .map(this::probe)
                .toList();
    }

    private CompletableFuture<Void> probe(PrinterProfile printer) {
        CompletableFuture<Void> probe = CompletableFuture.runAsync(
                () -> {
                    PrinterObservation observed = PrinterObservation.of(PrinterProbe.probe(printer), clock.now());
                    observed.problem()
                            .ifPresent(problem -> probeErrors.put(printer.name(), error(observed.at(), problem)));
                    probed.put(printer.name(), observed);
                },
                ConsoleServer::inBackground);
        probes.put(printer.name(), probe);
        return probe;
    }

    private Optional<PrinterObservation> latest(LaneStatus lane) {
        return Stream.concat(
                        lane.lastContact().map(PrinterObservation::of).stream(),
                        Stream.ofNullable(probed.get(lane.profile().name())))
                .max(Comparator.comparing(PrinterObservation::at));
    }

    private PrinterView view(LaneStatus lane) {
        PrinterProfile printer = lane.profile();
        Optional<PrinterObservation> latest = latest(lane);
        Optional<PrinterView.LastError> lastError = Stream.concat(
                        lane
                                .lastError()
                                .map(last -> error(last.at(), last.outcome().problem()))
                                .stream(),
                        Stream.ofNullable(probeErrors.get(printer.name())))
                .max(Comparator.comparing(error -> Instant.parse(error.at())));
        return new PrinterView(
                printer.name(),
                printer.section().text("Description").orElse(""),
                printer.calledAeTitle() + "@" + printer.host() + ":" + printer.port(),
                latest.map(PrinterObservation::state).orElse("unknown"),
                latest.map(PrinterObservation::reachable).orElse(null),
                latest.map(PrinterObservation::status).orElse(""),
                warnings(lane, latest),
                latest.map(last -> last.at().toString()).orElse(""),
                lane.paused(),
                lane.queued(),
                !lane.printing().isEmpty(),
                lastError.orElse(null),
                printer.has(PrinterProfile.Flag.CALIBRATE),
                calibration(printer).orElse(null));
    }

    /** A printer that refuses every film session still answers a probe, so only a printed job ends that warning. */
    private static List<String> warnings(LaneStatus lane, Optional<PrinterObservation> latest) {
        return Stream.concat(
                        latest.map(PrinterObservation::warning).filter(warning -> !warning.isEmpty()).stream(),
                        lane.refusal().map(last -> "it refused a job, and has printed none since").stream())
                .toList();
    }

    private Optional<PrinterView.Calibration> calibration(PrinterProfile printer) {
        try {
            return calibrations
                    .status(printer)
                    .map(status -> new PrinterView.Calibration(
                            status.id(), status.created(), status.ageDays(), status.overdue(), status.verdict()));
        } catch (IOException unreadable) {
            // One printer's damaged file must not hide the others, or the gateway's health.
            return Optional.of(new PrinterView.Calibration("", "", 0, false, "unreadable"));
        }
    }

    private static PrinterView.LastError error(Instant at, Problem problem) {
        return new PrinterView.LastError(at.toString(), problem.code().word(), problem.message());
    }
}
