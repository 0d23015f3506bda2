package io.filmgate.hotfolder;

import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.film.PrintJob;
import io.filmgate.intake.WorkloadClass;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * What a look inside an input showed, which decides how long it must lie still.
 *
 * @param job the films, if the look had to find them anyway
 */
record Inspection(Completeness look, WorkloadClass effort, Optional<PrintJob> job) {
    /** Two looks this far apart put a burst of commands in order, and let word of a write reach us. */
    static final Duration BLINK = Duration.ofMillis(3);

    private static final Duration DATABASE_GRACE = Duration.ofSeconds(10);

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

    static Inspection of(Completeness look) {
        return new Inspection(look, WorkloadClass.SLIGHT, Optional.empty());
    }

    Duration stillness(Settings settings, boolean writtenInPlace) {
        Duration settle = settings.duration(Setting.SETTLE);
        Duration longSettle = Collections.max(List.of(settle, settings.duration(Setting.LONG_SETTLE)));
        Duration giveUp = Collections.max(List.of(settle, settings.duration(Setting.INCOMPLETE_AFTER)));
        return switch (look) {
            case COMPLETE_COMMAND -> writtenInPlace ? settle : BLINK;
            case WHOLE -> settle;
            case MAY_ONLY_LOOK_WHOLE -> longSettle;
            case LACKS_DATABASE_FILES ->
                Collections.min(List.of(giveUp, Collections.max(List.of(longSettle, DATABASE_GRACE))));
            case LACKS_IMAGES, INCOMPLETE -> giveUp;
        };
    }
}
