package io.filmgate.dispatch;

import java.time.Duration;

/** How old a printer's status may be for a caller, and whether that caller waits a moment for a newer one. */
public record Freshness(Duration oldest, boolean waits) {
    /** For a person or a modality. */
    public static final Freshness INTERACTIVE = new Freshness(Duration.ofSeconds(15), true);

    public static final Freshness FAILOVER = new Freshness(Duration.ofSeconds(15), false);
    public static final Freshness MONITORING = new Freshness(Duration.ofSeconds(60), false);
}
