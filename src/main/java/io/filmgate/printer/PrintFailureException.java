package io.filmgate.printer;

import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;

/** Why an attempt ends early. The message is the outcome's reason. */
public final class PrintFailureException extends IOException {
    private static final long serialVersionUID = 1;

    private final Verdict verdict;
    private final Problem problem;
    private final String step;

    public PrintFailureException(Verdict verdict, ProblemCode code, String cause) {
        this(verdict, code, cause, "");
    }

    public PrintFailureException(Verdict verdict, ProblemCode code, String cause, String remedy) {
        this(verdict, code, cause, remedy, "");
    }

    public PrintFailureException(Verdict verdict, ProblemCode code, String cause, String remedy, String step) {
        this(verdict, new Problem(code, cause, remedy), step);
    }

    public PrintFailureException(Verdict verdict, Problem problem) {
        this(verdict, problem, "");
    }

    public PrintFailureException(Verdict verdict, Problem problem, String step) {
        super(problem.message());
        this.verdict = verdict;
        this.problem = problem;
        this.step = step;
    }

    /** Trouble on this side: bad input fails the job, and a disk never does. */
    public static PrintFailureException local(IOException problem) {
        if (problem instanceof PrintFailureException failure) {
            return failure;
        }
        if (problem instanceof BadInputException bad) {
            return new PrintFailureException(Verdict.REFUSED, bad.problem());
        }
        return new PrintFailureException(
                Verdict.UNAVAILABLE,
                ProblemCode.DISK_TROUBLE,
                "cannot use the job's files: " + ErrorMessages.cause(problem));
    }

    public Verdict verdict() {
        return verdict;
    }

    public Problem problem() {
        return problem;
    }

    public String reason() {
        return problem.message();
    }

    String step() {
        return step;
    }
}
