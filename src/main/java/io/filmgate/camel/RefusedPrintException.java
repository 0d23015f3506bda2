package io.filmgate.camel;

import io.filmgate.text.Problem;

/** No film was printed, and sending the same message again cannot help. */
public final class RefusedPrintException extends PrintException {
    private static final long serialVersionUID = 1;

    /** The message must be fit for a log. */
    public RefusedPrintException(String message, String code, String reason) {
        super(message, code, reason);
    }

    public RefusedPrintException(String message, Problem problem) {
        super(message, problem);
    }
}
