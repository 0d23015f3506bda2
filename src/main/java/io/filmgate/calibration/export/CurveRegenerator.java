package io.filmgate.calibration.export;

import io.filmgate.calibration.CurveService;
import io.filmgate.calibration.readings.Readings;
import io.filmgate.calibration.readings.ReadingsAddress;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Exports the kept curves again, outside a route. It never changes a correction. */
public final class CurveRegenerator {
    private final CurveService curves;

    public CurveRegenerator(Home home) {
        curves = new CurveService(home);
    }

    /** Gives a message for each curve that failed. */
    public List<String> regenerate() {
        return regenerate(CurveService.FOLDERS, device -> true);
    }

    /** Brings one printer's reports up to date, as after a rollback. */
    public List<String> regenerate(PrinterProfile printer) {
        return regenerate(List.of(CurveService.PRINTER, CurveService.VERIFY), printer);
    }

    public List<String> regenerate(List<String> folders, PrinterProfile printer) {
        return regenerate(folders, ReadingsAddress.deviceOf(printer)::equalsIgnoreCase);
    }

    private List<String> regenerate(List<String> folders, Predicate<String> devices) {
        List<String> failures = new ArrayList<>();
        for (String folder : folders) {
            try {
                for (KeptCurve curve : curves.keptCurves(folder)) {
                    if (devices.test(Readings.stem(curve.name()))) {
                        regenerate(curve).ifPresent(failures::add);
                    }
                }
            } catch (IOException problem) {
                failures.add(ErrorMessages.withPath(problem));
            }
        }
        return failures;
    }

    private Optional<String> regenerate(KeptCurve curve) {
        try {
            curves.publish(curves.read(curve));
            return Optional.empty();
        } catch (BadInputException bad) {
            return Optional.of(curve.folder() + "/" + bad.getMessage());
        } catch (IOException | RuntimeException problem) {
            return Optional.of(curve.folder() + "/" + curve.name() + ": " + ErrorMessages.withPath(problem));
        }
    }
}
