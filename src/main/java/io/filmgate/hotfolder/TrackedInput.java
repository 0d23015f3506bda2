package io.filmgate.hotfolder;

import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.hotfolder.Inspection.Completeness;
import io.filmgate.queue.JobId;
import io.filmgate.support.FileOperations;
import io.filmgate.support.PollingThread;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One input in a hot folder, and for how long we have seen it unchanged, on our own clock. */
final class TrackedInput {
    private final Path path;
    private final Optional<ClaimName> claim;
    private InputFingerprint stamp;
    private long stillSince;
    private long seenAt;
    private boolean writtenInPlace;
    private @Nullable Inspection finding;

    TrackedInput(Path path, InputFingerprint stamp, long now) {
        this.path = path;
        this.claim = ClaimName.parse(FileOperations.name(path));
        this.stamp = stamp;
        this.stillSince = now;
        this.seenAt = now;
    }

    Path path() {
        return path;
    }

    String name() {
        return claim.isPresent() ? claim.get().name() : FileOperations.name(path);
    }

    Optional<ClaimName> claim() {
        return claim;
    }

    boolean isClaimed() {
        return claim.isPresent();
    }

    long stillSince() {
        return stillSince;
    }

    /** The stamp was taken between {@code before} and {@code after}; stillness counts only what is sure. */
    void see(InputFingerprint now, long before, long after) {
        if (!now.equals(stamp)) {
            // A rename moves only the change time; anything more is a writer at work.
            writtenInPlace |= !now.hasSameContent(stamp);
            stamp = now;
            stillSince = after;
            finding = null;
        }
        seenAt = before;
    }

    void noteWrite() {
        writtenInPlace = true;
    }

    boolean wasWrittenInPlace() {
        return writtenInPlace;
    }

    /** Whether it is too fresh to have been looked into. */
    boolean isUnexamined() {
        return finding == null;
    }

    /** Whether only something that has not arrived could make it ready. */
    boolean isIncomplete() {
        return finding != null
                && (finding.look() == Completeness.INCOMPLETE || finding.look() == Completeness.LACKS_IMAGES);
    }

    /** How much longer it must lie still; zero or less once it is ready. */
    Duration remaining(InputHandler inbox, Settings settings) throws IOException {
        Duration still = Duration.ofNanos(Math.max(0, seenAt - stillSince));
        Duration first = inbox.holdsCommands() ? Inspection.BLINK : settings.duration(Setting.SETTLE);
        if (still.compareTo(first) < 0) {
            return first.minus(still);
        }
        Inspection known = finding;
        boolean due = known != null && still.compareTo(known.stillness(settings, writtenInPlace)) >= 0;
        Inspection found = known == null || known.look().dependsOnOthers() || due ? examine(inbox) : known;
        Duration remaining = found.stillness(settings, writtenInPlace).minus(still);
        // Films found now would be stale by the time it is ready, and a long queue of them costs memory.
        finding = remaining.toNanos() > 0 ? new Inspection(found.look(), found.effort(), Optional.empty()) : found;
        return remaining;
    }

    SettledInput toDrop(InputHandler inbox) {
        SettledInput drop = new SettledInput(
                inbox,
                path,
                claim.orElseGet(() -> new ClaimName(JobId.next(), name())),
                stamp,
                finding == null ? Inspection.of(Completeness.WHOLE) : finding);
        finding = null;
        return drop;
    }

    private Inspection examine(InputHandler inbox) throws IOException {
        try {
            return stamp.type() == InputFingerprint.Type.SPECIAL
                    ? Inspection.of(Completeness.WHOLE)
                    : inbox.examine(path, name());
        } catch (IncompleteInputException cut) {
            return Inspection.of(Completeness.INCOMPLETE);
        } catch (BadInputException wrong) {
            return Inspection.of(
                    stamp.type() == InputFingerprint.Type.FOLDER
                            ? Completeness.MAY_ONLY_LOOK_WHOLE
                            : Completeness.WHOLE);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError bug) {
            PollingThread.logBug(bug);
            return Inspection.of(Completeness.MAY_ONLY_LOOK_WHOLE);
        }
    }
}
