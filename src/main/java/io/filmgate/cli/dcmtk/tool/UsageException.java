package io.filmgate.cli.dcmtk.tool;

/** A wrong command line: the tool prints its banner and {@code error: MESSAGE}, and exits with 1. */
public final class UsageException extends Exception {
    private static final long serialVersionUID = 1;

    public UsageException(String message) {
        super(message);
    }
}
