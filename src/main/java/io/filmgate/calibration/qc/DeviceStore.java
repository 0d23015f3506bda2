package io.filmgate.calibration.qc;

import io.filmgate.calibration.CalibrationFiles;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The devices that have a record, each with a folder {@code data/qc/TYPE/KEY}. */
public record DeviceStore(Home home) {
    private static final String FILE = "device.json";

    /** A retired device keeps its record, and has nothing due. */
    record Stored(int format, String name, boolean retired) {}

    public Path folder(Device device) {
        return home.data().resolve("qc").resolve(device.type()).resolve(device.key());
    }

    /** The device under the name that it is known by: as it is configured, or else as it was first written. */
    public Optional<Device> find(Device typed) throws IOException {
        Optional<PrinterProfile> printer = printer(typed);
        if (printer.isPresent() || !Files.isDirectory(folder(typed))) {
            return printer.map(Device::of);
        }
        return Optional.of(
                new Device(typed.type(), stored(typed).map(Stored::name).orElse(typed.name())));
    }

    /** Fails with the code {@code not-found}. */
    public Device known(Device typed) throws IOException {
        return find(typed)
                .orElseThrow(() -> new BadInputException(
                        ProblemCode.NOT_FOUND, "there is no " + typed.type() + " " + TextFile.quote(typed.name())));
    }

    public Optional<PrinterProfile> printer(Device device) {
        return home.config().printers().stream()
                .filter(printer -> device.hasFilm() && Device.of(printer).key().equals(device.key()))
                .findFirst();
    }

    /** The configured printers, and then every other device that has a record. */
    public List<Device> all() throws IOException {
        Map<Path, Device> all = new LinkedHashMap<>();
        home.config().printers().stream().map(Device::of).forEach(device -> all.put(folder(device), device));
        for (String type : Device.TYPES) {
            for (String key : FileOperations.names(home.data().resolve("qc").resolve(type)).stream()
                    .sorted()
                    .toList()) {
                find(new Device(type, key)).ifPresent(device -> all.putIfAbsent(folder(device), device));
            }
        }
        return List.copyOf(all.values());
    }

    /** A printer is in use for as long as it is configured. */
    public boolean isRetired(Device device) throws IOException {
        return device.hasFilm()
                ? printer(device).isEmpty()
                : stored(device).map(Stored::retired).orElse(false);
    }

    public void setRetired(Device device, boolean retired) throws IOException {
        if (device.hasFilm()) {
            throw new BadInputException(
                    ProblemCode.WRONG_STATE,
                    "a printer is in use for as long as it is configured",
                    "change etc/printers.cfg");
        }
        CalibrationFiles.locked(home, () -> save(device, retired));
    }

    /** Notes that the device has been measured, and so is in use. The caller holds the lock. */
    public void noteMeasured(Device device) throws IOException {
        if (stored(device).map(Stored::retired).orElse(true)) {
            save(device, false);
        }
    }

    private Stored save(Device device, boolean retired) throws IOException {
        Stored stored = new Stored(CalibrationFiles.FORMAT, device.name(), retired);
        CalibrationFiles.keep(folder(device), FILE, stored);
        return stored;
    }

    private Optional<Stored> stored(Device device) throws IOException {
        return Json.readUnlessDamaged(folder(device).resolve(FILE), Stored.class, CalibrationFiles.FORMAT);
    }
}
