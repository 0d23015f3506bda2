package io.filmgate.gateway.beans;

import io.filmgate.camel.internal.JobMessage;
import io.filmgate.config.Home;
import io.filmgate.events.Event;
import io.filmgate.events.EventReader;
import io.filmgate.hl7.StatusMessage;
import io.filmgate.queue.IdempotencyKeyStore;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.Optional;
import org.apache.camel.component.mllp.MllpConstants;

/** Sends the status of each HL7 order that has ended to {@code direct:filmgate-hl7-status}. */
public record Hl7StatusInvoker(DirectRoutes routes, Home home, JobStore store) implements EventReader.Listener {
    public static final String ROUTE = "filmgate-hl7-status";

    @Override
    public boolean hear(Event event) throws IOException {
        Optional<Receipt> job = event.endsJob() ? event.read(ROUTE, Receipt::read) : Optional.empty();
        Optional<byte[]> status =
                job.isEmpty() || wasReplaced(job.get()) ? Optional.empty() : StatusMessage.of(job.get(), home);
        if (status.isPresent()) {
            DirectRoutes.throwIfFailed(routes.send(ROUTE, out -> {
                new JobMessage(out.getMessage()).setOutcome(job.get());
                out.getMessage().setBody(status.get());
                // On a connection that stayed open, a receiver's second answer would pass for the next message's.
                out.setProperty(MllpConstants.MLLP_CLOSE_CONNECTION_AFTER_SEND, true);
            }));
        }
        return status.isPresent();
    }

    /** A job that was composed anew is cancelled, but its order goes on in the job that has its placer number now. */
    private boolean wasReplaced(Receipt job) throws IOException {
        return job.has(ProblemCode.CANCELLED)
                && new IdempotencyKeyStore(store)
                        .find(job.key())
                        .filter(holder -> !holder.equals(job.id()))
                        .isPresent();
    }
}
