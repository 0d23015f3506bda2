package io.filmgate.queue;

import io.filmgate.compose.plan.JobSubject;
import java.util.List;

/**
 * How a job's patient was found, as its receipt gives it.
 *
 * @param source {@code image}, {@code order}, {@code option}, {@code rule}, {@code film} or {@code person}; or else empty
 * @param user the person who decided
 * @param at when the films were read, or the person decided
 * @param note why reading the films gave no patient. It names none
 * @param words those that were read from the films, which may be misread
 */
public record Identification(String source, String user, String at, String note, String words) {
    public static final String IMAGE = "image";
    public static final String ORDER = "order";
    public static final String FILM = "film";
    public static final String PERSON = "person";

    /** In a search, stands for the jobs that are {@link Receipt#isUnidentified}. */
    public static final String NONE = "none";

    public static final List<String> CHOICES =
            List.of(NONE, IMAGE, ORDER, JobSubject.OPTION, JobSubject.RULE, FILM, PERSON);

    static final Identification UNKNOWN = of("");

    static Identification of(String source) {
        return new Identification(source, "", "", "", "");
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return source;
    }
}
