package io.filmgate.camel.internal;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.PrintException;
import io.filmgate.camel.RefusedPrintException;
import io.filmgate.camel.RetryablePrintException;
import io.filmgate.intake.DroppedInput;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.queue.JobState;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.StreamCache;
import org.apache.camel.support.SynchronizationAdapter;
import org.jspecify.annotations.Nullable;

/**
 * Ties an {@link IntakeTransaction} to a Camel exchange, for the intake beans. It turns headers into the request,
 * outcomes into headers, and failures into what each kind of source expects.
 */
public final class ExchangeIntake {
    /** What a bean does with the transaction. */
    public interface Step {
        void run(IntakeTransaction transaction, JobRequest request) throws IOException;
    }

    private static final System.Logger LOG = System.getLogger("io.filmgate.camel");

    private final JobSubmitter submitter;

    public ExchangeIntake(JobSubmitter submitter) {
        this.submitter = submitter;
    }

    /** The input of an exchange that came from a hot folder. */
    public static Optional<DroppedInput> dropped(Exchange exchange) {
        return Optional.ofNullable(IntakeState.nearest(exchange))
                .map(state -> state.transaction)
                .flatMap(IntakeTransaction::dropped);
    }

    /** Notes that a route has used the input, as a curve is used, so that it needs no job. */
    public static void markUsed(Exchange exchange) {
        Optional.ofNullable(IntakeState.nearest(exchange)).ifPresent(state -> state.markHandled(Optional.empty()));
    }

    /** Runs a step on the exchange's input. If a route has replaced the body, the new body is the content. */
    public void run(Exchange exchange, Step step) throws PrintException {
        run(exchange, true, step);
    }

    /** Runs a step that ends the input without reading the body, which may no longer be the content. */
    public void end(Exchange exchange, Step step) throws PrintException {
        run(exchange, false, step);
    }

    /** Does all that remains. A message that is sent here again afterwards is a new input. */
    public void complete(Exchange exchange) throws PrintException {
        AtomicBoolean endedHere = new AtomicBoolean();
        try {
            run(exchange, (transaction, request) -> {
                endedHere.set(true);
                transaction.complete(request);
            });
        } finally {
            if (endedHere.get()) {
                release(exchange);
            }
        }
    }

    private static void release(Exchange exchange) {
        IntakeState state = IntakeState.nearest(exchange);
        if (state != null && state.source == IntakeState.Source.MESSAGE && state.belongsTo(exchange)) {
            forgetTransaction(state, exchange);
        }
    }

    /** For a bean that met an outage. It throws, except for a dropped input, whose route is stopped instead. */
    public static void outage(Exchange exchange, IOException problem) throws RetryablePrintException {
        Problem trouble =
                new Problem(ProblemCode.DISK_TROUBLE, "the job was not queued: " + ErrorMessages.cause(problem));
        new JobMessage(exchange.getMessage()).setState(JobMessage.RETRY, trouble);
        IntakeState state = IntakeState.nearest(exchange);
        if (state != null && state.source != IntakeState.Source.MESSAGE) {
            state.trouble = problem;
        }
        if (state != null && state.source == IntakeState.Source.HOT_FOLDER) {
            // Its folder reports the outage once. An exception would be logged at every retry.
            exchange.setRouteStop(true);
            return;
        }
        throw new RetryablePrintException(trouble.message(), trouble);
    }

    /** Gives the exception for a bean that found the input bad. */
    public static RefusedPrintException refusal(Exchange exchange, BadInputException bad) {
        new JobMessage(exchange.getMessage()).setState(JobState.FAILED.word(), bad.problem());
        return new RefusedPrintException("the input cannot be queued", bad.problem());
    }

    /** Call it when a message enters a route that must queue it, and {@link #leaveRoute} when that route returns. */
    public void enterRoute(Exchange exchange, String route) {
        IntakeState state = IntakeState.nearest(exchange);
        if (state == null || !state.belongsTo(exchange)) {
            state = new IntakeState(IntakeState.Source.MESSAGE, exchange, state);
            new JobMessage(exchange.getMessage()).clearOutcome();
        }
        if (state.source == IntakeState.Source.MESSAGE && state.owner.isEmpty()) {
            state.owner = route;
        }
    }

    public void leaveRoute(Exchange exchange, String route) {
        for (IntakeState state = IntakeState.nearest(exchange); state != null; state = state.parent) {
            if (state.owner.equals(route) && state.belongsTo(exchange)) {
                closeMessage(state, exchange);
                return;
            }
        }
    }

    private void run(Exchange exchange, boolean readsBody, Step step) throws PrintException {
        JobMessage message = new JobMessage(exchange.getMessage());
        IntakeState state = stateFor(exchange, readsBody);
        try {
            if (state.trouble != null) {
                throw state.trouble;
            }
            IntakeTransaction transaction = transactionOf(state, message, readsBody);
            if (!transaction.hasEnded()) {
                JobRequest request = message.request();
                if (state.parent != null && state.parent.source == IntakeState.Source.HOT_FOLDER) {
                    transaction.reject(secondJob(request), request);
                } else {
                    step.run(transaction, request);
                }
                noteIfEnded(state, transaction, message);
            }
        } catch (BadInputException bad) {
            throw refusal(exchange, bad);
        } catch (IOException problem) {
            release(exchange);
            outage(exchange, problem);
        }
    }

