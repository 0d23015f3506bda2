package io.filmgate.camel.internal;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.PrintException;
import io.filmgate.camel.RefusedPrintException;
import io.filmgate.camel.RetryablePrintException;
import io.filmgate.hotfolder.ClaimedInput;
import io.filmgate.hotfolder.SettledInput;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.Submitted;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobState;
import io.filmgate.support.Actor;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.OutageException;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.component.direct.DirectConsumerNotAvailableException;
import org.apache.camel.support.SynchronizationAdapter;
import org.jspecify.annotations.Nullable;

/**
 * Ties an {@link IntakeTransaction} to an exchange: it turns headers into the request, outcomes into headers, and failures
 * into what each source expects. Copies of an exchange share it, and one that brings a job of its own gets a child.
 */
public final class ExchangeIntake {
    /** What a bean does with the transaction. */
    public interface Step {
        void run(IntakeTransaction transaction, JobRequest request) throws IOException;
    }

    private static final System.Logger LOG = System.getLogger("io.filmgate.camel");
    private static final String PROPERTY = "FilmgateIntake";

    private final String exchangeId;
    private final @Nullable ExchangeIntake parent;

    /** Its source opened the transaction. A message's is opened by the first step that needs it. */
    private final boolean supplied;

    /** The route that ends a message's intake when it returns; empty if the exchange's completion does. */
    private String route = "";

    private volatile @Nullable IntakeTransaction transaction;

    /** The body that the transaction's content was taken from. */
    private @Nullable Object body;

    /** The body and the preset header as the sender gave them, which a message gets back. */
    private final @Nullable Object sendersBody;

    private final @Nullable Object sendersPreset;

    /** What was asked when its films were queued, which tells a repeated step from a second job. */
    private @Nullable List<Object> queuedAs;

    private volatile @Nullable IOException outage;

    /** It or a child was queued, rejected, discarded or used as a curve. */
    private volatile boolean handled;

    private volatile @Nullable Submitted lastJob;
    private volatile boolean closed;

    private ExchangeIntake(
            Exchange exchange, @Nullable ExchangeIntake parent, @Nullable IntakeTransaction transaction) {
        this.exchangeId = exchange.getExchangeId();
        this.parent = parent;
        this.transaction = transaction;
        this.supplied = transaction != null;
        this.body = exchange.getMessage().getBody();
        this.sendersBody = body;
        this.sendersPreset = exchange.getMessage().getHeader(FilmgateHeaders.PRESET);
        exchange.setProperty(PROPERTY, this);
    }

    /** For a source that has opened the transaction, and made its file the body. It calls {@link #finish} after the route. */
    public static ExchangeIntake attach(Exchange exchange, IntakeTransaction transaction) {
        return new ExchangeIntake(exchange, null, transaction);
    }

    /** Does what an {@link IntakeRoute} must, with that processor as the route. */
    public static Optional<Submitted> process(Exchange exchange, IntakeTransaction transaction, Processor route)
            throws IOException {
        new JobMessage(exchange.getMessage()).setRequest(transaction.asked());
        exchange.getMessage().setBody(transaction.input().path().toFile());
        if (transaction.isPreview()) {
            exchange.setProperty(FilmgateHeaders.PREVIEW, true);
            exchange.getMessage().setHeader(FilmgateHeaders.PREVIEW, true);
        }
        ExchangeIntake intake = attach(exchange, transaction);
        try {
            route.process(exchange);
        } catch (Exception failure) {
            exchange.setException(failure);
        }
        return intake.finish(exchange, exchange.getContext().isStopping());
    }

    /** Ends the transaction if the route did not, and gives its job or its last part's. It throws if the input must stay with its source. */
    public Optional<Submitted> finish(Exchange exchange, boolean stopping) throws IOException {
        closed = true;
        IntakeTransaction open = Objects.requireNonNull(transaction);
        Exception failure = exchange.getException();
        JobRequest request = new JobMessage(exchange.getMessage()).request();
        if (open.hasEnded()) {
            return open.result().or(() -> Optional.ofNullable(lastJob));
        } else if (outage != null) {
            throw outage;
        } else if (handled && open.isPreview()) {
            open.complete(request); // A rule queues it in parts, and the whole is the best that can be shown.
        } else if (lastJob != null || handled && failure == null) {
            open.discard(); // Another try would queue those parts again.
        } else if (failure != null && stopping) {
            throw new OutageException("the gateway is stopping");
        } else if (failure instanceof RetryablePrintException
                || failure instanceof RejectedExecutionException
                || failure instanceof DirectConsumerNotAvailableException) {
            throw new IOException("its route cannot take it now (" + ErrorMessages.cause(failure) + ")");
        } else if (failure instanceof RefusedPrintException refused) {
            open.reject(
                    refused.problem()
                            .map(JobOutcome::failed)
                            .orElseGet(
                                    () -> new JobOutcome(JobState.FAILED, refused.getCode(), refused.getReason(), "")),
                    request);
        } else if (handled) {
            open.discard();
        } else {
            open.reject(
                    notQueued(
                            request,
                            failure == null
                                    ? "its route neither queued, rejected nor discarded it"
                                    : "a step of its route failed (" + ErrorMessages.cause(failure) + ")"),
                    request);
        }
        return open.result().or(() -> Optional.ofNullable(lastJob));
    }

