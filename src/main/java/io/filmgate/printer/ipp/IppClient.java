package io.filmgate.printer.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.IppInputStream;
import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Types;
import io.filmgate.config.IppProfile;
import io.filmgate.config.PrinterProfile;
import io.filmgate.printer.PrintFailureException;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.printer.PrinterStatus;
import io.filmgate.printer.PrinterText;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.ScratchFile;
import io.filmgate.text.ProblemCode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Asks one printer by IPP (RFC 8011), and says what each failure means for a job. */
public final class IppClient implements AutoCloseable {
    static final int NOT_FOUND = 0x0406;
    static final int GONE = 0x0407;
    static final int NOT_SUPPORTED = 0x0501;
    private static final int VERSION_NOT_SUPPORTED = 0x0503;
    private static final int VERSION_1_0 = 0x0100;

    private static final Set<Integer> NOT_ALLOWED = Set.of(0x0401, 0x0402, 0x0403);
    private static final Set<Integer> BUSY = Set.of(0x0502, 0x0504, 0x0505, 0x0506, 0x0507);

    private final IppProfile ipp;
    private final IppHttpClient http;
    private PrinterStatus printerStatus = PrinterStatus.UNKNOWN;

    /** Nearly every printer speaks 1.1, and takes the attributes of later versions in it. */
    private int version = 0x0101;

    private int upTime;
    private int restarts;
    private int lastId;
    private boolean mayHaveActed;

    public IppClient(PrinterProfile printer, Duration connectTimeout, Duration timeout) throws PrintFailureException {
        this.ipp = printer.ipp().orElseThrow();
        try {
            this.http = new IppHttpClient(printer, connectTimeout, timeout);
        } catch (SSLException unusable) {
            throw tlsFailed(ipp, unusable);
        }
    }

    public IppPrinterDescription describePrinter() throws PrintFailureException {
        IppPacket answer = ask(
                Operation.getPrinterAttributes,
                List.of(Types.requestedAttributes.of(IppPrinterDescription.ATTRIBUTES)),
                List.of(),
                null);
        try {
            requireSuccess(answer);
        } catch (PrintFailureException failure) {
            // No job is at fault.
            throw failure.verdict() == Verdict.UNAVAILABLE || failure.verdict() == Verdict.MISCONFIGURED
                    ? failure
                    : unusableAnswer(Operation.getPrinterAttributes, "was " + status(answer));
        }
        if (answer.get(Tag.printerAttributes) == null) {
            throw unusableAnswer(Operation.getPrinterAttributes, "has no attributes of the printer");
        }
        IppPrinterDescription description = new IppPrinterDescription(answer);
        restarts += description.upTime() < upTime ? 1 : 0;
        upTime = description.upTime();
        printerStatus = description.status();
        return description;
    }

    /** The status in the latest description. */
    public PrinterStatus printerStatus() {
        return printerStatus;
    }

    /** How often the printer's up-time has gone back between two descriptions. */
    int restarts() {
        return restarts;
    }

    /** Throws only if no IPP answer comes. A printer that refuses our version is asked again in its own (RFC 8011 §4.1.8). */
    IppPacket ask(
            Operation operation, List<Attribute<?>> about, List<Attribute<?>> template, @Nullable ScratchFile document)
            throws PrintFailureException {
        IppPacket answer = post(operation, about, template, document);
        if (answer.getCode() != VERSION_NOT_SUPPORTED) {
            return answer;
        }
        version = answer.getVersionNumber() == version ? VERSION_1_0 : answer.getVersionNumber();
        return post(operation, about, template, document);
    }

    private IppPacket post(
            Operation operation, List<Attribute<?>> about, List<Attribute<?>> template, @Nullable ScratchFile document)
            throws PrintFailureException {
        IppHttpClient.Response response;
        try {
            response = http.post(encode(operation, about, template), document);
        } catch (IOException problem) {
            mayHaveActed = http.bodyBegun();
            throw unanswered(operation, problem);
        }
        int status = response.status();
        mayHaveActed = http.bodyBegun() && (status < 300 || status >= 500 && status != 503);
        if (status != 200) {
            throw httpFailure(status);
        }
        IppPacket answer = decode(operation, response);
        mayHaveActed = isSuccess(answer)
                || answer.getCode() >= 0x0500
                        && !BUSY.contains(answer.getCode())
                        && answer.getCode() != NOT_SUPPORTED
                        && answer.getCode() != VERSION_NOT_SUPPORTED;
        return answer;
    }

    /** False if the printer surely did not carry out the last request. */
    boolean mayHaveActed() {
        return mayHaveActed;
    }

    static boolean isSuccess(IppPacket answer) {
        return answer.getCode() >= 0 && answer.getCode() < 0x0100;
    }

    void requireSuccess(IppPacket answer) throws PrintFailureException {
        int code = answer.getCode();
        if (isSuccess(answer)) {
            return;
        }
        if (NOT_ALLOWED.contains(code)) {
            throw notAllowed(status(answer));
        }
        if (code == NOT_FOUND || code == GONE || code == NOT_SUPPORTED) {
            throw notAPrinter(status(answer));
        }
        if (BUSY.contains(code)) {
            throw new PrintFailureException(
                    Verdict.UNAVAILABLE, ProblemCode.PRINTER_BUSY, ipp + " answered " + status(answer));
        }
        String message = answer.getString(Tag.operationAttributes, Types.statusMessage);
        List<String> refused = unsupported(answer);
        String said = "the printer answered " + status(answer)
                + (message == null ? "" : " \"" + PrinterText.plain(message) + "\"")
                + (refused.isEmpty() ? "" : ", about " + String.join(", ", refused));
        throw code >= 0x0500
                ? new PrintFailureException(
                        Verdict.TRANSIENT_FAILURE, ProblemCode.PRINTER_STRUGGLING, said, "check the printer")
                : new PrintFailureException(
                        Verdict.REFUSED, ProblemCode.PRINTER_REFUSED, said, "correct the job or the printer's section");
    }

