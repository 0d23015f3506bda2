package io.filmgate.calibration.export;

import io.filmgate.calibration.CalibrationFiles;
import io.filmgate.calibration.CurveUpdate;
import io.filmgate.calibration.readings.ReadingsAddress;
import io.filmgate.config.Home;
import io.filmgate.support.FileOperations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The sources under {@code data/curves}: the latest readings of each device. */
public record KeptCurveStore(Home home) {

    public List<KeptCurve> list(String folder) throws IOException {
        new KeptCurveMigration(home).runOnce();
        return CalibrationFiles.files(folder(folder)).stream()
                .map(file -> new KeptCurve(folder, file))
                .toList();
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
