package io.filmgate.gateway.beans;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.internal.JobMessage;
import io.filmgate.dispatch.PrintAttempt;
import io.filmgate.film.PrintRequest;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Json;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.ProducerTemplate;

/** The two places where the queue calls into routes. */
public final class RouteCalls {
    private static final String PRINT = "direct://filmgate-print";
    private static final String FINISHED = "direct://filmgate-finished";

    /** The part of a receipt that holds no sender's text. */
    record Summary(int format, String id, String state, String code, String printer, int films, int filmsAccepted) {
        static Summary of(Receipt job) {
            // Until a job has films, its printer may be any name that someone gave a folder.
            String printer = job.films() > 0 ? job.printer() : "";
            return new Summary(1, job.id(), job.state(), job.code(), printer, job.films(), job.filmsAccepted());
        }
    }

    private final CamelContext camel;
    private final ProducerTemplate template;

    /** The routes that took a receipt which another route has yet to take. */
    private final Map<Receipt, Set<String>> told = new HashMap<>();

    /** The context has been started. */
    public RouteCalls(CamelContext camel) {
        this.camel = camel;
        this.template = camel.createProducerTemplate();
    }

    /** An {@link PrintAttempt.Pipeline}. */
    public void print(PrintRequest request, PrintAttempt attempt) throws IOException {
        if (!consumed().contains(PRINT)) {
            throw new IOException("no route starts from direct:filmgate-print");
        }
        Exchange exchange = template.send(PRINT, out -> {
            out.setProperty(GatewayConfiguration.ATTEMPT, attempt);
            out.getMessage().setHeader(FilmgateHeaders.JOB_ID, attempt.jobId());
            out.getMessage()
                    .setHeader(FilmgateHeaders.PRINTER, request.printer().name());
            out.getMessage().setBody(request);
        });
        throwIfFailed(exchange);
    }

    /** Sends the receipt to each route from {@code direct:filmgate-finished} or {@code direct:filmgate-finished-NAME}. */
    public synchronized void finished(Receipt receipt) throws IOException {
        Set<String> served = told.computeIfAbsent(receipt, any -> new HashSet<>());
        Exchange failed = null;
        for (String uri : consumed()) {
            if (isForFinished(uri) && !served.contains(uri)) {
                Exchange exchange = template.send(uri, out -> describe(receipt, out.getMessage()));
                if (exchange.getException() == null) {
                    served.add(uri);
                } else {
                    failed = exchange;
                }
            }
        }
        if (failed != null) {
            throwIfFailed(failed);
        }
        told.remove(receipt);
    }

    public boolean hasFinishedRoutes() {
        return consumed().stream().anyMatch(RouteCalls::isForFinished);
    }

    private static boolean isForFinished(String uri) {
        return uri.equals(FINISHED) || uri.startsWith(FINISHED + "-");
    }

    private static void describe(Receipt receipt, Message message) {
        new JobMessage(message).setOutcome(receipt);
        message.setHeader(
                FilmgateHeaders.SUMMARY, Json.line(Summary.of(receipt)).strip());
        message.setBody(Json.text(receipt));
    }

    private List<String> consumed() {
        return camel.getRoutes().stream()
                .map(route -> route.getEndpoint().getEndpointBaseUri())
                .toList();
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
