package io.filmgate.config;

import io.filmgate.support.TimeSource;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A gateway's home folder, with its configuration and its clock. Reading it changes nothing on disk. */
public record Home(Path root, ConfigRegistry registry, Settings settings, TimeSource clock) {
    public static final String PRINTERS_FILE = "etc/printers.cfg";
    public static final String SETTINGS_FILE = "etc/filmgate.properties";

    /** Adds the home's presets and caption templates to the configuration. */
    public static Home of(Path root, PrintersConfig config, Settings settings) throws IOException {
        ConfigFiles files = new ConfigFiles(root);
        return new Home(
                root, new ConfigRegistry(config.with(files.presets(), files.captions())), settings, TimeSource.SYSTEM);
    }

    /** Each override is {@code key=value}. */
    public static Home read(Path folder, List<String> overrides) throws IOException {
        Path root = folder.toAbsolutePath().normalize();
        return of(
                root,
                PrintersConfig.read(root.resolve(PRINTERS_FILE), root),
                Settings.read(root.resolve(SETTINGS_FILE), overrides));
    }

    /** The configuration that is in force. It can change while a gateway runs, so do not keep it for long. */
    public PrintersConfig config() {
        return registry.current();
    }

    /** A setting that names a file or folder, from the home if it is relative. Empty if it is not set. */
    public Optional<Path> path(Setting setting) throws BadInputException {
        try {
            return Optional.of(settings.text(setting))
                    .filter(text -> !text.isEmpty())
                    .map(root::resolve);
        } catch (InvalidPathException notAPath) {
            throw setting.refusal("is not a path", "");
        }
    }

    public Path spool() {
        return registry.atStart().directory("PRINT", "inbox/spool");
    }

    public Path database() {
        return registry.atStart().directory("DATABASE", "data/database");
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
