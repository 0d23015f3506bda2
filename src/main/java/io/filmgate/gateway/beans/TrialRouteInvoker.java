package io.filmgate.gateway.beans;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.internal.ExchangeIntake;
import io.filmgate.intake.IntakeTransaction;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.apache.camel.Exchange;

/** Sends a preview through {@code direct:filmgate-submit}, with the headers that another source would set. */
public record TrialRouteInvoker(DirectRoutes routes, Map<String, String> headers) {
    /** Gives the headers as the routes left them, without Camel's own. */
    public Map<String, String> run(IntakeTransaction preview) throws IOException {
        Exchange exchange = routes.newExchange();
        headers.forEach(exchange.getMessage()::setHeader);
        ExchangeIntake.process(exchange, preview, started -> routes.send(SubmitRouteInvoker.ROUTE, started));
        Map<String, String> shown = new TreeMap<>();
        exchange.getMessage().getHeaders().forEach((name, value) -> {
            if (!name.startsWith("Camel")
                    && !name.equals(FilmgateHeaders.PREVIEW)
                    && value != null
                    && !value.toString().isEmpty()) {
                shown.put(name, value.toString());
            }
        });
        return shown;
    }
}
