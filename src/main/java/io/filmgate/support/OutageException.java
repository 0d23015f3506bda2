package io.filmgate.support;

import java.io.IOException;

/** A folder or disk that many jobs need is away. Nothing fails for it, and the message is fit for a log. */
public final class OutageException extends IOException {
    private static final long serialVersionUID = 1;

    public OutageException(String message) {
        super(message);
    }
}
