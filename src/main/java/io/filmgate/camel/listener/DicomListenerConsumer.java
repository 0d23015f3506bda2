package io.filmgate.camel.listener;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.internal.ExchangeIntake;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.dicom.Tag;
import io.filmgate.intake.IntakeRoute;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.Submitted;
import io.filmgate.listener.ReceivedFilms;
import java.io.IOException;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultConsumer;

/** Runs the route on the listener's own thread, so that an N-ACTION is answered only when the route has returned. */
final class DicomListenerConsumer extends DefaultConsumer implements IntakeRoute {
    private final DicomListenerComponent component;

    DicomListenerConsumer(DicomListenerEndpoint endpoint, Processor processor, DicomListenerComponent component) {
        super(endpoint, processor);
        this.component = component;
    }

    @Override
    public Optional<Submitted> run(IntakeTransaction transaction) throws IOException {
        Exchange exchange = getEndpoint().createExchange();
        exchange.getMessage()
                .setHeader(FilmgateHeaders.CALLING_AE, transaction.asked().sender());
        exchange.getMessage()
                .setHeader(
                        FilmgateHeaders.DICOM_SERVICE,
                        transaction.asked().kind() == JobSpec.Kind.FILMS ? "print" : "store");
        if (transaction.input() instanceof ReceivedFilms films) {
            exchange.getMessage().setHeader(FilmgateHeaders.SESSION_LABEL, films.sessionText(Tag.FILM_SESSION_LABEL));
            exchange.getMessage().setHeader(FilmgateHeaders.SESSION_OWNER, films.sessionText(Tag.OWNER_ID));
            exchange.getMessage().setHeader(FilmgateHeaders.ANNOTATION_TEXT, films.annotationText());
        }
        return ExchangeIntake.process(exchange, transaction, getProcessor());
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        component.attach(this);
    }

    @Override
    protected void doStop() throws Exception {
        component.detach(this);
        super.doStop();
    }
}