    private IntakeState stateFor(Exchange exchange, boolean readsBody) {
        IntakeState nearest = IntakeState.nearest(exchange);
        if (nearest != null && nearest.belongsTo(exchange) && !(readsBody && asksForAnotherJob(nearest, exchange))) {
            return nearest;
        }
        IntakeState state = new IntakeState(IntakeState.Source.MESSAGE, exchange, nearest);
        exchange.getExchangeExtension().addOnCompletion(new SynchronizationAdapter() {
            @Override
            public void onDone(Exchange done) {
                closeMessage(state, done);
            }
        });
        return state;
    }

    private static boolean asksForAnotherJob(IntakeState state, Exchange exchange) {
        JobMessage message = new JobMessage(exchange.getMessage());
        IntakeTransaction transaction = state.transaction;
        return transaction != null
                && state.queuedAs != null
                && (hasOtherBody(state, transaction, message)
                        || !state.queuedAs.equals(resolved(transaction, message)));
    }

    private IntakeTransaction transactionOf(IntakeState state, JobMessage message, boolean readsBody)
            throws IOException {
        IntakeTransaction transaction = state.transaction;
        if (transaction == null) {
            JobRequest request = message.request();
            message.clearOutcome();
            try (InputStream content = message.open()) {
                transaction = submitter.begin(request, content, Long.MAX_VALUE);
            }
            state.transaction = transaction;
            noteBody(state, transaction, message, request);
        } else if (readsBody && !transaction.hasEnded() && hasOtherBody(state, transaction, message)) {
            JobRequest request = message.request();
            try (InputStream content = message.open()) {
                transaction.replaceContent(content, request);
            }
            noteBody(state, transaction, message, request);
        }
        return transaction;
    }

    private static boolean hasOtherBody(IntakeState state, IntakeTransaction transaction, JobMessage message) {
        return message.message().getBody() != state.body && !message.file().equals(Optional.of(transaction.path()));
    }

    /** A stream has now been used up, so later steps get the draft's file in its place. */
    private static void noteBody(
            IntakeState state, IntakeTransaction transaction, JobMessage message, JobRequest request) {
        Object body = message.message().getBody();
        if (body instanceof InputStream && !(body instanceof StreamCache)) {
            state.sendersStream = body;
            message.message().setHeader(FilmgateHeaders.NAME, request.name());
            message.message().setBody(transaction.path().toFile());
        }
        state.body = message.message().getBody();
    }

    private static void noteIfEnded(IntakeState state, IntakeTransaction transaction, JobMessage message) {
        if (!transaction.hasEnded()) {
            return;
        }
        state.markHandled(transaction.result());
        restoreStream(state, message.message());
        transaction.result().ifPresent(job -> {
            message.setOutcome(job.receipt());
            message.message().setHeader(FilmgateHeaders.REPEAT, job.repeat());
            state.queuedAs = job.receipt().films() > 0 || !job.receipt().is(JobState.FAILED)
                    ? resolved(transaction, message)
                    : null;
        });
    }

    private static JobRequest resolved(IntakeTransaction transaction, JobMessage message) {
        JobRequest request = message.request();
        return new JobRequest(transaction.printer(request), "", request.options(), "", false);
    }

    private void closeMessage(IntakeState state, Exchange exchange) {
        if (state.closed) {
            return;
        }
        try {
            boolean expected = !state.owner.isEmpty() || state.transaction != null;
            if (expected && exchange.getException() == null && !state.handled) {
                end(exchange, (transaction, request) -> transaction.reject(notQueued(request, null), request));
            }
        } catch (PrintException failed) {
            exchange.setException(failed);
        } finally {
            hideFailureAfterCommit(state, exchange);
            forgetTransaction(state, exchange);
            state.closed = true;
        }
    }

    /** A sender that heard of a failure would send the job again. */
    private static void hideFailureAfterCommit(IntakeState state, Exchange exchange) {
        Exception failure = exchange.getException();
        if (failure != null
                && !(failure instanceof PrintException)
                && state.queuedAs != null
                && !state.owner.isEmpty()) {
            String warning = "a step failed after the job was queued ("
                    + failure.getClass().getSimpleName() + ")";
            LOG.log(Level.WARNING, "route " + state.owner + ": " + warning);
            new JobMessage(exchange.getMessage()).addWarnings(List.of(warning));
            exchange.setException(null);
            exchange.removeProperty(Exchange.EXCEPTION_CAUGHT);
            exchange.getExchangeExtension().setRedeliveryExhausted(false);
        }
    }

    private static void forgetTransaction(IntakeState state, Exchange exchange) {
        IntakeTransaction transaction = state.transaction;
        if (transaction != null) {
            restoreStream(state, exchange.getMessage());
            transaction.close();
            state.transaction = null;
        }
    }

    private static void restoreStream(IntakeState state, Message message) {
        if (state.sendersStream != null && message.getBody() == state.body) {
            message.setBody(state.sendersStream);
            state.body = state.sendersStream;
        }
        state.sendersStream = null;
    }

    static BadInputException notQueued(JobRequest request, @Nullable Exception failure) {
        String cause = failure == null
                ? "its route neither queued, rejected nor discarded it"
                : "a step of its route failed (" + ErrorMessages.cause(failure) + ")";
        return new BadInputException(
                ProblemCode.NOT_QUEUED,
                request.name() + ": " + cause,
                "mend the route and send it again, or retry it to print it as it is");
    }

    /** Only the first job is covered by the claim, so a crash could lose a second one without a trace. */
    private static BadInputException secondJob(JobRequest request) {
        return new BadInputException(
                ProblemCode.NOT_QUEUED,
                request.name() + ": its route queued it twice, and a dropped input makes one job",
                "retry this to print it too");
    }
}
