package io.filmgate.config;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A gateway's home folder, with its configuration read. Reading it changes nothing on disk. */
public record Home(Path root, PrintersConfig config, Settings settings) {
    public static final String PRINTERS_FILE = "etc/printers.cfg";
    public static final String SETTINGS_FILE = "etc/filmgate.properties";

    /** Each override is {@code key=value}. */
    public static Home read(Path folder, List<String> overrides) throws IOException {
        Path root = folder.toAbsolutePath().normalize();
        return new Home(
                root,
                PrintersConfig.read(root.resolve(PRINTERS_FILE), root),
                Settings.read(root.resolve(SETTINGS_FILE), overrides));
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
