package io.filmgate.web;

import io.filmgate.admin.AuditLog;
import io.filmgate.config.Home;
import io.filmgate.support.ErrorMessages;
import java.io.IOException;

/** Audits what has already happened. */
final class Audit {
    private Audit() {}

    /** An error now would make the caller send a queued job again, so the line goes to the log instead. */
    static void note(Home home, ApiRequest request, String action, String subject) {
        try {
            AuditLog.record(home, request.actor(), action, subject);
        } catch (IOException problem) {
            System.getLogger(Audit.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            "the audit log cannot be written (" + ErrorMessages.cause(problem) + "): "
                                    + String.join(" ", request.actor(), action, subject));
        }
    }
}
