package io.filmgate.curve.internal;

import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.Serializable;
import java.util.List;

/** A file can be read in several ways, and a person must say which. */
public final class ChoiceNeededException extends BadInputException {
    private static final long serialVersionUID = 1;

    /** @param value the answer, as it is given in the comment {@code # key: value} */
    public record Choice(String value, String label) implements Serializable {}

    private final String key;
    private final Choice[] choices;

    public ChoiceNeededException(String cause, String remedy, String key, List<Choice> choices) {
        super(ProblemCode.NEEDS_CHOICE, cause, remedy);
        this.key = key;
        this.choices = choices.toArray(new Choice[0]);
    }

    public String key() {
        return key;
    }

    public List<Choice> choices() {
        return List.of(choices);
    }
}
