package io.filmgate.camel;

import io.filmgate.text.Problem;

/**
 * Film may exist: a print command got no clear answer, or the job stopped after some of its films. Sending the message
 * again could print twice, so a person decides. {@link FilmgateHeaders#FILMS_ACCEPTED} counts the certain films.
 */
public final class MayHavePrintedException extends PrintException {
    private static final long serialVersionUID = 1;

    /** The message must be fit for a log. */
    public MayHavePrintedException(String message, String code, String reason) {
        super(message, code, reason);
    }

    public MayHavePrintedException(String message, Problem problem) {
        super(message, problem);
    }
}
