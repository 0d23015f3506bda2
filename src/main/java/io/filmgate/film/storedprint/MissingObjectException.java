package io.filmgate.film.storedprint;

import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;

/** A job names a Stored Print or an image that is not there, or not yet. */
public final class MissingObjectException extends BadInputException {
    private static final long serialVersionUID = 1;

    public MissingObjectException(String cause, String remedy) {
        super(ProblemCode.MISSING_OBJECT, cause, remedy);
    }
}
