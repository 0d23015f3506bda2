package io.filmgate.calibration;

import io.filmgate.calibration.export.CurveExportSet;
import io.filmgate.calibration.export.CurveOutputBuilder;
import io.filmgate.calibration.export.CurveRegenerator;
import io.filmgate.calibration.export.KeptCurve;
import io.filmgate.calibration.export.KeptCurveMigration;
import io.filmgate.calibration.export.KeptCurveStore;
import io.filmgate.calibration.qc.Device;
import io.filmgate.calibration.qc.DeviceStore;
import io.filmgate.calibration.readings.Readings;
import io.filmgate.calibration.readings.ReadingsAddress;
import io.filmgate.calibration.readings.ReadingsText;
import io.filmgate.calibration.readings.ReadingsValidator;
import io.filmgate.calibration.report.ReportArchive;
import io.filmgate.calibration.report.ReportArchiveMigration;
import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.curve.DeviceType;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.support.FileNames;
import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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

    private final Home home;
    private final KeptCurveStore sources;
    private final CurveOutputBuilder outputs;

    public CurveService(Home home) {
        this.home = home;
        this.sources = new KeptCurveStore(home);
        this.outputs = new CurveOutputBuilder(home);
    }

    /** False if more rows or digits may yet come. Throws if the file is surely cut short, or wrong. */
    public boolean isWhole(String folder, Path file, String name) throws IOException {
        CurveFile curve = ReadingsText.parse(file, name, ReadingsText.quantityOf(typeOf(folder)));
        List<CurveFile.Row> rows = curve.rows();
        boolean lacksLight = typeOf(folder).isHardcopy() && curve.value(CurveFile.Keyword.LUM) == 0;
        boolean inOrder = true;
        for (int at = 1; at < rows.size(); at++) {
            inOrder &= rows.get(at).ddl() >= rows.get(at - 1).ddl();
        }
        return rows.size() > 1
                && inOrder
                && curve.statesMax()
                && rows.get(rows.size() - 1).ddl() >= curve.maxDdl()
                && !curve.endsInRow()
                && !lacksLight;
    }

    /** Reads a file that was dropped into that folder as {@code name}. */
    public CurveUpdate read(String folder, InputStream content, String name) throws IOException {
        if (name.getBytes(StandardCharsets.UTF_8).length > Device.LONGEST_NAME) {
            throw new BadInputException(
                    ProblemCode.BAD_CURVE, TextFile.quote(name) + ": the name is too long", "rename the file");
        }
        Readings readings = completed(folder, content, FileNames.safe(name, Device.LONGEST_NAME));
        ReadingsAddress address = ReadingsAddress.of(home, folder, readings.file);
        new ReportArchiveMigration(home).runOnce();
        Device device = Device.inFolder(folder, Readings.stem(name));
        if (address.printer().isEmpty()) {
            device = new DeviceStore(home).named(device);
            address = new ReadingsAddress(device.fileName(), address.printer(), address.warnings());
        }
        CurveUpdate update =
                new CurveUpdate(folder, readings, address, home.clock().now(), false);
        update.deviceName = device.name();
        return update;
    }

    public CurveUpdate read(KeptCurve curve) throws IOException {
        CurveUpdate update = new CurveUpdate(
                curve.folder(),
                Readings.read(curve.file(), curve.name(), typeOf(curve.folder())),
                ReadingsAddress.byName(home, curve.folder(), curve.name()),
                Files.getLastModifiedTime(curve.file()).toInstant(),
                true);
        update.deviceName = new DeviceStore(home)
                .find(update.measuredDevice())
                .map(Device::name)
                .orElse("");
        return update;
    }

    /** Refuses readings that are in the wrong folder, and says what the others are for. */
    public CurveUpdate.Purpose validate(CurveUpdate update) throws BadInputException {
        checkAddress(update);
        if (update.folder.equals(VERIFY)) {
            return CurveUpdate.Purpose.VERIFY;
        }
        return update.printer().filter(printer -> printer.has(Flag.CALIBRATE)).isPresent()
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
        if (!update.confirmed && !update.kept) {
            calibrator(update).checkVerification();
        }
        update.verifies = true;
        update.outputs = null;
        outputs.current(update);
    }

    /** Stores the readings and their place in the history, and puts their correction in force if one was made. */
    public void keep(CurveUpdate update) throws IOException {
        if (validate(update) == CurveUpdate.Purpose.VERIFY && !update.verifies) {
            throw badRoute(update, "kept a verification without the verify step");
        }
        new KeptCurveMigration(home).beforeKeeping();
        CalibrationFiles.locked(home, () -> {
            // Made again under the lock, since another process may have taken its number meanwhile.
            Optional<Calibration> made = update.calibrates ? Optional.of(calibration(update)) : Optional.empty();
            CurveExportSet exports = outputs.make(update, made);
            if (made.isPresent()) {
                new CalibrationStore(home, update.printer().orElseThrow().name()).putInForce(made.get());
            }
            sources.keep(update);
            outputs.history(update).save(exports.report.history());
            new ReportArchive(home, update.measuredDevice()).keep(update, exports);
            if (update.printer().isPresent()) {
                calibrator(update).closeWedge();
            }
            update.kept = true;
            outputs.remember(update, exports);
            return exports;
        });
        new ReportArchiveMigration(home).runOnce(); // A home's first readings leave it nothing more to do.
        if (update.calibrates) {
            // The last verification may now be of an earlier calibration. If it fails here, regeneration names it.
            new CurveRegenerator(home)
                    .regenerate(List.of(VERIFY), update.printer().orElseThrow());
        }
    }

    /** Writes the GSDF, CIELAB and correction tables to the outbox, and gives them. */
    public List<Path> export(CurveUpdate update) throws IOException {
        return CalibrationFiles.locked(
                home,
                () -> sources.isSuperseded(update)
                        ? List.<Path>of()
                        : outputs.current(update).writeExports(outbox(update.folder)));
    }

    /** Writes the report's JSON and then its page to the outbox, and gives them. */
    public List<Path> report(CurveUpdate update) throws IOException {
        update.reported = true;
        return CalibrationFiles.locked(home, () -> {
            if (sources.isSuperseded(update)) {
                return List.<Path>of();
            }
            // A kept curve that someone has edited gives a report that has not been through keep.
            new ReportArchive(home, update.measuredDevice()).keep(update, outputs.current(update));
            outputs.current(update).deleteOtherSpellings(outbox(update.folder));
            return outputs.current(update).writeReport(outbox(update.folder));
        });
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

    /** Accepts a printer's readings that would be held back for confirmation. Its wedge says if they verify. */
    public void confirm(PrinterProfile printer, Path file, boolean verification) throws IOException {
        String name = ReadingsAddress.deviceOf(printer) + extension(file);
        boolean verifies = verification
                || WedgePlan.kindOf(ReadingsText.parse(file, name, CurveFile.Quantity.DENSITY))
                        .equals(WedgePlan.VERIFICATION);
        CurveUpdate update = read(verifies ? VERIFY : PRINTER, file, name);
        if (!verifies && !printer.has(Flag.CALIBRATE)) {
            throw new BadInputException(ProblemCode.BAD_CONFIG, printer.name() + " does not have Calibrate = true");
        }
        if (!update.device().equals(ReadingsAddress.deviceOf(printer))) {
            throw new BadInputException(
                    ProblemCode.WRONG_PRINTER,
                    file + ": the wedge was printed on " + update.device(),
                    "name that printer");
        }
        update.confirm();
        accept(update);
        publish(update);
    }

    private static String extension(Path file) {
        return FileOperations.name(file).toLowerCase(Locale.ROOT).endsWith(".xlsx") ? ".xlsx" : ".lut";
    }

    /** {@link #export} and {@link #report}. */
    public List<Path> publish(CurveUpdate update) throws IOException {
        List<Path> written = new ArrayList<>(export(update));
        written.addAll(report(update));
        return written;
    }

    public List<KeptCurve> keptCurves(String folder) throws IOException {
        new ReportArchiveMigration(home).runOnce();
        return sources.list(folder);
    }

    public static DeviceType typeOf(String folder) {
        return folder.equals(VERIFY) ? DeviceType.PRINTER : DeviceType.valueOf(folder.toUpperCase(Locale.ROOT));
    }

    CurveUpdate read(String folder, Path file, String name) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(folder, in, name);
        }
    }

    /** A printer's readings get their wedge and its light, if they leave these out. */
    private Readings completed(String folder, InputStream content, String name) throws IOException {
        byte[] bytes = CurveFile.bytes(content, name);
        if (typeOf(folder) == DeviceType.PRINTER) {
            ReadingsText text = ReadingsText.of(bytes, name, CurveFile.Quantity.DENSITY);
            Optional<PrinterProfile> printer =
                    ReadingsAddress.of(home, folder, text.file()).printer();
            List<String> lines =
                    printer.isEmpty() ? List.of() : new WaitingWedge(home, printer.get(), folder).linesFor(text.file());
            bytes = lines.isEmpty() ? bytes : ReadingsText.withLines(text.text(), name, lines);
        }
        return Readings.read(new ByteArrayInputStream(bytes), name, typeOf(folder));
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
                ProblemCode.BAD_ROUTE,
                update.readings.file.name() + ": the curve route " + cause,
                "mend it and drop the file again");
    }

    private Calibration calibration(CurveUpdate update) throws IOException {
        return calibrator(update).calibration(update.confirmed);
    }

    private PrinterCalibrator calibrator(CurveUpdate update) throws IOException {
        return new PrinterCalibrator(home, update.printer().orElseThrow(), update.readings);
    }

    /** Wedge readings in the wrong folder would bend the wrong tones. */
    private void checkAddress(CurveUpdate update) throws BadInputException {
        String folder = update.folder;
        String name = update.readings.file.name();
        String kind = WedgePlan.kindOf(update.readings.file);
        String right = kind.equals(WedgePlan.VERIFICATION) ? VERIFY : PRINTER;
        if (!kind.isEmpty() && !folder.equals(right)) {
            throw new BadInputException(
                    ProblemCode.WRONG_FOLDER,
                    name + ": these are the readings of a " + kind + " wedge"
                            + (folder.equals(PRINTER) ? ", which would undo the correction" : ""),
                    "drop them into inbox/curves/" + right);
        }
        if (folder.equals(VERIFY)) {
            if (update.printer().isEmpty()) {
                throw home.config().unknownPrinter(name + ": a verification needs its wedge's ID, or a printer's name");
            }
            new ReadingsValidator(update.readings).checkWedge();
        }
    }

    private Path outbox(String folder) {
        return home.outbox().resolve("curves").resolve(folder);
    }
}
