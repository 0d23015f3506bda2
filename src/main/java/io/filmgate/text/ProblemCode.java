package io.filmgate.text;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Every code that Filmgate gives. Receipts and other programs hold the words, so no constant may be renamed. */
public enum ProblemCode {
    // Not faults: how a job stands.
    PRINTED,
    WAITING,

    // A job is held, since a film may exist.
    UNCONFIRMED,
    PRINT_FAILED,
    REDELIVERED,
    RESTORED,

    // A job is held with nothing sent.
    NEEDS_APPROVAL,
    PARTIAL_STUDY,
    POSSIBLE_DUPLICATE,
    MIXED_PATIENTS,
    PATIENT_MISMATCH,
    IMAGE_REJECTED,

    // A person or a route ended the input.
    CANCELLED,
    EXPIRED,
    REJECTED,
    DISCARDED,
    NOT_QUEUED,

    // The input went to the wrong place.
    UNKNOWN_PRINTER,
    UNKNOWN_DEVICE,
    UNKNOWN_PACS,

    // A part of the input is missing.
    INCOMPLETE,
    MISSING_OBJECT,
    NO_STORED_PRINT,
    STUDY_NOT_FOUND,
    IMAGE_CHANGED,

    // The input cannot be used.
    UNKNOWN_FORMAT,
    NOT_AN_IMAGE,
    NOT_DICOM,
    NOT_TEXT,
    NOT_A_FILE,
    UNSUPPORTED_SYNTAX,
    UNSUPPORTED_IMAGE,
    BAD_DICOM,
    BAD_PICTURE,
    BAD_PDF,
    BAD_ZIP,
    BAD_BODY,
    UNSAFE_INPUT,
    TOO_LARGE,

    // The options are wrong.
    BAD_COMMAND,
    BAD_OPTION,
    BAD_HL7,
    NOTHING_SELECTED,
    NO_TRUE_SIZE,

    // The printer will not print this job.
    PRINTER_REFUSED,
    PRINTER_STRUGGLING,
    STOPS_PRINTER,
    BLANK_PAGE,
    NOT_TRUE_SIZE,
    TOO_FEW_IMAGE_BOXES,

    // The printer cannot print for now.
    PRINTER_UNREACHABLE,
    PRINTER_BUSY,
    PRINTER_SILENT,
    PRINTER_FAILURE,
    NO_ASSOCIATION,
    LINK_LOST,
    PROTOCOL_ERROR,
    FILM_NOT_DELETED,
    STOPPED,

    // The printer is set up wrongly.
    ASSOCIATION_REJECTED,
    PRINT_CLASS_REFUSED,
    NOT_A_PRINTER,
    TLS_FAILED,
    NOT_ALLOWED,
    NO_DOCUMENT_FORMAT,
    NO_PAPER_SIZE,

    // A PACS cannot be asked for now.
    PACS_UNAVAILABLE,
    PACS_REFUSED,

    // A curve, a wedge or its readings are refused.
    BAD_CURVE,
    IMPLAUSIBLE_READINGS,
    NEEDS_CONFIRMATION,
    NEEDS_CHOICE,
    NO_CALIBRATION,
    UNKNOWN_WEDGE,
    WRONG_FOLDER,
    WRONG_PRINTER,

    // An operator's or a sender's request is refused.
    UNKNOWN_JOB,
    UNKNOWN_INPUT,
    UNKNOWN_UPLOAD,
    UNKNOWN_ACCOUNT,
    NAME_TAKEN,
    WRONG_STATE,
    JOB_CHANGED,
    PREVIEW_CHANGED,
    CANNOT_MOVE,
    KEY_REUSED,

    // Only HTTP answers have these.
    BAD_REQUEST,
    BAD_HOST,
    BAD_ORIGIN,
    UNAUTHORIZED,
    FORBIDDEN,
    TOO_MANY_ATTEMPTS,
    NOT_FOUND,
    WRONG_METHOD,
    UNAVAILABLE,
    INTERNAL,

    // The gateway itself is at fault.
    BAD_CONFIG,
    BAD_ROUTE,
    DAMAGED,
    NEWER_FORMAT,
    DISK_TROUBLE,
    NO_SPACE,
    HOME_IN_USE,
    NO_GATEWAY,
    PORT_BUSY,
    INTERNAL_ERROR;

    private final String word = name().toLowerCase(Locale.ROOT).replace('_', '-');

    /** Empty for a word that is not ours, such as the code of a site's own rule. */
    public static Optional<ProblemCode> ofWord(String word) {
        return Arrays.stream(values()).filter(code -> code.word.equals(word)).findFirst();
    }

    /** The spelling on disk and on the wire, such as {@code bad-option}. */
    public String word() {
        return word;
    }

    @Override
    public String toString() {
        return word;
    }
}
