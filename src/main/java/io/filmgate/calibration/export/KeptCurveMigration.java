package io.filmgate.calibration.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import io.filmgate.calibration.CalibrationFiles;
import io.filmgate.calibration.CalibrationStore;
import io.filmgate.calibration.CurveService;
import io.filmgate.calibration.readings.ReadingsAddress;
import io.filmgate.calibration.readings.ReadingsText;
import io.filmgate.config.Home;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.support.Sha256;
import io.filmgate.text.BadInputException;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Brings {@code data/curves} up to date, once. What it replaces stays as {@code NAME.old}, a name that is never read. */
public record KeptCurveMigration(Home home) {
    record Marker(int format) {}

    /** Refuses a folder that a later release has migrated. It takes the lock itself. */
    public void runOnce() throws IOException {
        Path curves = home.data().resolve("curves");
        if (Files.isDirectory(curves)
                && Json.readUnlessDamaged(curves.resolve("format.json"), Marker.class, CalibrationFiles.FORMAT)
                        .isEmpty()) {
            CalibrationFiles.locked(home, () -> {
                for (String folder : CurveService.FOLDERS) {
                    migrate(folder, CalibrationFiles.files(curves.resolve(folder)));
                }
                CalibrationFiles.keep(curves, "format.json", new Marker(CalibrationFiles.FORMAT));
                return curves;
            });
        }
    }

    /** Release 1 could keep a printer twice, under names that differ in case. Only the newer one counts. */
    private void migrate(String folder, List<Path> files) throws IOException {
        Set<String> printers = new HashSet<>();
        for (Path file : files.stream()
                .sorted(Comparator.comparingLong(path -> -path.toFile().lastModified()))
                .toList()) {
            ReadingsAddress address = ReadingsAddress.byName(home, folder, FileOperations.name(file));
            if (address.printer().isPresent() && !printers.add(address.device())) {
                Files.move(file, original(file), REPLACE_EXISTING);
            } else {
                mend(folder, file, address);
            }
        }
    }

    private void mend(String folder, Path file, ReadingsAddress address) throws IOException {
        try {
            ReadingsText.parse(file, FileOperations.name(file));
        } catch (BadInputException refused) {
            byte[] before = Files.readAllBytes(file);
            byte[] after = withoutTitles(before, refused).orElse(before);
            if (after != before) {
                // The history and the calibrations know their readings by digest.
                List<Path> records =
                        new ArrayList<>(CalibrationFiles.files(CalibrationStore.folder(home, address.device())));
                records.addAll(
                        CalibrationFiles.files(home.data().resolve("drift").resolve(folder)));
                for (Path record : records) {
                    String json = new String(Files.readAllBytes(record), UTF_8);
                    if (json.contains(Sha256.hex(before))) {
                        AtomicFiles.write(record, json.replace(Sha256.hex(before), Sha256.hex(after)));
                    }
                }
                Files.copy(file, original(file), REPLACE_EXISTING, COPY_ATTRIBUTES);
                AtomicFiles.write(file, after);
                Files.setLastModifiedTime(file, Files.getLastModifiedTime(original(file)));
            }
        }
    }

    /** Release 1 skipped some lines as titles that are now refused. Empty if that is not what is wrong with the file. */
    private static Optional<byte[]> withoutTitles(byte[] bytes, BadInputException refused) {
        try {
            TextFile text = TextFile.decode(bytes, "");
            List<String> lines = new ArrayList<>(text.lines());
            CurveFile.linesTakenForTitles(text).forEach(line -> lines.set(line - 1, "# title: " + lines.get(line - 1)));
            lines.add("# " + ReadingsText.SKIPPED + ": " + refused.getMessage() + "\n");
            CurveFile.parse(TextFile.of(String.join("\n", lines), ""));
            return Optional.of(String.join("\n", lines).getBytes(UTF_8));
        } catch (IOException stillRefused) {
            return Optional.empty();
        }
    }

    private static Path original(Path file) {
        return file.resolveSibling(FileOperations.name(file) + ".old");
    }
}
