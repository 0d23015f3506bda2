package io.filmgate.dispatch;

import io.filmgate.config.PrinterProfile;
import io.filmgate.printer.PrintOutcome;
import java.time.Instant;
import java.util.Optional;

/**
 * How a printer's lane stands.
 *
 * @param profile for a virtual printer, with the port that it listens on
 * @param queued the jobs waiting, with the one in hand
 * @param printing the ID of the job in hand, or empty
 * @param refusal the last attempt that the printer stopped, until it has printed a job again
 */
public record LaneStatus(
        PrinterProfile profile,
        boolean paused,
        int queued,
        String printing,
        Optional<Contact> lastContact,
        Optional<Contact> lastError,
        Optional<Contact> refusal) {
    /** An attempt since the gateway started. */
    public record Contact(Instant at, PrintOutcome outcome) {}
}
