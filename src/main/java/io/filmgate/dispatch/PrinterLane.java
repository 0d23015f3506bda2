package io.filmgate.dispatch;

import io.filmgate.config.PrinterProfile;
import io.filmgate.dispatch.LaneStatus.Contact;
import io.filmgate.intake.HomeContext;
import io.filmgate.printer.PrintOutcome;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.RecentJobCache;
import io.filmgate.support.PollingThread;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;

/** One printer's jobs, by priority and then arrival, on a thread of their own. */
final class PrinterLane {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");
    private static final Duration UNTIL_WOKEN = Duration.ofHours(1);

    record QueueEntry(int rank, String id) {}

    private final HomeContext site;
    private final PrinterProfile printer;
    private final Consumer<String> onLeave;
    private final NavigableSet<QueueEntry> places = new ConcurrentSkipListSet<>(
            Comparator.comparingInt(QueueEntry::rank).thenComparing(QueueEntry::id));
    private final RetryPolicy policy = new RetryPolicy();
    private final PollingThread worker;
    private final JobRunner runner;
    private final ReceiptWriter clerk;
    private volatile long pausedUntil = System.nanoTime();
    private volatile boolean stalled;
    private volatile String printing = "";
    private volatile Optional<Contact> lastContact = Optional.empty();
    private volatile Optional<Contact> lastError = Optional.empty();

    /** {@code onLeave} hears the ID of each job that is no longer here. */
    PrinterLane(HomeContext site, PrinterProfile printer, PrintAttempt.Pipeline route, Consumer<String> onLeave) {
        this.site = site;
        this.printer = printer;
        this.onLeave = onLeave;
        this.worker = new PollingThread("lane " + printer.name(), this::turn);
        this.runner = new JobRunner(printer, route, policy, () -> worker.isStopping() || isPaused());
        this.clerk = new ReceiptWriter(site.troubles(), printer.name(), worker::isStopping);
    }

    PollingThread worker() {
        return worker;
    }

    /** Waits, once stopped, for the film in hand and its receipt. */
    void finish() {
        worker.join(printer.responseTimeout().multipliedBy(2).plusSeconds(30));
        if (!worker.isAlive()) {
            clerk.finish();
        }
    }

    void add(QueueEntry place) {
        places.add(place);
        worker.wake();
    }

    void remove(QueueEntry place) {
        places.remove(place);
    }

    /** Cuts short the pause after a failed attempt. */
    void tryNow() {
        pausedUntil = System.nanoTime();
        worker.wake();
    }

    /** Whether it has nothing that it could print without waiting out an outage. */
    boolean isResting() {
        return (places.isEmpty() || stalled || isPaused()) && printing.isEmpty() && clerk.isIdle();
    }

    LaneStatus standing() {
        return new LaneStatus(printer, isPaused(), places.size(), printing, lastContact, lastError);
    }

    private boolean isPaused() {
        return site.pauses().isPaused(printer.name());
    }

    private Duration turn() {
        long pause = pausedUntil - System.nanoTime();
        if (pause > 0) {
            return Duration.ofNanos(pause);
        }
        Optional<QueueEntry> next = policy.next(places, QueueEntry::id);
        if (next.isEmpty() || isPaused()) {
            return next.isEmpty() ? UNTIL_WOKEN : Duration.ofMillis(250);
        }
        try {
            Optional<HomeLocks.Lease> lock =
                    site.store().locks().tryJob(next.get().id());
            if (lock.isEmpty()) {
                return Duration.ofMillis(5);
            }
            printing = next.get().id();
            stalled = false;
            work(next.get(), lock.get());
        } catch (IOException problem) {
            clerk.report(problem);
            stalled = true;
            return PollingThread.SECOND;
        } finally {
            printing = "";
        }
        return PollingThread.AT_ONCE;
    }

    /** Lets go of the lock, at once or when the job has been retired. */
    private void work(QueueEntry place, HomeLocks.Lease lock) throws IOException {
        boolean handedOn = false;
        try {
            JobFolder job = site.store().job(JobState.QUEUED, place.id());
            if (Files.notExists(job.path())) {
                leave(place);
                onLeave.accept(place.id());
                return;
            }
            JobJournal journal = job.journal();
            Optional<RecentJobCache.Job> fresh = site.store().fresh().take(job.id());
            JobRunner.AttemptResult step = runner.run(job, journal, fresh);
            step.outcome().ifPresent(outcome -> remember(outcome, place));
            if (step.ending().isPresent()) {
                leave(place);
                clerk.retire(
                        job,
                        lock,
                        () -> retire(job, fresh, step.ending().get(), journal),
                        () -> onLeave.accept(job.id()));
                handedOn = true;
            } else {
                clerk.write(job, () -> journal.flush(false));
                pausedUntil = System.nanoTime() + step.pause().toNanos();
                stalled = step.outcome().filter(PrinterLane::isOutage).isPresent();
            }
        } finally {
            if (!handedOn) {
                lock.close();
            }
        }
    }

    private void retire(JobFolder job, Optional<RecentJobCache.Job> fresh, JobOutcome ending, JobJournal journal)
            throws IOException {
        JobRecord record = fresh.isPresent() ? fresh.get().record() : job.recordOrStandIn();
        site.finished(site.store().retire(job, record, ending, journal));
    }

    private void remember(PrintOutcome outcome, QueueEntry place) {
        if (outcome.verdict() == Verdict.STOPPED) {
            return;
        }
        boolean news = lastContact
                .filter(last -> last.outcome().reason().equals(outcome.reason()))
                .isEmpty();
        if (isOutage(outcome) && news) {
            LOG.log(
                    Level.WARNING,
                    "printer " + printer.name() + ": " + outcome.reason() + "; job " + place.id() + " waits");
        }
        lastContact = Optional.of(new Contact(Instant.now(), outcome));
        lastError = outcome.verdict() == Verdict.PRINTED ? lastError : lastContact;
    }

    private static boolean isOutage(PrintOutcome outcome) {
        return outcome.verdict() == Verdict.UNAVAILABLE || outcome.verdict() == Verdict.MISCONFIGURED;
    }

    private void leave(QueueEntry place) {
        places.remove(place);
        policy.forget(place.id());
    }
}
