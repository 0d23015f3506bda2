package io.filmgate.camel;

/**
 * A job was not printed in full, or not queued. The subclass says what may be done about it. None is an
 * {@code IOException} or has a cause, so a route's general rule for those never prints a film twice.
 */
public abstract sealed class PrintException extends Exception
        permits RetryablePrintException, RefusedPrintException, MayHavePrintedException {
    private static final long serialVersionUID = 1;

    private final String code;
    private final String reason;

    PrintException(String message, String code, String reason) {
        super(message + " (" + code + ")");
        this.code = code;
        this.reason = reason;
    }

    /** A stable word for the cause, as in a receipt. */
    public String getCode() {
        return code;
    }

    /** What went wrong, where, and what to do. Unlike the message, which Camel logs, it may name a patient. */
    public String getReason() {
        return reason;
    }
}
