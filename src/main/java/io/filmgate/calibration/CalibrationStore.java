package io.filmgate.calibration;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.calibration.readings.Readings;
import io.filmgate.config.Home;
import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One printer's folder under {@code data/calibration}: every calibration, and which one is in force. */
public final class CalibrationStore {
    private static final String IN_FORCE = "in-force.json";

    record InForce(int format, String id) {}

    private final Path folder;

    public CalibrationStore(Home home, String printer) {
        this.folder = folder(home, printer);
    }

    public static Path folder(Home home, String printer) {
        Path all = home.data().resolve("calibration");
        Path own = all.resolve(URLEncoder.encode(printer, UTF_8).replace(".", "%2E"));
        String[] names = Files.exists(own) ? null : all.toFile().list();
        // A printer keeps its calibrations when only the case of its name changes.
        return Stream.of(names == null ? new String[0] : names)
                .filter(name -> name.matches("([^%]|%\\p{XDigit}{2})*")
                        && URLDecoder.decode(name, UTF_8).equalsIgnoreCase(printer))
                .sorted()
                .findFirst()
                .map(all::resolve)
                .orElse(own);
    }

    public Optional<String> idInForce() throws IOException {
        return CalibrationFiles.read(folder.resolve(IN_FORCE), InForce.class)
                .map(inForce -> String.valueOf(inForce.id()));
    }

    /** Empty too if its file is damaged, so that new readings or a rollback can replace it. */
    public Optional<Calibration> inForce() throws IOException {
        try {
            return soundInForce();
        } catch (BadInputException unreadable) {
            if (unreadable.code() == ProblemCode.NEWER_FORMAT) {
                throw unreadable;
            }
            return Optional.empty();
        }
    }

    /** Fails if the calibration in force is damaged. */
    public Optional<Calibration> soundInForce() throws IOException {
        Optional<String> id = idInForce();
        return id.isEmpty() ? Optional.empty() : Optional.of(read(id.get()));
    }

    Calibration read(String id) throws IOException {
        Optional<Calibration> found =
                isId(id) ? CalibrationFiles.read(folder.resolve(id + ".json"), Calibration.class) : Optional.empty();
        return found.filter(calibration -> id.equals(calibration.id()) && calibration.looksSound())
                .orElseThrow(() ->
                        new BadInputException(ProblemCode.DAMAGED, "calibration " + id + " is missing or damaged"));
    }

    /** The sound ones, newest first. */
    public List<Calibration> all() throws IOException {
        List<Calibration> all = new ArrayList<>();
        for (Path file : CalibrationFiles.files(folder)) {
            try {
                all.add(read(Readings.stem(FileOperations.name(file))));
            } catch (BadInputException noCalibration) {
                continue;
            }
        }
        all.sort(Comparator.comparingInt(Calibration::number).reversed());
        return all;
    }

    void putInForce(Calibration calibration) throws IOException {
        CalibrationFiles.keep(folder, calibration.id() + ".json", calibration);
        CalibrationFiles.keep(folder, IN_FORCE, new InForce(CalibrationFiles.FORMAT, calibration.id()));
    }

    public static boolean isId(String id) {
        return id.matches("[A-Za-z0-9-]{1,40}");
    }
}
