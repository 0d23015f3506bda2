package io.filmgate.gateway.beans;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.support.DefaultExchange;

/** Sends exchanges to the routes that start from {@code direct:} endpoints. */
public final class DirectRoutes {
    private final CamelContext camel;
    private final ProducerTemplate template;

    public DirectRoutes(CamelContext camel) {
        this.camel = camel;
        this.template = camel.createProducerTemplate();
    }

    /** Whether a route starts from {@code direct:name}, running or not. */
    boolean exists(String name) {
        return uris().anyMatch(uri(name)::equals);
    }

    /** The names of the routes from {@code direct:name} and {@code direct:name-ANYTHING}. */
    List<String> family(String name) {
        return uris().filter(uri -> uri.equals(uri(name)) || uri.startsWith(uri(name) + "-"))
                .map(uri -> uri.substring(uri("").length()))
                .toList();
    }

    /** A failure is in the exchange. A route that is stopped fails at once, where Camel would wait 30 s for it. */
    Exchange send(String name, Exchange exchange) {
        return template.send(uri(name) + "?block=false", exchange);
    }

    Exchange newExchange() {
        return new DefaultExchange(camel);
    }

    Exchange send(String name, Processor prepare) {
        return template.send(uri(name) + "?block=false", prepare);
    }

    /** Hides the message of an unchecked failure, which may quote a patient's data. */
    static void throwIfFailed(Exchange exchange) throws IOException {
        Exception failure = exchange.getException();
        if (failure instanceof IOException problem) {
            throw problem;
        }
        if (failure != null) {
            throw new IOException(failure.getClass().getSimpleName(), failure);
        }
    }

    private Stream<String> uris() {
        return camel.getRoutes().stream().map(route -> route.getEndpoint().getEndpointBaseUri());
    }

    private static String uri(String name) {
        return "direct://" + name;
    }
}
