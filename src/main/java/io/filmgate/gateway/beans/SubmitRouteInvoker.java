package io.filmgate.gateway.beans;

import io.filmgate.camel.internal.JobMessage;
import io.filmgate.camel.internal.SuppliedInput;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.Submitted;
import io.filmgate.intake.UploadHandler;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.camel.Exchange;

/** Sends each upload through {@code direct:filmgate-submit}. In a home without that route it does what {@code intake} does. */
public record SubmitRouteInvoker(DirectRoutes routes, JobSubmitter submitter) implements UploadHandler {
    static final String ROUTE = "filmgate-submit";

    @Override
    public Submitted submit(JobRequest request, InputStream content, long maxBytes) throws IOException {
        try (IntakeTransaction transaction = submitter.begin(request, content, maxBytes)) {
            if (!routes.exists(ROUTE)) {
                transaction.complete(request);
                return transaction.result().orElseThrow();
            }
            AtomicReference<SuppliedInput> supplied = new AtomicReference<>();
            Exchange exchange = routes.send(ROUTE, out -> {
                JobMessage message = new JobMessage(out.getMessage());
                message.setRequest(request);
                message.message().setBody(transaction.path().toFile());
                supplied.set(SuppliedInput.attach(out, transaction));
            });
            SuppliedInput input = Objects.requireNonNull(supplied.get());
            input.finish(exchange);
            return input.job()
                    .orElseThrow(() -> new BadInputException(
                            ProblemCode.DISCARDED, request.name() + ": a rule in the gateway's routes discarded it"));
        }
    }
}
