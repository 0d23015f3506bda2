package io.filmgate.hotfolder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.filmgate.compose.input.FileCompletenessCheck;
import io.filmgate.hotfolder.FolderWatchService.Change;
import io.filmgate.support.FileOperations;
import io.filmgate.support.FileStamp;
import io.filmgate.text.IgnoredFileNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells how the entries of one folder got their names: by a rename from a temporary name, or by being written in place.
 * Java reports a rename as a deletion and a creation, so the evidence is either that the entry is the very file that was
 * seen under a temporary name, or that the two events came as a pair and the entry was not made in place.
 *
 * <p>The folder's thread and the events' thread both call it. No disk is touched under its lock, since a share may hang.
 */
final class RenameDetector {
    /** The two events of a rename are sent together; this allows for a busy machine. */
    private static final long PAIR_NANOS = Duration.ofMillis(250).toNanos();

    private static final int MOST_TEMPORARIES = 200;

    /** A listing that is made during a rename may show neither name. */
    private static final int LISTINGS_REMEMBERED = 3;

    /** The system reported the removal of a temporary name, at that real time. {@code seen} is what had that name. */
    private record Removal(Path temporary, long at, Optional<TemporaryEntry> seen) {}

    private final Path folder;
    private final boolean findsRenames;

    /** Oldest first, each with the number of listings that it has been missing from. */
    private final Map<TemporaryEntry, Integer> temporaries = new LinkedHashMap<>();

    private final Map<Path, TemporaryEntry> lastSeenByName = new HashMap<>();

    /** By the name that was created next. */
    private final Map<Path, Removal> pairs = new HashMap<>();

    private final Set<Path> written = new HashSet<>();
    private final Set<Path> reportedSinceListing = new HashSet<>();
    private @Nullable Removal lastRemoval;
    private volatile boolean localDisk;

    /** Without {@code findsRenames} it only notes writes. */
    RenameDetector(Path folder, boolean findsRenames) {
        this.folder = folder;
        this.findsRenames = findsRenames;
    }

    void setLocalDisk(boolean local) {
        localDisk = local;
    }

    void onEvent(Change change, Path entry) {
        boolean temporary = findsRenames && isTemporary(entry);
        record(change, entry, temporary);
        if (temporary && change == Change.CREATED) {
            TemporaryEntry.read(entry, localDisk).ifPresent(this::remember);
        }
    }

    /** A write may have been among them. */
    synchronized void onEventsLost() {
        pairs.clear();
        lastRemoval = null;
    }

    void onListing(List<Path> entries) {
        age(entries);
        if (findsRenames) {
            entries.stream()
                    .filter(RenameDetector::isTemporary)
                    .limit(MOST_TEMPORARIES)
                    .forEach(entry -> TemporaryEntry.read(entry, localDisk).ifPresent(this::remember));
        }
    }

    /** Whether the system reported a write to it under this name. */
    synchronized boolean wasWritten(Path entry) {
        return written.contains(entry);
    }

    /** Whether it was renamed from a temporary name and its writer seems to have finished. Says so only once. */
    boolean takeRename(Path entry) {
        if (!hasEvidenceFor(entry)) {
            return false;
        }
        try {
            BasicFileAttributes now = Files.readAttributes(entry, BasicFileAttributes.class, NOFOLLOW_LINKS);
            if (!takeTemporary(now) && !isPaired(entry, now)) {
                return false;
            }
            forgetPair(entry);
            return !mayStillBeWritten(entry);
        } catch (IOException | UncheckedIOException cannotTell) {
            return false;
        }
    }

    /** Forgets all evidence, and closes the folders that were held open. */
    synchronized void reset() {
        onEventsLost();
        List.copyOf(temporaries.keySet()).forEach(this::forget);
    }

    private static boolean isTemporary(Path entry) {
        String name = FileOperations.name(entry);
        return IgnoredFileNames.is(name) && !IgnoredFileNames.isLitter(name) && !name.startsWith(".filmgate");
    }

