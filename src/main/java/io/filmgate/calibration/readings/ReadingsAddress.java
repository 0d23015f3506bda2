package io.filmgate.calibration.readings;

import io.filmgate.calibration.CurveService;
import io.filmgate.calibration.qc.Device;
import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.calibration.wedge.WedgeStore;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.curve.DeviceType;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Which device readings are of. A wedge's ID decides that, and otherwise the file's name.
 *
 * @param device what its kept file and its outputs are called; a printer's name is spelt as configured
 */
public record ReadingsAddress(String device, Optional<PrinterProfile> printer, List<String> warnings) {
    public static ReadingsAddress of(Home home, String folder, CurveFile file) throws IOException {
        ReadingsAddress byName = byName(home, folder, file.name());
        if (CurveService.typeOf(folder) != DeviceType.PRINTER
                || WedgePlan.kindOf(file).isEmpty()) {
            return byName;
        }
        String id = file.note(WedgePlan.ID);
        Optional<PrinterProfile> owner = WedgeStore.ownerOf(home, id);
        if (owner.isEmpty()) {
            return ofUnknownWedge(home, file, byName);
        }
        boolean otherName = byName.printer().isPresent() && !byName.device().equals(deviceOf(owner.get()));
        return new ReadingsAddress(
                deviceOf(owner.get()),
                owner,
                otherName
                        ? List.of("the file is named after " + byName.device() + ", but wedge " + id
                                + " was printed on " + owner.get().name() + ", so the readings count for that printer")
                        : List.of());
    }

    public static ReadingsAddress byName(Home home, String folder, String name) {
        Optional<PrinterProfile> printer = CurveService.typeOf(folder) == DeviceType.PRINTER
                ? home.config().printers().stream()
                        .filter(known -> deviceOf(known).equalsIgnoreCase(Readings.stem(name)))
                        .findFirst()
                : Optional.empty();
        return new ReadingsAddress(
                printer.map(ReadingsAddress::deviceOf).orElse(Readings.stem(name)), printer, List.of());
    }

    public static String deviceOf(PrinterProfile printer) {
        return Device.of(printer).fileName();
    }

    /** A wedge of another home. Only its comment says whose it is, and the file's name must not contradict that. */
    private static ReadingsAddress ofUnknownWedge(Home home, CurveFile file, ReadingsAddress byName)
            throws BadInputException {
        String owner = file.note(WedgePlan.PRINTER);
        if (owner.isEmpty() || owner.equalsIgnoreCase(Readings.stem(file.name()))) {
            return byName;
        }
        Optional<PrinterProfile> named = home.config().find(owner);
        if (named.isEmpty() || byName.printer().isPresent()) {
            throw new BadInputException(
                    ProblemCode.WRONG_PRINTER,
                    file.name() + ": the wedge is not known here, and was printed on " + TextFile.quote(owner),
                    "give the file that name");
        }
        return new ReadingsAddress(deviceOf(named.get()), named, List.of());
    }
}
