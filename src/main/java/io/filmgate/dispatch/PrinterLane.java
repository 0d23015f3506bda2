package io.filmgate.dispatch;

import io.filmgate.config.PrinterProfile;
import io.filmgate.health.HealthRegistry;
import io.filmgate.health.PrinterAvailability;
import io.filmgate.printer.PrintOutcome;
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
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import io.filmgate.support.TimeSource;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;

/** One printer's jobs, by priority and then arrival, on a thread of their own. */
final class PrinterLane {

    private static final Duration UNTIL_WOKEN = Duration.ofHours(1);

    private static final Duration CHECK_EVERY = Duration.ofMillis(250);

    record QueueEntry(int rank, String id) {}

    /** What a lane needs to know of the pools. */
    interface Pools {
        boolean hasMember(String printer);

        /** Whether that job is about to be moved to another printer of its pool. */
        boolean willMove(String job);
    }

    private final JobStore store;
    private final PrinterPauseStore pauses;
    private final Pools pools;
    private final JobEvents events;
    private final TimeSource clock;
    private final PrinterTracker tracker;
    private final PrintAttempt.Pipeline pipeline;
    private final Consumer<String> onLeave;
    private final NavigableSet<QueueEntry> entries = new ConcurrentSkipListSet<>(
            Comparator.comparingInt(QueueEntry::rank).thenComparing(QueueEntry::id));
    private final RetryPolicy policy = new RetryPolicy();
    private final PollingThread thread;
    private final UnreadableJobs unreadable;
    private final ReceiptWriter receipts;
    private volatile PrinterProfile printer;
    private volatile boolean removed;
    private volatile long nextAttemptAt;
    private volatile boolean stalled;
    private volatile String printing = "";

    /** {@code onLeave} hears the ID of each job that is no longer here. */
    PrinterLane(
            JobStore store,
            PrinterPauseStore pauses,
            PrinterAvailability availability,
            Pools pools,
            HealthRegistry health,
            JobEvents events,
            TimeSource clock,
            PrinterProfile printer,
            PrintAttempt.Pipeline pipeline,
            Consumer<String> onLeave) {
        this.store = store;
        this.pauses = pauses;
        this.pools = pools;
        this.events = events;
        this.clock = clock;
        this.nextAttemptAt = clock.nanoTime();
        this.printer = printer;
        this.onLeave = onLeave;
        this.thread = new PollingThread("lane " + printer.name(), this::poll);
        this.tracker = new PrinterTracker(printer.name(), availability, clock);
        this.pipeline = pipeline;
        this.unreadable = new UnreadableJobs(health, clock);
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
        stalled &= nextAttemptAt - clock.nanoTime() > 0;
        thread.wake();
    }

    void remove(QueueEntry entry) {
        entries.remove(entry);
        unreadable.forget(entry.id());
    }

    /** It applies from the next film. */
    void reconfigure(PrinterProfile changed) {
        if (removed || !changed.hasSameSettings(printer)) {
            printer = changed;
            tracker.forget();
            removed = false;
            tryNow();
        }
    }

    /** Its printer has left the configuration, so it begins no more films until {@link #reconfigure}. */
    void markRemoved() {
        removed = true;
    }

    /** Cuts short the pause after a failed attempt. */
    void tryNow() {
        nextAttemptAt = clock.nanoTime();
        thread.wake();
    }

    /** Whether it has nothing that it could print without waiting out an outage. */
    boolean isResting() {
        return (entries.isEmpty() || stalled || isPaused()) && printing.isEmpty() && receipts.isIdle();
    }

    LaneStatus status() {
        return tracker.status(printer, isPaused(), entries.size(), printing, pools.hasMember(printer.name()));
    }

    CompletableFuture<Void> refreshStatus(Duration oldest) {
        return tracker.refresh(printer, oldest);
    }

    private boolean isPaused() {
        return removed || pauses.isPaused(printer.name());
    }

