package io.filmgate.hotfolder;

import io.filmgate.dcmtk.SpoolFolderLock;
import io.filmgate.intake.HomeContext;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.support.PollingThread;
import io.filmgate.text.IgnoredFileNames;
import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.WatchKey;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Watches one folder on a thread of its own, so that one which hangs or goes away stops no other. */
final class HotFolder {
    private static final Duration COMMAND_POLL = Duration.ofMillis(100);
    private static final long HUNG_AFTER_NANOS = Duration.ofSeconds(15).toNanos();
    /** Some file systems keep a folder's time to two seconds, so a fresh one may hide a later change. */
    private static final long TRUST_TIME_AFTER_NANOS = Duration.ofSeconds(3).toNanos();

    private static final long LIST_ANYWAY_NANOS = Duration.ofSeconds(10).toNanos();

    /**
     * What to watch.
     *
     * @param label what logs call it; a stray folder's own name may be a patient's
     * @param expected it is ours and must be there, unlike one that somebody made and may remove
     */
    record Spec(Path folder, String label, InputHandler inbox, boolean expected) {}

    private final HomeContext site;
    private final Spec spec;
    private final FolderWatchService events;
    private final SettleTracker scan;
    private final PollingThread worker;
    private final AtomicBoolean stirred = new AtomicBoolean(true);
    private Optional<WatchKey> watch = Optional.empty();
    private volatile @Nullable Closeable spoolLock;
    private @Nullable BasicFileAttributes seen;
    private long changedAt;
    private long listedAt;
    private volatile long progressAt = System.nanoTime();
    private volatile boolean looked;
    private volatile boolean caughtUp;
    private volatile boolean busy = true;
    private volatile boolean pending = true;

    HotFolder(HomeContext site, Spec spec, FolderWatchService events, Consumer<SettledInput> handler) {
        this.site = site;
        this.spec = spec;
        this.events = events;
        this.scan = new SettleTracker(
                spec.folder(), spec.inbox(), site.home().settings(), new ClaimStrategy(site), handler);
        this.worker = new PollingThread("folder " + spec.label(), this::turn);
    }

    Spec spec() {
        return spec;
    }

    PollingThread worker() {
        return worker;
    }

    /** Whether it has been looked at once, to whatever end. */
    boolean wasLookedAt() {
        return looked;
    }

    /** Whether the commands that lay there at the start have been taken. */
    boolean hasCaughtUp() {
        return caughtUp || !spec.inbox().holdsCommands();
    }

    /** Whether an input is settling or being taken. */
    boolean isBusy() {
        return busy && !isHung();
    }

    /** Whether any input lies there, or might. */
    boolean hasInputs() {
        return pending;
    }

    boolean isHung() {
        return System.nanoTime() - progressAt > HUNG_AFTER_NANOS;
    }

    boolean hasClaim(String id) {
        return scan.hasClaim(id);
    }

    void releaseSpool() throws IOException {
        Closeable lock = spoolLock;
        spoolLock = null;
        if (lock != null) {
            lock.close();
        }
    }

    private Duration turn() {
        Duration poll = spec.inbox().holdsCommands() ? COMMAND_POLL : PollingThread.SECOND;
        try {
            if (!needsListing()) {
                return poll;
            }
            listedAt = System.nanoTime();
            SettleTracker.Pass pass = scan.pass(this::noteProgress);
            pass.trouble()
                    .ifPresentOrElse(
                            trouble -> site.troubles().report(spec.label(), trouble),
                            () -> site.troubles().clear(spec.label()));
            busy = pass.busy();
            pending = pass.nextDue().isPresent();
            return pass.nextDue().filter(due -> due.compareTo(poll) < 0).orElse(poll);
        } catch (IOException problem) {
            outage(problem);
            return PollingThread.SECOND;
        } finally {
            caughtUp = looked || !pending; // The first look only notes what is there.
            looked = true;
            noteProgress();
        }
    }

    private boolean noteProgress() {
        progressAt = System.nanoTime();
        return worker.isStopping();
    }

    private void outage(IOException problem) {
        seen = null;
        busy = false;
        pending = true;
        if (!spec.expected() && Files.notExists(spec.folder())) {
            pending = false;
            site.troubles().clear(spec.label());
            worker.stop();
        } else {
            site.troubles().report(spec.label(), ErrorMessages.cause(problem));
        }
    }

    /** An idle folder costs one look at its own time, however many retired files lie in it. */
    private boolean needsListing() throws IOException {
        BasicFileAttributes before = seen;
        BasicFileAttributes now = before == null ? null : attributes();
        if (before == null
                || now == null
                || !Objects.equals(before.fileKey(), now.fileKey())
                || watch.filter(key -> !key.isValid()).isPresent()) {
            recognise();
            now = attributes();
        }
        long time = System.nanoTime();
        if (before == null || !before.lastModifiedTime().equals(now.lastModifiedTime())) {
            changedAt = time;
        }
        seen = now;
        return stirred.getAndSet(false)
                || pending
                || listedAt - changedAt < TRUST_TIME_AFTER_NANOS
                || time - listedAt > LIST_ANYWAY_NANOS;
    }

    private BasicFileAttributes attributes() throws IOException {
        return Files.readAttributes(spec.folder(), BasicFileAttributes.class);
    }

    /** At start, after an outage, and when another folder has taken its place. */
    private void recognise() throws IOException {
        watch.ifPresent(WatchKey::cancel);
        watch = Optional.empty();
        if (spec.expected()) {
            site.guard().check(spec.folder(), !looked);
        }
        if (spec.inbox().holdsCommands()) {
            releaseSpool();
            spoolLock = SpoolFolderLock.hold(spec.folder());
            if (!looked) {
                SpoolFolderLock.spoolerClaims(spec.folder())
                        .ifPresent(
                                warning -> System.getLogger("io.filmgate.jobs").log(Level.WARNING, warning));
            }
        }
        watch = events.register(spec.folder(), spec.inbox().holdsCommands(), this::changed);
        stirred.set(true);
    }

    private void changed(Optional<Path> name, boolean written) {
        if (name.isPresent() && IgnoredFileNames.is(FileOperations.name(name.get()))) {
            return;
        }
        if (written && name.isPresent()) {
            scan.noteWrite(spec.folder().resolve(name.get()));
        } else {
            stirred.set(true);
            worker.wake();
        }
    }
}
