package io.filmgate.gateway.beans;

import io.filmgate.access.audit.AuditEvent;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.calibration.CurveService;
import io.filmgate.calibration.CurveUpdate;
import io.filmgate.calibration.export.KeptCurve;
import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.PrintException;
import io.filmgate.camel.internal.ExchangeIntake;
import io.filmgate.camel.internal.JobMessage;
import io.filmgate.hotfolder.SettledInput;
import io.filmgate.intake.InputKind;
import io.filmgate.intake.InternalErrors;
import io.filmgate.support.Actor;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.apache.camel.Exchange;

/** The beans of the curve routes, one method each. After {@link #read} the body is a {@link CurveUpdate}. */
final class CurveSteps {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");

    private interface Step {
        void run(CurveUpdate update) throws IOException;
    }

    private final CurveService curves;
    private final ExportedRouteInvoker exported;
    private final AuditLog audit;

    CurveSteps(CurveService curves, ExportedRouteInvoker exported, AuditLog audit) {
        this.curves = curves;
        this.exported = exported;
        this.audit = audit;
    }

    static boolean isCurve(Exchange exchange) {
        return exchange.getMessage().getBody() instanceof CurveUpdate
                || CurveUploadInvoker.isUpload(exchange)
                || ExchangeIntake.dropped(exchange)
                        .filter(input -> input.classification().kind() == InputKind.CURVE)
                        .isPresent();
    }

    void read(Exchange exchange) throws PrintException {
        run(exchange, update -> {});
    }

    void validate(Exchange exchange) throws PrintException {
        run(
                exchange,
                update -> exchange.getMessage()
                        .setHeader(
                                FilmgateHeaders.PURPOSE,
                                curves.validate(update).name().toLowerCase(Locale.ROOT)));
    }

    void calibrate(Exchange exchange) throws PrintException {
        run(exchange, curves::calibrate);
    }

    void verify(Exchange exchange) throws PrintException {
        run(exchange, curves::verify);
    }

    void keep(Exchange exchange) throws PrintException {
        run(exchange, update -> {
            curves.keep(update);
            ExchangeIntake.markUsed(exchange);
        });
    }

    void export(Exchange exchange) throws PrintException {
        run(exchange, update -> publish(exchange, update, curves.export(update)));
    }

    void report(Exchange exchange) throws PrintException {
        run(exchange, update -> report(exchange, update));
    }

    /** Every step. Those that have been done already change nothing. */
    void complete(Exchange exchange) throws PrintException {
        run(exchange, update -> {
            curves.accept(update);
            publish(exchange, update, curves.export(update));
            report(exchange, update);
        });
    }

    private void report(Exchange exchange, CurveUpdate update) throws IOException {
        publish(exchange, update, curves.report(update));
        if (ExchangeIntake.dropped(exchange).isPresent()) {
            LOG.log(Level.INFO, "exported a curve to outbox/curves/" + update.folder());
        }
    }

    private void publish(Exchange exchange, CurveUpdate update, List<Path> files) {
        ExchangeIntake.markUsed(exchange);
        exported.send(update, files);
    }

    private void run(Exchange exchange, Step step) throws PrintException {
        JobMessage message = new JobMessage(exchange.getMessage());
        try {
            CurveUpdate update = InternalErrors.translate(message.name(), () -> {
                CurveUpdate read = updateOf(exchange, message);
                boolean keptBefore = read.kept;
                try {
                    step.run(read);
                } finally {
                    if (read.kept && !keptBefore && !CurveUploadInvoker.isUpload(exchange)) {
                        recordKept(exchange, read);
                    }
                }
                return read;
            });
            message.message().setBody(update);
            message.message().setHeader(FilmgateHeaders.FOLDER, update.folder());
            message.message().setHeader(FilmgateHeaders.DEVICE, update.device());
            message.message().setHeader(FilmgateHeaders.VERDICT, update.verdict());
        } catch (BadInputException bad) {
            throw ExchangeIntake.refusal(exchange, bad);
        } catch (IOException problem) {
            ExchangeIntake.outage(exchange, problem);
        }
    }

    /** An upload is recorded by the API, which knows its user. */
    private void recordKept(Exchange exchange, CurveUpdate update) {
        Actor actor = ExchangeIntake.dropped(exchange).isPresent()
                ? Actor.folder("inbox/curves/" + update.folder())
                : Actor.route(Objects.requireNonNullElse(exchange.getFromRouteId(), ""));
        audit.record(AuditEvent.of(actor, "upload-curve", update.folder()).detail(update.device()));
    }

    private CurveUpdate updateOf(Exchange exchange, JobMessage message) throws IOException {
        Object body = message.message().getBody();
        if (body instanceof CurveUpdate update) {
            return update;
        }
        if (body instanceof KeptCurve kept) {
            return curves.read(kept);
        }
        String folder = message.text(FilmgateHeaders.FOLDER);
        Optional<SettledInput> dropped = ExchangeIntake.dropped(exchange);
        if (!CurveService.FOLDERS.contains(folder)) {
            String cause = dropped.map(input -> input.address().fault())
                    .filter(fault -> !fault.isEmpty())
                    .orElse(FilmgateHeaders.FOLDER + " names no type of device");
            throw new BadInputException(
                    ProblemCode.UNKNOWN_DEVICE,
                    message.name() + ": " + cause,
                    "the folders are " + String.join(", ", CurveService.FOLDERS));
        }
        if (message.file().filter(Files::isDirectory).isPresent()) {
            throw new BadInputException(
                    ProblemCode.BAD_CURVE, message.name() + ": a folder", "drop the curve files themselves");
        }
        try (InputStream content = message.open()) {
            CurveUpdate update = curves.read(folder, content, message.name());
            if (dropped.isPresent()) {
                dropped.get().requireUnchanged();
            }
            if (Boolean.TRUE.equals(exchange.getProperty(CurveUploadInvoker.CONFIRMED))) {
                update.confirm();
            }
            return update;
        }
    }
}
