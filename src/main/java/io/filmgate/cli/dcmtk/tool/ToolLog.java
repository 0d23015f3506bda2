package io.filmgate.cli.dcmtk.tool;

import io.filmgate.cli.Terminal;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A tool's log: lines such as {@code W: text} on standard error, or whatever {@code --log-config} sets up. */
public final class ToolLog {
    private final String logger;
    private final Level threshold;
    private final PrintStream err;
    private final @Nullable LogConfig config;

    private ToolLog(String logger, Level threshold, PrintStream err, @Nullable LogConfig config) {
        this.logger = logger;
        this.threshold = threshold;
        this.err = err;
        this.config = config;
    }

    static ToolLog open(String tool, Arguments arguments, Terminal terminal) throws UsageException {
        Level threshold = threshold(arguments);
        try {
            LogConfig config = arguments.has("--log-config")
                    ? LogConfig.read(Path.of(arguments.text("--log-config", "")), tool, terminal)
                    : null;
            return new ToolLog("dcmtk.apps." + tool, threshold, terminal.err(), config);
        } catch (IOException problem) {
            throw new UsageException("Cannot use --log-config " + DcmtkTool.describe(problem));
        }
    }

    /** The same log under another of DCMTK's logger names, such as {@code dcmtk.dcmpstat.dump}. */
    public ToolLog named(String otherLogger) {
        return new ToolLog(otherLogger, threshold, err, config);
    }

    public boolean enabled(Level level) {
        return level.reaches(config == null ? threshold : config.threshold(logger));
    }

    public void log(Level level, String message) {
        if (enabled(level)) {
            write(level, message);
        }
    }

    /** Logs at INFO whatever the logger's level, for output that an option asked for. */
    public void announce(String message) {
        write(Level.INFO, message);
    }

    public void debug(String message) {
        log(Level.DEBUG, message);
    }

    public void info(String message) {
        log(Level.INFO, message);
    }

    public void warn(String message) {
        log(Level.WARN, message);
    }

    public void error(String message) {
        log(Level.ERROR, message);
    }

    public void fatal(String message) {
        log(Level.FATAL, message);
    }

    private void write(Level level, String message) {
        for (String line : message.split("\n")) {
            if (config == null) {
                err.println(level.name().charAt(0) + ": " + line);
            } else {
                config.write(new LogEvent(logger, level, line));
            }
        }
    }

    private static Level threshold(Arguments arguments) throws UsageException {
        String flag = arguments.rightmost("--quiet", "--verbose", "--debug");
        if (arguments.has("--log-config") && (!flag.isEmpty() || arguments.has("--log-level"))) {
            throw new UsageException("--log-config not allowed with --log-level, --verbose, --debug or --quiet");
        }
        if (arguments.has("--log-level") && !flag.isEmpty()) {
            throw new UsageException("--log-level not allowed with --verbose, --debug or --quiet");
        }
        Level level = switch (flag) {
            case "--quiet" -> Level.FATAL;
            case "--verbose" -> Level.INFO;
            case "--debug" -> Level.DEBUG;
            default -> Level.named(arguments.text("--log-level", "warn"));
        };
        if (level == null) {
            throw new UsageException("Invalid log level for --log-level option");
        }
        return level;
    }
}
