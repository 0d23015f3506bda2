package io.filmgate.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.DSYNC;

import io.filmgate.config.Home;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.Json;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;

/** Appends one JSON line to {@code data/audit.log} for each thing that an operator does. */
public final class AuditLog {
    /** One line. The subject is a job's ID or a printer's name. */
    public record Entry(int format, String at, String actor, String action, String subject) {}

    private AuditLog() {}

    public static void record(Home home, String actor, String action, String subject) throws IOException {
        String line = Json.line(new Entry(1, home.clock().now().toString(), actor, action, subject));
        Files.write(home.data().resolve("audit.log"), line.getBytes(UTF_8), CREATE, APPEND, DSYNC);
    }

    /** For what has happened already. An error now would make the caller repeat it, so the line goes to the log instead. */
    public static void recordOrLog(Home home, String actor, String action, String subject) {
        try {
            record(home, actor, action, subject);
        } catch (IOException problem) {
            System.getLogger(AuditLog.class.getName())
                    .log(
                            Level.WARNING,
                            "the audit log cannot be written (" + ErrorMessages.cause(problem) + "): "
                                    + String.join(" ", actor, action, subject));
        }
    }
}
