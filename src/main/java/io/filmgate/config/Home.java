package io.filmgate.config;

import io.filmgate.support.TimeSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A gateway's home folder, with its configuration and its clock. Reading it changes nothing on disk. */
public record Home(Path root, PrintersConfig config, Settings settings, TimeSource clock) {
    public static final String PRINTERS_FILE = "etc/printers.cfg";
    public static final String SETTINGS_FILE = "etc/filmgate.properties";

    public Home(Path root, PrintersConfig config, Settings settings) {
        this(root, config, settings, TimeSource.SYSTEM);
    }

    /** Each override is {@code key=value}. */
    public static Home read(Path folder, List<String> overrides) throws IOException {
        Path root = folder.toAbsolutePath().normalize();
        return new Home(
                root,
                PrintersConfig.read(root.resolve(PRINTERS_FILE), root),
                Settings.read(root.resolve(SETTINGS_FILE), overrides));
    }

    public Home withClock(TimeSource other) {
        return new Home(root, config, settings, other);
    }

    public Path spool() {
        return config.directory("PRINT", "inbox/spool");
    }

    public Path database() {
        return config.directory("DATABASE", "data/database");
    }

    public Path inbox() {
        return root.resolve("inbox");
    }

    public Path outbox() {
        return root.resolve("outbox");
    }

    public Path data() {
        return root.resolve("data");
    }

    public Path films() {
        return outbox().resolve("films");
    }
}
