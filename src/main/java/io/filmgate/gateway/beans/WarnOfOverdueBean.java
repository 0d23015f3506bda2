package io.filmgate.gateway.beans;

import io.filmgate.calibration.CalibrationService;
import io.filmgate.support.ErrorMessages;
import java.io.IOException;
import java.lang.System.Logger.Level;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** {@code warnOfOverdue}: logs each calibration that is older than {@code filmgate.calibration.max-age}. */
record WarnOfOverdueBean(CalibrationService calibrations) implements Processor {
    private static final System.Logger LOG = System.getLogger("io.filmgate.camel");

    @Override
    public void process(Exchange exchange) {
        try {
            calibrations.overdueNotices().forEach(notice -> LOG.log(Level.WARNING, notice));
        } catch (IOException problem) {
            LOG.log(
                    Level.WARNING,
                    "a calibration cannot be read (" + ErrorMessages.cause(problem) + "); run filmgate doctor");
        }
    }
}
