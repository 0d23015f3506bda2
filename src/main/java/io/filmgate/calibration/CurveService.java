package io.filmgate.calibration;

import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.curve.DeviceType;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Takes in the files of {@code inbox/curves}, and exports the kept ones again. */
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

    /** Checks a file that was dropped as {@code name}, keeps it and writes its outputs. It is safe to repeat. */
    public void accept(String folder, Path file, String name) throws IOException {
        accept(folder, read(folder, file, name), false);
    }

    /** Makes a printer's calibration from readings that {@link #accept} would hold back for confirmation. */
    public void confirm(PrinterProfile printer, Path file) throws IOException {
        if (!printer.has(Flag.CALIBRATE)) {
            throw new BadInputException("bad-config", printer.name() + " does not have Calibrate = true");
        }
        accept(PRINTER, read(PRINTER, file, printer.name() + ".lut"), true);
    }

    /** Exports every kept curve again, and never changes a correction. Gives a message for each that failed. */
    public List<String> regenerate() {
        List<String> failures = new ArrayList<>();
        for (String folder : FOLDERS) {
            failures.addAll(regenerate(folder, Optional.empty()));
        }
        try {
            for (String notice : new CalibrationService(home).overdueNotices()) {
                System.getLogger(CurveService.class.getName()).log(Level.WARNING, notice);
            }
        } catch (IOException problem) {
            failures.add(ErrorMessages.withPath(problem));
        }
        return failures;
    }

    /** Brings one printer's reports up to date, as after a rollback. */
    public List<String> regenerate(PrinterProfile printer) {
        List<String> failures = regenerate(PRINTER, Optional.of(printer.name()));
        failures.addAll(regenerate(VERIFY, Optional.of(printer.name())));
        return failures;
    }

    static DeviceType typeOf(String folder) {
        return folder.equals(VERIFY) ? DeviceType.PRINTER : DeviceType.valueOf(folder.toUpperCase(Locale.ROOT));
    }

    private static Readings read(String folder, Path file, String name) throws IOException {
        if (name.getBytes(StandardCharsets.UTF_8).length > LONGEST_NAME || name.contains("/")) {
            throw new BadInputException(
                    CurveFile.CODE, TextFile.quote(name) + ": the name is too long or has a slash; rename the file");
        }
        return Readings.read(file, name, typeOf(folder));
    }

    private void accept(String folder, Readings readings, boolean confirmed) throws IOException {
        checkAddress(folder, readings);
        Optional<PrinterProfile> printer = printer(folder, readings);
        CalibrationFiles.locked(home, () -> {
            Optional<Calibration> made = Optional.empty();
            if (folder.equals(PRINTER) && printer.isPresent() && printer.get().has(Flag.CALIBRATE)) {
                made = Optional.of(new PrinterCalibrator(home, printer.get(), readings).calibration(confirmed));
            }
            CurveExportSet publication = publication(folder, readings, made, true);
            if (made.isPresent()) {
                new CalibrationStore(home, printer.orElseThrow().name()).putInForce(made.get());
            }
            keepSource(folder, readings);
            history(folder, readings).save(publication.report.history());
            return publication.writeTo(outbox(folder));
        });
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

    private CurveExportSet publication(String folder, Readings readings, Optional<Calibration> made, boolean fresh)
            throws IOException {
        List<MeasurementHistory.Entry> earlier = history(folder, readings).entries();
        Optional<PrinterProfile> printer = printer(folder, readings);
        ReportContext standing = ReportContext.saying(
                folder.equals(PRINTER) ? "No printer has this name, so the readings correct nothing." : "");
        if (printer.isPresent() && folder.equals(VERIFY)) {
            Optional<String> presumed = fresh
                    ? Optional.empty()
                    : earlier.stream().reduce((older, newer) -> newer).map(MeasurementHistory.Entry::calibration);
            standing = new PrinterCalibrator(home, printer.get(), readings).verification(presumed);
        } else if (printer.isPresent()) {
            standing = new PrinterCalibrator(home, printer.get(), readings)
                    .standing(
                            made.isPresent()
                                    ? made
                                    : new CalibrationStore(home, printer.get().name()).inForce());
        }
        return new CurveExportSet(folder, readings, home.settings(), standing, earlier);
    }

    private List<String> regenerate(String folder, Optional<String> only) {
        List<String> failures = new ArrayList<>();
        try {
            for (Path file : CalibrationFiles.files(kept(folder))) {
                String name = CalibrationFiles.name(file);
                try {
                    if (only.isEmpty() || only.get().equalsIgnoreCase(Readings.stem(name))) {
                        CalibrationFiles.locked(
                                home,
                                () -> publication(folder, read(folder, file, name), Optional.empty(), false)
                                        .writeTo(outbox(folder)));
                    }
                } catch (IOException | RuntimeException problem) {
                    failures.add(folder + "/"
                            + (problem instanceof BadInputException
                                    ? problem.getMessage()
                                    : name + ": " + ErrorMessages.withPath(problem)));
                }
            }
        } catch (IOException problem) {
            failures.add(ErrorMessages.withPath(problem));
        }
        return failures;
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

    private Optional<PrinterProfile> printer(String folder, Readings readings) {
        return typeOf(folder) == DeviceType.PRINTER ? home.config().find(readings.stem()) : Optional.empty();
    }

    private MeasurementHistory history(String folder, Readings readings) {
        return new MeasurementHistory(
                home,
                folder,
                printer(folder, readings).map(PrinterProfile::name).orElse(readings.stem()));
    }

    private Path kept(String folder) {
        return home.data().resolve("curves").resolve(folder);
    }

    private Path outbox(String folder) {
        return home.outbox().resolve("curves").resolve(folder);
    }
}
