package io.filmgate.gateway.beans;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.internal.JobMessage;
import io.filmgate.events.Event;
import io.filmgate.events.EventReader;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Json;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.camel.Message;

/** Sends the receipt of each event to one route, from {@code direct:filmgate-finished} or {@code direct:filmgate-finished-NAME}. */
public record FinishedRouteInvoker(DirectRoutes routes, String route) implements EventReader.Listener {
    /** The part of a receipt that holds no sender's text. */
    record Summary(int format, String id, String state, String code, String printer, int films, int filmsAccepted) {
        static Summary of(Receipt job) {
            return new Summary(
                    1, job.id(), job.state(), job.code(), job.knownPrinter(), job.films(), job.filmsAccepted());
        }
    }

    public static List<String> names(DirectRoutes routes) {
        return routes.family("filmgate-finished");
    }

    @Override
    public boolean hear(Event event) throws IOException {
        Optional<Receipt> receipt = event.endsJob() ? event.read(route, Receipt::read) : Optional.empty();
        if (receipt.isPresent()) {
            DirectRoutes.throwIfFailed(routes.send(route, out -> describe(receipt.get(), out.getMessage())));
        }
        return receipt.isPresent();
    }

    private static void describe(Receipt receipt, Message message) {
        new JobMessage(message).setOutcome(receipt);
        message.setHeader(
                FilmgateHeaders.SUMMARY, Json.line(Summary.of(receipt)).strip());
        message.setBody(Json.text(receipt));
    }
}
