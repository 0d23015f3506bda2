package io.filmgate.dispatch;

import io.filmgate.dispatch.LaneStatus.Contact;
import io.filmgate.health.PrinterAvailability;
import io.filmgate.printer.PrintOutcome;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.support.TimeSource;
import io.filmgate.text.ProblemCode;
import java.lang.System.Logger.Level;
import java.util.Optional;

/** What a lane's attempts have shown of its printer since the gateway started. Only the lane's thread adds to it. */
final class ContactHistory {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");

    private final String printer;
    private final PrinterAvailability availability;
    private final TimeSource clock;
    private volatile Optional<Contact> last = Optional.empty();
    private volatile Optional<Contact> lastError = Optional.empty();
    private volatile Optional<Contact> refusal = Optional.empty();

    ContactHistory(String printer, PrinterAvailability availability, TimeSource clock) {
        this.printer = printer;
        this.availability = availability;
        this.clock = clock;
    }

    /** Whether the printer could take no job at all. */
    static boolean isOutage(PrintOutcome outcome) {
        return outcome.verdict() == Verdict.UNAVAILABLE || outcome.verdict() == Verdict.MISCONFIGURED;
    }

    /** Whether the job's own files were at fault, which says nothing of the printer. */
    static boolean isDiskTrouble(PrintOutcome outcome) {
        return outcome.code() == ProblemCode.DISK_TROUBLE;
    }

    /** Tells the pools whether the printer is down, and logs an outage when its reason is new. */
    void add(PrintOutcome outcome, String job) {
        if (outcome.verdict() == Verdict.STOPPED) {
            return;
        }
        if (!isDiskTrouble(outcome)) {
            availability.setDown(printer, isOutage(outcome));
        }
        boolean repeated = last.filter(before -> before.outcome().reason().equals(outcome.reason()))
                .isPresent();
        if (isOutage(outcome) && !repeated) {
            LOG.log(Level.WARNING, "printer " + printer + ": " + outcome.reason() + "; job " + job + " waits");
        }
        last = Optional.of(new Contact(clock.now(), outcome));
        if (outcome.verdict() == Verdict.PRINTED) {
            refusal = Optional.empty();
            return;
        }
        lastError = last;
        if (!outcome.step().isEmpty() || outcome.code() == ProblemCode.PRINTER_REFUSED) {
            refusal = last;
        }
    }

    Optional<Contact> last() {
        return last;
    }

    Optional<Contact> lastError() {
        return lastError;
    }

    /** The last attempt that the printer stopped, until it has printed a job again. */
    Optional<Contact> refusal() {
        return refusal;
    }
}
