package io.filmgate.gateway.beans;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.film.tone.PrintRequestFactory;
import io.filmgate.film.tone.ToneStep;
import java.io.IOException;
import org.apache.camel.Exchange;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.Processor;

/** {@code polarity}, {@code presentationLut}, {@code calibration} and {@code encoding}: each adds its function to the request. */
record ToneStepBean(PrintRequestFactory requests, ToneStep step) implements Processor {
    @Override
    public void process(Exchange exchange) throws InvalidPayloadException, IOException {
        PrintRequest request = requests.add(exchange.getMessage().getMandatoryBody(PrintRequest.class), step);
        exchange.getMessage().setBody(request);
        request.correction().ifPresent(used -> exchange.getMessage().setHeader(FilmgateHeaders.CALIBRATION, used.id()));
    }
}