    /** Runs a step on the exchange's input. With {@code readsBody}, a body that a route has replaced is the new content. */
    public static void run(Exchange exchange, JobSubmitter submitter, boolean readsBody, Step step)
            throws PrintException {
        ExchangeIntake intake = nearest(exchange);
        if (intake == null || !intake.belongsTo(exchange) || readsBody && intake.asksForAnotherJob(exchange)) {
            ExchangeIntake own = new ExchangeIntake(exchange, intake, null);
            exchange.getExchangeExtension().addOnCompletion(new SynchronizationAdapter() {
                @Override
                public void onDone(Exchange done) {
                    own.closeMessage(done, submitter);
                }
            });
            intake = own;
        }
        try {
            intake.step(exchange, submitter, readsBody, step);
        } catch (BadInputException bad) {
            throw refusal(exchange, bad);
        } catch (IOException problem) {
            if (!intake.supplied) {
                intake.closeTransaction(exchange);
            }
            outage(exchange, problem);
        }
    }

    /** Call it when a message enters a route that must queue it, and {@link #leaveRoute} when that route returns. */
    public static void enterRoute(Exchange exchange, String id) {
        ExchangeIntake intake = nearest(exchange);
        if (intake == null || !intake.belongsTo(exchange)) {
            intake = new ExchangeIntake(exchange, intake, null);
            new JobMessage(exchange.getMessage()).clearOutcome();
        }
        intake.route = !intake.supplied && intake.route.isEmpty() ? id : intake.route;
    }

    public static void leaveRoute(Exchange exchange, String id, JobSubmitter submitter) {
        lineOf(exchange)
                .filter(intake -> intake.route.equals(id) && intake.belongsTo(exchange))
                .findFirst()
                .ifPresent(intake -> intake.closeMessage(exchange, submitter));
    }

    /** The input of an exchange that came from a hot folder. */
    public static Optional<SettledInput> dropped(Exchange exchange) {
        return Optional.ofNullable(nearest(exchange))
                .map(intake -> intake.transaction)
                .map(IntakeTransaction::input)
                .filter(ClaimedInput.class::isInstance)
                .map(input -> ((ClaimedInput) input).settled());
    }

    /** Notes that a route has used the input, as a curve is used, so that it needs no job. */
    public static void markUsed(Exchange exchange) {
        lineOf(exchange).forEach(intake -> intake.handled = true);
    }

    /** For a bean that met an outage. It throws, except for a dropped input, whose route is stopped instead. */
    public static void outage(Exchange exchange, IOException problem) throws RetryablePrintException {
        Problem trouble =
                new Problem(ProblemCode.DISK_TROUBLE, "the job was not queued: " + ErrorMessages.cause(problem));
        new JobMessage(exchange.getMessage()).setState(JobMessage.RETRY, trouble);
        ExchangeIntake intake = nearest(exchange);
        if (intake != null && intake.supplied) {
            intake.outage = problem;
        }
        if (intake == null || !intake.isClaim()) {
            throw new RetryablePrintException(trouble.message(), trouble);
        }
        exchange.setRouteStop(true); // Its source reports the outage once. An exception would be logged at every retry.
    }

    /** Gives the exception for a bean that found the input bad. */
    public static RefusedPrintException refusal(Exchange exchange, BadInputException bad) {
        new JobMessage(exchange.getMessage()).setState(JobState.FAILED.word(), bad.problem());
        return new RefusedPrintException("the input cannot be queued", bad.problem());
    }

    /** Keeps the input's name out of Camel's logs. */
    @Override
    public String toString() {
        return "intake";
    }

    private void step(Exchange exchange, JobSubmitter submitter, boolean readsBody, Step step) throws IOException {
        if (outage != null) {
            throw outage;
        }
        JobMessage message = new JobMessage(exchange.getMessage());
        IntakeTransaction open = transaction;
        if (open == null || readsBody && !open.hasEnded() && hasOtherBody(open, message)) {
            open = takeBody(exchange, open, submitter);
        }
        if (open.hasEnded()) {
            return;
        }
        JobRequest request = message.request();
        if (parent != null && parent.isClaim()) {
            // Only the first job is covered by the claim, so a crash could lose a second one without a trace.
            open.reject(
                    JobOutcome.failed(new Problem(
                            ProblemCode.NOT_QUEUED,
                            request.name() + ": its route queued it twice, and a dropped input makes one job",
                            "retry this to print it too")),
                    request);
        } else {
            step.run(open, request);
        }
        if (open.hasEnded()) {
            markUsed(exchange);
            if (open.result().isPresent()) {
                Submitted job = open.result().get();
                lineOf(exchange).forEach(intake -> intake.lastJob = job);
                message.setOutcome(job.receipt());
                message.message().setHeader(FilmgateHeaders.REPEAT, job.repeat());
                queuedAs =
                        job.receipt().films() > 0 || !job.receipt().is(JobState.FAILED) ? asked(open, message) : null;
            }
        }
    }

