package io.filmgate.gateway.beans;

import io.filmgate.camel.FilmgateHeaders;
import org.apache.camel.Exchange;
import org.apache.camel.Route;
import org.apache.camel.support.RoutePolicySupport;

/** Takes {@code maxfilms} off a message that comes from another system, since only the site's route may raise it. */
final class RemoteHeaderPolicy extends RoutePolicySupport {
    @Override
    public void onExchangeBegin(Route route, Exchange exchange) {
        if (route.getEndpoint().isRemote()) {
            exchange.getMessage().removeHeader(FilmgateHeaders.MAX_FILMS);
        }
    }
}
