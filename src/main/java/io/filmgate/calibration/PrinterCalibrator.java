package io.filmgate.calibration;

import static io.filmgate.text.CNumberFormat.fixed;

import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.config.Setting;
import io.filmgate.curve.internal.CurveFile.Row;
import io.filmgate.film.ViewingConditions;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Readings that bear a configured printer's name: what they do to its correction, and what its report says. */
final class PrinterCalibrator {
    private static final double NOTABLE_DRIFT = 0.1;

    private final Home home;
    private final PrinterProfile printer;
    private final Readings readings;
    private final CalibrationStore store;
    private final WedgeStore wedges;
    private final Optional<WedgePlan> wedge;

    PrinterCalibrator(Home home, PrinterProfile printer, Readings readings) throws IOException {
        this.home = home;
        this.printer = printer;
        this.readings = readings;
        this.store = new CalibrationStore(home, printer.name());
        this.wedges = new WedgeStore(home, printer.name());
        this.wedge = wedges.find(readings.note(WedgePlan.ID));
    }

    /** The calibration that these readings give. It is not yet stored. */
    Calibration calibration(boolean confirmedByCommand) throws IOException {
        boolean confirmed = confirmedByCommand || readings.isConfirmed();
        ReadingsValidator validator = new ReadingsValidator(readings).checkWedge();
        // Readings that are in force were accepted or confirmed already, and may come again after a crash.
        boolean accepted = store.inForce()
                .filter(present -> present.digest().equals(readings.digest()))
                .isPresent();
        validator.checkEachReading(rowCheck(CurveService.PRINTER), confirmed || accepted);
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
                            + " inbox/curves/verify. If the film was uncorrected, confirm the readings, or add the line"
                            + " \"# confirm: yes\"");
        }
        return calibration;
    }

    /** Asks about a reading that looks mistyped, before it is recorded as the printer's failure. */
    void checkVerification() throws IOException {
        if (readings.isConfirmed() || passes(readings.rows)) {
            return;
        }
        DoubtfulRow check = rowCheck(CurveService.VERIFY);
        Optional<DoubtfulRow.Doubt> doubt = check.find()
                .or(() -> check.likeliestRepair()
                        .filter(repair -> passes(readings.rows.stream()
                                .map(row -> row.ddl() == repair.ddl() ? repair : row)
                                .toList()))
                        .map(check::doubtOf));
        if (doubt.isPresent()) {
            throw doubt.get().asQuestion(readings.file);
        }
    }

    void closeWedge() throws IOException {
        if (wedge.isPresent()) {
            wedges.closeUnderLock(wedge.get().id());
        }
    }

    /** For the report of an uncorrected wedge. */
    ReportContext reportContext(Optional<Calibration> inForce) throws IOException {
        int levels = printer.has(Flag.TWELVE_BIT) ? 4096 : 256;
        Map<String, String> conditions = conditions().described();
        List<String> warnings = new ArrayList<>(lightWarnings());
        if (!printer.has(Flag.CALIBRATE) || inForce.isEmpty()) {
            String status = printer.has(Flag.CALIBRATE)
                    ? "No correction is in force. Drop these readings into inbox/curves/printer to make one."
                    : "No correction is applied, because " + printer.name() + " does not have Calibrate = true.";
            new CalibrationService(home).damage(printer).ifPresent(warnings::add);
            return new ReportContext(status, null, "", false, conditions, warnings, levels, null);
        }
        Calibration calibration = inForce.get();
        CalibrationStatus status = new CalibrationService(home).describe(printer, calibration, true);
        warnings.addAll(ageWarnings(status));
        if (calibration.number() == 1 && status.verdict().equals("unverified")) {
            for (Row end : new DoubtfulRow(readings, home.settings(), null).uncheckedEnds()) {
                warnings.add(end.place() + ": the curve bends too much here to show a small slip; compare "
                        + fixed(end.value(), 2) + " with the film once more, and verify the calibration");
            }
        }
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
    ReportContext verification(Optional<String> recorded) throws IOException {
        String present = printer.has(Flag.CALIBRATE)
                ? store.inForce().map(Calibration::id).orElse("")
                : "";
        String named = wedge.isPresent() ? wedges.calibrationOf(wedge.get()) : readings.note(WedgePlan.CALIBRATION);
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

    private DoubtfulRow rowCheck(String folder) throws IOException {
        return new DoubtfulRow(readings, home.settings(), KnownResponse.of(home, printer, folder, readings.file));
    }

    private boolean passes(List<Row> rows) {
        return new GsdfConformance(readings, rows, home.settings()).verdict().equals("pass");
    }

    private List<String> lightWarnings() throws BadInputException {
        return ViewingConditions.isReflective(conditions().medium(), printer) && readings.device.illumination() >= 1000
                ? List.of("the medium is paper, but the illumination is that of a light box; for paper the usual"
                        + " values are \"lum 150\" and \"amb 0\"")
                : List.of();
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
        return WedgePlan.kindOf(readings.file).isEmpty()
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
