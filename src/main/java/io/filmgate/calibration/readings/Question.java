package io.filmgate.calibration.readings;

import io.filmgate.curve.internal.CurveFile;
import io.filmgate.curve.internal.CurveFile.Row;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Something that a person must confirm before readings are used.
 *
 * @param row null if it is about the readings as a whole
 */
public record Question(@Nullable Row row, String cause) {
    public Question(String cause) {
        this(null, cause);
    }

    /** As one message. */
    public static String joined(CurveFile file, List<Question> questions) {
        String start = file.isTyped() || questions.get(0).row == null ? file.prefix() : file.name() + ", ";
        return start
                + questions.stream()
                        .map(question -> (question.row == null ? "" : file.place(question.row) + ": ") + question.cause)
                        .collect(Collectors.joining(". Also, "));
    }
}
