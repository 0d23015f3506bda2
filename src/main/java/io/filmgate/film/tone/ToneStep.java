package io.filmgate.film.tone;

import io.filmgate.config.PrinterProfile;
import io.filmgate.film.Film;
import java.util.function.DoubleUnaryOperator;

/** One step from a stored value to the value sent. {@link ToneMapping} folds a request's steps into a table. */
public interface ToneStep {
    /** Its name in routes. */
    String name();

    /** Whether the film would come out wrong without this step. */
    boolean isNeeded(Film film, PrinterProfile printer);

    /** Takes a tone from 0 (black) to 1, and gives the same; the last step gives the value to send. */
    DoubleUnaryOperator function(ToneContext context);
}
