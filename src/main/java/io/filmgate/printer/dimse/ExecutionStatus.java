package io.filmgate.printer.dimse;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.printer.PrinterText;

/** A Print Job's Execution Status and its Info (PS3.3 §C.13.8), cut down to code strings so that they are fit for a log. */
record ExecutionStatus(String status, String info) {
    static final ExecutionStatus UNKNOWN = new ExecutionStatus("", "");

    static ExecutionStatus of(DataSet job) {
        return new ExecutionStatus(
                PrinterText.code(job.text(Tag.EXECUTION_STATUS)),
                PrinterText.code(job.text(Tag.EXECUTION_STATUS_INFO)));
    }

    /** PS3.4 H.4.5.2.1. */
    static ExecutionStatus ofEvent(int type, DataSet event) {
        String status = switch (type) {
            case 1 -> "PENDING";
            case 2 -> "PRINTING";
            case 3 -> "DONE";
            case 4 -> "FAILURE";
            default -> "";
        };
        return new ExecutionStatus(status, of(event).info);
    }

    boolean isFinal() {
        return status.equals("DONE") || status.equals("FAILURE");
    }

    /** A final status stands, whatever is heard after it. */
    ExecutionStatus then(ExecutionStatus later) {
        return isFinal() || later.status.isEmpty() ? this : later;
    }

    @Override
    public String toString() {
        return status + (info.isEmpty() ? "" : " (" + info + ")");
    }
}
