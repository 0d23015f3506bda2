package io.filmgate.printer;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.printer.PrintOutcome.Verdict;
import java.util.Locale;

/** Printer Status and its Info (PS3.3 §C.13.9), cut down to code strings so that they are fit for a log. */
record PrinterStatus(String status, String info) {
    static final PrinterStatus UNKNOWN = new PrinterStatus("", "");

    static PrinterStatus of(DataSet printer) {
        return new PrinterStatus(code(printer.text(Tag.PRINTER_STATUS)), code(printer.text(Tag.PRINTER_STATUS_INFO)));
    }

    /** PS3.4 H.4.6.2.1. */
    static PrinterStatus ofEvent(int type, DataSet event) {
        String status = switch (type) {
            case 1 -> "NORMAL";
            case 2 -> "WARNING";
            case 3 -> "FAILURE";
            default -> "";
        };
        return new PrinterStatus(status, of(event).info);
    }

    boolean isTroubled() {
        return status.equals("WARNING") || status.equals("FAILURE");
    }

    void requireReady() throws PrintFailureException {
        if (status.equals("FAILURE")) {
            throw new PrintFailureException(Verdict.UNAVAILABLE, "printer-failure", this + "; see to the printer");
        }
    }

    @Override
    public String toString() {
        return "the printer's status is " + status + (info.isEmpty() ? "" : " (" + info + ")");
    }

    static String code(String text) {
        StringBuilder code = new StringBuilder(text.toUpperCase(Locale.ROOT));
        code.setLength(Math.min(code.length(), 32));
        for (int at = 0; at < code.length(); at++) {
            if (code.charAt(at) < ' ' || code.charAt(at) > '~') {
                code.setCharAt(at, '?');
            }
        }
        return code.toString();
    }
}
