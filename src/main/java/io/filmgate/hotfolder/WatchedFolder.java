package io.filmgate.hotfolder;

import io.filmgate.dcmtk.FolderLock;
import io.filmgate.health.HealthRegistry;
import io.filmgate.hotfolder.FolderWatchService.Change;
import io.filmgate.intake.WaitingInput;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.support.MountGuard;
import io.filmgate.support.PollingThread;
import io.filmgate.support.TimeSource;
import io.filmgate.text.IgnoredFileNames;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.WatchKey;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One hot folder: when to list it, whether it is still the right folder, and what is wrong with it. One thread calls
 * {@link #next}, and rests for {@link #rest} whenever that gives nothing.
 */
public final class WatchedFolder implements Closeable {
    private static final Duration QUICK_POLL = Duration.ofMillis(100);
    private static final long HUNG_AFTER_NANOS = Duration.ofSeconds(15).toNanos();

    /** Some file systems keep a folder's time to two seconds, so a fresh one may hide a later change. */
    private static final long TRUST_TIME_AFTER_NANOS = Duration.ofSeconds(3).toNanos();

    private static final long LIST_ANYWAY_NANOS = Duration.ofSeconds(10).toNanos();

    private final FolderSpec spec;
    private final SettleTracker tracker;
    private final RenameDetector renames;
    private final TimeSource clock;
    private final MountGuard mounts;
    private final FolderWatchService events;
    private final HealthRegistry health;
    private final Runnable onChange;
    private final AtomicBoolean changed = new AtomicBoolean(true);
    private volatile Optional<WatchKey> watch = Optional.empty();
    private volatile @Nullable FolderLock lock;
    private @Nullable BasicFileAttributes seen;
    private long changedAt;
    private long listedAt;
    private boolean inPass;
    private boolean reportsAllChanges;
    private Duration rest = Duration.ZERO;
    private volatile long pollStartedAt;
    private volatile boolean polling;
    private volatile boolean polled;
    private volatile boolean caughtUp;
    private volatile boolean busy = true;
    private volatile boolean pending = true;
    private volatile boolean removed;
    private volatile boolean reachable;

    /** {@code onChange} runs when the system reports a new entry, so that the caller can poll at once. */
    WatchedFolder(
            FolderSpec spec,
            SettleTracker tracker,
            RenameDetector renames,
            TimeSource clock,
            MountGuard mounts,
            FolderWatchService events,
            HealthRegistry health,
            Runnable onChange) {
        this.spec = spec;
        this.tracker = tracker;
        this.renames = renames;
        this.clock = clock;
        this.mounts = mounts;
        this.events = events;
        this.health = health;
        this.onChange = onChange;
    }

    public FolderSpec spec() {
        return spec;
    }

    /** The next input that has settled, which the caller must end. Trouble is reported to the health registry. */
    public Optional<SettledInput> next(Predicate<Path> selected) {
        pollStartedAt = System.nanoTime();
        polling = true;
        try {
            return poll(selected);
        } catch (IOException problem) {
            outage(problem);
            return Optional.empty();
        } catch (UncheckedIOException problem) {
            outage(new IOException(problem.getCause()));
            return Optional.empty();
        } finally {
            polling = false;
        }
    }

    /** How long to wait before the next call of {@link #next}, unless a change is reported first. */
    public Duration rest() {
        return rest;
    }

    /** Whether it was a stray folder, and is gone. */
    public boolean wasRemoved() {
        return removed;
    }

    /** Whether it has been polled once, to whatever end. */
    public boolean wasPolled() {
        return polled;
    }

    /** Measured in real time, since it is about a call to the system that does not return. */
    public boolean isHung() {
        return polling && System.nanoTime() - pollStartedAt > HUNG_AFTER_NANOS;
    }

    /** Lets another gateway or a spooler have the folder. */
    @Override
    public void close() throws IOException {
        watch.ifPresent(WatchKey::cancel);
        watch = Optional.empty();
        renames.reset();
        FolderLock held = lock;
        lock = null;
        if (held != null) {
            held.close();
        }
    }

    /** Whether the commands that lay there at the start have been taken. */
    boolean hasCaughtUp() {
        return caughtUp || !spec.handler().holdsCommands();
    }

    /** Whether an input is settling or being taken. */
    boolean isBusy() {
        return busy && !isHung();
    }

    /** Whether any input lies there, or might. */
    boolean hasInputs() {
        return pending;
    }

    List<WaitingInput> waiting() {
        return removed ? List.of() : tracker.waiting();
    }

    void requestRemoval(String id) {
        tracker.requestRemoval(id);
        onChange.run();
    }

    /** A folder that is out of reach may hold more of any study. */
    boolean expectsMoreOf(String studyKey, Duration overdue) {
        return !removed && (!reachable || isHung() || tracker.expectsMoreOf(studyKey, overdue));
    }

    boolean hasClaim(String id) {
        return tracker.hasClaim(id);
    }

    private Optional<SettledInput> poll(Predicate<Path> selected) throws IOException {

        if (!inPass) {
            if (!needsListing()) {
                endPass(idleRest());
                return Optional.empty();
            }
            listedAt = clock.nanoTime();
            tracker.beginPass(selected);
            inPass = true;
        }
        Optional<SettledInput> input = tracker.next();
        if (input.isPresent()) {
            busy = true;
            pending = true;
            rest = Duration.ZERO;
            return input;
        }
        SettleTracker.Summary pass = tracker.summary();
        pass.trouble()
                .ifPresentOrElse(trouble -> health.report(spec.label(), trouble), () -> health.clear(spec.label()));
        reachable = true;
        busy = pass.busy();
        pending = pass.nextDue().isPresent();
        endPass(pass.nextDue()
                .filter(due -> !spec.handler().holdsCommands() || due.compareTo(QUICK_POLL) < 0)
                .orElse(idleRest()));
        return Optional.empty();
    }

    private Duration idleRest() {
        return reportsAllChanges && !spec.handler().holdsCommands() ? PollingThread.SECOND : QUICK_POLL;
    }

    private void endPass(Duration untilNext) {
        inPass = false;
        rest = untilNext;
        caughtUp = polled || !pending; // The first pass only notes what is there.
        polled = true;
    }

    private void outage(IOException problem) {
        seen = null;
        reachable = false;
        busy = false;
        removed = !spec.expected() && Files.notExists(spec.folder());
        pending = !removed;
        if (removed) {
            health.clear(spec.label());
        } else {
            health.report(spec.label(), ErrorMessages.cause(problem));
        }
        endPass(PollingThread.SECOND);
    }

    /** An idle folder costs one look at its own modification time, however many ignored files lie in it. */
    private boolean needsListing() throws IOException {
        BasicFileAttributes before = seen;
        BasicFileAttributes now = before == null ? null : attributes();
        if (before == null
                || now == null
                || !Objects.equals(before.fileKey(), now.fileKey())
                || watch.filter(key -> !key.isValid()).isPresent()
                || !before.lastModifiedTime().equals(now.lastModifiedTime()) && hasLostLock()) {
            attach();
            now = attributes();
        }
        long time = clock.nanoTime();
        if (before == null || !before.lastModifiedTime().equals(now.lastModifiedTime())) {
            changedAt = time;
        }
        seen = now;
        return changed.getAndSet(false)
                || pending
                || tracker.hasEmptyFolders()
                || listedAt - changedAt < TRUST_TIME_AFTER_NANOS
                || time - listedAt > LIST_ANYWAY_NANOS;
    }

    private boolean hasLostLock() {
        return Optional.ofNullable(lock).filter(FolderLock::isInPlace).isEmpty();
    }

    private BasicFileAttributes attributes() throws IOException {
        return Files.readAttributes(spec.folder(), BasicFileAttributes.class);
    }

    /** Checks, locks and watches the folder: at start, after an outage, and when another has taken its place. */
    private void attach() throws IOException {
        close();
        if (spec.expected()) {
            mounts.check(spec.folder(), !polled);
        }
        lock = FolderLock.hold(spec.folder());
        if (spec.handler().holdsCommands() && !polled) {
            FolderLock.spoolerClaims(spec.folder())
                    .ifPresent(warning -> System.getLogger("io.filmgate.jobs").log(Level.WARNING, warning));
        }
        boolean localDisk = FolderWatchService.isLocalDisk(spec.folder());
        renames.setLocalDisk(localDisk);
        watch = events.register(spec.folder(), this::onEvent);
        reportsAllChanges = localDisk && watch.isPresent();
        changed.set(true);
    }

    private void onEvent(Optional<Path> name, Change change) {
        name.ifPresentOrElse(entry -> renames.onEvent(change, spec.folder().resolve(entry)), renames::onEventsLost);
        if (name.isEmpty() || change == Change.CREATED && !IgnoredFileNames.is(FileOperations.name(name.get()))) {
            changed.set(true);
            onChange.run();
        }
    }
}
