package io.filmgate.gateway.beans;

import io.filmgate.camel.PrintException;
import io.filmgate.camel.RefusedPrintException;
import io.filmgate.camel.internal.ExchangeIntake;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** {@code intake}: does all that remains for any input, whichever steps came before it. */
record IntakeBean(ExchangeIntake intake, CurveSteps curves) implements Processor {
    @Override
    public void process(Exchange exchange) throws PrintException {
        if (!CurveSteps.isCurve(exchange)) {
            intake.complete(exchange);
            return;
        }
        try {
            curves.complete(exchange);
        } catch (RefusedPrintException bad) {
            if (CurveUploadInvoker.isUpload(exchange)) {
                throw bad;
            }
            new RejectBean(intake).process(exchange);
        }
    }
}
