package io.filmgate.printer;

import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import java.io.IOException;

/** Why an attempt ends early. The message is the outcome's reason. */
public final class PrintFailureException extends IOException {
    private static final long serialVersionUID = 1;

    private final Verdict verdict;
    private final String code;
    private final String step;

    public PrintFailureException(Verdict verdict, String code, String reason) {
        this(verdict, code, reason, "");
    }

    public PrintFailureException(Verdict verdict, String code, String reason, String step) {
        super(reason);
        this.verdict = verdict;
        this.code = code;
        this.step = step;
    }

    /** Trouble on this side: bad input fails the job, and a disk never does. */
    public static PrintFailureException local(IOException problem) {
        if (problem instanceof PrintFailureException failure) {
            return failure;
        }
        if (problem instanceof BadInputException bad) {
            return new PrintFailureException(Verdict.REFUSED, bad.code(), bad.getMessage());
        }
        return new PrintFailureException(
                Verdict.UNAVAILABLE, "disk-trouble", "cannot use the job's files: " + ErrorMessages.cause(problem));
    }

    public Verdict verdict() {
        return verdict;
    }

    public String code() {
        return code;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    String step() {
        return step;
    }
}
