package io.filmgate.cli;

import java.time.temporal.ChronoUnit;
import java.util.logging.Formatter;
import java.util.logging.LogRecord;

/** One line a record, named in {@code etc/logging.properties}. An exception shows only its class, since its text may name a file. */
public final class LogLine extends Formatter {
    @Override
    public String format(LogRecord record) {
        String message =
                String.valueOf(formatMessage(record)).lines().findFirst().orElse("");
        Throwable thrown = record.getThrown();
        return record.getInstant().truncatedTo(ChronoUnit.MILLIS) + " "
                + record.getLevel().getName() + " " + message
                + (thrown == null ? "" : " (" + thrown.getClass().getName() + ")") + System.lineSeparator();
    }
}
