package io.filmgate.camel.internal;

import io.filmgate.camel.RefusedPrintException;
import io.filmgate.camel.RetryablePrintException;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.Submitted;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobState;
import io.filmgate.support.ErrorMessages;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import org.apache.camel.Exchange;
import org.apache.camel.component.direct.DirectConsumerNotAvailableException;

/** An input whose transaction was opened before its route, by a hot folder or for an upload. */
public final class SuppliedInput {
    private final IntakeState state;
    private final IntakeTransaction transaction;

    private SuppliedInput(IntakeState.Source source, Exchange exchange, IntakeTransaction transaction) {
        this.state = new IntakeState(source, exchange, null);
        this.transaction = transaction;
        state.transaction = transaction;
        state.body = exchange.getMessage().getBody();
    }

    /** The exchange's body is the transaction's file. */
    public static SuppliedInput attach(Exchange exchange, IntakeTransaction transaction) {
        IntakeState.Source source =
                transaction.dropped().isPresent() ? IntakeState.Source.HOT_FOLDER : IntakeState.Source.UPLOAD;
        return new SuppliedInput(source, exchange, transaction);
    }

    public IntakeTransaction transaction() {
        return transaction;
    }

    /** The job that it became. If its route queued only parts or copies of it, the last of those. */
    public Optional<Submitted> job() {
        return transaction.result().or(() -> Optional.ofNullable(state.job));
    }

    /**
     * Call it when the route has returned. It ends the transaction if the route did not, or throws if the input must
     * stay with its source for another try.
     */
    public void finish(Exchange exchange) throws IOException {
        state.closed = true;
        if (transaction.hasEnded()) {
            return;
        }
        Exception failure = exchange.getException();
        if (state.trouble != null) {
            throw state.trouble;
        }
        if (state.job != null) {
            transaction.discard(); // Another try would queue those parts again.
            return;
        }
        if (failure instanceof RetryablePrintException
                || failure instanceof RejectedExecutionException
                || failure instanceof DirectConsumerNotAvailableException) {
            throw new IOException("its route cannot take it now (" + ErrorMessages.cause(failure) + ")");
        }
        JobRequest request = new JobMessage(exchange.getMessage()).request();
        if (failure instanceof RefusedPrintException refused) {
            transaction.reject(
                    refused.problem()
                            .map(JobOutcome::failed)
                            .orElseGet(
                                    () -> new JobOutcome(JobState.FAILED, refused.getCode(), refused.getReason(), "")),
                    request);
        } else if (state.handled) {
            transaction.discard();
        } else {
            transaction.reject(ExchangeIntake.notQueued(request, failure), request);
        }
    }
}
