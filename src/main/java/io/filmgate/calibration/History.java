package io.filmgate.calibration;

import io.filmgate.config.Home;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A device's earlier measurements in brief, for drift. */
final class History {
    private static final int KEPT = 100;

    /**
     * @param calibration the one that a verification went through, or ""
     * @param curve the readings at equally spaced levels; luminances have ambient light
     */
    record Entry(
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

    History(Home home, String kind, String device) {
        this.folder = home.data().resolve("drift").resolve(kind);
        this.name = device + ".json";
    }

    /** Oldest first. A damaged history starts again, since it must not stand in the way of a calibration. */
    List<Entry> entries() throws IOException {
        try {
            return Shelf.read(folder.resolve(name), Stored.class)
                    .map(Stored::entries)
                    .orElse(List.of());
        } catch (BadInputException unreadable) {
            if (unreadable.code().equals("newer-format")) {
                throw unreadable;
            }
            return List.of();
        }
    }

    void save(List<Entry> entries) throws IOException {
        List<Entry> kept = new ArrayList<>(entries.subList(Math.max(0, entries.size() - KEPT), entries.size()));
        Shelf.keep(folder, name, new Stored(Shelf.FORMAT, kept));
    }
}
