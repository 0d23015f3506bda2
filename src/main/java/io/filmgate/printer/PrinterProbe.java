package io.filmgate.printer;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.DimseListener;
import io.filmgate.printer.dimse.AssociationOpener;
import io.filmgate.printer.dimse.DimseRequest;
import io.filmgate.printer.dimse.PrinterDimseClient;
import io.filmgate.printer.dimse.PrinterDimseClient.Answer;
import io.filmgate.printer.dimse.StatusInterpreter;
import io.filmgate.printer.ipp.IppClient;
import io.filmgate.printer.ipp.IppPrinterDescription;
import io.filmgate.printer.ipp.PaperDocument;
import io.filmgate.text.Problem;
import io.filmgate.text.WarningCollector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Asks a printer how it is, by C-ECHO and N-GET or by IPP. It prints nothing and never throws. */
public final class PrinterProbe {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    /**
     * What a printer said. Texts are empty where it said nothing.
     *
     * @param ready a job sent now should print
     * @param echo it answered C-ECHO with success; a printer can be ready without
     * @param status NORMAL, WARNING or FAILURE
     * @param problem why it is not ready
     */
    @JsonPropertyOrder({"ready", "echo", "status", "statusInfo", "model", "code", "reason", "warnings"})
    public record Result(
            boolean ready,
            boolean echo,
            String status,
            String statusInfo,
            String model,
            @JsonIgnore Optional<Problem> problem,
            List<String> warnings) {
        @JsonProperty("code")
        String codeWord() {
            return problem.map(found -> found.code().word()).orElse("");
        }

        @JsonProperty
        public String reason() {
            return problem.map(Problem::message).orElse("");
        }
    }

    private final WarningCollector warnings = new WarningCollector();
    private boolean echo;
    private PrinterStatus status = PrinterStatus.UNKNOWN;
    private String model = "";

    private PrinterProbe() {}

    /** Waits at most five seconds for each answer. */
    public static Result probe(PrinterProfile printer) {
        return probe(printer, printer.responseTimeout().compareTo(TIMEOUT) < 0 ? printer.responseTimeout() : TIMEOUT);
    }

    public static Result probe(PrinterProfile printer, Duration timeout) {
        PrinterProbe probe = new PrinterProbe();
        try {
            PrintClient.requireConfigured(printer);
            if (printer.isPaper()) {
                probe.askByIpp(printer, timeout);
            } else {
                probe.ask(new AssociationOpener(printer, timeout, timeout));
            }
            return probe.result(Optional.empty());
        } catch (PrintFailureException failure) {
            return probe.result(Optional.of(failure.problem()));
        }
    }

    private void ask(AssociationOpener opener) throws PrintFailureException {
        List<String> classes = new ArrayList<>(opener.printClasses(false, true));
        classes.add(Uid.VERIFICATION);
        try (PrinterDimseClient dimse =
                new PrinterDimseClient(opener.open(classes), opener.metaClasses(false), DimseListener.NONE, warnings)) {
            DimseRequest ping =
                    new DimseRequest(DimseCommand.C_ECHO, "verification", Uid.VERIFICATION, "", new DataSet());
            echo = dimse.context(Uid.VERIFICATION).isPresent()
                    && dimse.ask(ping).status().isSuccess();
            if (dimse.printContext().isEmpty()) {
                throw opener.printClassRefused();
            }
            classes.stream()
                    .filter(sopClass -> dimse.context(sopClass).isEmpty())
                    .forEach(sopClass -> warnings.add(refused(sopClass)));
            Answer answer = dimse.ask(DimseRequest.printerStatus());
            DataSet printer = answer.data();
            model = PrinterText.plain(printer.text(Tag.MANUFACTURER) + " " + printer.text(Tag.MANUFACTURER_MODEL_NAME))
                    .strip();
            status = dimse.printerStatus();
            new StatusInterpreter(warnings).check(DimseRequest.printerStatus(), answer);
            status.requireReady();
        }
    }

    private void askByIpp(PrinterProfile printer, Duration timeout) throws PrintFailureException {
        try (IppClient ipp = new IppClient(printer, timeout, timeout)) {
            IppPrinterDescription offers = ipp.describePrinter();
            model = offers.model();
            status = offers.status();
            if (printer.has(Flag.COLOR) != offers.printsColour()) {
                warnings.add(
                        offers.printsColour()
                                ? "the printer offers colour, which needs SupportsColor = true"
                                : "the printer offers no colour, so colour is printed in grey");
            }
            PaperDocument.requireUsable(offers);
            status.requireReady();
        }
    }

    private static String refused(String sopClass) {
        return switch (sopClass) {
            case Uid.PRESENTATION_LUT -> "the printer refuses the Presentation LUT class, so LUTs are applied here";
            case Uid.ANNOTATION_BOX -> "the printer refuses the Annotation Box class, so annotations are left off";
            case Uid.COLOR_PRINT_META -> "the printer refuses the colour print class, so colour may be printed in grey";
            case Uid.GRAYSCALE_PRINT_META ->
                "the printer refuses the grayscale print class, so grey films go as 8-bit colour";
            case Uid.PRINT_JOB -> "the printer refuses the Print Job class, so films count as printed once accepted";
            default -> "the printer does not offer C-ECHO";
        };
    }

    private Result result(Optional<Problem> problem) {
        return new Result(problem.isEmpty(), echo, status.status(), status.info(), model, problem, warnings.list());
    }
}
