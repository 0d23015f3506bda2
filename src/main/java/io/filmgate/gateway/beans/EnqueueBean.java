package io.filmgate.gateway.beans;

import io.filmgate.camel.PrintException;
import io.filmgate.camel.internal.ExchangeIntake;
import io.filmgate.intake.IntakeTransaction;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** {@code enqueue}: puts the input's films into the queue on disk. */
record EnqueueBean(ExchangeIntake intake) implements Processor {
    @Override
    public void process(Exchange exchange) throws PrintException {
        intake.run(exchange, IntakeTransaction::enqueue);
    }
}
