package io.filmgate.calibration.report;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import io.filmgate.calibration.CalibrationFiles;
import io.filmgate.calibration.CurveService;
import io.filmgate.calibration.CurveUpdate;
import io.filmgate.calibration.export.CurveOutputBuilder;
import io.filmgate.calibration.export.KeptCurve;
import io.filmgate.calibration.export.KeptCurveStore;
import io.filmgate.calibration.export.MeasurementHistory;
import io.filmgate.calibration.qc.Device;
import io.filmgate.calibration.qc.DeviceStore;
import io.filmgate.calibration.readings.Readings;
import io.filmgate.config.Home;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Starts the archive of a home that had none, from its kept curves, and joins devices whose names differ only in case.
 * What it replaces stays as {@code NAME.old}.
 */
public record ReportArchiveMigration(Home home) {
    private static final String MARKER = "format.json";

    record Marker(int format) {}

    /** The migration takes its own lock. */
    public void runOnce() throws IOException {
        Path records = home.data().resolve("qc");
        if (!Files.isDirectory(home.data().resolve("curves"))
                || Json.readUnlessDamaged(records.resolve(MARKER), Marker.class, CalibrationFiles.FORMAT)
                        .isPresent()) {
            return;
        }
        for (String folder : CurveService.FOLDERS) {
            List<KeptCurve> newestFirst = new ArrayList<>(new KeptCurveStore(home).list(folder));
            newestFirst.sort(
                    Comparator.comparingLong(curve -> -curve.file().toFile().lastModified()));
            CalibrationFiles.locked(home, () -> migrate(newestFirst));
        }
        CalibrationFiles.locked(home, () -> {
            CalibrationFiles.keep(records, MARKER, new Marker(CalibrationFiles.FORMAT));
            return records;
        });
    }

    private Set<String> migrate(List<KeptCurve> newestFirst) throws IOException {
        Set<String> seen = new HashSet<>();
        for (KeptCurve curve : newestFirst) {
            if (Files.exists(curve.file())) { // Another process may have been here first.
                archive(curve);
            }
        }
        for (KeptCurve curve : newestFirst) {
            Device spelt = Device.inFolder(curve.folder(), Readings.stem(curve.name()));
            String name = new DeviceStore(home).find(spelt).orElse(spelt).fileName();
            if (seen.add(spelt.key())) {
                joinHistories(curve.folder(), spelt, name);
            } else if (Files.exists(curve.file())) {
                setAside(curve.file());
            }
        }
        return seen;
    }

    private void archive(KeptCurve curve) throws IOException {
        try {
            CurveUpdate update = new CurveService(home).read(curve);
            ReportArchive archive = new ReportArchive(home, update.measuredDevice());
            if (archive.list().stream().noneMatch(kept -> kept.sha256().equals(update.readings.digest()))) {
                archive.keep(update, new CurveOutputBuilder(home).current(update));
            }
        } catch (BadInputException unreadable) {
            if (unreadable.code() == ProblemCode.NEWER_FORMAT) {
                throw unreadable;
            }
            // Regeneration names a curve that no longer opens, and archives it once it is mended.
        }
    }

    private void joinHistories(String folder, Device device, String name) throws IOException {
        List<Path> files = CalibrationFiles.files(home.data().resolve("drift").resolve(folder)).stream()
                .filter(file -> new Device(device.type(), stem(file)).key().equals(device.key()))
                .toList();
        if (files.size() < 2) {
            return;
        }
        List<MeasurementHistory.Entry> entries = new ArrayList<>();
        for (Path file : files) {
            entries.addAll(new MeasurementHistory(home, folder, stem(file)).entries());
        }
        entries.sort(Comparator.comparing(MeasurementHistory.Entry::received));
        Path joined = files.stream()
                .filter(file -> stem(file).equals(name))
                .findFirst()
                .orElse(files.get(0));
        Files.copy(joined, CalibrationFiles.old(joined), REPLACE_EXISTING);
        new MeasurementHistory(home, folder, stem(joined))
                .save(entries.stream().distinct().toList());
        for (Path file : files) {
            if (!file.equals(joined)) {
                setAside(file);
            }
        }
    }

    private static String stem(Path file) {
        return Readings.stem(FileOperations.name(file));
    }

    private static void setAside(Path file) throws IOException {
        Files.move(file, CalibrationFiles.old(file), REPLACE_EXISTING);
    }
}
