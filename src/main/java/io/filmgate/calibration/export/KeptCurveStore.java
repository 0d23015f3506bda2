package io.filmgate.calibration.export;

import io.filmgate.calibration.CalibrationFiles;
import io.filmgate.calibration.CurveUpdate;
import io.filmgate.calibration.readings.ReadingsAddress;
import io.filmgate.calibration.readings.ReadingsText;
import io.filmgate.config.Home;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The sources under {@code data/curves}: the latest readings of each device. */
public record KeptCurveStore(Home home) {

    public List<KeptCurve> list(String folder) throws IOException {
        new KeptCurveMigration(home).runOnce();
        return CalibrationFiles.files(folder(folder)).stream()
                .map(file -> new KeptCurve(folder, file))
                .toList();
    }

    public Optional<KeptCurve> find(String folder, String device) throws IOException {
        return CalibrationFiles.files(folder(folder)).stream()
                .filter(file -> address(folder, file).device().equals(device))
                .map(file -> new KeptCurve(folder, file))
                .findFirst();
    }

    /** A printer's kept readings, unless they cannot be read. */
    public Optional<CurveFile> parsed(String folder, String device) throws IOException {
        Optional<KeptCurve> kept = find(folder, device);
        try {
            return kept.isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                            ReadingsText.parse(kept.get().file(), kept.get().name(), CurveFile.Quantity.DENSITY));
        } catch (BadInputException | NoSuchFileException editedOrReplaced) {
            return Optional.empty();
        }
    }

    /** Deletes the device's other files, which would export over this one. */
    public void keep(CurveUpdate update) throws IOException {
        Path folder = folder(update.folder);
        CalibrationFiles.keep(folder, update.keptName, update.readings.bytes);
        for (Path other : CalibrationFiles.files(folder)) {
            if (address(update.folder, other).device().equalsIgnoreCase(update.device())
                    && !Files.isSameFile(other, folder.resolve(update.keptName))) {
                Files.delete(other);
            }
        }
    }

    /** Whether newer readings have been kept since these were, so that these must not overwrite their outputs. */
    public boolean isSuperseded(CurveUpdate update) throws IOException {
        try {
            return update.kept
                    && !Arrays.equals(
                            update.readings.bytes,
                            Files.readAllBytes(folder(update.folder).resolve(update.keptName)));
        } catch (NoSuchFileException replaced) {
            return true;
        }
    }

    private ReadingsAddress address(String folder, Path file) {
        return ReadingsAddress.byName(home, folder, FileOperations.name(file));
    }

    private Path folder(String folder) {
        return home.data().resolve("curves").resolve(folder);
    }
}
