package io.filmgate.web;

import io.filmgate.calibration.CalibrationService;
import io.filmgate.config.PrinterProfile;
import io.filmgate.dispatch.Dispatcher;
import io.filmgate.dispatch.Freshness;
import io.filmgate.dispatch.LaneStatus;
import io.filmgate.dispatch.PrinterObservation;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts the dispatcher's printer statuses into the API's words. */
record PrinterViews(Dispatcher dispatcher, CalibrationService calibrations) {
    List<PrinterView> list(Freshness freshness) {
        return dispatcher.statuses(freshness, lane -> true).stream()
                .map(this::view)
                .toList();
    }

    /** Asks no printer. */
    List<PrinterView> list() {
        return dispatcher.statuses().stream().map(this::view).toList();
    }

    private PrinterView view(LaneStatus lane) {
        PrinterProfile printer = lane.profile();
        Optional<PrinterObservation> latest = lane.latest();
        return new PrinterView(
                printer.name(),
                printer.section().text("Description").orElse(""),
                printer.calledAeTitle() + "@" + printer.host() + ":" + printer.port(),
                latest.map(last -> last.ready() ? "ready" : last.reachable() ? "not-ready" : "unreachable")
                        .orElse("unknown"),
                latest.map(PrinterObservation::reachable).orElse(null),
                latest.map(PrinterViews::status).orElse(""),
                lane.warnings(),
                latest.map(last -> last.at().toString()).orElse(""),
                lane.paused(),
                lane.suspended(),
                lane.queued(),
                !lane.printing().isEmpty(),
                lane.lastError()
                        .map(last -> PrinterView.LastError.of(last.at(), last.problem()))
                        .orElse(null),
                printer.has(PrinterProfile.Flag.CALIBRATE),
                calibration(printer).orElse(null));
    }

    private static String status(PrinterObservation observed) {
        return observed.fromJob() && observed.ready()
                ? "answered the last job"
                : Stream.of(observed.status().status(), observed.status().info())
                        .filter(word -> !word.isEmpty())
                        .distinct()
                        .collect(Collectors.joining(": "));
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
}
