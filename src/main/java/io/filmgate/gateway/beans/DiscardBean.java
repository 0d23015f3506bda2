package io.filmgate.gateway.beans;

import io.filmgate.admin.AuditLog;
import io.filmgate.camel.PrintException;
import io.filmgate.camel.internal.ExchangeIntake;
import io.filmgate.camel.internal.JobMessage;
import io.filmgate.config.Home;
import java.util.Objects;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.ExchangeHelper;

/** {@code discard}: drops the input on purpose, with a line in the audit log. */
record DiscardBean(ExchangeIntake intake, Home home) implements Processor {
    @Override
    public void process(Exchange exchange) throws PrintException {
        intake.end(exchange, (transaction, request) -> {
            String route = Objects.requireNonNullElse(ExchangeHelper.getAtRouteId(exchange), "");
            AuditLog.record(home, "route " + route, "discard", transaction.id());
            transaction.discard();
            new JobMessage(exchange.getMessage()).setState(JobMessage.DISCARDED, JobMessage.DISCARDED, "");
        });
    }
}
