package io.filmgate.cli.dcmtk.tool;

import io.filmgate.cli.Terminal;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The tree of loggers in a logger.cfg. The root's name is empty. */
final class LogConfig {
    private static final String ROOT = "log4cplus.rootLogger";
    private static final String LOGGER = "log4cplus.logger.";
    private static final String ADDITIVITY = "log4cplus.additivity.";

    private final LogProperties properties;
    private final Terminal terminal;
    private final Map<String, Level> levels = new HashMap<>();
    private final Map<String, List<Appender>> attached = new HashMap<>();
    private final Map<String, Appender> appenders = new HashMap<>();
    private final Set<String> notAdditive = new HashSet<>();
    private final List<String> unsupported = new ArrayList<>();

    private LogConfig(LogProperties properties, Terminal terminal) {
        this.properties = properties;
        this.terminal = terminal;
    }

    /** Says on standard error what in the file is not supported. */
    static LogConfig read(Path file, String tool, Terminal terminal) throws IOException {
        LogProperties properties = new LogProperties(file, tool);
        if (properties.get(ROOT, "").isEmpty()) {
            throw properties.error(ROOT, "is missing");
        }
        LogConfig config = new LogConfig(properties, terminal);
        config.define("", ROOT);
        for (String logger : properties.namesUnder(LOGGER)) {
            config.define(logger, LOGGER + logger);
        }
        for (String logger : properties.namesUnder(ADDITIVITY)) {
            if (!properties.flag(ADDITIVITY + logger, true)) {
                config.notAdditive.add(logger);
            }
        }
        config.noteUnreadKeys();
        config.unsupported.forEach(what -> terminal.err().println("W: " + file + ": " + what));
        return config;
    }

    Level threshold(String logger) {
        Level level = levels.get(logger);
        return level != null ? level : logger.isEmpty() ? Level.WARN : threshold(parent(logger));
    }

    synchronized void write(LogEvent line) {
        for (String logger = line.logger(); ; logger = parent(logger)) {
            attached.getOrDefault(logger, List.of()).forEach(appender -> appender.append(line));
            if (logger.isEmpty() || notAdditive.contains(logger)) {
                return;
            }
        }
    }

    private void define(String logger, String key) throws BadInputException {
        String[] parts = properties.get(key, "").split("\\s*,\\s*", -1);
        Level level = Level.named(parts[0]);
        if (level != null) {
            levels.put(logger, level);
        } else if (!parts[0].matches("(?i)INHERIT(ED)?|NOT_?SET|")) {
            throw properties.error(key, "must start with TRACE, DEBUG, INFO, WARN, ERROR, FATAL, OFF or INHERIT");
        }
        List<Appender> own = new ArrayList<>();
        for (String name : List.of(parts).subList(1, parts.length)) {
            if (!name.isEmpty()) {
                own.add(appender(name));
            }
        }
        attached.put(logger, own);
    }

    private Appender appender(String name) throws BadInputException {
        Appender appender = appenders.get(name);
        if (appender == null) {
            appender = new Appender(properties, Appender.PREFIX + name, terminal, unsupported);
            appenders.put(name, appender);
        }
        return appender;
    }

    /** An appender that no logger uses is left alone. */
    private void noteUnreadKeys() {
        for (String key : properties.unread("log4cplus.")) {
            boolean ofAppender = key.startsWith(Appender.PREFIX);
            if (!ofAppender || appenders.containsKey(key.split("\\.", -1)[2])) {
                unsupported.add(key + " is not supported and is ignored");
            }
        }
    }

    private static String parent(String logger) {
        return logger.substring(0, Math.max(0, logger.lastIndexOf('.')));
    }
}
