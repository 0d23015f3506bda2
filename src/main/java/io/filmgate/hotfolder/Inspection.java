package io.filmgate.hotfolder;

import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.film.PrintJob;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Whether an input is complete, which decides how long it must stay unchanged.
 *
 * @param job the films, if the inspection had to find them anyway
 * @param lacks what is missing, for an operator
 */
record Inspection(Completeness completeness, Optional<PrintJob> job, Optional<Problem> lacks) {
    /** Long enough to see a burst of commands whole, and for the event of a write to arrive. */
    static final Duration COMMAND_SETTLE = Duration.ofMillis(3);

    /** Long enough to notice a writer that goes on after its rename. */
    private static final Duration RENAME_SETTLE = Duration.ofMillis(20);

    private static final Duration DATABASE_GRACE = Duration.ofSeconds(10);

    /** How an input got its name. */
    enum Arrival {
        /** From a temporary name, which is the sender's word that it is complete. */
        RENAMED,
        WRITTEN_IN_PLACE,
        UNKNOWN
    }

    enum Completeness {
        /** A command that is whole beyond doubt, if it came by rename. */
        COMPLETE_COMMAND,
        /** Whole, or wrong in a way that waiting cannot cure. */
        WHOLE,
        MAY_ONLY_LOOK_WHOLE,
        /** A command whose files should have been in the database before it. */
        LACKS_DATABASE_FILES,
        LACKS_IMAGES,
        INCOMPLETE;

        /** Whether the answer can change while the input itself does not. */
        boolean dependsOnOthers() {
            return this == LACKS_DATABASE_FILES || this == LACKS_IMAGES;
        }
    }

    static Inspection of(Completeness completeness) {
        return new Inspection(completeness, Optional.empty(), Optional.empty());
    }

    static Inspection lacking(Completeness completeness, BadInputException cause) {
        return new Inspection(completeness, Optional.empty(), Optional.of(cause.problem()));
    }

    Duration settleTime(Settings settings, Arrival arrival) {
        Duration settle = settings.duration(Setting.SETTLE);
        Duration longSettle = Collections.max(List.of(settle, settings.duration(Setting.LONG_SETTLE)));
        Duration giveUp = Collections.max(List.of(settle, settings.duration(Setting.INCOMPLETE_AFTER)));
        Duration afterRename = Collections.min(List.of(settle, RENAME_SETTLE));
        return switch (completeness) {
            case COMPLETE_COMMAND -> arrival == Arrival.WRITTEN_IN_PLACE ? settle : COMMAND_SETTLE;
            case WHOLE -> arrival == Arrival.RENAMED ? afterRename : settle;
            case MAY_ONLY_LOOK_WHOLE -> arrival == Arrival.RENAMED ? afterRename : longSettle;
            case LACKS_DATABASE_FILES ->
                Collections.min(List.of(giveUp, Collections.max(List.of(longSettle, DATABASE_GRACE))));
            case LACKS_IMAGES, INCOMPLETE -> giveUp;
        };
    }
}
