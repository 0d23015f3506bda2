package io.filmgate.printer.dimse;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.DimseClient;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.DimseListener;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.dicom.net.Payload;
import io.filmgate.dicom.net.PresentationContext;
import io.filmgate.dicom.net.Status;
import io.filmgate.printer.PrintFailureException;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.printer.PrinterStatus;
import io.filmgate.printer.PrinterText;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A {@link DimseClient} for a printer: it confirms and notes event reports, and gives failures the printer's codes. */
public final class PrinterDimseClient implements AutoCloseable {
    private static final int UNRECOGNISED_OPERATION = 0x0211;
    private static final int PRINT = 1;

    public record Answer(Status status, DimseMessage message, DataSet data) {
        /** The tags of the attributes that the status is about; empty if the printer names none. */
        List<Integer> namedTags() {
            List<Integer> tags = new ArrayList<>(message.tags(Tag.OFFENDING_ELEMENT));
            tags.addAll(message.tags(Tag.ATTRIBUTE_IDENTIFIER_LIST));
            return tags;
        }
    }

    private final Association association;
    private final Optional<PresentationContext> printContext;
    private final DimseClient client;
    private final DimseListener listener;
    private final WarningCollector warnings;
    private PrinterStatus printerStatus = PrinterStatus.UNKNOWN;
    private final Map<String, ExecutionStatus> printJobs = new HashMap<>();

    /** It uses the first of {@code metaClasses} that the printer accepted. */
    public PrinterDimseClient(
            Association association, List<String> metaClasses, DimseListener listener, WarningCollector warnings) {
        Optional<PresentationContext> accepted = Optional.empty();
        for (String metaClass : metaClasses) {
            accepted = accepted.isPresent() ? accepted : association.context(metaClass);
        }
        this.printContext = accepted;
        this.association = association;
        this.client = new DimseClient(association, listener, this::confirm);
        this.listener = listener;
        this.warnings = warnings;
    }

    public Optional<PresentationContext> context(String abstractSyntax) {
        return association.context(abstractSyntax);
    }

    /** Empty if the printer accepted no Meta SOP Class. */
    public Optional<PresentationContext> printContext() {
        return printContext;
    }

    boolean printsInColour() {
        return printContext.isPresent() && printContext.get().abstractSyntax().equals(Uid.COLOR_PRINT_META);
    }

    /** The printer's latest status, from an answer or an event. */
    public PrinterStatus printerStatus() {
        return printerStatus;
    }

    /** What events have said of a Print Job. They may come even before the answer that names it. */
    ExecutionStatus reportedStatus(String printJob) {
        return printJobs.getOrDefault(printJob, ExecutionStatus.UNKNOWN);
    }

    public Answer ask(DimseRequest step) throws PrintFailureException {
        return ask(step, null);
    }

    /** Throws only if no answer comes. */
    public Answer ask(DimseRequest step, @Nullable Payload payload) throws PrintFailureException {
        PresentationContext context = (step.isOfMetaClass() ? printContext : context(step.sopClass())).orElseThrow();
        DimseMessage request = client.newRequest(context, step.operation(), step.sopClass(), step.instance());
        if (step.operation() == DimseCommand.N_ACTION) {
            request.command().put(Tag.ACTION_TYPE_ID, PRINT);
        }
        try {
            DimseClient.Response response = client.ask(request, step.data(), payload);
            if (step.operation() == DimseCommand.N_GET) {
                note(PrinterStatus.of(response.data()));
            }
            return new Answer(response.status(), response.message(), response.data());
        } catch (PrintFailureException local) {
            throw local;
        } catch (IOException problem) {
            throw unanswered(step, problem);
        }
    }

    /** Reads pending events, so that a link lost before N-ACTION is not mistaken for a lost answer to it. */
    public void catchUp() throws PrintFailureException {
        try {
            client.catchUp();
        } catch (IOException problem) {
            throw new PrintFailureException(
                    Verdict.UNAVAILABLE,
                    ProblemCode.LINK_LOST,
                    "the connection to the printer broke off" + detail("before N-ACTION", problem));
        }
    }

    /** Releases the association if it is still in order, and aborts it if not. */
    @Override
    public void close() {
        try {
            client.close();
        } catch (IOException problem) {
            warnings.add("the connection to the printer was not closed in good order" + detail("A-RELEASE", problem));
        }
    }

    private void confirm(DimseMessage request) throws IOException {
        DataSet data = association.readDataLeniently(request);
        listener.received(request, data);
        if (!request.context().isAccepted()) {
            return;
        }
        boolean event = request.is(DimseCommand.N_EVENT_REPORT);
        int type = request.command().number(Tag.EVENT_TYPE_ID).orElse(0);
        String sopClass = request.sopClass().isEmpty() ? request.context().abstractSyntax() : request.sopClass();
        if (event && sopClass.equals(Uid.PRINT_JOB)) {
            printJobs.merge(request.sopInstance(), ExecutionStatus.ofEvent(type, data), ExecutionStatus::then);
        } else if (event && (sopClass.equals(Uid.PRINTER) || request.sopClass().isEmpty())) {
            note(PrinterStatus.ofEvent(type, data));
        }
        DimseMessage response = request.response(event ? 0 : UNRECOGNISED_OPERATION);
        association.send(response, new DataSet());
        listener.sent(response, new DataSet());
    }

    private void note(PrinterStatus status) {
        if (!status.status().isEmpty()) {
            printerStatus = status;
        }
        if (status.isTroubled()) {
            warnings.add(status.toString());
        }
    }

    private PrintFailureException unanswered(DimseRequest step, IOException problem) {
        ProblemCode code = ProblemCode.LINK_LOST;
        String cause = step.describe("gave no answer") + ": the connection broke off";
        if (problem instanceof SocketTimeoutException) {
            code = ProblemCode.PRINTER_SILENT;
            cause = step.describe("gave no answer within its ResponseTimeout of "
                    + association.timeout().toSeconds() + " s");
        } else if (problem instanceof ProtocolException) {
            code = ProblemCode.PROTOCOL_ERROR;
            cause = step.describe("gave an answer that makes no sense");
        }
        return new PrintFailureException(
                Verdict.UNAVAILABLE, code, cause + detail(step.toString(), problem), "", step.suspect());
    }

    private static String detail(String step, IOException problem) {
        return PrinterText.dicomDetail(step + ", " + ErrorMessages.cause(problem));
    }
}
