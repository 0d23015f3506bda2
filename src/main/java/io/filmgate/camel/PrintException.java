package io.filmgate.camel;

import io.filmgate.text.Problem;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A job was not printed in full, or not queued. The subclass says what may be done about it. None is an
 * {@code IOException} or has a cause, so a route's general rule for those never prints a film twice.
 */
public abstract sealed class PrintException extends Exception
        permits RetryablePrintException, RefusedPrintException, MayHavePrintedException {
    private static final long serialVersionUID = 1;

    private final String code;
    private final String reason;
    private final @Nullable Problem problem;

    PrintException(String message, String code, String reason) {
        this(message, code, reason, null);
    }

    PrintException(String message, Problem problem) {
        this(message, problem.code().word(), problem.message(), problem);
    }

    private PrintException(String message, String code, String reason, @Nullable Problem problem) {
        super(message + " (" + code + ")");
        this.code = code;
        this.reason = reason;
        this.problem = problem;
    }

    /** The code and reason with the remedy apart. Empty if it was made from texts, as a site's route does. */
    public Optional<Problem> problem() {
        return Optional.ofNullable(problem);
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
