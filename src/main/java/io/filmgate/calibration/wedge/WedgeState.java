package io.filmgate.calibration.wedge;

import io.filmgate.calibration.CalibrationFiles;

/**
 * What has become of a wedge, as it is stored.
 *
 * @param printedWith the calibration that a verification wedge was last sent through, or ""
 * @param closed its readings are in, or someone has given it up
 */
public record WedgeState(int format, String printedWith, boolean closed) {
    static final WedgeState NEW = new WedgeState(CalibrationFiles.FORMAT, "", false);

    WedgeState printedWith(String calibration) {
        return new WedgeState(format, calibration, closed);
    }

    WedgeState reopen() {
        return new WedgeState(format, printedWith, false);
    }

    WedgeState close() {
        return new WedgeState(format, printedWith, true);
    }
}
