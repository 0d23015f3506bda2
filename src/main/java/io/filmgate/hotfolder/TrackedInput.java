package io.filmgate.hotfolder;

import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.hotfolder.Inspection.Completeness;
import io.filmgate.intake.Classification;
import io.filmgate.intake.DroppedInput;
import io.filmgate.intake.InternalErrors;
import io.filmgate.support.FileOperations;
import io.filmgate.support.FileStamp;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One entry of a hot folder, and for how long it has been seen unchanged, by the gateway's own clock. */
final class TrackedInput {
    private final Path path;
    private final Optional<ClaimName> claim;
    private FileStamp stamp;
    private long stillSince;
    private long seenAt;
    private boolean writtenInPlace;
    private @Nullable Classification classification;
    private @Nullable Inspection inspection;

    TrackedInput(Path path, FileStamp stamp, long now) {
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

    /** The stamp was taken between {@code before} and {@code after}; only the time between two stamps counts as unchanged. */
    void see(FileStamp now, long before, long after) {
        if (!now.equals(stamp)) {
            // A rename moves only the change time; anything more is a writer at work.
            writtenInPlace |= !now.isSameFileAndContent(stamp);
            stamp = now;
            stillSince = after;
            classification = null;
            inspection = null;
        }
        seenAt = before;
    }

    void noteWrite() {
        writtenInPlace = true;
    }

    boolean wasWrittenInPlace() {
        return writtenInPlace;
    }

    /** Whether it is too new to have been inspected. */
    boolean isUninspected() {
        return inspection == null;
    }

    /** Whether only something that has not arrived could make it ready. */
    boolean isIncomplete() {
        return inspection != null
                && (inspection.completeness() == Completeness.INCOMPLETE
                        || inspection.completeness() == Completeness.LACKS_IMAGES);
    }

    /** How much longer it must stay unchanged; zero or less once it is ready. */
    Duration remaining(InputHandler handler, Settings settings) throws IOException {
        Duration still = Duration.ofNanos(Math.max(0, seenAt - stillSince));
        Duration first = handler.holdsCommands() ? Inspection.COMMAND_SETTLE : settings.duration(Setting.SETTLE);
        if (still.compareTo(first) < 0) {
            return first.minus(still);
        }
        Inspection known = inspection;
        boolean due = known != null && still.compareTo(known.settleTime(settings, writtenInPlace)) >= 0;
        Inspection found = known == null || known.completeness().dependsOnOthers() || due ? inspect(handler) : known;
        Duration remaining = found.settleTime(settings, writtenInPlace).minus(still);
        // Films found now would be stale by the time it is ready, and a long queue of them costs memory.
        inspection = remaining.toNanos() > 0 ? new Inspection(found.completeness(), Optional.empty()) : found;
        return remaining;
    }

    SettledInput settled(InputHandler handler, Supplier<String> newId) {
        ClaimName named = claim.orElseGet(() -> new ClaimName(newId.get(), name()));
        DroppedInput input = new DroppedInput(
                named.id(),
                claim.isPresent() ? path : path.resolveSibling(named.fileName()),
                name(),
                handler.address(name()),
                classification == null ? Classification.UNKNOWN : classification,
                stamp,
                inspection == null ? Optional.empty() : inspection.job());
        inspection = null;
        return new SettledInput(path, input);
    }

    private Inspection inspect(InputHandler handler) throws IOException {
        if (ClaimStrategy.isLinkOrDevice(path)) {
            return Inspection.of(Completeness.WHOLE);
        }
        try {
            Classification known =
                    classification == null ? handler.classify(path, name(), stamp.size()) : classification;
            classification = known;
            return InternalErrors.translate(name(), () -> handler.inspect(path, name(), known.kind()));
        } catch (IncompleteInputException cut) {
            return Inspection.of(Completeness.INCOMPLETE);
        } catch (BadInputException wrong) {
            boolean sure = !Files.isDirectory(path) && !wrong.code().equals(InternalErrors.CODE);
            return Inspection.of(sure ? Completeness.WHOLE : Completeness.MAY_ONLY_LOOK_WHOLE);
        }
    }
}
