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
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Brings {@code data/curves} up to date, once. What it replaces stays as {@code NAME.old}, a name that is never read. */
public record KeptCurveMigration(Home home) {
    /** In format 2, tables with headings are read whole. */
    private static final int FORMAT = 2;

    record Marker(int format) {}

    /** Readings that are kept from now on must not be taken for an earlier release's. */
    public void beforeKeeping() throws IOException {
        Files.createDirectories(home.data().resolve("curves"));
        runOnce();
    }

    /** Refuses a folder that a later release has migrated. It takes the lock itself. */
    public void runOnce() throws IOException {
        Path curves = home.data().resolve("curves");
        if (Files.isDirectory(curves) && formatOf(curves) < FORMAT) {
            CalibrationFiles.locked(home, () -> {
                int format = formatOf(curves);
                for (String folder : CurveService.FOLDERS) {
                    if (format < 1) {
                        migrate(folder, CalibrationFiles.files(curves.resolve(folder)));
                    }
                    for (Path file : format < 2 ? CalibrationFiles.files(curves.resolve(folder)) : List.<Path>of()) {
                        keepMeaning(folder, file);
                    }
                }
                CalibrationFiles.keep(
                        curves, "format.json", Json.text(new Marker(FORMAT)).getBytes(UTF_8));
                return curves;
            });
        }
    }

    private static int formatOf(Path curves) throws IOException {
        return Json.readUnlessDamaged(curves.resolve("format.json"), Marker.class, FORMAT)
                .map(Marker::format)
                .orElse(0);
    }

    /** Release 1 could keep a printer twice, under names that differ in case. Only the newer one counts. */
    private void migrate(String folder, List<Path> files) throws IOException {
        Set<String> printers = new HashSet<>();
        for (Path file : files.stream()
                .sorted(Comparator.comparingLong(path -> -path.toFile().lastModified()))
                .toList()) {
            ReadingsAddress address = ReadingsAddress.byName(home, folder, FileOperations.name(file));
            if (address.printer().isPresent() && !printers.add(address.device())) {
                Files.move(file, CalibrationFiles.old(file), REPLACE_EXISTING);
            } else {
                mend(folder, file);
            }
        }
    }

    private void mend(String folder, Path file) throws IOException {
        Optional<byte[]> before = contentOf(file);
        try {
            if (before.isPresent()) {
                ReadingsText.parseAsRelease2(before.get(), FileOperations.name(file));
            }
        } catch (BadInputException refused) {
            Optional<byte[]> after = withoutTitles(before.get(), refused);
            if (after.isPresent()) {
                replace(folder, file, before.get(), after.get());
            }
        }
    }

    /** A sheet that is now read otherwise, or refused, is replaced by the rows and keywords that its report had. */
    private void keepMeaning(String folder, Path file) throws IOException {
        Optional<byte[]> before = contentOf(file);
        if (before.isPresent()) {
            Optional<byte[]> after =
                    Release2Curve.pinned(before.get(), FileOperations.name(file), CurveService.typeOf(folder));
            if (after.isPresent()) {
                replace(folder, file, before.get(), after.get());
            }
        }
    }

    private static Optional<byte[]> contentOf(Path file) throws IOException {
        return Files.size(file) > CurveFile.MAX_BYTES ? Optional.empty() : Optional.of(Files.readAllBytes(file));
    }

    private void replace(String folder, Path file, byte[] before, byte[] after) throws IOException {
        // The history and the calibrations know their readings by digest.
        String device =
                ReadingsAddress.byName(home, folder, FileOperations.name(file)).device();
        List<Path> records = new ArrayList<>(CalibrationFiles.files(CalibrationStore.folder(home, device)));
        records.addAll(CalibrationFiles.files(home.data().resolve("drift").resolve(folder)));
        for (Path record : records) {
            String json = new String(Files.readAllBytes(record), UTF_8);
            if (json.contains(Sha256.hex(before))) {
                AtomicFiles.write(record, json.replace(Sha256.hex(before), Sha256.hex(after)));
            }
        }
        if (!Files.exists(CalibrationFiles.old(file))) {
            Files.copy(file, CalibrationFiles.old(file), COPY_ATTRIBUTES);
        }
        FileTime received = Files.getLastModifiedTime(file);
        AtomicFiles.write(file, after);
        Files.setLastModifiedTime(file, received);
        Files.move(file, file.resolveSibling(ReadingsText.nameFor(FileOperations.name(file), after)), REPLACE_EXISTING);
    }

    /** Release 1 skipped some lines as titles that are now refused. Empty if that is not what is wrong with the file. */
    private static Optional<byte[]> withoutTitles(byte[] bytes, BadInputException refused) {
        try {
            TextFile text = TextFile.decode(bytes, "");
            List<String> lines = new ArrayList<>(text.lines());
            CurveFile.linesTakenForTitles(text).forEach(line -> lines.set(line - 1, "# title: " + lines.get(line - 1)));
            lines.add("# " + ReadingsText.SKIPPED + ": " + refused.getMessage() + "\n");
            CurveFile.parseAsRelease2(TextFile.of(String.join("\n", lines), ""));
            return Optional.of(String.join("\n", lines).getBytes(UTF_8));
        } catch (IOException stillRefused) {
            return Optional.empty();
        }
    }
}
