package io.filmgate.calibration;

import io.filmgate.calibration.readings.DoubtfulRow;
import io.filmgate.calibration.readings.KnownResponse;
import io.filmgate.calibration.readings.Question;
import io.filmgate.calibration.readings.Readings;
import io.filmgate.calibration.readings.ReadingsValidator;
import io.filmgate.calibration.report.GsdfConformance;
import io.filmgate.calibration.wedge.PrintConditions;
import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.calibration.wedge.WedgeStore;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.Setting;
import io.filmgate.curve.internal.CurveFile.Keyword;
import io.filmgate.curve.internal.CurveFile.Row;
import io.filmgate.film.tone.ViewingConditions;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Readings that bear a configured printer's name: the correction that they give, and the checks before it. */
public final class PrinterCalibrator {

    private final Home home;
    private final PrinterProfile printer;
    private final Readings readings;
    private final CalibrationStore store;
    private final WedgeStore wedges;
    private final Optional<WedgePlan> wedge;

    public PrinterCalibrator(Home home, PrinterProfile printer, Readings readings) throws IOException {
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
        List<Question> questions = new ArrayList<>(validator.checkEachReading(rowCheck(CurveService.PRINTER)));
        lightQuestion().ifPresent(questions::add);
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
        String otherwise = "";
        if (replaces && mayBeVerification()) {
            questions.add(new Question(
                    "these readings already follow the GSDF and have no wedge id, so they may be of a corrected"
                            + " film, and would undo the correction"));
            otherwise = "drop a corrected film's readings into inbox/curves/verify; ";
        }
        if (!confirmed && !accepted) {
            ask(questions, otherwise);
        }
        return calibration;
    }

    /** Asks about the lighting, and about a reading that looks mistyped before it is recorded as the printer's failure. */
    void checkVerification() throws IOException {
        if (!readings.isConfirmed()) {
            Optional<DoubtfulRow.Doubt> slip = passes(readings.rows) ? Optional.empty() : slipInVerification();
            ask(
                    Stream.concat(slip.map(DoubtfulRow.Doubt::question).stream(), lightQuestion().stream())
                            .toList(),
                    "");
        }
    }

    /** All at once, since one confirmation answers them all. */
    private void ask(List<Question> questions, String otherwise) throws BadInputException {
        if (!questions.isEmpty()) {
            boolean typed = readings.file.isTyped();
            throw new BadInputException(
                    ProblemCode.NEEDS_CONFIRMATION,
                    Question.joined(readings.file, questions),
                    typed
                            ? ""
                            : otherwise
                                    + "check that, measuring any named step again; if all is right, confirm the readings, or add the line \"# confirm: yes\"");
        }
    }

    /** Against the wedge's lighting, or else the last calibration's. */
    private Optional<Question> lightQuestion() throws IOException {
        return lightDoubt().map(Question::new);
    }

    private Optional<String> lightDoubt() throws IOException {
        LightingCheck check = new LightingCheck(readings);
        if (wedge.isPresent()) {
            return check.doubtAgainst(
                    wedge.get().conditions(), "wedge " + wedge.get().id());
        }
        Optional<Calibration> last = store.inForce();
        if (last.isPresent()) {
            return check.doubtAgainst(
                    last.get().conditions(), "calibration " + last.get().id());
        }
        return readings.file.states(Keyword.AMB)
                        || ViewingConditions.isReflective(conditions().medium(), printer)
                ? Optional.empty()
                : Optional.of("no ambient light is given, so it counts as 0, where \"amb 10\" is usual for film");
    }

    private Optional<DoubtfulRow.Doubt> slipInVerification() throws IOException {
        DoubtfulRow check = rowCheck(CurveService.VERIFY);
        return check.find()
                .or(() -> check.likeliestRepair()
                        .filter(repair -> passes(readings.rows.stream()
                                .map(row -> row.ddl() == repair.ddl() ? repair : row)
                                .toList()))
                        .map(check::doubtOf));
    }

    /** The calibration that the wedge was printed with, as far as it or the readings tell; else "". */
    public String calibrationOfWedge() throws IOException {
        return wedge.isPresent() ? wedges.calibrationOf(wedge.get()) : readings.note(WedgePlan.CALIBRATION);
    }

    void closeWedge() throws IOException {
        if (wedge.isPresent()) {
            wedges.closeUnderLock(wedge.get().id());
        }
    }

    private DoubtfulRow rowCheck(String folder) throws IOException {
        return new DoubtfulRow(readings, home.settings(), KnownResponse.of(home, printer, folder, readings.file));
    }

    private boolean passes(List<Row> rows) {
        return new GsdfConformance(readings, rows, home.settings()).verdict().equals("pass");
    }

    /** The light is the file's, since the physicist may have measured the light box. */
    public PrintConditions conditions() throws BadInputException {
        double illumination = readings.device.illumination();
        double ambient = readings.device.ambientLight();
        try {
            return wedge.isPresent()
                    ? wedge.get().conditions().inLight(illumination, ambient)
                    : PrintConditions.of(readings::note, printer, illumination, ambient);
        } catch (BadInputException wrong) {
            throw new BadInputException(wrong.problem().prefixed(readings.file.name() + ": the comment "));
        }
    }

    /** A verification that fails narrowly would do as much harm as one that passes, hence twice the tolerance. */
    private boolean mayBeVerification() {
        return (WedgePlan.kindOf(readings.file).isEmpty()
                        || !readings.note(WaitingWedge.MATCHED).isEmpty())
                && new GsdfConformance(readings, readings.rows, home.settings())
                        .judgement.within(2 * home.settings().number(Setting.DENSITY_TOLERANCE));
    }
}
