package io.filmgate.jobs.folders;

import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.jobs.Worker;
import io.filmgate.jobs.folders.Finding.Look;
import io.filmgate.spool.Disk;
import io.filmgate.spool.JobId;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One input in a hot folder, and for how long we have seen it unchanged, on our own clock. */
final class Sighting {
    private final Path path;
    private final Optional<Claim> claim;
    private Stamp stamp;
    private long stillSince;
    private long seenAt;
    private boolean writtenInPlace;
    private @Nullable Finding finding;

    Sighting(Path path, Stamp stamp, long now) {
        this.path = path;
        this.claim = Claim.parse(Disk.name(path));
        this.stamp = stamp;
        this.stillSince = now;
        this.seenAt = now;
    }

    Path path() {
        return path;
    }

    String name() {
        return claim.isPresent() ? claim.get().name() : Disk.name(path);
    }

    Optional<Claim> claim() {
        return claim;
    }

    boolean isClaimed() {
        return claim.isPresent();
    }

    long stillSince() {
        return stillSince;
    }

    /** The stamp was taken between {@code before} and {@code after}; stillness counts only what is sure. */
    void see(Stamp now, long before, long after) {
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
        return finding != null && (finding.look() == Look.INCOMPLETE || finding.look() == Look.LACKS_IMAGES);
    }

    /** How much longer it must lie still; zero or less once it is ready. */
    Duration remaining(Inbox inbox, Settings settings) throws IOException {
        Duration still = Duration.ofNanos(Math.max(0, seenAt - stillSince));
        Duration first = inbox.holdsCommands() ? Finding.BLINK : settings.duration(Setting.SETTLE);
        if (still.compareTo(first) < 0) {
            return first.minus(still);
        }
        Finding known = finding;
        boolean due = known != null && still.compareTo(known.stillness(settings, writtenInPlace)) >= 0;
        Finding found = known == null || known.look().dependsOnOthers() || due ? examine(inbox) : known;
        Duration remaining = found.stillness(settings, writtenInPlace).minus(still);
        // Films found now would be stale by the time it is ready, and a long queue of them costs memory.
        finding = remaining.toNanos() > 0 ? new Finding(found.look(), found.effort(), Optional.empty()) : found;
        return remaining;
    }

    Drop toDrop(Inbox inbox) {
        Drop drop = new Drop(
                inbox,
                path,
                claim.orElseGet(() -> new Claim(JobId.next(), name())),
                stamp,
                finding == null ? Finding.of(Look.WHOLE) : finding);
        finding = null;
        return drop;
    }

    private Finding examine(Inbox inbox) throws IOException {
        try {
            return stamp.type() == Stamp.Type.SPECIAL ? Finding.of(Look.WHOLE) : inbox.examine(path, name());
        } catch (IncompleteInputException cut) {
            return Finding.of(Look.INCOMPLETE);
        } catch (BadInputException wrong) {
            return Finding.of(stamp.type() == Stamp.Type.FOLDER ? Look.MAY_ONLY_LOOK_WHOLE : Look.WHOLE);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError bug) {
            Worker.logBug(bug);
            return Finding.of(Look.MAY_ONLY_LOOK_WHOLE);
        }
    }
}