    private Duration poll() {
        long pause = nextAttemptAt - clock.nanoTime();
        if (pause > 0) {
            return Duration.ofNanos(Math.min(pause, CHECK_EVERY.toNanos()));
        }
        boolean suspended = pauses.isSuspended(printer.name());
        Optional<QueueEntry> next = policy.next(
                entries, QueueEntry::id, id -> unreadable.isPassedOver(id) || suspended && pools.willMove(id));
        if (next.isEmpty() || isPaused()) {
            stalled = !entries.isEmpty() && !isPaused();
            return entries.isEmpty() ? UNTIL_WOKEN : CHECK_EVERY;
        }
        try {
            Optional<HomeLocks.Lease> lock = store.locks().tryJob(next.get().id());
            if (lock.isEmpty()) {
                return Duration.ofMillis(5);
            }
            printing = next.get().id();
            stalled = false;
            work(next.get(), lock.get());
        } catch (IOException | OutOfMemoryError problem) {
            stalled = true;
            return unreadable.noteFailure(next.get().id(), "cannot use its files: " + ErrorMessages.withFolder(problem))
                    ? PollingThread.AT_ONCE
                    : PollingThread.SECOND;
        } finally {
            printing = "";
        }
        return PollingThread.AT_ONCE;
    }

    /** Lets go of the lock, at once or when the job has been retired. */
    private void work(QueueEntry entry, HomeLocks.Lease lease) throws IOException {
        HomeLocks.Lease toRelease = lease;
        try {
            JobFolder job = store.job(JobState.QUEUED, entry.id());
            if (Files.notExists(job.path()) || Files.exists(job.receiptFile())) {
                giveBack(entry);
                return;
            }
            JobJournal journal = job.journal();
            AttemptLock lock = new AttemptLock(store, job, journal, lease);
            toRelease = lock;
            Optional<RecentJobCache.Job> cached = store.recent().take(job.id()).filter(any -> journal.isBlank());
            PrinterProfile profile = printer;
            JobRunner runner = new JobRunner(
                    profile,
                    pipeline,
                    policy,
                    store.rejections(),
                    clock,
                    () -> thread.isStopping() || isPaused() || !profile.equals(printer),
                    thread::isStopping);
            int acceptedBefore = journal.filmsAccepted();
            JobRunner.AttemptResult result = runner.run(job, journal, lock, cached);
            if (result.outcome().isPresent()) {
                updateSuspension(job, result.outcome().get(), journal.filmsAccepted() > acceptedBefore);
                tracker.add(result.outcome().get(), entry.id());
            }
            if (result.ending().isPresent()) {
                leave(entry);
                receipts.retire(
                        job,
                        lock,
                        () -> retire(job, cached, result.ending().get(), journal),
                        () -> onLeave.accept(job.id()));
                toRelease = () -> {};
            } else if (result.outcome().isPresent()) {
                receipts.write(job, () -> journal.flush(false));
                waitAfter(result.outcome().get(), job.id(), profile.equals(printer) ? result.pause() : Duration.ZERO);
            } else if (lock.isHeld()) {
                giveBack(entry); // It has been moved to another printer.
            }
        } finally {
            toRelease.close();
        }
    }

    private void updateSuspension(JobFolder job, PrintOutcome outcome, boolean tookFilm) throws IOException {
        boolean suspends = outcome.leftFilmInDoubt();
        if ((suspends || tookFilm) && suspends != pauses.isSuspended(printer.name())) {
            receipts.write(job, () -> pauses.setSuspended(printer.name(), suspends));
        }
    }

    private void waitAfter(PrintOutcome outcome, String id, Duration pause) {
        boolean ownFault = outcome.isDiskTrouble();
        if (!ownFault) {
            unreadable.forget(id);
        }
        boolean passedOver = ownFault && unreadable.noteFailure(id, outcome.reason());
        nextAttemptAt = clock.nanoTime() + (passedOver ? 0 : pause.toNanos());
        stalled = outcome.isOutage();
    }

    /** The dispatcher finds it again if it is still in the queue. */
    private void giveBack(QueueEntry entry) {
        leave(entry);
        onLeave.accept(entry.id());
    }

    private void retire(JobFolder job, Optional<RecentJobCache.Job> cached, JobOutcome ending, JobJournal journal)
            throws IOException {
        JobRecord record = cached.isPresent() ? cached.get().record() : job.recordOrStandIn();
        events.finished(store.retire(job, record, ending, journal));
    }

    private void leave(QueueEntry entry) {
        remove(entry);
        policy.forget(entry.id());
    }
}
