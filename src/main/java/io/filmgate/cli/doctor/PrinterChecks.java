package io.filmgate.cli.doctor;

import io.filmgate.calibration.CalibrationService;
import io.filmgate.calibration.CalibrationStatus;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.dispatch.LaneStatus;
import io.filmgate.printer.PrinterProbe;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Each printer's keys, link, status and calibration. */
final class PrinterChecks {
    private PrinterChecks() {}

    static List<Diagnostic> of(Home home) {
        return DiagnosticList.sideBySide(home.config().printers(), printer -> check(home, printer));
    }

    private static List<Diagnostic> check(Home home, PrinterProfile printer) {
        DiagnosticList notes = new DiagnosticList("printers");
        if (!printer.problems().isEmpty()) {
            printer.problems().forEach(notes::fault);
        } else if (printer.has(Flag.VIRTUAL)) {
            notes.ok(printer.name() + " is virtual: the gateway plays it");
        } else {
            probe(printer, notes);
        }
        LaneStatus.suspensionNotice(home, printer).ifPresent(notes::warn);
        if (printer.has(Flag.CALIBRATE)) {
            notes.check(() -> checkCalibration(home, printer, notes));
        }
        return notes.findings();
    }

    private static void probe(PrinterProfile printer, DiagnosticList notes) {
        PrinterProbe.Result result = PrinterProbe.probe(printer);
        if (result.ready()) {
            notes.ok(printer.name() + " is ready, at " + printer.host() + ":" + printer.port());
        } else {
            notes.fault(printer.name() + ": " + result.reason());
        }
        result.warnings().forEach(warning -> notes.warn(printer.name() + ": " + warning));
    }

    private static void checkCalibration(Home home, PrinterProfile printer, DiagnosticList notes) throws IOException {
        Optional<CalibrationStatus> status = new CalibrationService(home).status(printer);
        if (status.isEmpty()) {
            notes.warn(printer.name() + " has Calibrate = true and no calibration, so it prints uncorrected; start with"
                    + " filmgate wedge " + printer.name());
        } else if (status.get().verdict().equals("fail")) {
            notes.warn("calibration " + status.get().id() + " of " + printer.name() + " failed its last verification");
        } else if (status.get().overdue()) {
            notes.warn(status.get().overdueNotice(home.settings()));
        }
    }
}
