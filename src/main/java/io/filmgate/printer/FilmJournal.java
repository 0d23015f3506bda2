package io.filmgate.printer;

import java.io.IOException;

/** Remembers how far a job got, so that no film is printed twice. Counts are of the whole job. */
public interface FilmJournal {
    /** For printing at once, with nothing to resume. */
    FilmJournal NONE = new FilmJournal() {};

    /** The films that earlier attempts printed, which this one passes over. */
    default int filmsAccepted() {
        return 0;
    }

    /** Asked before each film is begun. */
    default boolean shouldStop() {
        return false;
    }

    /** An N-ACTION that would bring the count to {@code films} is next. It is not sent if this throws. */
    default void sending(int films) throws IOException {}

    /** The printer accepted it. */
    default void accepted(int films) throws IOException {}

    /** The printer clearly refused it, so no film exists. */
    default void refused() throws IOException {}
}
