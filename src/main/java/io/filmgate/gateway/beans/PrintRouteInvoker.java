package io.filmgate.gateway.beans;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.internal.JobMessage;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.dispatch.PrintAttempt;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.options.JobOptions;
import io.filmgate.queue.JobRecord;
import java.io.IOException;
import org.apache.camel.Message;

/** Sends each attempt of a lane through {@code direct:filmgate-print}, with the job's headers. */
public record PrintRouteInvoker(DirectRoutes routes) implements PrintAttempt.Pipeline {
    private static final String ROUTE = "filmgate-print";

    @Override
    public void run(PrintRequest request, PrintAttempt attempt) throws IOException {
        if (!routes.exists(ROUTE)) {
            throw new IOException("no route starts from direct:" + ROUTE);
        }
        DirectRoutes.throwIfFailed(routes.send(ROUTE, exchange -> {
            JobMessage message = new JobMessage(exchange.getMessage());
            describe(attempt, message);
            message.message().setBody(request);
            exchange.setProperty(PrintScuBean.PROPERTY, new PrintScuBean.Context(attempt, message.request()));
        }));
    }

    private static void describe(PrintAttempt attempt, JobMessage job) {
        JobRecord record = attempt.record();
        JobSpec spec = record.spec();
        job.setOptions(spec.options().then(JobOptions.of(record.session(), "")));
        job.setSubject(spec.subject());
        Message message = job.message();
        message.setHeader(FilmgateHeaders.JOB_ID, attempt.jobId());
        message.setHeader(FilmgateHeaders.PRINTER, record.printer());
        message.setHeader(FilmgateHeaders.PRESET, spec.destination().preset());
        message.setHeader(FilmgateHeaders.NAME, spec.name());
        message.setHeader(FilmgateHeaders.KEY, spec.key());
        message.setHeader(FilmgateHeaders.FILMS, record.films());
        message.setHeader(FilmgateHeaders.FILMS_ACCEPTED, attempt.filmsAccepted());
    }
}
