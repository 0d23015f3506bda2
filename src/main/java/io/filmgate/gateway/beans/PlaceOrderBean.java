package io.filmgate.gateway.beans;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.PrintException;
import io.filmgate.camel.internal.ExchangeIntake;
import io.filmgate.camel.internal.JobMessage;
import io.filmgate.compose.plan.Placer;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.Submitted;
import io.filmgate.orders.OrderRequest;
import io.filmgate.orders.OrderService;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** Places the order that a message's headers describe, and answers in its headers. The body is not read. */
record PlaceOrderBean(OrderService orders) implements Processor {
    /** Headers that start with this reach the rules, both times that the order passes them. */
    private static final String FOR_RULES = "FilmgateOrder";

    @Override
    public void process(Exchange exchange) throws PrintException {
        JobMessage message = new JobMessage(exchange.getMessage());
        JobRequest job = message.request();
        Map<String, String> headers = message.message().getHeaders().keySet().stream()
                .filter(name -> name.regionMatches(true, 0, FOR_RULES, 0, FOR_RULES.length()))
                .collect(Collectors.toMap(name -> name, message::text));
        message.clearOutcome();
        try {
            Submitted placed = orders.place(new OrderRequest(job, Placer.NONE, headers));
            message.setOutcome(placed.receipt());
            message.message().setHeader(FilmgateHeaders.REPEAT, placed.repeat());
        } catch (BadInputException bad) {
            if (bad.code() != ProblemCode.DISCARDED) {
                throw ExchangeIntake.refusal(exchange, bad);
            }
            message.setState(JobMessage.DISCARDED, JobMessage.DISCARDED, "");
        } catch (IOException problem) {
            ExchangeIntake.outage(exchange, problem);
        }
    }
}
