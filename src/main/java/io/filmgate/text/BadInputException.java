package io.filmgate.text;

import java.io.IOException;

/**
 * The input is at fault, so trying again cannot help. Any other {@link IOException} is trouble with a disk or a link,
 * and must never fail a job. The message may quote file names, so it belongs in receipts and never in a log.
 */
public class BadInputException extends IOException {
    private static final long serialVersionUID = 1;

    private final Problem problem;

    public BadInputException(Problem problem) {
        super(problem.message());
        this.problem = problem;
    }

    public BadInputException(ProblemCode code, String cause, String remedy) {
        this(new Problem(code, cause, remedy));
    }

    public BadInputException(ProblemCode code, String cause) {
        this(code, cause, "");
    }

    public Problem problem() {
        return problem;
    }

    public ProblemCode code() {
        return problem.code();
    }

    @Override
    public String getMessage() {
        return problem.message();
    }
}
