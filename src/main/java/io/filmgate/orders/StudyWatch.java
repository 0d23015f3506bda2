package io.filmgate.orders;

import io.filmgate.support.TimeSource;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What has been seen of one order's study from poll to poll. It is kept in memory only, so a restart begins its quiet time anew. */
final class StudyWatch {
    private @Nullable StudyListing last;
    private long changedAt;
    private boolean hasChanged;
    private boolean growing;
    private int shortTries;
    private long needsBytes;

    void see(StudyListing listing, long now) {
        boolean differs = last != null && !listing.hasSameSeries(last);
        growing = differs && last != null && last.hasImages();
        if (last == null || differs) {
            changedAt = now;
            shortTries = 0;
        }
        hasChanged |= differs;
        last = listing;
    }

    /** Whether the last listing had other images than the one before it. */
    boolean isGrowing() {
        return growing;
    }

    /** How much longer it must stay as it is. An old study need not, unless it was seen to arrive, as from an archive. */
    Duration untilQuiet(Duration quiet, TimeSource clock) {
        Duration left = quiet.minusNanos(clock.nanoTime() - changedAt);
        return left.isNegative() || !hasChanged && Objects.requireNonNull(last).isOld(clock.now())
                ? Duration.ZERO
                : left;
    }

    /** Notes a fetch that came short, and gives how many there have been. */
    int countShortTry() {
        return ++shortTries;
    }

    /** The disk space that the last try showed it to need. */
    long needsBytes() {
        return needsBytes;
    }

    void needs(long bytes) {
        needsBytes = bytes;
    }
}
