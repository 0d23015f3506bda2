package io.filmgate.camel.listener;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.internal.JobMessage;
import io.filmgate.camel.internal.SuppliedInput;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.Submitted;
import io.filmgate.listener.ReceivedJob;
import io.filmgate.listener.ReceivedJobIntake;
import io.filmgate.support.OutageException;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultConsumer;

/** Runs the route on the listener's own thread, so that an N-ACTION is answered only when the route has returned. */
final class DicomListenerConsumer extends DefaultConsumer implements ReceivedJobIntake.Route {
    private final DicomListenerComponent component;

    DicomListenerConsumer(DicomListenerEndpoint endpoint, Processor processor, DicomListenerComponent component) {
        super(endpoint, processor);
        this.component = component;
    }

    @Override
    public Optional<Submitted> run(IntakeTransaction transaction, JobRequest request, ReceivedJob received)
            throws IOException {
        Exchange exchange = getEndpoint().createExchange();
        JobMessage message = new JobMessage(exchange.getMessage());
        message.setRequest(request);
        message.message().setHeader(FilmgateHeaders.CALLING_AE, received.notes().sender());
        message.message()
                .setHeader(
                        FilmgateHeaders.DICOM_SERVICE, received.service().name().toLowerCase(Locale.ROOT));
        message.message().setBody(transaction.path().toFile());
        SuppliedInput input = SuppliedInput.attach(exchange, transaction);
        try {
            getProcessor().process(exchange);
        } catch (Exception failure) {
            exchange.setException(failure);
        }
        if (exchange.isFailed()
                && !transaction.hasEnded()
                && (!isRunAllowed() || exchange.getContext().isStopping())) {
            throw new OutageException("the gateway is stopping");
        }
        input.finish(exchange);
        return input.job();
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
