package io.filmgate.dispatch;

import io.filmgate.config.PrinterProfile;
import io.filmgate.dispatch.LaneStatus.Failure;
import io.filmgate.health.PrinterAvailability;
import io.filmgate.printer.PrintOutcome;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.printer.PrinterProbe;
import io.filmgate.printer.PrinterStatus;
import io.filmgate.support.PollingThread;
import io.filmgate.support.TimeSource;
import io.filmgate.text.ProblemCode;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The one source of a printer's status, for the console, the listener, the pools and the metrics. Jobs and probes feed it. */
final class PrinterTracker {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");
    private static final long PATIENCE_SECONDS = 1;

    private final String printer;
    private final PrinterAvailability availability;
    private final TimeSource clock;
    private Optional<PrinterObservation> latest = Optional.empty();
    private Optional<Failure> lastError = Optional.empty();
    private Optional<PrintOutcome> lastOutcome = Optional.empty();
    private boolean refusing;
    private boolean latestIsDoubt;
    private long changes;
    private CompletableFuture<Void> probe = CompletableFuture.completedFuture(null);
    private CompletableFuture<Void> patience = probe;

    PrinterTracker(String printer, PrinterAvailability availability, TimeSource clock) {
        this.printer = printer;
        this.availability = availability;
        this.clock = clock;
    }

    /** Logs an outage when its cause is new. */
    synchronized void add(PrintOutcome outcome, String job) {
        if (outcome.verdict() == Verdict.STOPPED) {
            return;
        }
        if (outcome.isOutage() && !lastOutcome.map(PrintOutcome::problem).equals(Optional.of(outcome.problem()))) {
            LOG.log(Level.WARNING, "printer " + printer + ": " + outcome.reason() + "; job " + job + " waits");
        }
        lastOutcome = Optional.of(outcome);
        if (!outcome.isDiskTrouble()) {
            set(Optional.of(PrinterObservation.of(outcome, clock.now())));
            latestIsDoubt = outcome.leftFilmInDoubt();
            // The suspension stands for this, so that a person can end it from any process.
            availability.setDown(printer, availability.isDown(printer) && !latestIsDoubt);
        }
        if (outcome.verdict() == Verdict.PRINTED) {
            refusing = false;
        } else {
            lastError = Optional.of(new Failure(clock.now(), outcome.problem()));
            refusing |= !outcome.step().isEmpty() || outcome.code() == ProblemCode.PRINTER_REFUSED;
        }
    }

    /** For a printer whose settings have changed, since it may now be another machine. */
    synchronized void forget() {
        set(Optional.empty());
    }

    /** Probes unless the status is new enough. The result is complete once the printer has answered, or had a second to. */
    synchronized CompletableFuture<Void> refresh(PrinterProfile profile, Duration oldest) {
        boolean fresh = observed()
                .filter(last -> Duration.between(last.at(), clock.now()).abs().compareTo(oldest) < 0)
                .isPresent();
        if (!fresh && probe.isDone()) {
            long before = changes;
            probe = CompletableFuture.runAsync(
                    () -> add(PrinterProbe.probe(profile), before),
                    work -> PollingThread.daemon("printer status", work).start());
            patience = probe.copy().completeOnTimeout(null, PATIENCE_SECONDS, TimeUnit.SECONDS);
        }
        return patience;
    }

    synchronized LaneStatus status(
            PrinterProfile profile, boolean paused, int queued, String printing, boolean pooled) {
        boolean suspended = pooled && availability.isSuspended(printer);
        Optional<PrinterObservation> shown = observed()
                .map(last -> suspended && last.ready()
                        ? new PrinterObservation(
                                last.at(), Optional.of(LaneStatus.SUSPENDED), last.status(), last.fromJob())
                        : last);
        return new LaneStatus(profile, paused, queued, printing, shown, lastError, refusing, suspended);
    }

    /** A film in doubt says nothing more of the printer once a person has resumed it. */
    private Optional<PrinterObservation> observed() {
        return latest.filter(any -> !latestIsDoubt || availability.isSuspended(printer));
    }

    /** A slow probe must not undo what a job has shown since it began. */
    private synchronized void add(PrinterProbe.Result result, long changesBefore) {
        if (changes == changesBefore) {
            PrinterStatus status = new PrinterStatus(result.status(), result.statusInfo());
            set(Optional.of(new PrinterObservation(clock.now(), result.problem(), status, false)));
            result.problem().ifPresent(problem -> lastError = Optional.of(new Failure(clock.now(), problem)));
        }
    }

    private void set(Optional<PrinterObservation> observed) {
        changes++;
        latest = observed;
        latestIsDoubt = false;
        availability.setDown(printer, !observed.map(PrinterObservation::ready).orElse(true));
    }
}
