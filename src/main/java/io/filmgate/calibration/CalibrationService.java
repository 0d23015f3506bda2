package io.filmgate.calibration;

import io.filmgate.calibration.export.MeasurementHistory;
import io.filmgate.calibration.qc.Device;
import io.filmgate.calibration.qc.DeviceStore;
import io.filmgate.calibration.readings.ReadingsAddress;
import io.filmgate.calibration.wedge.PrintConditions;
import io.filmgate.calibration.wedge.WedgeStore;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.config.Setting;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Film;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.PrintJob.Purpose;
import io.filmgate.film.tone.Correction;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.film.tone.ViewingConditions;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;

/** The calibrations of a home's printers. The disk says which is in force, so other processes' changes count at once. */
public final class CalibrationService {
    private record Loaded(String id, PrintConditions conditions, PrintConditions printedIn, FilmCorrection correction)
            implements Correction {
        @Override
        public DoubleUnaryOperator curve(ViewingConditions lighting, int bits) {
            return correction.curve(lighting.illumination(), lighting.ambient(), 1 << bits);
        }

        @Override
        public PrintAttributes asMeasured(PrintAttributes filmBox) {
            return filmBox.with(Tag.ILLUMINATION, Integer.toString(printedIn.illumination()))
                    .with(Tag.REFLECTED_AMBIENT_LIGHT, Integer.toString(printedIn.ambient()));
        }
    }

    private final Home home;
    private final Map<String, Loaded> byPrinter = new ConcurrentHashMap<>();

    public CalibrationService(Home home) {
        this.home = home;
    }

    /** Adds the correction and its wedge's conditions, or else a warning that says why not. */
    public PrintRequest apply(PrintRequest request) throws IOException {
        PrintJob job = request.job();
        boolean verifies = job.purpose() == Purpose.VERIFICATION_WEDGE;
        Optional<String> wedge = job.purpose().isWedge() ? wedgeOf(request) : Optional.empty();
        if (job.purpose() == Purpose.CALIBRATION_WEDGE
                || !verifies && !request.printer().has(Flag.CALIBRATE)) {
            return request;
        }
        try {
            Loaded loaded = load(request.printer().name());
            PrintJob fitted = fitted(job, loaded);
            if (wedge.isPresent()) {
                // It may have waited through a recalibration, and its readings verify the one that it gets now.
                new WedgeStore(home, request.printer().name()).notePrintedWith(wedge.get(), loaded.id());
            }
            return request.with(fitted, Optional.of(loaded));
        } catch (BadInputException why) {
            if (verifies) {
                throw new BadInputException(
                        why.problem().withCode(ProblemCode.NO_CALIBRATION).prefixed("nothing to verify: "));
            }
            return request.with(job.withWarning("printed uncorrected: " + why.getMessage()), Optional.empty());
        }
    }

    /** For previews: the job with the densities and light that its printer's calibration would fill in. */
    public PrintJob withConditions(PrintJob job, Optional<PrinterProfile> printer) throws IOException {
        if (printer.isEmpty()
                || !printer.get().has(Flag.CALIBRATE)
                || job.purpose().isWedge()) {
            return job;
        }
        try {
            return fitted(job.withDefaultsOf(printer.get()), load(printer.get().name()));
        } catch (BadInputException printsUncorrected) {
            return job;
        }
    }

    /** The calibration in force, which applies only while the printer has {@code Calibrate = true}. Fails if it is damaged. */
    public Optional<CalibrationStatus> status(PrinterProfile printer) throws IOException {
        Optional<Calibration> inForce;
        try {
            inForce = new CalibrationStore(home, printer.name()).soundInForce();
        } catch (BadInputException damaged) {
            throw new BadInputException(
                    damaged.code(),
                    "the calibration of " + printer.name() + " cannot be read (" + damaged.getMessage()
                            + "), so its films may print uncorrected",
                    damaged.code() == ProblemCode.NEWER_FORMAT
                            ? ""
                            : "roll it back, restore data/calibration, or calibrate again");
        }
        return inForce.isEmpty() ? Optional.empty() : Optional.of(describe(printer, inForce.get(), true));
    }

    /** Why the calibration in force cannot be used; empty if it can, or if there is none. */
    public Optional<String> damage(PrinterProfile printer) {
        try {
            status(printer);
            return Optional.empty();
        } catch (BadInputException damaged) {
            return Optional.of(damaged.getMessage());
        } catch (IOException trouble) {
            return Optional.of(
                    "the calibration of " + printer.name() + " cannot be read: " + ErrorMessages.cause(trouble));
        }
    }

    /** Whether that printer's films now get that calibration. */
    public boolean isInUse(String device, String id) throws IOException {
        Optional<PrinterProfile> printer = new DeviceStore(home).printer(new Device(CurveService.PRINTER, device));
        return printer.isPresent()
                && printer.get().has(Flag.CALIBRATE)
                && new CalibrationStore(home, printer.get().name())
                        .inForce()
                        .filter(calibration -> calibration.id().equals(id))
                        .isPresent();
    }

    /** For health: the damage of each printer that should print corrected. */
    public List<String> problems() {
        return home.config().printers().stream()
                .filter(printer -> printer.has(Flag.CALIBRATE))
                .flatMap(printer -> damage(printer).stream())
                .toList();
    }

