package io.filmgate.gateway.beans;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.events.Event;
import io.filmgate.events.EventReader;
import io.filmgate.events.EventSummary;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Json;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.camel.Message;

/** Sends every event, with no patient data, to one route from {@code direct:filmgate-event} or {@code direct:filmgate-event-NAME}. */
public record EventRouteInvoker(DirectRoutes routes, String route) implements EventReader.Listener {
    public static List<String> names(DirectRoutes routes) {
        return routes.family("filmgate-event");
    }

    @Override
    public boolean hear(Event event) throws IOException {
        Optional<EventSummary> summary = event.read(
                route,
                file -> event.hasReceipt()
                        ? EventSummary.of(event.kind(), Receipt.read(file))
                        : EventSummary.read(file));
        if (summary.isPresent()) {
            DirectRoutes.throwIfFailed(routes.send(route, out -> describe(summary.get(), out.getMessage())));
        }
        return summary.isPresent();
    }

    private static void describe(EventSummary event, Message message) {
        message.setHeader(FilmgateHeaders.EVENT, event.event());
        message.setHeader(FilmgateHeaders.EVENT_TEXT, event.text());
        message.setHeader(FilmgateHeaders.PRINTER, event.printer());
        message.setHeader(FilmgateHeaders.JOB_ID, event.id());
        message.setHeader(FilmgateHeaders.CODE, event.code());
        message.setBody(Json.line(event).strip());
    }
}
