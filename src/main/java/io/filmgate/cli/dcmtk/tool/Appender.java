package io.filmgate.cli.dcmtk.tool;

import io.filmgate.cli.Terminal;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;

/** One destination of a logger.cfg. Trouble with it never stops the tool: its lines go to standard error instead. */
final class Appender {
    static final String PREFIX = "log4cplus.appender.";

    /** Takes a line that has been laid out. */
    interface Sink {
        void write(Level level, String text) throws IOException;
    }

    private final String key;
    private final PrintStream err;
    private final Level threshold;
    private final LogLayout layout;
    private final Sink sink;
    private boolean failing;

    Appender(LogProperties properties, String key, Terminal terminal, List<String> unsupported)
            throws BadInputException {
        Level named = Level.named(properties.get(key + ".Threshold", "TRACE"));
        if (named == null) {
            throw properties.error(key + ".Threshold", "must be TRACE, DEBUG, INFO, WARN, ERROR, FATAL or OFF");
        }
        properties.flag(key + ".ImmediateFlush", true); // Every line is flushed.
        this.key = key;
        this.err = terminal.err();
        this.threshold = named;
        this.layout = new LogLayout(properties, key + ".layout", unsupported);
        this.sink = sink(properties, key, terminal, unsupported);
    }

    void append(LogEvent line) {
        if (!line.level().reaches(threshold)) {
            return;
        }
        String text = layout.format(line);
        try {
            sink.write(line.level(), text);
            failing = false;
        } catch (IOException problem) {
            if (!failing) {
                err.println("W: " + key + " cannot be written: " + DcmtkTool.describe(problem));
            }
            failing = true;
            err.print(text);
        }
    }

    private static Sink sink(LogProperties properties, String key, Terminal terminal, List<String> unsupported)
            throws BadInputException {
        String type = properties.get(key, "");
        return switch (type.replace("log4cplus::", "")) {
            case "" -> throw properties.error(key, "is used by a logger but not defined");
            case "ConsoleAppender" ->
                console(properties.flag(key + ".logToStderr", false) ? terminal.err() : terminal.out());
            case "FileAppender" -> LogFile.plain(properties, key);
            case "RollingFileAppender" -> LogFile.rolling(properties, key);
            case "SysLogAppender" -> new Syslog(properties, key);
            case "NullAppender" -> (level, text) -> {};
            default -> {
                unsupported.add(type + " is not supported; its lines go to standard error");
                yield console(terminal.err());
            }
        };
    }

    private static Sink console(PrintStream stream) {
        return (level, text) -> {
            stream.print(text);
            stream.flush();
        };
    }
}
