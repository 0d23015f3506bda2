package io.filmgate.film.storedprint;

import io.filmgate.text.BadInputException;

/** A job names a Stored Print or an image that is not there, or not yet. */
public final class MissingObjectException extends BadInputException {
    private static final long serialVersionUID = 1;

    public MissingObjectException(String message) {
        super("missing-object", message);
    }
}
