package io.filmgate.dcmtk;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.ObjectId;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.storedprint.MissingObjectException;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.support.FileOperations;
import io.filmgate.support.FileStamp;
import io.filmgate.text.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the DICOM files of a folder by UID. Each file is indexed once, newest first and only as far as a search needs;
 * the folder is listed again only when that finds nothing. What the index says is always checked against the file.
 * A folder or file that cannot be read gives a plain {@link IOException}: an outage, and no fault of the job.
 */
public final class DicomFolderIndex implements StoredPrint.Images, Closeable {
    private static final long PAUSE_PER_LISTING_TIME = 20;

    private final Path folder;
    private final Map<ObjectId, Path> index = new HashMap<>();
    private final Deque<Path> unread = new ArrayDeque<>();
    private Map<Path, FileStamp> listed = new HashMap<>();
    private @Nullable WatchService watcher;
    private long listedAt;
    private long listingNanos = -1;
    private boolean denied;

    public DicomFolderIndex(Path folder) {
        this.folder = folder;
    }

    /** For callers that write nothing to the home. A folder that was never made has no images. */
    public static StoredPrint.Images imagesIn(Path folder) {
        DicomFolderIndex index = new DicomFolderIndex(folder);
        return id -> Files.isDirectory(folder) ? index.find(id) : Optional.empty();
    }

    /** For long-lived users: learns of new files from the system, so that a new job costs no listing. */
    public synchronized void watch() {
        try {
            close();
            watcher = folder.getFileSystem().newWatchService();
            folder.register(watcher, ENTRY_CREATE, ENTRY_MODIFY);
        } catch (IOException unwatchable) {
            listingNanos = -1; // Listing finds everything too, only more slowly.
        }
    }

    /** Indexes a few more files, so that an old job need not wait for it. False once all are done. */
    public synchronized boolean indexSome() throws IOException {
        if (listingNanos < 0) {
            list();
        }
        for (int count = 0; count < 20 && !unread.isEmpty(); count++) {
            indexNext();
        }
        return !unread.isEmpty();
    }

    /** The Stored Print, or a {@link MissingObjectException} whose message starts with {@code wantedBy}. */
    public StoredPrint storedPrint(ObjectId id, String wantedBy) throws IOException {
        return search(id, path -> {
                    DicomFile file = DicomFile.read(path, FileOperations.name(path));
                    return ObjectId.of(file.data()).equals(id)
                            ? Optional.of(StoredPrint.of(file))
                            : Optional.<StoredPrint>empty();
                })
                .orElseThrow(() -> new MissingObjectException(
                        wantedBy + ": no file in " + folder + " is instance " + id.instance() + " of series "
                                + id.series() + " of study " + id.study(),
                        "supply it and retry"));
    }

    @Override
    public Optional<HardcopyImage> find(ObjectId id) throws IOException {
        return search(
                id,
                path -> Optional.of(HardcopyImage.read(path, FileOperations.name(path)))
                        .filter(image -> image.id().equals(id)));
    }

    /** Makes the next search that finds nothing list the folder, however recently that was done. */
    public synchronized void forgetListing() {
        listingNanos = Math.min(listingNanos, 0);
    }

    @Override
    public synchronized void close() throws IOException {
        if (watcher != null) {
            watcher.close();
            watcher = null;
        }
    }

    private interface Opener<T> {
        Optional<T> open(Path path) throws IOException;
    }

    private <T> Optional<T> search(ObjectId id, Opener<T> opener) throws IOException {
        for (int staleEntries = 0; staleEntries < 3; staleEntries++) {
            Path path = locate(id);
            if (path == null) {
                break;
            }
            try {
                Optional<T> found = opener.open(path);
                if (found.isPresent()) {
                    return found;
                }
            } catch (NoSuchFileException gone) {
                // Moved or deleted since it was indexed; the listing below tells that from a lost folder.
            } catch (BadInputException broken) {
                if (identify(path).equals(Optional.of(id))) {
                    throw broken;
                }
            }
            forget(id, path);
        }
        return Optional.empty();
    }

    private synchronized void forget(ObjectId id, Path path) {
        index.remove(id);
        listed.clear(); // Another copy of it may have been passed over.
        unread.addFirst(path);
        forgetListing();
    }

    private synchronized @Nullable Path locate(ObjectId id) throws IOException {
        if (!index.containsKey(id)) {
            takeEvents();
            indexUntil(id);
        }
        // Jobs that wait for a missing file ask often; they get a twentieth of our time at most.
        if (!index.containsKey(id) && System.nanoTime() - listedAt >= PAUSE_PER_LISTING_TIME * listingNanos
                || listingNanos < 0) {
            list();
            indexUntil(id);
        }
        if (denied && !index.containsKey(id)) {
            throw new IOException(folder + " holds files that this user may not read");
        }
        return index.get(id);
    }

    private void takeEvents() {
        WatchKey key = watcher == null ? null : watcher.poll();
        if (key != null) {
            Set<Path> changed = new LinkedHashSet<>();
            for (WatchEvent<?> event : key.pollEvents()) {
                if (event.context() instanceof Path name) {
                    changed.add(folder.resolve(name));
                } else {
                    forgetListing();
                }
            }
            changed.forEach(unread::addFirst);
            key.reset();
        }
    }

    private void indexUntil(ObjectId id) throws IOException {
        while (!index.containsKey(id) && !unread.isEmpty()) {
            indexNext();
        }
    }

    private void indexNext() throws IOException {
        Path path = unread.removeFirst();
        listed.remove(path);
        try {
            FileStamp stamp = FileStamp.of(path);
            identify(path).ifPresent(id -> index.put(id, path));
            listed.put(path, stamp);
        } catch (AccessDeniedException notOurs) {
            denied |= !path.endsWith("index.dat");
        } catch (NoSuchFileException gone) {
            // It was deleted meanwhile.
        }
    }

    private static Optional<ObjectId> identify(Path path) throws IOException {
        String name = FileOperations.name(path);
        if (name.startsWith(".") || name.endsWith(".tmp") || name.endsWith(".part") || !Files.isRegularFile(path)) {
            return Optional.empty();
        }
        try {
            return Optional.of(ObjectId.of(
                    DicomFile.readThrough(path, name, Tag.SERIES_INSTANCE_UID).data()));
        } catch (BadInputException notDicom) {
            return Optional.empty();
        }
    }

    private void list() throws IOException {
        long started = System.nanoTime();
        Map<Path, FileStamp> unchanged = new HashMap<>();
        List<Map.Entry<Path, FileStamp>> fresh = new ArrayList<>();
        for (Path path : FileOperations.list(folder)) {
            try {
                FileStamp stamp = FileStamp.of(path);
                FileStamp known = listed.get(path);
                if (known != null && stamp.hasSameContent(known)) {
                    unchanged.put(path, stamp);
                } else {
                    fresh.add(Map.entry(path, stamp));
                }
            } catch (NoSuchFileException gone) {
                // It was deleted meanwhile.
            }
        }

        listed = unchanged;
        index.values().removeIf(path -> !unchanged.containsKey(path));
        unread.clear();
        fresh.sort(Comparator.comparingLong(entry -> entry.getValue().modified()));
        fresh.forEach(entry -> unread.addFirst(entry.getKey()));
        denied = false;
        listedAt = System.nanoTime();
        listingNanos = listedAt - started;
    }
}
