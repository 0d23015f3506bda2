package io.filmgate.camel.beans;

import io.filmgate.film.PrintRequest;
import io.filmgate.jobs.Attempt;
import io.filmgate.spool.Receipt;
import io.filmgate.text.Json;
import java.io.IOException;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.ProducerTemplate;

/** The two places where the queue calls into routes. */
public final class RouteCalls {
    private static final String PRINT = "direct:filmgate-print";
    private static final String FINISHED = "direct:filmgate-finished";

    private final CamelContext camel;
    private final ProducerTemplate template;

    /** The context has been started. */
    public RouteCalls(CamelContext camel) {
        this.camel = camel;
        this.template = camel.createProducerTemplate();
    }

    /** An {@link Attempt.Route}. */
    public void print(PrintRequest request, Attempt attempt) throws IOException {
        if (!isConsumed(PRINT)) {
            throw new IOException("no route starts from " + PRINT);
        }
        Exchange exchange = template.send(PRINT, out -> {
            out.setProperty(Beans.ATTEMPT, attempt);
            out.getMessage().setHeader("FilmgateJobId", attempt.jobId());
            out.getMessage().setHeader("FilmgatePrinter", request.printer().name());
            out.getMessage().setBody(request);
        });
        throwIfFailed(exchange);
    }

    /** Sends the receipt's JSON to the site's route, if it has one. */
    public void finished(Receipt receipt) throws IOException {
        if (isConsumed(FINISHED)) {
            throwIfFailed(template.send(FINISHED, out -> {
                Message message = out.getMessage();
                message.setHeader("FilmgateJobId", receipt.id());
                message.setHeader("FilmgateState", receipt.state());
                message.setHeader("FilmgatePrinter", receipt.printer());
                message.setHeader("FilmgateCode", receipt.code());
                message.setHeader("FilmgateKey", receipt.key());
                message.setBody(Json.text(receipt));
            }));
        }
    }

    private boolean isConsumed(String uri) {
        String normal = uri.replace(":", "://");
        return camel.getRoutes().stream()
                .anyMatch(route -> route.getEndpoint().getEndpointBaseUri().equals(normal));
    }

    private static void throwIfFailed(Exchange exchange) throws IOException {
        Exception failure = exchange.getException();
        if (failure instanceof IOException problem) {
            throw problem;
        }
        if (failure != null) {
            throw new IOException(failure.getClass().getSimpleName(), failure);
        }
    }
}
