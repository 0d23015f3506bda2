package io.filmgate.gateway.beans;

import io.filmgate.access.audit.AuditEvent;
import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.PrintException;
import io.filmgate.camel.RefusedPrintException;
import io.filmgate.camel.internal.ExchangeIntake;
import io.filmgate.camel.internal.JobMessage;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.config.Destination;
import io.filmgate.config.Home;
import io.filmgate.intake.InputKind;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobState;
import io.filmgate.support.Actor;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.ExchangeHelper;

/** The beans of the intake routes, one method each. */
record IntakeSteps(JobSubmitter submitter, CurveSteps curves, Home home) {
    /** Codes reach logs and metrics, so they cannot be free text. */
    private static final Pattern CODE = Pattern.compile("[a-z][a-z0-9-]{0,39}");

    /** Says in headers what the input is, and whom it is for. */
    void identify(Exchange exchange) throws PrintException {
        ExchangeIntake.run(exchange, submitter, true, (transaction, request) -> {
            JobSpec spec = transaction.spec(request);
            Destination sentTo = spec.destination();
            JobMessage message = new JobMessage(exchange.getMessage());
            message.setSubject(spec.subject());
            if (spec.order() != null) {
                message.setOptions(spec.options()); // Rules see the lines of a ticket that names a study, too.
            }
            message.message().setHeader(FilmgateHeaders.PRINTER, sentTo.name());
            if (home.config().isPreset(sentTo.preset())) {
                message.message().setHeader(FilmgateHeaders.PRESET, sentTo.preset());
            }
        });
    }

    Processor read(InputKind kind) {
        return exchange -> ExchangeIntake.run(
                exchange, submitter, true, (transaction, request) -> transaction.read(kind, request));
    }

    void enqueue(Exchange exchange) throws PrintException {
        ExchangeIntake.run(exchange, submitter, true, IntakeTransaction::enqueue);
    }

    /** Makes the input a failed job, with the code and reason in its headers. */
    void reject(Exchange exchange) throws PrintException {
        ExchangeIntake.run(
                exchange,
                submitter,
                false,
                (transaction, request) -> transaction.reject(failure(exchange, request), request));
    }

    /** Drops the input on purpose, with a line in the audit log. */
    void discard(Exchange exchange) throws PrintException {
        ExchangeIntake.run(exchange, submitter, false, (transaction, request) -> {
            if (!transaction.isPreview()) {
                Actor route = Actor.route(Objects.requireNonNullElse(ExchangeHelper.getAtRouteId(exchange), ""));
                String sender = transaction.asked().submitter().user();
                submitter
                        .store()
                        .audit()
                        .record(AuditEvent.of(route, "discard", transaction.id())
                                .detail(sender.isEmpty() ? "" : "from " + sender));
            }
            transaction.discard();
            new JobMessage(exchange.getMessage()).setState(JobMessage.DISCARDED, JobMessage.DISCARDED, "");
        });
    }

    /** Does all that remains for any input, whichever steps came before it. */
    void complete(Exchange exchange) throws PrintException {
        if (!CurveSteps.isCurve(exchange)) {
            ExchangeIntake.run(exchange, submitter, true, IntakeTransaction::complete);
            return;
        }
        try {
            curves.complete(exchange);
        } catch (RefusedPrintException bad) {
            if (CurveUploadInvoker.isUpload(exchange)) {
                throw bad;
            }
            exchange.setProperty(Exchange.EXCEPTION_CAUGHT, bad);
            reject(exchange);
        }
    }

    private static JobOutcome failure(Exchange exchange, JobRequest request) {
        JobMessage message = new JobMessage(exchange.getMessage());
        String given = message.text(FilmgateHeaders.CODE);
        String code = CODE.matcher(given).matches() ? given : ProblemCode.REJECTED.word();
        String reason = message.text(FilmgateHeaders.REASON);
        // The headers hold one text. The refusal that set them has the remedy apart, unless a rule has reworded it.
        Optional<Problem> caught = exchange.getProperty(Exchange.EXCEPTION_CAUGHT) instanceof PrintException refused
                ? refused.problem().filter(problem -> problem.message().equals(reason))
                : Optional.empty();
        String cause = reason.isEmpty() ? request.name() + ": a rule in the routes rejected it" : reason;
        return new JobOutcome(
                JobState.FAILED,
                code,
                caught.map(Problem::cause).orElse(cause),
                caught.map(Problem::remedy).orElse(""));
    }
}
