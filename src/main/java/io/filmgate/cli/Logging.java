package io.filmgate.cli;

import io.filmgate.config.BundledResources;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.Logger;

/** Sets up java.util.logging, which both our own log and Camel's go to. */
final class Logging {
    static {
        // Read once, when java.util.logging is first used.
        System.getProperties().putIfAbsent("java.util.logging.manager", "io.filmgate.cli.ShutdownSafeLogManager");
    }

    private Logging() {}

    /** From the home's {@code etc/logging.properties}, else the shipped one. */
    static void configure(Path home) throws IOException {
        try (InputStream settings = BundledResources.open(home, "etc/logging.properties")) {
            LogManager.getLogManager().readConfiguration(settings);
        }
        // Handlers are made on first use, and no longer once shutdown has begun.
        Logger.getLogger("").getHandlers();
    }

    /** For commands that tell the user everything themselves. */
    static void quiet() {
        Logger.getLogger("").setLevel(Level.SEVERE);
    }
}
