package io.filmgate.gateway.beans;

import io.filmgate.calibration.CurveService;
import io.filmgate.calibration.export.KeptCurve;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** {@code keptCurves}: sets the body to a list of the curves under {@code data/curves}, for a route to split. */
record KeptCurvesBean(CurveService curves) implements Processor {
    @Override
    public void process(Exchange exchange) throws IOException {
        List<KeptCurve> kept = new ArrayList<>();
        for (String folder : CurveService.FOLDERS) {
            kept.addAll(curves.keptCurves(folder));
        }
        exchange.getMessage().setBody(kept);
    }
}
