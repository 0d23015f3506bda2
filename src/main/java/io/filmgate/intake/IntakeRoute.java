package io.filmgate.intake;

import java.io.IOException;
import java.util.Optional;

/** A source's way through the site's routes. */
public interface IntakeRoute {
    /**
     * Ends the transaction, and gives its job, or empty if it made none.
     *
     * @throws IOException if the input stays with its source, to be tried again
     */
    Optional<Submitted> run(IntakeTransaction transaction) throws IOException;
}