    private synchronized void record(Change change, Path entry, boolean temporary) {
        long now = System.nanoTime();
        Removal before = lastRemoval;
        if (change != Change.WRITTEN) {
            Optional<TemporaryEntry> seen = Optional.ofNullable(lastSeenByName.remove(entry));
            lastRemoval = temporary && change == Change.REMOVED ? new Removal(entry, now, seen) : null;
        }
        if (temporary && change == Change.CREATED) {
            // The name is in use again, and events lag: what was seen under it may have been this newer file.
            pairs.replaceAll((name, pair) -> pair.temporary().equals(entry) && now - pair.at() < PAIR_NANOS
                    ? new Removal(entry, pair.at(), Optional.empty())
                    : pair);
        }
        if (IgnoredFileNames.is(FileOperations.name(entry))) {
            return;
        }
        reportedSinceListing.add(entry);
        pairs.remove(entry);
        if (change == Change.WRITTEN) {
            written.add(entry);
        } else {
            written.remove(entry);
        }
        if (change == Change.CREATED && before != null && now - before.at() < PAIR_NANOS) {
            pairs.put(entry, before);
        }
    }

    private synchronized void remember(TemporaryEntry seen) {
        temporaries.keySet().stream().filter(seen::isSurely).toList().forEach(this::forget);
        if (temporaries.size() >= 2 * MOST_TEMPORARIES) {
            forget(temporaries.keySet().iterator().next());
        }
        temporaries.put(seen, 0);
        lastSeenByName.put(seen.path(), seen);
    }

    private void forget(TemporaryEntry temporary) {
        temporaries.remove(temporary);
        lastSeenByName.remove(temporary.path(), temporary);
        temporary.close();
    }

    private synchronized void age(List<Path> entries) {
        temporaries.replaceAll((temporary, missed) -> missed + 1);
        temporaries.entrySet().stream()
                .filter(known -> known.getValue() > LISTINGS_REMEMBERED)
                .map(Map.Entry::getKey)
                .toList()
                .forEach(this::forget);
        if (!pairs.isEmpty() || !written.isEmpty()) {
            reportedSinceListing.addAll(entries);
            pairs.keySet().retainAll(reportedSinceListing);
            written.retainAll(reportedSinceListing);
        }
        reportedSinceListing.clear();
    }

    private synchronized boolean hasEvidenceFor(Path entry) {
        return !written.contains(entry)
                && (pairs.containsKey(entry) || temporaries.values().stream().anyMatch(missed -> missed > 0));
    }

    /** A temporary name that is still there was linked, not renamed, and its writer may go on. */
    private synchronized boolean takeTemporary(BasicFileAttributes entry) {
        Optional<TemporaryEntry> same = temporaries.entrySet().stream()
                .filter(known -> known.getValue() > 0 && known.getKey().isSurely(entry))
                .map(Map.Entry::getKey)
                .findFirst();
        same.ifPresent(this::forget);
        return same.isPresent();
    }

    private synchronized Optional<Removal> pairOf(Path entry) {
        return Optional.ofNullable(pairs.get(entry));
    }

    private synchronized void forgetPair(Path entry) {
        pairs.remove(entry);
    }

    /**
     * A file that is made in place is empty or reports a write. A folder reports nothing, but only a rename leaves its
     * change time later than its modification time without an event.
     */
    private boolean isPaired(Path entry, BasicFileAttributes now) throws IOException {
        Optional<Removal> pair = pairOf(entry);
        if (pair.isEmpty()) {
            return false;
        }
        boolean birthTimes = TemporaryEntry.hasBirthTime(Files.readAttributes(folder, BasicFileAttributes.class));
        if (pair.get().seen().filter(seen -> seen.isSurelyNot(now, birthTimes)).isPresent()) {
            return false;
        }
        FileStamp stamp = FileStamp.of(entry);
        return now.isDirectory() ? stamp.changed() > stamp.modified() : now.size() > 0;
    }

    /** Whether any of it was written after the rename, or may have been given its length before its content. */
    private boolean mayStillBeWritten(Path entry) throws IOException {
        // The rename set both the entry's change time and its folder's modification time, so it was no later than
        // either.
        long renamedBy =
                earlier(FileStamp.of(folder).modified(), FileStamp.of(entry).changed());
        try (Stream<Path> tree = Files.walk(entry)) {
            for (Path member : tree.toList()) {
                FileStamp stamp = FileStamp.of(member);
                // A copier may have set the modification time to any date.
                if (earlier(stamp.modified(), stamp.changed()) > renamedBy
                        || Files.isRegularFile(member, NOFOLLOW_LINKS) && FileCompletenessCheck.endsInZeros(member)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static long earlier(long modified, long changedOrZero) {
        return changedOrZero == 0 ? modified : Math.min(modified, changedOrZero);
    }
}
