package io.filmgate.gateway.beans;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.internal.JobMessage;
import io.filmgate.events.Event;
import io.filmgate.events.EventReader;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.NoSuchFileException;
import java.util.List;
import org.apache.camel.Message;

/** Sends the receipt of each event to one route, from {@code direct:filmgate-finished} or {@code direct:filmgate-finished-NAME}. */
public record FinishedRouteInvoker(DirectRoutes routes, String route) implements EventReader.Listener {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");

    /** The part of a receipt that holds no sender's text. */
    record Summary(int format, String id, String state, String code, String printer, int films, int filmsAccepted) {
        static Summary of(Receipt job) {
            // Until a job has films, its printer may be any name that someone gave a folder.
            String printer = job.films() > 0 ? job.printer() : "";
            return new Summary(1, job.id(), job.state(), job.code(), printer, job.films(), job.filmsAccepted());
        }
    }

    public static List<String> names(DirectRoutes routes) {
        return routes.family("filmgate-finished");
    }

    @Override
    public void hear(Event event) throws IOException {
        if (event.kind().equals(Event.kindOf(JobState.AWAITING_RELEASE))) {
            return; // That job has not finished.
        }
        Receipt receipt;
        try {
            receipt = Receipt.read(event.file());
        } catch (BadInputException | NoSuchFileException unreadable) {
            if (unreadable instanceof BadInputException bad && bad.code() == ProblemCode.NEWER_FORMAT) {
                throw bad;
            }
            // Offering it again could only keep every later event from the route.
            LOG.log(
                    Level.WARNING,
                    route + " is not told of " + event.kind() + " " + event.subject() + ": the event is damaged");
            return;
        }
        DirectRoutes.throwIfFailed(routes.send(route, out -> describe(receipt, out.getMessage())));
    }

    private static void describe(Receipt receipt, Message message) {
        new JobMessage(message).setOutcome(receipt);
        message.setHeader(
                FilmgateHeaders.SUMMARY, Json.line(Summary.of(receipt)).strip());
        message.setBody(Json.text(receipt));
    }
}
