package io.filmgate.config;

/** Holds the configuration that is in force. {@link ConfigReloader} replaces it. */
public final class ConfigRegistry {
    private final PrintersConfig atStart;
    private volatile PrintersConfig current;

    ConfigRegistry(PrintersConfig config) {
        this.atStart = config;
        this.current = config;
    }

    PrintersConfig current() {
        return current;
    }

    /** For the keys that need a restart. */
    PrintersConfig atStart() {
        return atStart;
    }

    void replace(PrintersConfig config) {
        current = config;
    }
}
