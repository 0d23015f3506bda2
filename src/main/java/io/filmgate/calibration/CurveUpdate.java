package io.filmgate.calibration;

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

    final String folder;
    final Readings readings;

    /** Whether these readings are the ones under {@code data/curves}, or were when they were read. */
    boolean kept;

    boolean calibrates;
    boolean confirmed;
    boolean verifies;

    @Nullable
    CurveExportSet outputs;

    /** The calibration that was in force when the outputs were made. */
    String outputsAssume = "";

    CurveUpdate(String folder, Readings readings, boolean kept) {
        this.folder = folder;
        this.readings = readings;
        this.kept = kept;
    }

    /** One of {@link CurveService#FOLDERS}. */
    public String folder() {
        return folder;
    }

    public String device() {
        return readings.stem();
    }

    /** {@code pass} or {@code fail}; empty until a step has judged the readings. */
    public String verdict() {
        return outputs == null ? "" : outputs.report.verdict();
    }

    /** Keeps the file's name out of logs. */
    @Override
    public String toString() {
        return "a curve in " + folder;
    }
}
