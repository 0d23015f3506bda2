package io.filmgate.calibration;

import com.fasterxml.jackson.databind.JsonNode;
import io.filmgate.calibration.readings.Readings;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.curve.DeviceType;
import io.filmgate.support.Json;
import io.filmgate.testing.Films;
import io.filmgate.testing.TestClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A home with one printer, LAB, and no gateway. */
final class CalibrationFixture {
    final Path root;
    final TestClock clock = new TestClock();
    final Home home;
    final PrinterProfile printer;

    CalibrationFixture(Path folder, String... keys) throws IOException {
        root = folder.resolve("home");
        Files.createDirectories(root.resolve("etc"));
        Files.writeString(root.resolve(Home.PRINTERS_FILE), Films.section("LAB", 1, keys));
        home = home();
        printer = home.config().printer("LAB");
    }

    static String readings(DoubleUnaryOperator density) {
        return IntStream.rangeClosed(0, 17)
                .mapToObj(step -> 15 * step + " " + density.applyAsDouble(step / 17.0) + "\n")
                .collect(Collectors.joining("", "max 255\nlum 2000\namb 10\n", ""));
    }

    Home home(String... overrides) throws IOException {
        Home read = Home.read(root, List.of(overrides));
        return new Home(read.root(), read.registry(), read.settings(), clock);
    }

    Path file(String text) throws IOException {
        return Files.writeString(root.resolveSibling("claimed"), text);
    }

    boolean isWhole(String text) throws IOException {
        return new CurveService(home).isWhole("monitor", file(text), "a.lut");
    }

    void drop(String folder, String name, String text) throws IOException {
        drop(folder, name, file(text));
    }

    void drop(String folder, String name, Path file) throws IOException {
        CurveService curves = new CurveService(home);
        CurveUpdate update = curves.read(folder, file, name);
        curves.accept(update);
        curves.publish(update);
    }

    /** Skips the report. */
    void calibrateQuickly(String text) throws IOException {
        Readings readings = Readings.read(file(text), "LAB.lut", DeviceType.PRINTER);
        Calibration made = new PrinterCalibrator(home, printer, readings).calibration(false);
        CalibrationFiles.locked(home, () -> {
            new CalibrationStore(home, "LAB").putInForce(made);
            return made;
        });
    }

    CalibrationStatus status() throws IOException {
        return new CalibrationService(home).status(printer).orElseThrow();
    }

    String idInForce() throws IOException {
        return status().id();
    }

    Path output(String name) {
        return root.resolve("outbox/curves").resolve(name);
    }

    JsonNode report(String name) throws IOException {
        return Json.read(output(name + ".json"), JsonNode.class, 1);
    }

    Map<Path, String> everyFile() throws IOException {
        Map<Path, String> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(root)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                files.put(file, Files.readString(file));
            }
        }
        return files;
    }
}
