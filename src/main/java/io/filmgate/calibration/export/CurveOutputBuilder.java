package io.filmgate.calibration.export;

import io.filmgate.calibration.Calibration;
import io.filmgate.calibration.CalibrationStore;
import io.filmgate.calibration.CurveService;
import io.filmgate.calibration.CurveUpdate;
import io.filmgate.calibration.report.PrinterReportBuilder;
import io.filmgate.calibration.report.ReportContext;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Makes the exports and the report of a curve from what the home knows of its device. It writes nothing. */
public record CurveOutputBuilder(Home home) {
    /** Made again if the calibration in force has changed since the last step. */
    public CurveExportSet current(CurveUpdate update) throws IOException {
        String inForce = inForce(update);
        if (update.outputs == null || !update.outputsCalibration.equals(inForce)) {
            update.outputs = make(update, Optional.empty());
            update.outputsCalibration = inForce;
        }
        return update.outputs;
    }

    /** {@code made} is the calibration that is about to come into force. */
    public CurveExportSet make(CurveUpdate update, Optional<Calibration> made) throws IOException {
        List<MeasurementHistory.Entry> earlier = history(update).entries();
        Optional<PrinterProfile> printer = update.printer();
        ReportContext context = ReportContext.saying(
                update.folder.equals(CurveService.PRINTER)
                        ? "No printer has this name, so the readings correct nothing."
                        : "");
        if (printer.isPresent() && update.folder.equals(CurveService.VERIFY)) {
            Optional<String> recorded = earlier.stream()
                    .reduce((older, newer) -> newer)
                    .filter(last -> update.regenerated || last.digest().equals(update.readings.digest()) && update.kept)
                    .map(MeasurementHistory.Entry::calibration);
            context = new PrinterReportBuilder(home, printer.get(), update.readings).ofVerification(recorded);
        } else if (printer.isPresent()) {
            context = new PrinterReportBuilder(home, printer.get(), update.readings)
                    .ofUncorrected(
                            made.isPresent()
                                    ? made
                                    : new CalibrationStore(home, printer.get().name()).inForce());
        }
        return new CurveExportSet(
                update, home.settings(), context, earlier, home.clock().now());
    }

    public void remember(CurveUpdate update, CurveExportSet outputs) throws IOException {
        update.outputs = outputs;
        update.outputsCalibration = inForce(update);
    }

    private String inForce(CurveUpdate update) throws IOException {
        Optional<PrinterProfile> printer = update.printer();
        try {
            return printer.isEmpty()
                    ? ""
                    : new CalibrationStore(home, printer.get().name())
                            .idInForce()
                            .orElse("");
        } catch (BadInputException damaged) {
            return "";
        }
    }

    public MeasurementHistory history(CurveUpdate update) {
        return new MeasurementHistory(home, update.folder, update.device());
    }
}
