package io.filmgate.gateway.beans;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.PrintException;
import io.filmgate.camel.internal.ExchangeIntake;
import io.filmgate.camel.internal.JobMessage;
import io.filmgate.intake.JobRequest;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobState;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** {@code reject}: makes the input a failed job, with the code and reason in its headers. */
record RejectBean(ExchangeIntake intake) implements Processor {
    /** Codes reach logs and metrics, so they cannot be free text. */
    private static final Pattern CODE = Pattern.compile("[a-z][a-z0-9-]{0,39}");

    @Override
    public void process(Exchange exchange) throws PrintException {
        intake.end(exchange, (transaction, request) -> transaction.reject(failure(exchange, request), request));
    }

    private static JobOutcome failure(Exchange exchange, JobRequest request) {
        JobMessage message = new JobMessage(exchange.getMessage());
        String given = message.text(FilmgateHeaders.CODE);
        String code = CODE.matcher(given).matches() ? given : ProblemCode.REJECTED.word();
        String reason = message.text(FilmgateHeaders.REASON);
        // The headers hold one text. The refusal that set them has the remedy apart, unless a rule has reworded it.
        Optional<Problem> caught = exchange.getProperty(Exchange.EXCEPTION_CAUGHT) instanceof PrintException refused
                ? refused.problem().filter(problem -> problem.message().equals(reason))
                : Optional.empty();
        String cause = reason.isEmpty() ? request.name() + ": a rule in the routes rejected it" : reason;
        return new JobOutcome(
                JobState.FAILED,
                code,
                caught.map(Problem::cause).orElse(cause),
                caught.map(Problem::remedy).orElse(""));
    }
}
