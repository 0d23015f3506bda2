package io.filmgate.printer;

import io.filmgate.text.Problem;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Remembers how far a job got, so that no film is printed twice. Counts are of the whole job. */
public interface FilmJournal {
    /** For printing at once, with nothing to resume. */
    FilmJournal NONE = new FilmJournal() {};

    /** Names the job at the printer. Empty for one that was never queued. */
    default String jobId() {
        return "";
    }

    /** The films that earlier attempts printed, which this one passes over. */
    default int filmsAccepted() {
        return 0;
    }

    /** Whether an operator has seen that later film come out, so that it is passed over too. */
    default boolean isMarked(int film) {
        return false;
    }

    /** Asked before each film is begun. */
    default boolean shouldStop() {
        return false;
    }

    /** An N-ACTION or a document that would bring the count to {@code films} is next. It is not sent if this throws. */
    default void sending(int films) throws IOException {}

    /** The printer accepted it. */
    default void accepted(int films) throws IOException {}

    /** The printer took it as a job of its own, which is followed next. The warnings are the attempt's so far. */
    default void submitted(PrinterJob job, List<String> warnings) throws IOException {}

    /** What was {@link #submitted} and has not ended. A journal that keeps it lets a later attempt go on following. */
    default Optional<PrinterJob> printerJob() {
        return Optional.empty();
    }

    /** Asked now and then while a printer's job is followed, if this journal keeps it. */
    default boolean shouldStopFollowing() {
        return false;
    }

    /** Asked once following has stopped. True only if an operator is known to have cancelled the job. */
    default boolean wasCancelled() {
        return false;
    }

    /** In place of {@link #accepted}: the printer says that the films came out. */
    default void confirmed(int films) throws IOException {
        accepted(films);
    }

    /** The printer's job failed, or nobody can tell how it ended. */
    default void halted(Problem problem) throws IOException {}

    /** The printer clearly refused it, so no film exists. */
    default void refused() throws IOException {}
}
