package io.filmgate.text;

/** The input stops short, which is also how a file looks while it is being copied. */
public final class IncompleteInputException extends BadInputException {
    private static final long serialVersionUID = 1;

    public IncompleteInputException(String cause) {
        this(cause, "");
    }

    public IncompleteInputException(String cause, String remedy) {
        super(ProblemCode.INCOMPLETE, cause, remedy);
    }
}
