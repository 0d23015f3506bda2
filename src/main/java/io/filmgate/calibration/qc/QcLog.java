package io.filmgate.calibration.qc;

import io.filmgate.calibration.CalibrationFiles;
import io.filmgate.config.Home;
import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One device's routine tests, in a file a year. Nothing leaves it: a mistake is struck out. */
public record QcLog(Home home, Device device) {
    record Stored(int format, List<QcEntry> entries) {}

    /** The same readings again, as from a phone that lost the answer, are the same entry. */
    public QcResult add(TypedCheck typed) throws IOException {
        QcEntry entry = typed.toEntry(home, device);
        return result(CalibrationFiles.locked(home, () -> {
            List<QcEntry> year = new ArrayList<>(read(file(entry)));
            Optional<QcEntry> repeated = year.stream()
                    .filter(kept ->
                            kept.test().equals(entry.test()) && kept.day().equals(entry.day()))
                    .reduce((earlier, later) -> later)
                    .filter(last -> last.counts()
                            && last.readings().equals(entry.readings())
                            && last.note().equals(entry.note())
                            && last.newLevels() == entry.newLevels());
            if (repeated.isPresent()) {
                return repeated.get().id();
            }
            year.add(entry);
            new DeviceStore(home).noteMeasured(device);
            save(file(entry), year);
            return entry.id();
        }));
    }

    public QcResult strikeOut(String id, String by, String reason) throws IOException {
        if (reason.isBlank()) {
            throw new BadInputException(ProblemCode.BAD_REQUEST, "give the reason for striking it out");
        }
        return result(CalibrationFiles.locked(home, () -> {
            QcEntry entry = result(id).entry();
            if (!entry.counts()) {
                throw new BadInputException(ProblemCode.WRONG_STATE, "the entry is struck out already");
            }
            String now = home.clock().now().truncatedTo(ChronoUnit.SECONDS).toString();
            QcEntry struck = entry.with(new QcEntry.StruckOut(by, now, reason));
            save(
                    file(entry),
                    read(file(entry)).stream()
                            .map(kept -> kept.id().equals(id) ? struck : kept)
                            .toList());
            return id;
        }));
    }

    /** Every constancy film and then every uniformity test, each by day and then as they were entered. */
    public List<QcResult> results() throws IOException {
        List<QcEntry> entries = new ArrayList<>();
        for (Path file : CalibrationFiles.files(folder())) {
            if (FileOperations.name(file).matches("\\d{4}\\.json")) {
                entries.addAll(read(file));
            }
        }
        entries.sort(Comparator.comparing(QcEntry::day));
        List<QcResult> results = new ArrayList<>(ControlChart.judge(entries.stream()
                .filter(entry -> entry.test().equals(QcEntry.CONSTANCY))
                .toList()));
        entries.stream()
                .filter(entry -> entry.test().equals(QcEntry.UNIFORMITY))
                .forEach(entry -> results.add(Uniformity.judge(entry, device.hasFilm())));
        return results;
    }

    /** The latest of that test that is not struck out. */
    public Optional<QcResult> last(String test) throws IOException {
        return results().stream()
                .filter(result ->
                        result.entry().test().equals(test) && result.entry().counts())
                .reduce((earlier, later) -> later);
    }

    private QcResult result(String id) throws IOException {
        return results().stream()
                .filter(result -> result.entry().id().equals(id))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        ProblemCode.NOT_FOUND, device.name() + " has no entry " + TextFile.quote(id)));
    }

    /** A damaged file fails, so that no new entry replaces it. */
    private List<QcEntry> read(Path file) throws IOException {
        try {
            List<QcEntry> entries = CalibrationFiles.read(file, Stored.class)
                    .map(Stored::entries)
                    .orElse(List.of());
            for (QcEntry entry : entries) {
                if (entry.readings().size()
                        != device.places().getOrDefault(entry.test(), List.of()).size()) {
                    throw new BadInputException(
                            ProblemCode.DAMAGED, file.getFileName() + ": entry " + entry.id() + " is damaged");
                }
            }
            return entries;
        } catch (BadInputException unreadable) {
            throw new BadInputException(
                    unreadable.problem().prefixed(home.root().relativize(folder()) + ": "));
        }
    }

    private void save(Path file, List<QcEntry> entries) throws IOException {
        CalibrationFiles.keep(folder(), FileOperations.name(file), new Stored(CalibrationFiles.FORMAT, entries));
    }

    private Path file(QcEntry entry) {
        return folder().resolve(entry.day().substring(0, 4) + ".json");
    }

    private Path folder() {
        return new DeviceStore(home).folder(device).resolve("checks");
    }
}
