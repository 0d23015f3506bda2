package io.filmgate.queue;

import io.filmgate.options.NumberRanges;
import java.util.List;

/** Names some of a job's films in a message. */
public final class FilmNumbers {
    private FilmNumbers() {}

    /** Such as "film 2" or "films 1 to 3, 5". */
    public static String inWords(List<Integer> films) {
        return (films.size() == 1 ? "film " : "films ")
                + NumberRanges.of(films.stream().mapToInt(Integer::intValue))
                        .toString()
                        .replace("-", " to ");
    }
}