    private IntakeTransaction takeBody(Exchange exchange, @Nullable IntakeTransaction earlier, JobSubmitter submitter)
            throws IOException {
        JobMessage message = new JobMessage(exchange.getMessage());
        JobRequest request = message.request();
        IntakeTransaction open = earlier;
        try (InputStream content = message.open()) {
            if (open != null) {
                open.replaceContent(content, request);
            } else {
                message.clearOutcome();
                open = submitter.begin(request.by(submitterOf(exchange, request)), content, Long.MAX_VALUE);
                transaction = open;
            }
        }
        if (exchange.getProperty(FilmgateHeaders.PREVIEW) != null) {
            open.beginPreview();
        }
        body = message.standInForStream(open.input().path(), request.name());
        return open;
    }

    /** A part that a rule splits off belongs to whoever sent the whole. */
    private static Actor submitterOf(Exchange exchange, JobRequest request) {
        return lineOf(exchange)
                .flatMap(intake -> Stream.ofNullable(intake.transaction))
                .map(whole -> whole.asked().submitter())
                .findFirst()
                .orElse(request.submitter());
    }

    private void closeMessage(Exchange exchange, JobSubmitter submitter) {
        if (closed) {
            return;
        }
        try {
            if ((!route.isEmpty() || transaction != null) && exchange.getException() == null && !handled) {
                run(
                        exchange,
                        submitter,
                        false,
                        (open, request) -> open.reject(
                                notQueued(request, "its route neither queued, rejected nor discarded it"), request));
            }
        } catch (PrintException failed) {
            exchange.setException(failed);
        } finally {
            closeTransaction(exchange);
            exchange.getMessage().setHeader(FilmgateHeaders.PRESET, sendersPreset);
            closed = true;
        }
        Exception failure = exchange.getException();
        if (failure != null && !(failure instanceof PrintException) && queuedAs != null && !route.isEmpty()) {
            // A sender that heard of a failure would send the job again.
            String warning = "a step failed after the job was queued ("
                    + failure.getClass().getSimpleName() + ")";
            LOG.log(Level.WARNING, "route " + route + ": " + warning);
            new JobMessage(exchange.getMessage()).addWarnings(List.of(warning));
            exchange.setException(null);
            exchange.removeProperty(Exchange.EXCEPTION_CAUGHT);
            exchange.getExchangeExtension().setRedeliveryExhausted(false);
        }
    }

    private void closeTransaction(Exchange exchange) {
        if (sendersBody instanceof InputStream && exchange.getMessage().getBody() == body) {
            exchange.getMessage().setBody(sendersBody);
        }
        Optional.ofNullable(transaction).ifPresent(IntakeTransaction::close);
        transaction = null;
    }

    /** Whether the input stays with its source until its one job is on disk. */
    private boolean isClaim() {
        return Optional.ofNullable(transaction)
                .filter(open -> !open.input().wasSent())
                .isPresent();
    }

    /** A claim belongs to every copy of its exchange, since only one of them can take it. */
    private boolean belongsTo(Exchange exchange) {
        return isClaim() || exchangeId.equals(exchange.getExchangeId());
    }

    private boolean asksForAnotherJob(Exchange exchange) {
        JobMessage message = new JobMessage(exchange.getMessage());
        IntakeTransaction open = transaction;
        return open != null
                && queuedAs != null
                && (hasOtherBody(open, message) || !queuedAs.equals(asked(open, message)));
    }

    private boolean hasOtherBody(IntakeTransaction open, JobMessage message) {
        return message.message().getBody() != body
                && !message.file().equals(Optional.of(open.input().path()));
    }

    private static List<Object> asked(IntakeTransaction open, JobMessage message) {
        return List.of(open.destination(message.request()).name(), message.options());
    }

    /** The nearest that is still open: the exchange's own, or that of an exchange that it was copied from. */
    private static @Nullable ExchangeIntake nearest(Exchange exchange) {
        return lineOf(exchange).findFirst().orElse(null);
    }

    private static Stream<ExchangeIntake> lineOf(Exchange exchange) {
        return Stream.iterate(
                        exchange.getProperty(PROPERTY, ExchangeIntake.class), Objects::nonNull, intake -> intake.parent)
                .filter(intake -> !intake.closed || intake.isClaim());
    }

    private static JobOutcome notQueued(JobRequest request, String cause) {
        return JobOutcome.failed(new Problem(
                ProblemCode.NOT_QUEUED,
                request.name() + ": " + cause,
                "mend the route and send it again, or retry it to print it as it is"));
    }
}
