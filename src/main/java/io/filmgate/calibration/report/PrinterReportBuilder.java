package io.filmgate.calibration.report;

import static io.filmgate.text.CNumberFormat.fixed;

import io.filmgate.calibration.Calibration;
import io.filmgate.calibration.CalibrationService;
import io.filmgate.calibration.CalibrationStatus;
import io.filmgate.calibration.CalibrationStore;
import io.filmgate.calibration.PrinterCalibrator;
import io.filmgate.calibration.readings.Readings;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.film.tone.ViewingConditions;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the report on a configured printer's readings says about its correction. */
public final class PrinterReportBuilder {
    private static final double NOTABLE_DRIFT = 0.1;

    private final Home home;
    private final PrinterProfile printer;
    private final Readings readings;
    private final CalibrationStore store;
    private final PrinterCalibrator calibrator;

    public PrinterReportBuilder(Home home, PrinterProfile printer, Readings readings) throws IOException {
        this.home = home;
        this.printer = printer;
        this.readings = readings;
        this.store = new CalibrationStore(home, printer.name());
        this.calibrator = new PrinterCalibrator(home, printer, readings);
    }

    /** For the report of an uncorrected wedge. */
    public ReportContext ofUncorrected(Optional<Calibration> inForce) throws IOException {
        int levels = printer.has(Flag.TWELVE_BIT) ? 4096 : 256;
        Map<String, String> conditions = calibrator.conditions().described();
        List<String> warnings = new ArrayList<>(lightWarnings());
        if (!printer.has(Flag.CALIBRATE) || inForce.isEmpty()) {
            String status = printer.has(Flag.CALIBRATE)
                    ? "No correction is in force. To make one of these readings, use them on the console's calibration page, or drop them into inbox/curves/printer."
                    : "No correction is applied, because " + printer.name() + " does not have Calibrate = true.";
            new CalibrationService(home).damage(printer).ifPresent(warnings::add);
            return new ReportContext(status, null, "", false, conditions, warnings, levels, null);
        }
        Calibration calibration = inForce.get();
        CalibrationStatus status = new CalibrationService(home).describe(printer, calibration, true);
        warnings.addAll(ageWarnings(status));
        return new ReportContext(
                calibration.digest().equals(readings.digest())
                        ? "These readings are calibration " + calibration.id() + ", which is in force."
                        : "Calibration " + calibration.id() + " is in force. It comes from other readings than these.",
                status,
                "",
                false,
                conditions,
                warnings,
                levels,
                calibration
                        .correction()
                        .table(
                                calibration.conditions().illumination(),
                                calibration.conditions().ambient(),
                                levels));
    }

    /** For the report of a corrected wedge. {@code recorded} is the calibration that the history credits it to. */
    public ReportContext ofVerification(Optional<String> recorded) throws IOException {
        String present = printer.has(Flag.CALIBRATE)
                ? store.inForce().map(Calibration::id).orElse("")
                : "";
        String named = calibrator.calibrationOfWedge();
        String id = recorded.orElse(named.isEmpty() ? present : named);
        Optional<Calibration> verified =
                store.all().stream().filter(kept -> kept.id().equals(id)).findFirst();
        if (verified.isEmpty()) {
            String status = id.isEmpty()
                    ? "No correction was in use, so these readings are of the uncorrected printer."
                    : "These readings belong to calibration " + id + ", which is damaged or not kept here.";
            return new ReportContext(
                    status + " They change nothing.", null, id, !id.isEmpty(), Map.of(), List.of(), 0, null);
        }
        Calibration calibration = verified.get();
        CalibrationStatus status = new CalibrationService(home).describe(printer, calibration, id.equals(present));
        List<String> warnings = new ArrayList<>(ageWarnings(status));
        warnings.addAll(lightWarnings());
        noteDrift("Dmax", calibration.densities().get(0), readings.first().value(), warnings);
        noteDrift(
                "Dmin",
                calibration.densities().get(calibration.densities().size() - 1),
                readings.last().value(),
                warnings);
        String verdict = new GsdfConformance(readings, readings.rows, home.settings()).verdict();
        return new ReportContext(
                "These readings verify calibration " + id + ", which is "
                        + (status.inForce()
                                ? "in force. They change nothing."
                                : "no longer in force. " + successor(present)),
                status.withVerdict(verdict),
                id,
                !status.inForce(),
                calibration.conditions().described(),
                warnings,
                0,
                null);
    }

    private String successor(String present) {
        return !present.isEmpty()
                ? "They say nothing of calibration " + present + ", which films now get."
                : printer.has(Flag.CALIBRATE) ? "No sound calibration replaces it." : "Calibrate is off.";
    }

    private List<String> lightWarnings() throws BadInputException {
        return ViewingConditions.isReflective(calibrator.conditions().medium(), printer)
                        && readings.device.illumination() >= 1000
                ? List.of("the medium is paper, but the illumination is that of a light box; for paper the usual"
                        + " values are \"lum 150\" and \"amb 0\"")
                : List.of();
    }

    private List<String> ageWarnings(CalibrationStatus status) {
        return status.overdue() && status.inForce() ? List.of(status.overdueNotice(home.settings())) : List.of();
    }

    private static void noteDrift(String end, double calibrated, double measured, List<String> warnings) {
        if (Math.abs(calibrated - measured) > NOTABLE_DRIFT) {
            warnings.add(end + " has moved from " + fixed(calibrated, 2) + " at calibration to " + fixed(measured, 2)
                    + "; the targets run between the new ends");
        }
    }
}
