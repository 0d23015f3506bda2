package io.filmgate.printer.dimse;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.DimseCommand;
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
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Sends requests one at a time and waits for each answer, confirming event reports meanwhile. */
public final class DimseClient implements AutoCloseable {
    private static final Duration LONGEST_RELEASE = Duration.ofSeconds(30);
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

    private record Incoming(DimseMessage message, DataSet data) {}

    private final Association association;
    private final Optional<PresentationContext> printContext;
    private final Duration timeout;
    private final DimseListener listener;
    private final WarningCollector warnings;
    private PrinterStatus printerStatus = PrinterStatus.UNKNOWN;
    private final Map<String, ExecutionStatus> printJobs = new HashMap<>();
    private int lastId;
    private boolean broken;

    /** It uses the first of {@code metaClasses} that the printer accepted. */
    public DimseClient(
            Association association,
            List<String> metaClasses,
            Duration timeout,
            DimseListener listener,
            WarningCollector warnings) {
        Optional<PresentationContext> accepted = Optional.empty();
        for (String metaClass : metaClasses) {
            accepted = accepted.isPresent() ? accepted : association.context(metaClass);
        }
        this.printContext = accepted;
        this.association = association;
        this.timeout = timeout;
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
        lastId = lastId % 0xFFFF + 1;
        PresentationContext context = (step.isOfMetaClass() ? printContext : context(step.sopClass())).orElseThrow();
        DimseMessage request =
                DimseMessage.request(context, step.operation(), lastId, step.sopClass(), step.instance());
        if (step.operation() == DimseCommand.N_ACTION) {
            request.command().put(Tag.ACTION_TYPE_ID, PRINT);
        }
        broken = true;
        try {
            association.send(request, step.data(), payload);
            listener.sent(request, step.data());
            Answer answer = await(step.operation());
            broken = false;
            return answer;
        } catch (PrintFailureException local) {
            throw local;
        } catch (IOException problem) {
            throw unanswered(step, problem);
        }
    }

    /** Reads pending events, so that a link lost before N-ACTION is not mistaken for a lost answer to it. */
    public void catchUp() throws PrintFailureException {
        long deadline = System.nanoTime() + timeout.toNanos();
        try {
            while (association.hasInput()) {
                receive(deadline);
            }
        } catch (IOException problem) {
            broken = true;
            throw new PrintFailureException(
                    Verdict.UNAVAILABLE,
                    ProblemCode.LINK_LOST,
                    "the connection to the printer broke off" + detail("before N-ACTION", problem));
        }
    }

    /** Releases the association if it is still in order, and aborts it if not. */
    @Override
    public void close() {
        try (association) {
            if (!broken) {
                association.release(timeout.compareTo(LONGEST_RELEASE) < 0 ? timeout : LONGEST_RELEASE);
            }
        } catch (IOException problem) {
            warnings.add("the connection to the printer was not closed in good order" + detail("A-RELEASE", problem));
        }
    }

    private Answer await(DimseCommand operation) throws IOException {
        long deadline = System.nanoTime() + timeout.toNanos();
        while (true) {
            Incoming next = receive(deadline);
            // A response without an ID can only be to the one request that is out.
            if (next.message().isResponse()
                    && (next.message().id() == lastId || next.message().id() < 0)) {
                return answer(operation, next.message(), next.data());
            }
        }
    }

    private Incoming receive(long deadline) throws IOException {
        DimseMessage message = association.receive(deadline).orElse(null);
        if (message == null) {
            throw new EOFException("the printer released the association");
        }
        // Other data sets only inform, and a flaw in one must not cost us the answer to an N-ACTION.
        boolean needed = message.is(DimseCommand.N_CREATE) || message.is(DimseCommand.N_GET);
        DataSet data = needed ? association.readData(message) : association.readDataLeniently(message);
        listener.received(message, data);
        if (!message.isResponse() && message.context().isAccepted()) {
            confirm(message, data);
        }
        return new Incoming(message, data);
    }

    private Answer answer(DimseCommand operation, DimseMessage message, DataSet data) throws ProtocolException {
        int status = message.command().number(Tag.STATUS).orElse(-1);
        // FFxx says "pending", which these services never do.
        if (!message.is(operation) || status < 0 || status >> 8 == 0xFF) {
            throw new ProtocolException("the answer is to another kind of request, or has no final status");
        }
        if (operation == DimseCommand.N_GET) {
            note(PrinterStatus.of(data));
        }
        return new Answer(new Status(status), message, data);
    }

    private void confirm(DimseMessage request, DataSet data) throws IOException {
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
            cause = step.describe("gave no answer within its ResponseTimeout of " + timeout.toSeconds() + " s");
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
