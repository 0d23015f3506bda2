package io.filmgate.camel;

import io.filmgate.camel.internal.JobMessage;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.printer.FilmJournal;
import io.filmgate.printer.PrintClient;
import io.filmgate.printer.PrintOutcome;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.queue.JobState;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.support.DefaultProducer;
import org.jspecify.annotations.Nullable;

/** Makes one attempt at each message, and tells how it went in headers and exceptions. */
final class DicomPrintProducer extends DefaultProducer {
    private final DicomPrintEndpoint endpoint;
    private volatile @Nullable EndpointPrinters printers;

    DicomPrintProducer(DicomPrintEndpoint endpoint) {
        super(endpoint);
        this.endpoint = endpoint;
    }

    @Override
    protected void doStart() throws IOException {
        printers = new EndpointPrinters(endpoint);
    }

    @Override
    protected void doStop() throws IOException {
        EndpointPrinters open = printers;
        if (open != null) {
            open.close();
        }
    }

    @Override
    public void process(Exchange exchange) throws PrintException {
        Message message = exchange.getMessage();
        JobMessage job = new JobMessage(message);
        String chosen = endpoint.isPrinterFromHeader() ? job.text(FilmgateHeaders.PRINTER) : "";
        job.clearOutcome();
        message.setHeader(FilmgateHeaders.FILMS, 0);
        report(attempt(message, chosen.isEmpty() ? endpoint.getPrinter() : chosen), message);
    }

    private PrintOutcome attempt(Message message, String printer) {
        try (TempDirectory work = new TempDirectory()) {
            PrintRequest request = Objects.requireNonNull(printers, "the producer has not been started")
                    .prepare(new JobMessage(message), printer, work.path());
            message.setHeader(FilmgateHeaders.PRINTER, request.printer().name());
            message.setHeader(FilmgateHeaders.FILMS, request.job().films().size());
            request.correction().ifPresent(used -> message.setHeader(FilmgateHeaders.CALIBRATION, used.id()));
            new JobMessage(message).addWarnings(request.job().warnings());
            return PrintClient.print(request, FilmJournal.NONE);
        } catch (BadInputException bad) {
            return new PrintOutcome(Verdict.REFUSED, bad.problem(), "", 0, List.of());
        } catch (IOException problem) {
            String reason = "the job could not be prepared: " + ErrorMessages.cause(problem);
            return new PrintOutcome(
                    Verdict.MISCONFIGURED, new Problem(ProblemCode.DISK_TROUBLE, reason), "", 0, List.of());
        }
    }

    private static void report(PrintOutcome outcome, Message message) throws PrintException {
        JobMessage job = new JobMessage(message);
        Problem problem = outcome.problem();
        job.addWarnings(outcome.warnings());
        message.setHeader(FilmgateHeaders.FILMS_ACCEPTED, outcome.filmsAccepted());
        if (outcome.verdict() == Verdict.PRINTED) {
            job.setState(JobState.DONE.word(), problem);
        } else if (outcome.verdict() == Verdict.UNCONFIRMED || outcome.filmsAccepted() > 0) {
            job.setState(JobState.HELD.word(), problem);
            String count = outcome.filmsAccepted() + " of " + job.text(FilmgateHeaders.FILMS) + " films";
            throw new MayHavePrintedException(
                    "film may exist, so look at the printer before sending again: it confirmed " + count, problem);
        } else if (outcome.verdict() == Verdict.REFUSED) {
            job.setState(JobState.FAILED.word(), problem);
            throw new RefusedPrintException("the job was refused; " + loggable(outcome), problem);
        } else {
            job.setState(JobMessage.RETRY, problem);
            throw new RetryablePrintException("nothing was printed; " + loggable(outcome), problem);
        }
    }

    /** Other reasons may quote the job. */
    private static String loggable(PrintOutcome outcome) {
        return outcome.verdict() == Verdict.MISCONFIGURED || outcome.code() == ProblemCode.PRINTER_UNREACHABLE
                ? outcome.reason()
                : "the header " + FilmgateHeaders.REASON + " says why";
    }
}
