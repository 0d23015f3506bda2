package io.filmgate.gateway.beans;

import io.filmgate.calibration.export.CurveRegenerator;
import java.lang.System.Logger.Level;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** {@code regenerateCurves}: all of the schedule's steps in one bean. */
record RegenerateCurvesBean(CurveRegenerator regenerator, WarnOfOverdueBean overdue) implements Processor {
    private static final System.Logger LOG = System.getLogger("io.filmgate.camel");

    @Override
    public void process(Exchange exchange) {
        // Only the count is logged: the messages name files, and users chose those names.
        int problems = regenerator.regenerate().size();
        LOG.log(
                problems == 0 ? Level.INFO : Level.WARNING,
                "exported the kept curves again"
                        + (problems == 0
                                ? ""
                                : "; " + problems
                                        + " need attention: run filmgate curves regenerate to see which and why"));
        overdue.process(exchange);
    }
}
