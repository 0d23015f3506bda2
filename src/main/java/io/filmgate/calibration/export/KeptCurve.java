package io.filmgate.calibration.export;

import io.filmgate.support.FileOperations;
import java.nio.file.Path;

/** A file under {@code data/curves}. */
public record KeptCurve(String folder, Path file) {
    public String name() {
        return FileOperations.name(file);
    }

    /** Keeps the file's name out of logs. */
    @Override
    public String toString() {
        return "a kept curve in " + folder;
    }
}
