package io.filmgate.camel;

import io.filmgate.text.Problem;

/** No film was printed, and the same message may succeed later: a printer is away or busy, or a disk is full. */
public final class RetryablePrintException extends PrintException {
    private static final long serialVersionUID = 1;

    /** The message must be fit for a log. */
    public RetryablePrintException(String message, String code, String reason) {
        super(message, code, reason);
    }

    public RetryablePrintException(String message, Problem problem) {
        super(message, problem);
    }
}
