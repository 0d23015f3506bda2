package io.filmgate.gateway.beans;

import io.filmgate.camel.internal.ExchangeIntake;
import io.filmgate.intake.JobSubmitter;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.Route;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.spi.RoutePolicyFactory;
import org.apache.camel.support.RoutePolicySupport;

/** Makes sure that a message which enters the submit or intake route is never dropped without a trace. */
final class SubmitRoutePolicy extends RoutePolicySupport {
    private static final List<String> ROUTES =
            List.of("direct://" + SubmitRouteInvoker.ROUTE, "direct://filmgate-intake");

    private final JobSubmitter submitter;

    private SubmitRoutePolicy(JobSubmitter submitter) {
        this.submitter = submitter;
    }

    static RoutePolicyFactory factory(JobSubmitter submitter) {
        return (camel, id, definition) -> definition instanceof RouteDefinition route
                        && route.getEndpointUrl().startsWith("direct:")
                ? new SubmitRoutePolicy(submitter)
                : null;
    }

    @Override
    public void onExchangeBegin(Route route, Exchange exchange) {
        if (ROUTES.contains(route.getEndpoint().getEndpointBaseUri())) {
            ExchangeIntake.enterRoute(exchange, route.getId());
        }
    }

    @Override
    public void onExchangeDone(Route route, Exchange exchange) {
        ExchangeIntake.leaveRoute(exchange, route.getId(), submitter);
    }
}