    /** The names of the attributes that the printer refused or ignored. */
    static List<String> unsupported(IppPacket answer) {
        AttributeGroup group = answer.get(Tag.unsupportedAttributes);
        return group == null
                ? List.of()
                : group.stream()
                        .limit(20)
                        .map(attribute -> PrinterText.plain(attribute.getName()))
                        .toList();
    }

    @Override
    public void close() {
        http.close();
    }

    private byte[] encode(Operation operation, List<Attribute<?>> about, List<Attribute<?>> template)
            throws IOException {
        List<Attribute<?>> first = new ArrayList<>(List.of(
                Types.attributesCharset.of("utf-8"),
                Types.attributesNaturalLanguage.of("en"),
                Types.printerUri.of(ipp.uri())));
        first.addAll(about);
        first.add(Types.requestingUserName.of(ipp.user().isEmpty() ? "filmgate" : ipp.user()));
        List<AttributeGroup> groups = new ArrayList<>();
        groups.add(AttributeGroup.groupOf(Tag.operationAttributes, first));
        if (!template.isEmpty()) {
            groups.add(AttributeGroup.groupOf(Tag.jobAttributes, template));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (IppOutputStream out = new IppOutputStream(bytes)) {
            out.write(new IppPacket(version, operation.getCode(), ++lastId, groups));
        }
        return bytes.toByteArray();
    }

    private IppPacket decode(Operation operation, IppHttpClient.Response response) throws PrintFailureException {
        try (IppInputStream in = new IppInputStream(new ByteArrayInputStream(response.body()))) {
            IppPacket answer = in.readPacket();
            if (answer.get(Tag.operationAttributes) == null && answer.getRequestId() != lastId) {
                throw new ProtocolException();
            }
            return answer;
        } catch (IOException | RuntimeException nonsense) {
            throw response.isMeantAsIpp()
                    ? unusableAnswer(operation, "is malformed")
                    : notAPrinter("something that is not IPP");
        }
    }

    private static String status(IppPacket answer) {
        return answer.getStatus().getName();
    }

    private PrintFailureException httpFailure(int status) {
        String said = "HTTP status " + status;
        if (status == 401 || status == 403) {
            return notAllowed(said);
        }
        if (status == 413) {
            return new PrintFailureException(
                    Verdict.REFUSED,
                    ProblemCode.TOO_LARGE,
                    "the document is too large for the printer (" + said + ")",
                    "send fewer films at once");
        }
        if (status == 426) {
            return new PrintFailureException(
                    Verdict.MISCONFIGURED, ProblemCode.TLS_FAILED, ipp + " wants TLS", "begin IppUri with ipps://");
        }
        return status >= 500
                ? new PrintFailureException(Verdict.UNAVAILABLE, ProblemCode.PRINTER_BUSY, ipp + " answered " + said)
                : notAPrinter(said);
    }

    private PrintFailureException notAllowed(String said) {
        return new PrintFailureException(
                Verdict.MISCONFIGURED,
                ProblemCode.NOT_ALLOWED,
                ipp + " answered " + said,
                "check IppUser and IppPassword, and that this machine may print there");
    }

    private PrintFailureException notAPrinter(String said) {
        return new PrintFailureException(
                Verdict.MISCONFIGURED, ProblemCode.NOT_A_PRINTER, ipp + " answered " + said, "check IppUri");
    }

    PrintFailureException unusableAnswer(Operation operation, String fault) {
        return new PrintFailureException(
                Verdict.UNAVAILABLE,
                ProblemCode.PROTOCOL_ERROR,
                "the answer of " + ipp + " to " + operation.getName() + " " + fault,
                "restart the printer or update its firmware, or put a CUPS queue in front of it");
    }

    private PrintFailureException unanswered(Operation operation, IOException problem) {
        String cause = ErrorMessages.cause(problem);
        if (http.bodyBegun()) {
            return new PrintFailureException(
                    Verdict.UNAVAILABLE,
                    problem instanceof SocketTimeoutException ? ProblemCode.PRINTER_SILENT : ProblemCode.LINK_LOST,
                    "the printer at " + ipp + " gave no answer to " + operation.getName() + ": " + cause);
        }
        return problem instanceof SSLException
                ? tlsFailed(ipp, problem)
                : new PrintFailureException(
                        Verdict.UNAVAILABLE,
                        ProblemCode.PRINTER_UNREACHABLE,
                        "cannot connect to " + ipp + ": " + cause,
                        "check that the printer is on, and its IppUri");
    }

    private static PrintFailureException tlsFailed(IppProfile ipp, IOException problem) {
        return new PrintFailureException(
                Verdict.MISCONFIGURED,
                ProblemCode.TLS_FAILED,
                "TLS with " + ipp + " failed: " + ErrorMessages.cause(problem),
                "check IppUri and TLSProfile, and put the printer's certificate in CACertificateDirectory");
    }
}
