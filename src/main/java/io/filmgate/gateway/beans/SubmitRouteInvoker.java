package io.filmgate.gateway.beans;

import io.filmgate.camel.internal.ExchangeIntake;
import io.filmgate.intake.IntakeRoute;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.Submitted;
import java.io.IOException;
import java.util.Optional;

/** Sends each upload through {@code direct:filmgate-submit}. */
public record SubmitRouteInvoker(DirectRoutes routes) implements IntakeRoute {
    static final String ROUTE = "filmgate-submit";

    @Override
    public Optional<Submitted> run(IntakeTransaction transaction) throws IOException {
        return ExchangeIntake.process(routes.newExchange(), transaction, exchange -> routes.send(ROUTE, exchange));
    }
}
