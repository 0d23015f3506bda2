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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The devices that have a record, each with a folder {@code data/qc/TYPE/KEY}. */
public record DeviceStore(Home home) {
    private static final String FILE = "device.json";

    /** A retired device keeps its record, and has nothing due. */
    record Stored(int format, String name, boolean retired) {}

    public Path folder(Device device) {
        return home.data().resolve("qc").resolve(device.type()).resolve(device.key());
    }

    /** The device that has these files, under the name that it is configured with, or else was first given. */
    public Optional<Device> find(Device typed) throws IOException {
        Optional<PrinterProfile> printer = printer(typed);
        if (printer.isPresent() || !Files.isDirectory(folder(typed))) {
            return printer.map(Device::of);
        }
        return Optional.of(
                new Device(typed.type(), stored(typed).map(Stored::name).orElse(typed.name())));
    }

    /** As {@link #find}, or a new device. Refuses a name that differs from another's only as their files cannot. */
    public Device named(Device typed) throws IOException {
        Device device = find(typed).orElse(typed);
        if (!device.name().equalsIgnoreCase(typed.name())) {
            throw new BadInputException(
                    ProblemCode.UNKNOWN_DEVICE,
                    TextFile.quote(typed.name()) + " would share its files with the " + device.type() + " "
                            + TextFile.quote(device.name()),
                    "if it is that device, give that name in the console or the API; if not, choose another");
        }
        return device;
    }

    /** Fails with the code {@code not-found}. */
    public Device known(Device typed) throws IOException {
        if (find(typed).isEmpty()) {
            throw new BadInputException(
                    ProblemCode.NOT_FOUND, "there is no " + typed.type() + " " + TextFile.quote(typed.name()));
        }
        return named(typed);
    }

    public Optional<PrinterProfile> printer(Device device) {
        return home.config().printers().stream()
                .filter(printer -> device.hasFilm() && Device.of(printer).key().equals(device.key()))
                .findFirst();
    }

    /** The configured printers, and then every other device that has a record. */
    public List<Device> all() throws IOException {
        Set<Device> all = new LinkedHashSet<>();
        home.config().printers().stream().map(Device::of).forEach(all::add);
        for (String type : Device.TYPES) {
            for (String key : FileOperations.names(home.data().resolve("qc").resolve(type)).stream()
                    .sorted()
                    .toList()) {
                find(new Device(type, key)).ifPresent(all::add);
            }
        }
        return List.copyOf(all);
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
