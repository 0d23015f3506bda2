package io.filmgate.gateway.beans;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.PrintException;
import io.filmgate.camel.internal.ExchangeIntake;
import io.filmgate.camel.internal.JobMessage;
import io.filmgate.text.BadInputException;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** {@code reject}: makes the input a failed job, with the code and reason in its headers. */
record RejectBean(ExchangeIntake intake) implements Processor {
    /** Codes reach logs and metrics, so they cannot be free text. */
    private static final Pattern CODE = Pattern.compile("[a-z][a-z0-9-]{0,39}");

    @Override
    public void process(Exchange exchange) throws PrintException {
        JobMessage message = new JobMessage(exchange.getMessage());
        String code = message.text(FilmgateHeaders.CODE);
        String reason = message.text(FilmgateHeaders.REASON);
        intake.end(
                exchange,
                (transaction, request) -> transaction.reject(
                        new BadInputException(
                                CODE.matcher(code).matches() ? code : "rejected",
                                reason.isEmpty() ? request.name() + ": a rule in the routes rejected it" : reason),
                        request));
    }
}
