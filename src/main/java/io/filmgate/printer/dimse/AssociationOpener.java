package io.filmgate.printer.dimse;

import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.config.TlsProfile;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.Connection;
import io.filmgate.dicom.net.Negotiation;
import io.filmgate.dicom.net.Pdu;
import io.filmgate.dicom.net.RejectedException;
import io.filmgate.dicom.net.TcpConnection;
import io.filmgate.dicom.net.Tls;
import io.filmgate.printer.PrintFailureException;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.printer.PrinterText;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLException;

/** Opens an association to a printer, or says what to change. */
public record AssociationOpener(PrinterProfile printer, Duration connectTimeout, Duration responseTimeout) {
    /** The Meta SOP Classes that the profile asks for, the wanted one first. */
    public List<String> metaClasses(boolean wantsColour) {
        if (!printer.has(Flag.COLOR)) {
            return List.of(Uid.GRAYSCALE_PRINT_META);
        }
        return wantsColour
                ? List.of(Uid.COLOR_PRINT_META, Uid.GRAYSCALE_PRINT_META)
                : List.of(Uid.GRAYSCALE_PRINT_META, Uid.COLOR_PRINT_META);
    }

    /** The print classes that the profile asks for. */
    public List<String> printClasses(boolean wantsColour, boolean wantsLut) {
        List<String> classes = new ArrayList<>(metaClasses(wantsColour));
        if (wantsLut && printer.has(Flag.PRESENTATION_LUT)) {
            classes.add(Uid.PRESENTATION_LUT);
        }
        if (printer.has(Flag.PRINT_JOB)) {
            classes.add(Uid.PRINT_JOB);
        }
        if (printer.annotates()) {
            classes.add(Uid.ANNOTATION_BOX);
        }
        return classes;
    }

    public Association open(List<String> classes) throws PrintFailureException {

        Connection link =
                printer.tls().isPresent() ? connectSecurely(printer.tls().get()) : connect();
        List<TransferSyntax> syntaxes = printer.has(Flag.IMPLICIT_ONLY)
                ? List.of(TransferSyntax.IMPLICIT_LITTLE)
                : List.of(TransferSyntax.values());
        try {
            return new Negotiation(link, responseTimeout)
                    .request(new Pdu.Request(
                            printer.calledAeTitle(),
                            printer.callingAeTitle(),
                            Negotiation.proposals(classes, syntaxes),
                            printer.maxPdu()));
        } catch (IOException problem) {
            link.close();
            throw notAssociated(problem);
        }
    }

    public PrintFailureException printClassRefused() {
        return new PrintFailureException(
                Verdict.MISCONFIGURED,
                ProblemCode.PRINT_CLASS_REFUSED,
                address() + " does not offer grayscale printing"
                        + PrinterText.dicomDetail("Basic Grayscale Print Management was not accepted"),
                "check that Hostname, Port and"
                        + " AETitle name a grayscale printer, and try the other value of ImplicitOnly"
                        + (printer.has(Flag.COLOR) ? "" : "; a printer that takes only colour needs SupportsColor"));
    }

    private Connection connect() throws PrintFailureException {
        try {
            return TcpConnection.connect(printer.host(), printer.port(), printer.protocol(), connectTimeout);
        } catch (IOException problem) {
            throw new PrintFailureException(
                    Verdict.UNAVAILABLE,
                    ProblemCode.PRINTER_UNREACHABLE,
                    "cannot connect to " + address() + ": " + ErrorMessages.cause(problem),
                    "check that the printer is on, and its Hostname and Port");
        }
    }

    private Connection connectSecurely(TlsProfile keys) throws PrintFailureException {
        try {
            Tls tls = keys.load();
            return tls.connect(
                    connect(), connectTimeout.compareTo(responseTimeout) < 0 ? connectTimeout : responseTimeout);
        } catch (PrintFailureException unreachable) {
            throw unreachable;
        } catch (IOException problem) {
            throw tlsFailed(problem);
        }
    }

    private PrintFailureException notAssociated(IOException problem) {
        String cause = ErrorMessages.cause(problem);
        if (problem instanceof RejectedException rejected) {
            return rejected.permanent()
                    ? new PrintFailureException(
                            Verdict.MISCONFIGURED,
                            ProblemCode.ASSOCIATION_REJECTED,
                            "the printer at " + address() + " rejected the connection: " + cause,
                            "check its settings, its AETitle ("
                                    + printer.calledAeTitle() + "), and that it knows ours, the AETitle of [NETWORK] ("
                                    + printer.callingAeTitle() + ")")
                    : new PrintFailureException(
                            Verdict.UNAVAILABLE,
                            ProblemCode.PRINTER_BUSY,
                            "the printer at " + address() + " rejected the connection for now: " + cause);
        }
        if (problem instanceof SSLException) {
            return tlsFailed(problem); // In TLS 1.3, a refusal of our certificate comes after the handshake.
        }
        if (problem instanceof ProtocolException) {
            return new PrintFailureException(
                    Verdict.MISCONFIGURED,
                    ProblemCode.NOT_A_PRINTER,
                    address() + " did not answer as a DICOM printer" + PrinterText.dicomDetail(cause),
                    "check Hostname, Port and UseTLS");
        }
        return new PrintFailureException(
                Verdict.UNAVAILABLE,
                ProblemCode.NO_ASSOCIATION,
                "the printer at " + address() + " took the connection, but did not open it for printing"
                        + PrinterText.dicomDetail("no association, " + cause),
                "if this lasts, check "
                        + (printer.tls().isPresent() ? "that it trusts our TLS Certificate" : "Port and UseTLS"));
    }

    private PrintFailureException tlsFailed(IOException problem) {
        return new PrintFailureException(
                Verdict.MISCONFIGURED,
                ProblemCode.TLS_FAILED,
                "TLS with " + address() + " failed: " + ErrorMessages.cause(problem),
                "check UseTLS, Certificate, PrivateKey, TLSProfile and CACertificateDirectory");
    }

    private String address() {
        return (printer.host().contains(":") ? "[" + printer.host() + "]" : printer.host()) + ":" + printer.port();
    }
}