    /** A sentence for each correction in use that is damaged, or older than {@code filmgate.calibration.max-age}. */
    public List<String> overdueNotices() throws IOException {
        List<String> notices = new ArrayList<>(problems());
        for (PrinterProfile printer : home.config().printers()) {
            if (printer.has(Flag.CALIBRATE) && damage(printer).isEmpty()) {
                status(printer)
                        .filter(CalibrationStatus::overdue)
                        .ifPresent(status -> notices.add(status.overdueNotice(home.settings())));
            }
        }
        return notices;
    }

    /** The printer's verifications, oldest first. */
    public List<MeasurementHistory.Entry> verifications(PrinterProfile printer) throws IOException {
        return new MeasurementHistory(home, CurveService.VERIFY, ReadingsAddress.deviceOf(printer)).entries();
    }

    /** Newest first. */
    public List<CalibrationStatus> history(PrinterProfile printer) throws IOException {
        CalibrationStore store = new CalibrationStore(home, printer.name());
        String inForce = store.inForce().map(Calibration::id).orElse("");
        List<CalibrationStatus> history = new ArrayList<>();
        for (Calibration calibration : store.all()) {
            history.add(describe(printer, calibration, calibration.id().equals(inForce)));
        }
        return history;
    }

    /** Puts a kept calibration in force; an empty id means the one before the present one. */
    public CalibrationStatus rollBack(PrinterProfile printer, String id) throws IOException {
        CalibrationStore store = new CalibrationStore(home, printer.name());
        return CalibrationFiles.locked(home, () -> {
            int present = store.inForce().map(Calibration::number).orElse(Integer.MAX_VALUE);
            Calibration chosen = store.all().stream()
                    .filter(kept ->
                            id.isEmpty() ? kept.number() < present : kept.id().equals(id))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            ProblemCode.NO_CALIBRATION,
                            printer.name() + " has no "
                                    + (id.isEmpty() ? "earlier calibration" : "calibration " + TextFile.quote(id))));
            store.putInForce(chosen);
            return describe(printer, chosen, true);
        });
    }

    public CalibrationStatus describe(PrinterProfile printer, Calibration calibration, boolean inForce)
            throws IOException {
        Duration age = Duration.between(
                Instant.parse(calibration.created()), home.clock().now());
        Duration limit = home.settings().duration(Setting.CALIBRATION_MAX_AGE);
        String verdict = "unverified";
        for (MeasurementHistory.Entry entry : verifications(printer)) {
            verdict = entry.calibration().equals(calibration.id()) ? entry.verdict() : verdict;
        }
        return new CalibrationStatus(
                printer.name(),
                calibration.id(),
                inForce,
                calibration.created(),
                Math.max(0, age.toDays()),
                !limit.isZero() && age.compareTo(limit) > 0,
                verdict,
                calibration.wedge(),
                calibration.conditions());
    }

    /** A wedge from another printer would be measured and credited to the one whose name it bears. */
    private Optional<String> wedgeOf(PrintRequest request) throws IOException {
        String uid = request.job().films().stream()
                .flatMap(film -> film.images().stream())
                .map(box -> box.image().file().data().text(Tag.SOP_INSTANCE_UID))
                .findFirst()
                .orElse("");
        for (PrinterProfile owner : home.config().printers()) {
            Optional<String> id = new WedgeStore(home, owner.name()).idOfImage(uid);
            if (id.isPresent()
                    && !owner.name().equalsIgnoreCase(request.printer().name())) {
                throw new BadInputException(
                        ProblemCode.WRONG_PRINTER,
                        "wedge " + id.get() + " measures " + owner.name(),
                        "print a new one for " + request.printer().name());
            }
            if (id.isPresent()) {
                return id;
            }
        }
        return Optional.empty();
    }

    private Loaded load(String printer) throws IOException {
        CalibrationStore store = new CalibrationStore(home, printer);
        String id = store.idInForce()
                .orElseThrow(() -> new BadInputException(
                        ProblemCode.NO_CALIBRATION,
                        printer + " has no calibration yet",
                        "print one with \"filmgate wedge " + printer + "\""));
        Loaded loaded = byPrinter.get(printer);
        if (loaded == null || !loaded.id().equals(id)) {
            Calibration calibration = store.read(id);
            loaded = new Loaded(id, calibration.conditions(), calibration.printedIn(), calibration.correction());
            byPrinter.put(printer, loaded);
        }
        return loaded;
    }

    private static PrintJob fitted(PrintJob job, Loaded loaded) throws BadInputException {
        String refusal = "calibration " + loaded.id() + " does not hold, because ";
        Optional<String> conflict = loaded.conditions().conflictWith(job);
        if (conflict.isPresent()) {
            throw new BadInputException(ProblemCode.NO_CALIBRATION, refusal + conflict.get());
        }
        PrintJob filled = loaded.conditions().fillIn(job);
        for (Film film : filled.films()) {
            ViewingConditions lighting = ViewingConditions.of(film.attributes());
            if (!loaded.correction().covers(lighting.illumination(), lighting.ambient())) {
                throw new BadInputException(
                        ProblemCode.NO_CALIBRATION,
                        refusal + "the job's lighting leaves the GSDF's range of 0.05 to 4000 cd/m2");
            }
        }
        return filled;
    }
}
