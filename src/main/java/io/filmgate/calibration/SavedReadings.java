package io.filmgate.calibration;

import io.filmgate.calibration.export.KeptCurve;
import io.filmgate.calibration.export.KeptCurveMigration;
import io.filmgate.calibration.export.KeptCurveStore;
import io.filmgate.calibration.readings.ReadingsAddress;
import io.filmgate.calibration.readings.ReadingsText;
import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.support.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** A printer's kept readings of which no calibration was made, as when they came while {@code Calibrate} was off. */
public record SavedReadings(String name, byte[] content, Instant received) {
    /** Empty too while {@code Calibrate} is still off. */
    public static Optional<SavedReadings> of(Home home, PrinterProfile printer) throws IOException {
        new KeptCurveMigration(home).runOnce();
        Optional<KeptCurve> kept =
                new KeptCurveStore(home).find(CurveService.PRINTER, ReadingsAddress.deviceOf(printer));
        if (kept.isEmpty() || !printer.has(Flag.CALIBRATE)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(kept.get().file())) {
            byte[] content = CurveFile.bytes(in, kept.get().name());
            String digest = Sha256.hex(content);
            return new CalibrationStore(home, printer.name())
                            .all().stream().anyMatch(made -> made.digest().equals(digest))
                    ? Optional.empty()
                    : Optional.of(new SavedReadings(
                            kept.get().name(),
                            content,
                            Files.getLastModifiedTime(kept.get().file()).toInstant()));
        }
    }

    /** What to send again. If the readings name no wedge, one that was printed since is not theirs. */
    public byte[] toSend(Home home, PrinterProfile printer) throws IOException {
        boolean couldBeMatched =
                !new WaitingWedge(home, printer, CurveService.PRINTER).waiting().isEmpty()
                        && ReadingsText.of(content, name, CurveFile.Quantity.DENSITY)
                                .file()
                                .note(WedgePlan.ID)
                                .isEmpty();
        return couldBeMatched
                ? ReadingsText.withAnswers(content, name, Map.of(WedgePlan.ID, WaitingWedge.NONE))
                : content;
    }
}
