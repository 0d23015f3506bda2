package io.filmgate.gateway.beans;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.internal.JobMessage;
import io.filmgate.dispatch.ReceiptNotifier;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Json;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.camel.Exchange;
import org.apache.camel.Message;

/** Sends each receipt to every route from {@code direct:filmgate-finished} or {@code direct:filmgate-finished-NAME}. */
public final class FinishedRouteInvoker implements ReceiptNotifier.Listener {
    private static final String ROUTES = "filmgate-finished";

    /** The part of a receipt that holds no sender's text. */
    record Summary(int format, String id, String state, String code, String printer, int films, int filmsAccepted) {
        static Summary of(Receipt job) {
            // Until a job has films, its printer may be any name that someone gave a folder.
            String printer = job.films() > 0 ? job.printer() : "";
            return new Summary(1, job.id(), job.state(), job.code(), printer, job.films(), job.filmsAccepted());
        }
    }

    private final DirectRoutes routes;

    /** For each receipt that some route has yet to take, the routes that have it already. */
    private final Map<Receipt, Set<String>> delivered = new HashMap<>();

    public FinishedRouteInvoker(DirectRoutes routes) {
        this.routes = routes;
    }

    public boolean hasRoutes() {
        return !routes.family(ROUTES).isEmpty();
    }

    @Override
    public synchronized void hear(Receipt receipt) throws IOException {
        Set<String> served = delivered.computeIfAbsent(receipt, any -> new HashSet<>());
        Exchange failed = null;
        for (String route : routes.family(ROUTES)) {
            if (!served.contains(route)) {
                Exchange exchange = routes.send(route, out -> describe(receipt, out.getMessage()));
                if (exchange.getException() == null) {
                    served.add(route);
                } else {
                    failed = exchange;
                }
            }
        }
        if (failed != null) {
            DirectRoutes.throwIfFailed(failed);
        }
        delivered.remove(receipt);
    }

    private static void describe(Receipt receipt, Message message) {
        new JobMessage(message).setOutcome(receipt);
        message.setHeader(
                FilmgateHeaders.SUMMARY, Json.line(Summary.of(receipt)).strip());
        message.setBody(Json.text(receipt));
    }
}
