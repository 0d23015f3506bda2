package io.filmgate.web;

import io.filmgate.text.BadInputException;

/** A request that is refused with a status of its own. */
final class HttpError extends BadInputException {
    private static final long serialVersionUID = 1;

    private final int status;

    HttpError(int status, String code, String message) {
        super(code, message);
        this.status = status;
    }

    static HttpError badRequest(String message) {
        return new HttpError(400, "bad-request", message);
    }

    static HttpError notFound(String message) {
        return new HttpError(404, "not-found", message);
    }

    static int statusOf(BadInputException problem) {
        if (problem instanceof HttpError error) {
            return error.status;
        }
        return switch (problem.code()) {
            case "unknown-job", "unknown-input", "unknown-printer", "unknown-wedge" -> 404;
            case "wrong-state", "key-reused", "job-changed", "cannot-move" -> 409;
            case "bad-request" -> 400;
            case "discarded" -> 403;
            case "too-large" -> 413;
            default -> 422;
        };
    }
}
