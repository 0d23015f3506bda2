package io.filmgate.web;

import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;

/** A request that is refused with a status of its own. */
final class HttpError extends BadInputException {
    private static final long serialVersionUID = 1;

    private final int status;

    HttpError(int status, Problem problem) {
        super(problem);
        this.status = status;
    }

    HttpError(int status, ProblemCode code, String cause, String remedy) {
        this(status, new Problem(code, cause, remedy));
    }

    HttpError(int status, ProblemCode code, String cause) {
        this(status, code, cause, "");
    }

    static HttpError badRequest(String cause) {
        return badRequest(cause, "");
    }

    static HttpError badRequest(String cause, String remedy) {
        return new HttpError(400, ProblemCode.BAD_REQUEST, cause, remedy);
    }

    static HttpError notFound(String cause) {
        return notFound(cause, "");
    }

    static HttpError notFound(String cause, String remedy) {
        return new HttpError(404, ProblemCode.NOT_FOUND, cause, remedy);
    }

    static int statusOf(BadInputException problem) {
        if (problem instanceof HttpError error) {
            return error.status;
        }
        return switch (problem.code()) {
            case UNKNOWN_JOB, UNKNOWN_INPUT, UNKNOWN_ACCOUNT, UNKNOWN_PRINTER, UNKNOWN_PACS, UNKNOWN_WEDGE, NOT_FOUND ->
                404;
            case WRONG_STATE, KEY_REUSED, NAME_TAKEN, JOB_CHANGED, PREVIEW_CHANGED, CANNOT_MOVE -> 409;
            case BAD_REQUEST -> 400;
            case DISCARDED -> 403;
            case TOO_LARGE -> 413;
            default -> 422;
        };
    }
}
