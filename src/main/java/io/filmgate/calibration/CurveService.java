package io.filmgate.calibration;

import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.curve.DeviceType;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.text.BadInputException;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The steps for a curve file: read, validate, calibrate or verify, keep, export and report. The curve routes call them
 * one by one, and commands call them together. Nothing changes on disk before {@link #keep}, and each is safe to repeat.
 */
public final class CurveService {
    public static final String PRINTER = "printer";
    public static final String VERIFY = "verify";

    /** The folders under {@code inbox/curves}. */
    public static final List<String> FOLDERS = List.of("monitor", "camera", PRINTER, "scanner", VERIFY);

    private static final int LONGEST_NAME = 200;

    private final Home home;

    public CurveService(Home home) {
        this.home = home;
    }

    /** False if more rows or digits may yet come. Throws if the file is surely cut short, or wrong. */
    public boolean isWhole(String folder, Path file, String name) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            CurveFile curve = CurveFile.read(in, name);
            List<CurveFile.Row> rows = curve.rows();
            boolean lacksLight = typeOf(folder).isHardcopy() && curve.value(CurveFile.Keyword.LUM) == 0;
            boolean inOrder = true;
            for (int at = 1; at < rows.size(); at++) {
                inOrder &= rows.get(at).ddl() >= rows.get(at - 1).ddl();
            }
            return rows.size() > 1
                    && inOrder
                    && rows.get(rows.size() - 1).ddl() >= curve.maxDdl()
                    && !curve.endsInRow()
                    && !lacksLight;
        }
    }

    /** Reads a file that was dropped into that folder as {@code name}. */
    public CurveUpdate read(String folder, InputStream content, String name) throws IOException {
        if (name.getBytes(StandardCharsets.UTF_8).length > LONGEST_NAME || name.contains("/")) {
            throw new BadInputException(
                    CurveFile.CODE, TextFile.quote(name) + ": the name is too long or has a slash; rename the file");
        }
        return new CurveUpdate(folder, Readings.read(content, name, typeOf(folder)), false);
    }

    public CurveUpdate read(KeptCurve curve) throws IOException {
        CurveUpdate update = read(curve.folder(), curve.file(), curve.name());
        update.kept = true;
        return update;
    }

    /** Refuses readings that are in the wrong folder or under the wrong name, and says what the others are for. */
    public CurveUpdate.Purpose validate(CurveUpdate update) throws BadInputException {
        checkAddress(update.folder, update.readings);
        if (update.folder.equals(VERIFY)) {
            return CurveUpdate.Purpose.VERIFY;
        }
        return printer(update).filter(printer -> printer.has(Flag.CALIBRATE)).isPresent()
                ? CurveUpdate.Purpose.CALIBRATE
                : CurveUpdate.Purpose.EXPORT;
    }

    /** Makes a correction from the readings, or refuses them. It comes into force when they are kept. */
    public void calibrate(CurveUpdate update) throws IOException {
        require(update, CurveUpdate.Purpose.CALIBRATE);
        calibration(update);
        update.calibrates = true;
    }

    /** Judges the readings of a corrected wedge against the calibration that it was printed with. */
    public void verify(CurveUpdate update) throws IOException {
        require(update, CurveUpdate.Purpose.VERIFY);
        update.verifies = true;
        update.outputs = null;
        outputs(update);
    }

    /** Stores the readings and their place in the history, and puts their correction in force if one was made. */
    public void keep(CurveUpdate update) throws IOException {
        if (validate(update) == CurveUpdate.Purpose.VERIFY && !update.verifies) {
            throw badRoute(update, "kept a verification without the verify step");
        }
        CalibrationFiles.locked(home, () -> {
            // Made again under the lock, since another process may have taken its number meanwhile.
            Optional<Calibration> made = update.calibrates ? Optional.of(calibration(update)) : Optional.empty();
            CurveExportSet outputs = makeOutputs(update, made);
            if (made.isPresent()) {
                new CalibrationStore(home, printer(update).orElseThrow().name()).putInForce(made.get());
            }
            keepSource(update.folder, update.readings);
            history(update).save(outputs.report.history());
            update.kept = true;
            update.outputs = outputs;
            update.outputsAssume = inForce(update);
            return outputs;
        });
    }

    /** Writes the GSDF, CIELAB and correction tables to the outbox, and gives them. */
    public List<Path> export(CurveUpdate update) throws IOException {
        return CalibrationFiles.locked(
                home,
                () -> isSuperseded(update) ? List.<Path>of() : outputs(update).writeExports(outbox(update.folder)));
    }

    /** Writes the report's JSON and then its page to the outbox, and gives them. */
    public List<Path> report(CurveUpdate update) throws IOException {
        return CalibrationFiles.locked(
                home,
                () -> isSuperseded(update) ? List.<Path>of() : outputs(update).writeReport(outbox(update.folder)));
    }

    /** Every step up to and including {@link #keep}. */
    public void accept(CurveUpdate update) throws IOException {
        CurveUpdate.Purpose purpose = validate(update);
        if (purpose == CurveUpdate.Purpose.CALIBRATE) {
            calibrate(update);
        } else if (purpose == CurveUpdate.Purpose.VERIFY) {
            verify(update);
        }
        keep(update);
    }

    /** Every step, for a file named {@code name}. */
    public void accept(String folder, Path file, String name) throws IOException {
        CurveUpdate update = read(folder, file, name);
        accept(update);
        publish(update);
    }

    /** Makes a printer's calibration from readings that {@link #calibrate} would hold back for confirmation. */
    public void confirm(PrinterProfile printer, Path file) throws IOException {
        if (!printer.has(Flag.CALIBRATE)) {
            throw new BadInputException("bad-config", printer.name() + " does not have Calibrate = true");
        }
        CurveUpdate update = read(PRINTER, file, printer.name() + ".lut");
        update.confirmed = true;
        accept(update);
        publish(update);
    }

    /** {@link #export} and {@link #report}. */
    List<Path> publish(CurveUpdate update) throws IOException {
        List<Path> written = new ArrayList<>(export(update));
        written.addAll(report(update));
        return written;
    }

    public List<KeptCurve> keptCurves(String folder) throws IOException {
        return CalibrationFiles.files(kept(folder)).stream()
                .map(file -> new KeptCurve(folder, file))
                .toList();
    }

    static DeviceType typeOf(String folder) {
        return folder.equals(VERIFY) ? DeviceType.PRINTER : DeviceType.valueOf(folder.toUpperCase(Locale.ROOT));
    }

    private CurveUpdate read(String folder, Path file, String name) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(folder, in, name);
        }
    }

    private void require(CurveUpdate update, CurveUpdate.Purpose purpose) throws BadInputException {
        if (validate(update) != purpose) {
            throw badRoute(
                    update,
                    "asked to " + purpose.name().toLowerCase(Locale.ROOT) + " with readings that are not for that");
        }
    }

    private static BadInputException badRoute(CurveUpdate update, String cause) {
        return new BadInputException(
                "bad-route",
                update.readings.file.name() + ": the curve route " + cause + "; mend it and drop the file again");
    }

    private Calibration calibration(CurveUpdate update) throws IOException {
        return new PrinterCalibrator(home, printer(update).orElseThrow(), update.readings)
                .calibration(update.confirmed);
    }

    /** Wedge readings in the wrong folder, or under the wrong name, would bend the wrong tones. */
    private void checkAddress(String folder, Readings readings) throws BadInputException {
        String name = readings.file.name();
        String kind = WedgePlan.kindOf(readings);
        String right = kind.equals(WedgePlan.VERIFICATION) ? VERIFY : PRINTER;
        if (!kind.isEmpty() && !folder.equals(right)) {
            throw new BadInputException(
                    "wrong-folder",
                    name + ": these are the readings of a " + kind + " wedge"
                            + (folder.equals(PRINTER) ? ", which would undo the correction" : "")
                            + "; drop them into inbox/curves/" + right);
        }
        String owner = readings.note(WedgePlan.PRINTER);
        if (!kind.isEmpty() && !owner.isEmpty() && !owner.equalsIgnoreCase(readings.stem())) {
            throw new BadInputException(
                    "wrong-printer",
                    name + ": the wedge was printed on " + TextFile.quote(owner) + "; give the file that name");
        }
        if (folder.equals(VERIFY)) {
            home.config().printer(readings.stem());
            new ReadingsValidator(readings).checkWedge();
        }
    }

    /** Made again if the calibration in force has changed since the last step. */
    private CurveExportSet outputs(CurveUpdate update) throws IOException {
        String inForce = inForce(update);
        if (update.outputs == null || !update.outputsAssume.equals(inForce)) {
            update.outputs = makeOutputs(update, Optional.empty());
            update.outputsAssume = inForce;
        }
        return update.outputs;
    }

    private CurveExportSet makeOutputs(CurveUpdate update, Optional<Calibration> made) throws IOException {
        List<MeasurementHistory.Entry> earlier = history(update).entries();
        Optional<PrinterProfile> printer = printer(update);
        ReportContext context = ReportContext.saying(
                update.folder.equals(PRINTER) ? "No printer has this name, so the readings correct nothing." : "");
        if (printer.isPresent() && update.folder.equals(VERIFY)) {
            Optional<String> presumed = update.verifies
                    ? Optional.empty()
                    : earlier.stream().reduce((older, newer) -> newer).map(MeasurementHistory.Entry::calibration);
            context = new PrinterCalibrator(home, printer.get(), update.readings).verification(presumed);
        } else if (printer.isPresent()) {
            context = new PrinterCalibrator(home, printer.get(), update.readings)
                    .reportContext(
                            made.isPresent()
                                    ? made
                                    : new CalibrationStore(home, printer.get().name()).inForce());
        }
        return new CurveExportSet(
                update.folder,
                update.readings,
                home.settings(),
                context,
                earlier,
                home.clock().now());
    }

    private String inForce(CurveUpdate update) throws IOException {
        Optional<PrinterProfile> printer = printer(update);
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

    /** Whether newer readings have been kept since these were, so that these must not overwrite their outputs. */
    private boolean isSuperseded(CurveUpdate update) throws IOException {
        try {
            return update.kept
                    && !Arrays.equals(
                            update.readings.bytes,
                            Files.readAllBytes(kept(update.folder).resolve(update.readings.file.name())));
        } catch (NoSuchFileException replaced) {
            return true;
        }
    }

    /** A file of the same name with another extension would export over this one. */
    private void keepSource(String folder, Readings readings) throws IOException {
        CalibrationFiles.keep(kept(folder), readings.file.name(), readings.bytes);
        for (Path other : CalibrationFiles.files(kept(folder))) {
            if (Readings.stem(CalibrationFiles.name(other)).equals(readings.stem())
                    && !Files.isSameFile(other, kept(folder).resolve(readings.file.name()))) {
                Files.delete(other);
            }
        }
    }

    private Optional<PrinterProfile> printer(CurveUpdate update) {
        return typeOf(update.folder) == DeviceType.PRINTER ? home.config().find(update.device()) : Optional.empty();
    }

    private MeasurementHistory history(CurveUpdate update) {
        return new MeasurementHistory(
                home, update.folder, printer(update).map(PrinterProfile::name).orElse(update.device()));
    }

    private Path kept(String folder) {
        return home.data().resolve("curves").resolve(folder);
    }

    private Path outbox(String folder) {
        return home.outbox().resolve("curves").resolve(folder);
    }
}
