package io.filmgate.text;

import java.io.IOException;

/**
 * The input is at fault, so trying again cannot help. Any other {@link IOException} is trouble with a disk or a link,
 * and must never fail a job. The message may quote file names, so it belongs in receipts and never in a log.
 */
public class BadInputException extends IOException {
    private static final long serialVersionUID = 1;

    private final String code;

    /** The code is a stable word such as {@code bad-dicom}; the message names file, place, cause and remedy. */
    public BadInputException(String code, String message) {
        super(message);
        this.code = code;
    }

    public String code() {
        return code;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
