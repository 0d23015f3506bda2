package io.filmgate.hl7;

import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;

/** The conditions of HL7's table 0357 that Filmgate reports, each with its acknowledgement code. */
enum Hl7Error {
    SEGMENT(100, "Segment sequence error", "AE"),
    NO_HEADER(100, "Segment sequence error", "AR"),
    MISSING_FIELD(101, "Required field missing", "AE"),
    DATA_TYPE(102, "Data type error", "AE"),
    TABLE_VALUE(103, "Table value not found", "AE"),
    MESSAGE_TYPE(200, "Unsupported message type", "AR"),
    PROCESSING_ID(202, "Unsupported processing id", "AR"),
    VERSION(203, "Unsupported version id", "AR"),
    UNKNOWN_ORDER(204, "Unknown key identifier", "AE"),
    ORDER_LOCKED(206, "Application record locked", "AE"),
    REFUSED(207, "Application internal error", "AE"),
    NOT_TAKEN(207, "Application internal error", "AR");

    /** A message that is refused for what it says. */
    static final class Refusal extends BadInputException {
        private static final long serialVersionUID = 1;

        final Hl7Error error;

        Refusal(Hl7Error error, Problem problem) {
            super(problem);
            this.error = error;
        }
    }

    final int number;
    final String text;
    final String acknowledgement;

    Hl7Error(int number, String text, String acknowledgement) {
        this.number = number;
        this.text = text;
        this.acknowledgement = acknowledgement;
    }

    static Hl7Error of(BadInputException bad) {
        if (bad instanceof Refusal refusal) {
            return refusal.error;
        }
        return switch (bad.code()) {
            case UNKNOWN_JOB -> UNKNOWN_ORDER;
            case WRONG_STATE -> ORDER_LOCKED;
            case BAD_OPTION -> DATA_TYPE;
            default -> REFUSED;
        };
    }

    Refusal refusal(String cause, String remedy) {
        return new Refusal(this, new Problem(ProblemCode.BAD_HL7, cause, remedy));
    }
}
