package io.filmgate.calibration;

import static io.filmgate.text.CNumberFormat.fixed;

import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.config.Setting;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Readings that bear a configured printer's name: what they do to its correction, and what its report says. */
final class PrinterCalibrator {
    private static final double NOTABLE_DRIFT = 0.1;

    private final Home home;
    private final PrinterProfile printer;
    private final Readings readings;
    private final CalibrationStore store;
    private final Optional<WedgePlan> wedge;

    PrinterCalibrator(Home home, PrinterProfile printer, Readings readings) throws IOException {
        this.home = home;
        this.printer = printer;
        this.readings = readings;
        this.store = new CalibrationStore(home, printer.name());
        this.wedge = store.wedge(readings.note(WedgePlan.ID).toUpperCase(Locale.ROOT));
    }

    /** The calibration that these readings give. It is not yet stored. */
    Calibration calibration(boolean confirmedByCommand) throws IOException {
        boolean confirmed = confirmedByCommand || readings.note("confirm").equalsIgnoreCase("yes");
        new ReadingsValidator(readings).checkWedge().checkEachReading(confirmed);
        PrintConditions conditions = conditions();
        List<Calibration> kept = store.all();
        Calibration calibration = kept.stream()
                .filter(known -> known.digest().equals(readings.digest())
                        && known.conditions().equals(conditions))
                .findFirst()
                .orElseGet(() -> Calibration.of(
                        readings,
                        kept.isEmpty() ? 1 : kept.get(0).number() + 1,
                        home.clock().now().truncatedTo(ChronoUnit.MILLIS),
                        conditions,
                        wedge.map(WedgePlan::conditions).orElse(conditions)));
        boolean replaces = store.inForce()
                .filter(present -> !present.id().equals(calibration.id()))
                .isPresent();
        if (replaces && !confirmed && mayBeVerification()) {
            throw new BadInputException(
                    "needs-confirmation",
                    readings.file.name() + ": these readings already follow the GSDF and have no wedge id, so they may"
                            + " be of a corrected film, and would undo the correction. If so, drop them into"
                            + " inbox/curves/verify. If the film was uncorrected, add the line \"# confirm: yes\" and"
                            + " drop them again");
        }
        return calibration;
    }

    /** For the report of an uncorrected wedge. */
    ReportContext reportContext(Optional<Calibration> inForce) throws IOException {
        int levels = printer.has(Flag.TWELVE_BIT) ? 4096 : 256;
        Map<String, String> conditions = conditions().described();
        if (!printer.has(Flag.CALIBRATE) || inForce.isEmpty()) {
            String status = printer.has(Flag.CALIBRATE)
                    ? "No correction is in force. Drop these readings into inbox/curves/printer to make one."
                    : "No correction is applied, because " + printer.name() + " does not have Calibrate = true.";
            return new ReportContext(status, null, "", conditions, List.of(), levels, null);
        }
        Calibration calibration = inForce.get();
        CalibrationStatus status = new CalibrationService(home).describe(printer, calibration, true);
        return new ReportContext(
                calibration.digest().equals(readings.digest())
                        ? "These readings are calibration " + calibration.id() + ", which is in force."
                        : "Calibration " + calibration.id() + " is in force. It comes from other readings than these.",
                status,
                "",
                conditions,
                ageWarnings(status),
                levels,
                calibration
                        .correction()
                        .table(
                                calibration.conditions().illumination(),
                                calibration.conditions().ambient(),
                                levels));
    }

    /** For the report of a corrected wedge. {@code presumed} is its calibration if the file does not say. */
    ReportContext verification(Optional<String> presumed) throws IOException {
        String present = store.inForce().map(Calibration::id).orElse("");
        String named = wedge.map(WedgePlan::calibration).orElse(readings.note(WedgePlan.CALIBRATION));
        String id = named.isEmpty() ? presumed.orElse(printer.has(Flag.CALIBRATE) ? present : "") : named;
        Optional<Calibration> verified =
                store.all().stream().filter(kept -> kept.id().equals(id)).findFirst();
        if (verified.isEmpty()) {
            return ReportContext.saying(
                    "These readings belong to no calibration that is kept here. They change nothing.");
        }
        Calibration calibration = verified.get();
        CalibrationStatus status = new CalibrationService(home).describe(printer, calibration, id.equals(present));
        List<String> warnings = new ArrayList<>(ageWarnings(status));
        noteDrift("Dmax", calibration.densities().get(0), readings.first().value(), warnings);
        noteDrift(
                "Dmin",
                calibration.densities().get(calibration.densities().size() - 1),
                readings.last().value(),
                warnings);
        String verdict = new GsdfConformance(readings, readings.rows, home.settings()).judgement.verdict();
        return new ReportContext(
                "These readings verify calibration " + id + ", which is " + (status.inForce() ? "" : "no longer ")
                        + "in force. They change nothing.",
                status.withVerdict(verdict),
                id,
                calibration.conditions().described(),
                warnings,
                0,
                null);
    }

    /** The light is the file's, since the physicist may have measured the light box. */
    private PrintConditions conditions() throws BadInputException {
        double illumination = readings.device.illumination();
        double ambient = readings.device.ambientLight();
        try {
            return wedge.isPresent()
                    ? wedge.get().conditions().inLight(illumination, ambient)
                    : PrintConditions.of(readings::note, printer, illumination, ambient);
        } catch (BadInputException wrong) {
            throw new BadInputException(wrong.code(), readings.file.name() + ": the comment " + wrong.getMessage());
        }
    }

    /** A verification that fails narrowly would do as much harm as one that passes, hence twice the tolerance. */
    private boolean mayBeVerification() {
        return WedgePlan.kindOf(readings).isEmpty()
                && new GsdfConformance(readings, readings.rows, home.settings())
                        .judgement.within(2 * home.settings().number(Setting.DENSITY_TOLERANCE));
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
