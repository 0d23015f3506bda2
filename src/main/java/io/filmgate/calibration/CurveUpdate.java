package io.filmgate.calibration;

import io.filmgate.calibration.export.CurveExportSet;
import io.filmgate.calibration.qc.Device;
import io.filmgate.calibration.readings.Readings;
import io.filmgate.calibration.readings.ReadingsAddress;
import io.filmgate.calibration.readings.ReadingsText;
import io.filmgate.config.PrinterProfile;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One curve file on its way through the steps of {@link CurveService}. */
public final class CurveUpdate {
    /** What readings are for. */
    public enum Purpose {
        CALIBRATE,
        VERIFY,
        /** They only give exports and a report. */
        EXPORT
    }

    public final String folder;
    public final Readings readings;
    public final ReadingsAddress address;

    /** What the readings are called under {@code data/curves}. */
    public final String keptName;

    /** When they came, unless the history knows them. */
    public final Instant received;

    /** Whether they were read from {@code data/curves}, and so are no new measurement. */
    public final boolean regenerated;

    /** Whether these readings are the ones under {@code data/curves}, or were when they were read. */
    public boolean kept;

    /** The device's name as people write it, where that is not its files' name. */
    String deviceName = "";

    boolean calibrates;
    boolean confirmed;
    boolean verifies;
    boolean reported;

    @Nullable
    public CurveExportSet outputs;

    /** The calibration that was in force when the outputs were made. */
    public String outputsCalibration = "";

    public CurveUpdate(
            String folder, Readings readings, ReadingsAddress address, Instant received, boolean regenerated) {
        String name = regenerated ? readings.file.name() : ReadingsText.nameFor(readings.file.name(), readings.bytes);
        this.folder = folder;
        this.readings = readings;
        this.address = address;
        this.keptName = regenerated || address.device().equals(Readings.stem(name))
                ? name
                : address.device() + Readings.keptExtension(name);
        this.received = received;
        this.regenerated = regenerated;
        this.kept = regenerated;
    }

    /** A person vouches for readings that would otherwise be held back with {@code needs-confirmation}. */
    public void confirm() {
        confirmed = true;
    }

    /** Whether the report step is done. */
    public boolean isReported() {
        return reported;
    }

    /** One of {@link CurveService#FOLDERS}. */
    public String folder() {
        return folder;
    }

    public String device() {
        return address.device();
    }

    /** Whose record these readings go into. */
    public Device measuredDevice() {
        return Device.inFolder(
                folder, printer().map(PrinterProfile::name).orElse(deviceName.isEmpty() ? device() : deviceName));
    }

    public Optional<PrinterProfile> printer() {
        return address.printer();
    }

    /** {@code pass}, {@code fail} or {@code inconclusive}; empty until a step has judged the readings. */
    public String verdict() {
        return outputs == null ? "" : outputs.report.verdict();
    }

    /** Keeps the file's name out of logs. */
    @Override
    public String toString() {
        return "a curve in " + folder;
    }
}
