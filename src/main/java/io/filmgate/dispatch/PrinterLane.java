package io.filmgate.dispatch;

import io.filmgate.config.PrinterProfile;
import io.filmgate.dispatch.LaneStatus.Contact;
import io.filmgate.health.HealthRegistry;
import io.filmgate.printer.PrintOutcome;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.JobEvents;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.PrinterPauseStore;
import io.filmgate.queue.RecentJobCache;
import io.filmgate.support.PollingThread;
import io.filmgate.support.TimeSource;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;

/** One printer's jobs, by priority and then arrival, on a thread of their own. */
final class PrinterLane {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");
    private static final Duration UNTIL_WOKEN = Duration.ofHours(1);

    private static final Duration CHECK_EVERY = Duration.ofMillis(250);

    record QueueEntry(int rank, String id) {}

    private final JobStore store;
    private final PrinterPauseStore pauses;
    private final JobEvents events;
    private final TimeSource clock;
    private final PrinterProfile printer;
    private final Consumer<String> onLeave;
    private final NavigableSet<QueueEntry> entries = new ConcurrentSkipListSet<>(
            Comparator.comparingInt(QueueEntry::rank).thenComparing(QueueEntry::id));
    private final RetryPolicy policy = new RetryPolicy();
    private final PollingThread thread;
    private final JobRunner runner;
    private final ReceiptWriter receipts;
    private volatile long pausedUntil;
    private volatile boolean stalled;
    private volatile String printing = "";
    private volatile Optional<Contact> lastContact = Optional.empty();
    private volatile Optional<Contact> lastError = Optional.empty();

    /** {@code onLeave} hears the ID of each job that is no longer here. */
    PrinterLane(
            JobStore store,
            PrinterPauseStore pauses,
            HealthRegistry health,
            JobEvents events,
            TimeSource clock,
            PrinterProfile printer,
            PrintAttempt.Pipeline pipeline,
            Consumer<String> onLeave) {
        this.store = store;
        this.pauses = pauses;
        this.events = events;
        this.clock = clock;
        this.pausedUntil = clock.nanoTime();
        this.printer = printer;
        this.onLeave = onLeave;
        this.thread = new PollingThread("lane " + printer.name(), this::poll);
        this.runner = new JobRunner(printer, pipeline, policy, () -> thread.isStopping() || isPaused());
        this.receipts = new ReceiptWriter(health, printer.name(), thread::isStopping);
    }

    PollingThread thread() {
        return thread;
    }

    /** Waits, once stopped, for the film in hand and its receipt. */
    void finish() {
        thread.join(printer.responseTimeout().multipliedBy(2).plusSeconds(30));
        if (!thread.isAlive()) {
            receipts.finish();
        }
    }

    void add(QueueEntry entry) {
        entries.add(entry);
        thread.wake();
    }

    void remove(QueueEntry entry) {
        entries.remove(entry);
    }

    /** Cuts short the pause after a failed attempt. */
    void tryNow() {
        pausedUntil = clock.nanoTime();
        thread.wake();
    }

    /** Whether it has nothing that it could print without waiting out an outage. */
    boolean isResting() {
        return (entries.isEmpty() || stalled || isPaused()) && printing.isEmpty() && receipts.isIdle();
    }

    LaneStatus status() {
        return new LaneStatus(printer, isPaused(), entries.size(), printing, lastContact, lastError);
    }

    private boolean isPaused() {
        return pauses.isPaused(printer.name());
    }

    private Duration poll() {
        long pause = pausedUntil - clock.nanoTime();
        if (pause > 0) {
            return Duration.ofNanos(Math.min(pause, CHECK_EVERY.toNanos()));
        }
        Optional<QueueEntry> next = policy.next(entries, QueueEntry::id);
        if (next.isEmpty() || isPaused()) {
            return next.isEmpty() ? UNTIL_WOKEN : CHECK_EVERY;
        }
        try {
            Optional<HomeLocks.Lease> lock = store.locks().tryJob(next.get().id());
            if (lock.isEmpty()) {
                return Duration.ofMillis(5);
            }
            printing = next.get().id();
            stalled = false;
            work(next.get(), lock.get());
        } catch (IOException problem) {
            receipts.report(problem);
            stalled = true;
            return PollingThread.SECOND;
        } finally {
            printing = "";
        }
        return PollingThread.AT_ONCE;
    }

    /** Lets go of the lock, at once or when the job has been retired. */
    private void work(QueueEntry entry, HomeLocks.Lease lock) throws IOException {
        boolean handedOn = false;
        try {
            JobFolder job = store.job(JobState.QUEUED, entry.id());
            if (Files.notExists(job.path())) {
                leave(entry);
                onLeave.accept(entry.id());
                return;
            }
            JobJournal journal = job.journal();
            Optional<RecentJobCache.Job> fresh = store.fresh().take(job.id());
            JobRunner.AttemptResult step = runner.run(job, journal, fresh);
            step.outcome().ifPresent(outcome -> remember(outcome, entry));
            if (step.ending().isPresent()) {
                leave(entry);
                receipts.retire(
                        job,
                        lock,
                        () -> retire(job, fresh, step.ending().get(), journal),
                        () -> onLeave.accept(job.id()));
                handedOn = true;
            } else {
                receipts.write(job, () -> journal.flush(false));
                pausedUntil = clock.nanoTime() + step.pause().toNanos();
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
        events.finished(store.retire(job, record, ending, journal));
    }

    private void remember(PrintOutcome outcome, QueueEntry entry) {
        if (outcome.verdict() == Verdict.STOPPED) {
            return;
        }
        boolean news = lastContact
                .filter(last -> last.outcome().reason().equals(outcome.reason()))
                .isEmpty();
        if (isOutage(outcome) && news) {
            LOG.log(
                    Level.WARNING,
                    "printer " + printer.name() + ": " + outcome.reason() + "; job " + entry.id() + " waits");
        }
        lastContact = Optional.of(new Contact(clock.now(), outcome));
        lastError = outcome.verdict() == Verdict.PRINTED ? lastError : lastContact;
    }

    private static boolean isOutage(PrintOutcome outcome) {
        return outcome.verdict() == Verdict.UNAVAILABLE || outcome.verdict() == Verdict.MISCONFIGURED;
    }

    private void leave(QueueEntry entry) {
        entries.remove(entry);
        policy.forget(entry.id());
    }
}
