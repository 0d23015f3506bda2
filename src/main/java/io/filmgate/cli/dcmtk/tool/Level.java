package io.filmgate.cli.dcmtk.tool;

import org.jspecify.annotations.Nullable;

/** How serious a message is, from least to most. No message is {@code OFF}. */
public enum Level {
    TRACE,
    DEBUG,
    INFO,
    WARN,
    ERROR,
    FATAL,
    OFF;

    static @Nullable Level named(String name) {
        for (Level level : values()) {
            if (level.name().equalsIgnoreCase(name)) {
                return level;
            }
        }
        return name.equalsIgnoreCase("ALL") ? TRACE : null;
    }

    boolean reaches(Level threshold) {
        return compareTo(threshold) >= 0;
    }
}
