package io.filmgate.gateway.beans;

import io.filmgate.camel.internal.JobMessage;
import io.filmgate.dispatch.PrintAttempt;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.intake.JobRequest;
import org.apache.camel.Exchange;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.Processor;

/** {@code printScu}: sends a queued job's films to its printer. */
final class PrintScuBean implements Processor {
    static final String PROPERTY = "FilmgateAttempt";

    /** What the lane puts on the exchange. {@code asQueued} is what the headers said then. */
    record Context(PrintAttempt attempt, JobRequest asQueued) {}

    @Override
    public void process(Exchange exchange) throws InvalidPayloadException {
        if (!(exchange.getProperty(PROPERTY) instanceof Context context)) {
            throw new IllegalStateException(
                    "printScu prints queued jobs; to print at once, send to dicom-print:PRINTER");
        }
        PrintRequest request = exchange.getMessage().getMandatoryBody(PrintRequest.class);
        if (changesOptions(new JobMessage(exchange.getMessage()), context.asQueued())) {
            request = request.with(
                    request.job()
                            .withWarning(
                                    "the print route changed the printer or an option, which has no effect once a job is queued; set it in an intake route"),
                    request.correction());
        }
        context.attempt().print(request);
    }

    /** A route that merely removed the headers has asked for nothing. */
    private static boolean changesOptions(JobMessage message, JobRequest asQueued) {
        JobRequest now = message.request();
        return !now.printer().isEmpty() && !now.printer().equalsIgnoreCase(asQueued.printer())
                || !asQueued.options()
                        .lines()
                        .toList()
                        .containsAll(now.options().lines().toList());
    }
}
