package io.filmgate.hotfolder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.filmgate.config.Settings;
import io.filmgate.hotfolder.Inspection.Arrival;
import io.filmgate.hotfolder.Inspection.Completeness;
import io.filmgate.intake.Classification;
import io.filmgate.intake.InternalErrors;
import io.filmgate.intake.WaitingInput;
import io.filmgate.support.FileOperations;
import io.filmgate.support.FileStamp;
import io.filmgate.support.LongPaths;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IgnoredFileNames;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One entry of a hot folder, and for how long it has been seen unchanged, by the gateway's own clock. */
final class TrackedInput {
    private static final int DEEPEST_EMPTY = 8;

    private final Path path;
    private final Optional<ClaimName> claim;
    private final String id = Long.toHexString(ThreadLocalRandom.current().nextLong() | Long.MIN_VALUE);
    private final Instant firstSeen;
    private FileStamp stamp;
    private long stillSince;
    private long seenAt;
    private boolean seenChanging;
    private boolean writeReported;
    private boolean renamed;
    private @Nullable Classification classification;
    private @Nullable Inspection inspection;
    private Optional<String> studyKey = Optional.empty();

    TrackedInput(Path path, FileStamp stamp, long now, Instant firstSeen) {
        this.firstSeen = firstSeen;
        this.path = path;
        this.claim = ClaimName.parse(FileOperations.name(path));
        this.stamp = stamp;
        this.stillSince = now;
        this.seenAt = now;
    }

    String id() {
        return id;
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
            // A rename moves only the change time; anything more is a writer at work, or another file in its place.
            if (!now.isSameFileAndContent(stamp)) {
                seenChanging = now.inode() == stamp.inode();
                renamed = false;
            }
            stamp = now;
            stillSince = after;
            classification = null;
            inspection = null;
        }
        seenAt = before;
    }

    /** The study that it is to be gathered into, as of its last inspection. */
    Optional<String> studyKey() {
        return studyKey;
    }

    void setWriteReported(boolean reported) {
        writeReported = reported;
    }

    boolean wasWrittenInPlace() {
        return seenChanging || writeReported;
    }

    boolean mayHaveBeenRenamed() {
        return claim.isEmpty() && !renamed && !seenChanging;
    }

    /** It came, as it is now, by a rename from a temporary name. */
    void noteRename() {
        renamed = true;
    }

    /** It has nothing in it but folders and what desktops leave. A claim is never left alone. */
    boolean isEmptyFolder() throws IOException {
        return claim.isEmpty() && stamp.inode() == 0 && holdsNothing(path, 0);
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
        Duration first = handler.holdsCommands()
                ? Inspection.COMMAND_SETTLE
                : Inspection.of(Completeness.WHOLE).settleTime(settings, arrival());
        if (still.compareTo(first) < 0) {
            return first.minus(still);
        }
        Inspection known = inspection;
        boolean due = known != null && still.compareTo(known.settleTime(settings, arrival())) >= 0;
        Inspection found = known == null || known.completeness().dependsOnOthers() || due ? inspect(handler) : known;
        Duration remaining = found.settleTime(settings, arrival()).minus(still);
        // Films found now would be stale by the time it is ready, and a long queue of them costs memory.
        inspection =
                remaining.toNanos() > 0 ? new Inspection(found.completeness(), Optional.empty(), found.lacks()) : found;
        return remaining;
    }

    /** {@code trouble} is why it could not be taken, or empty. */
    WaitingInput describe(String place, String trouble, Settings settings) {
        String cause = "it is being copied, or has only just stopped changing";
        String remedy = "";
        if (!trouble.isEmpty()) {
            cause = "it cannot be taken: " + trouble;
        } else if (inspection != null) {
            long seconds = inspection.settleTime(settings, arrival()).toSeconds();
            Optional<Problem> lacks = inspection.lacks();
            remedy = lacks.map(Problem::remedy).orElse("");
            cause = lacks.isEmpty()
                    ? "it looks whole, and is taken once it has not changed for " + Math.max(1, seconds) + " s"
                    : lacks.get().cause() + ". It fails if nothing changes for " + seconds + " s";
        }
        return listing(place, cause, true).withRemedy(remedy);
    }

    SettledInput settled(InputHandler handler, Supplier<String> newId, boolean removed) {
        FolderAddress address = handler.address(name());
        SettledInput input = new SettledInput(
                path,
                claim.orElseGet(() -> new ClaimName(newId.get(), name())),
                address,
                classification == null ? Classification.UNKNOWN : classification,
                stamp,
                inspection == null ? Optional.empty() : inspection.job(),
                studyKey,
                removed,
                listing(address.folder(), "it is being made into a job", false));
        inspection = null;
        return input;
    }

    private WaitingInput listing(String place, String cause, boolean removable) {
        return new WaitingInput(
                id,
                place,
                name(),
                cause,
                firstSeen.truncatedTo(ChronoUnit.SECONDS).toString(),
                removable);
    }

    private Arrival arrival() {
        if (wasWrittenInPlace()) {
            return Arrival.WRITTEN_IN_PLACE;
        }
        return renamed ? Arrival.RENAMED : Arrival.UNKNOWN;
    }

    private Inspection inspect(InputHandler handler) throws IOException {
        if (ClaimStrategy.isLinkOrDevice(path)) {
            return Inspection.of(Completeness.WHOLE);
        }
        if (Files.isDirectory(path) && LongPaths.occurIn(path)) {
            return Inspection.of(Completeness.MAY_ONLY_LOOK_WHOLE);
        }
        try {
            Classification known =
                    classification == null ? handler.classify(path, name(), stamp.size()) : classification;
            classification = known;
            studyKey = handler.studyKey(path, known.kind());
            return InternalErrors.translate(name(), () -> handler.inspect(path, name(), known.kind()));
        } catch (IncompleteInputException cut) {
            return Inspection.lacking(Completeness.INCOMPLETE, cut);
        } catch (BadInputException wrong) {
            boolean sure = !Files.isDirectory(path) && wrong.code() != ProblemCode.INTERNAL_ERROR;
            return Inspection.of(sure ? Completeness.WHOLE : Completeness.MAY_ONLY_LOOK_WHOLE);
        }
    }

    private static boolean holdsNothing(Path folder, int depth) throws IOException {
        if (!Files.isDirectory(folder, NOFOLLOW_LINKS) || depth > DEEPEST_EMPTY) {
            return false;
        }
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                if (!IgnoredFileNames.isLitter(FileOperations.name(entry)) && !holdsNothing(entry, depth + 1)) {
                    return false;
                }
            }
        } catch (DirectoryIteratorException problem) {
            throw new IOException(problem.getCause());
        }
        return true;
    }
}
