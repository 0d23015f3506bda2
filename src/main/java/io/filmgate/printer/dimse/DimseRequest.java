package io.filmgate.printer.dimse;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.DimseCommand;

/**
 * One request.
 *
 * @param object what messages call its target, such as "image box 3"
 * @param instance empty if the printer is to assign one
 */
public record DimseRequest(DimseCommand operation, String object, String sopClass, String instance, DataSet data) {
    public static DimseRequest printerStatus() {
        return new DimseRequest(DimseCommand.N_GET, "printer", Uid.PRINTER, Uid.PRINTER_INSTANCE, new DataSet());
    }

    /** Whether its class is negotiated as a part of a print Meta SOP Class, and not by itself. */
    boolean isOfMetaClass() {
        return switch (sopClass) {
            case Uid.PRESENTATION_LUT, Uid.ANNOTATION_BOX, Uid.PRINT_JOB, Uid.PRINTER_CONFIGURATION, Uid.VERIFICATION ->
                false;
            default -> true;
        };
    }

    /** The request's name if a job's content can make it fail, else empty; see {@link PrintOutcome#step}. */
    String suspect() {
        return operation == DimseCommand.N_CREATE || operation == DimseCommand.N_SET ? toString() : "";
    }

    /** Says in plain words what the printer did at this request; {@code deed} is such as "gave no answer". */
    String describe(String deed) {
        return switch (operation) {
            case N_ACTION -> "when told to print, the printer " + deed;
            case N_GET, C_ECHO -> "when asked for a status, the printer " + deed;
            case N_DELETE -> "when told to clear up, the printer " + deed;
            default -> "the printer " + deed + " (" + object + ")";
        };
    }

    @Override
    public String toString() {
        return operation + " " + object;
    }
}
