package io.filmgate.gateway.beans;

import io.filmgate.camel.hl7.OrderConsumer;
import io.filmgate.camel.internal.JobMessage;
import io.filmgate.hl7.Hl7Intake;
import org.apache.camel.Exchange;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.Processor;
import org.apache.camel.component.mllp.MllpConstants;

/** {@code takeHl7}: carries out the orders of the HL7 message in the body, and gives camel-mllp the acknowledgement. */
record TakeHl7Bean(Hl7Intake intake) implements Processor {
    @Override
    public void process(Exchange exchange) throws InvalidPayloadException {
        byte[] message = exchange.getMessage().getMandatoryBody(byte[].class);
        String address = new JobMessage(exchange.getMessage()).text(OrderConsumer.ADDRESS);
        exchange.setProperty(MllpConstants.MLLP_ACKNOWLEDGEMENT, intake.answer(message, address));
    }
}
