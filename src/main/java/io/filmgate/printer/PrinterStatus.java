package io.filmgate.printer;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.util.Optional;

/** Printer Status and its Info (PS3.3 §C.13.9), cut down to code strings so that they are fit for a log. */
public record PrinterStatus(String status, String info) {
    public static final PrinterStatus UNKNOWN = new PrinterStatus("", "");

    public static PrinterStatus of(DataSet printer) {
        return new PrinterStatus(
                PrinterText.code(printer.text(Tag.PRINTER_STATUS)),
                PrinterText.code(printer.text(Tag.PRINTER_STATUS_INFO)));
    }

    /** PS3.4 H.4.6.2.1. */
    public static PrinterStatus ofEvent(int type, DataSet event) {
        String status = switch (type) {
            case 1 -> "NORMAL";
            case 2 -> "WARNING";
            case 3 -> "FAILURE";
            default -> "";
        };
        return new PrinterStatus(status, of(event).info);
    }

    public boolean warns() {
        return status.equals("WARNING");
    }

    public boolean isTroubled() {
        return warns() || failure().isPresent();
    }

    /** Present if the printer says that it cannot print. */
    public Optional<Problem> failure() {
        return status.equals("FAILURE")
                ? Optional.of(new Problem(ProblemCode.PRINTER_FAILURE, toString(), "see to the printer"))
                : Optional.empty();
    }

    public void requireReady() throws PrintFailureException {
        if (failure().isPresent()) {
            throw new PrintFailureException(Verdict.UNAVAILABLE, failure().get());
        }
    }

    @Override
    public String toString() {
        return "the printer's status is " + status + (info.isEmpty() ? "" : " (" + info + ")");
    }
}
