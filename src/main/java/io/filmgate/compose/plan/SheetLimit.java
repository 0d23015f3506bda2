package io.filmgate.compose.plan;

import io.filmgate.config.Destination;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import io.filmgate.text.BadInputException;

/** The option {@code maxfilms} is there to catch a sender's mistakes, so a sender may lower it and never raise it. */
public final class SheetLimit {
    /** The warning for a ticket that raises it. */
    public static final String IGNORED =
            "its ticket's maxfilms is ignored: only an operator, a preset or a route may raise it";

    private SheetLimit() {}

    /** Whether those options ask for more sheets than the site allows that printer without approval. */
    public static boolean isRaised(JobOptions asked, Destination sentTo, PrinterProfile printer, PrintersConfig config)
            throws BadInputException {
        int wanted = asked.get(OptionTable.MAX_FILMS).orElse(0);
        if (wanted == 0) {
            return false;
        }
        int allowed = Planner.presetsOf(sentTo, printer, config)
                .get(OptionTable.MAX_FILMS)
                .orElse(printer.maxFilms());
        return allowed > 0 && wanted > allowed;
    }
}
