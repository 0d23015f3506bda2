package io.filmgate.gateway.beans;

import io.filmgate.camel.PrintException;
import io.filmgate.camel.internal.ExchangeIntake;
import io.filmgate.intake.InputKind;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** {@code readSpoolCommand}, {@code readStoredPrint}, {@code keepImage} and {@code compose}: each reads one kind of input. */
record ReadInputBean(ExchangeIntake intake, InputKind kind) implements Processor {
    @Override
    public void process(Exchange exchange) throws PrintException {
        intake.run(exchange, (transaction, request) -> transaction.read(kind, request));
    }
}
