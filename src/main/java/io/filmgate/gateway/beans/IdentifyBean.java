package io.filmgate.gateway.beans;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.PrintException;
import io.filmgate.camel.internal.ExchangeIntake;
import io.filmgate.camel.internal.JobMessage;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** {@code identify}: says in headers what the input is, and whom it is for. */
record IdentifyBean(ExchangeIntake intake) implements Processor {
    @Override
    public void process(Exchange exchange) throws PrintException {
        intake.run(exchange, (transaction, request) -> {
            new JobMessage(exchange.getMessage())
                    .setAttributes(transaction.classify(request).attributes());
            exchange.getMessage().setHeader(FilmgateHeaders.PRINTER, transaction.printer(request));
        });
    }
}
