package io.filmgate.calibration.export;

import io.filmgate.calibration.CalibrationFiles;
import io.filmgate.config.Home;
import io.filmgate.support.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A device's earlier measurements in brief, for drift. */
public final class MeasurementHistory {
    private static final int KEPT = 100;

    /**
     * @param calibration the one that a verification went through, or ""
     * @param curve the readings at equally spaced levels; luminances have ambient light
     */
    public record Entry(
            String received,
            String measured,
            String digest,
            String calibration,
            String verdict,
            double worstDeviation,
            List<Double> curve) {}

    record Stored(int format, List<Entry> entries) {}

    private final Path folder;
    private final String name;

    public MeasurementHistory(Home home, String kind, String device) {
        this.folder = home.data().resolve("drift").resolve(kind);
        this.name = CalibrationFiles.spelling(folder, device + ".json");
    }

    /** Oldest first. A damaged history starts again, since it must not stand in the way of a calibration. */
    public List<Entry> entries() throws IOException {
        return Json.readUnlessDamaged(folder.resolve(name), Stored.class, CalibrationFiles.FORMAT)
                .map(Stored::entries)
                .orElse(List.of());
    }

    public void save(List<Entry> entries) throws IOException {
        List<Entry> kept = entries.subList(Math.max(0, entries.size() - KEPT), entries.size());
        CalibrationFiles.keep(folder, name, new Stored(CalibrationFiles.FORMAT, kept));
    }
}
