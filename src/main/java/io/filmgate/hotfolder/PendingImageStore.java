package io.filmgate.hotfolder;

import io.filmgate.compose.plan.JobSpec;
import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.film.ObjectId;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobEvents;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobId;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.support.FileOperations;
import io.filmgate.support.TimeSource;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Dropped hardcopy images, which wait here for the Stored Prints that name them. One that none has named by
 * {@code filmgate.incomplete-after} fails; a used one stays as long, since several films may share it.
 */
public final class PendingImageStore implements StoredPrint.Images {
    private static final String USED = "used";

    private record PendingImage(JobFolder folder, String name, long wantedAt) {
        Path file() {
            return folder.input(name);
        }

        boolean isUsed() {
            return Files.exists(folder.path().resolve(USED));
        }
    }

    private final JobEvents events;
    private final TimeSource clock;
    private final JobStore store;
    private final long patience;
    /** A Stored Print may find its images in the database just before their dropped copies settle. */
    private final Map<ObjectId, Long> usedAt = new HashMap<>();

    private @Nullable Map<ObjectId, PendingImage> images;

    public PendingImageStore(Home home, JobStore store, JobEvents events) {
        this.store = store;
        this.events = events;
        this.clock = home.clock();
        Settings settings = home.settings();
        // A Stored Print that came with its images must get the time to settle.
        this.patience = settings.duration(Setting.INCOMPLETE_AFTER)
                .plus(settings.duration(Setting.SETTLE))
                .toNanos();
    }

    @Override
    public synchronized Optional<HardcopyImage> find(ObjectId id) throws IOException {
        PendingImage pending = images().get(id);
        return pending == null ? Optional.empty() : Optional.of(HardcopyImage.read(pending.file(), pending.name()));
    }

    /** Takes over a draft that holds the image as its input. */
    synchronized void add(ObjectId id, JobDraft draft, JobSpec spec) throws IOException {
        Map<ObjectId, PendingImage> known = images();
        draft.moveTo(store.images(), JobRecord.of(spec, store.now(), 0));
        PendingImage earlier = known.put(id, pending(draft.id(), spec.name()));
        if (usedAt.containsKey(id) || earlier != null && earlier.isUsed()) {
            markUsed(List.of(id));
        }
        if (earlier != null) {
            store.discard(earlier.folder().path());
        }
    }

    /** Restarts these images' time limit, while a Stored Print that names them waits for its other images. */
    public synchronized void keepWaiting(List<ObjectId> ids) throws IOException {
        for (ObjectId id : ids) {
            images().computeIfPresent(id, (same, was) -> new PendingImage(was.folder(), was.name(), clock.nanoTime()));
        }
    }

    synchronized void markUsed(List<ObjectId> ids) throws IOException {
        keepWaiting(ids);
        for (ObjectId id : ids) {
            usedAt.put(id, clock.nanoTime());
            PendingImage pending = images().get(id);
            if (pending != null) {
                store.disk().write(pending.folder().path().resolve(USED), new byte[0]);
            }
        }
    }

    /** Keeps the images that did arrive beside a Stored Print that fails. */
    synchronized void keepWith(JobDraft draft, List<ObjectId> ids) throws IOException {
        for (ObjectId id : ids) {
            PendingImage pending = images().get(id);
            if (pending != null) {
                boolean taken = Files.exists(draft.inputPath(pending.name()));
                draft.keepInput(pending.file(), (taken ? pending.folder().id() + "-" : "") + pending.name());
            }
        }
    }

    public synchronized boolean hasOrphans() throws IOException {
        return images().values().stream().anyMatch(pending -> !pending.isUsed());
    }

    /** Fails or deletes the images whose time is up. */
    public synchronized void expire() throws IOException {
        long now = clock.nanoTime();
        usedAt.values().removeIf(at -> now - at > 2 * patience);
        for (Map.Entry<ObjectId, PendingImage> entry : Map.copyOf(images()).entrySet()) {
            PendingImage pending = entry.getValue();
            if (now - pending.wantedAt() > patience) {
                if (pending.isUsed()) {
                    store.discard(pending.folder().path());
                } else {
                    fail(
                            pending.folder(),
                            new BadInputException(
                                    ProblemCode.NO_STORED_PRINT,
                                    pending.name()
                                            + ": a hardcopy image is never printed alone, and no Stored Print named this one",
                                    "drop both together"));
                }
                images().remove(entry.getKey());
            }
        }
    }

    private void fail(JobFolder image, BadInputException cause) throws IOException {
        store.locks()
                .ifFree(
                        image.id(),
                        () -> events.finished(store.retire(image, JobOutcome.failed(cause), image.journal())));
    }

    private Map<ObjectId, PendingImage> images() throws IOException {
        if (images == null) {
            Map<ObjectId, PendingImage> found = new HashMap<>();
            for (String id : FileOperations.names(store.images()).stream()
                    .filter(JobId::isValid)
                    .sorted()
                    .toList()) {
                JobFolder folder = pending(id, "").folder();
                try {
                    PendingImage pending = pending(id, folder.record().spec().name());
                    PendingImage earlier = found.put(
                            HardcopyImage.read(pending.file(), pending.name()).id(), pending);
                    if (earlier != null) {
                        store.discard(earlier.folder().path());
                    }
                } catch (BadInputException damaged) {
                    fail(folder, damaged);
                } catch (NoSuchFileException lost) {
                    fail(
                            folder,
                            new BadInputException(
                                    ProblemCode.DAMAGED, "a waiting hardcopy image was deleted", "drop it again"));
                }
            }
            images = found;
        }
        return images;
    }

    private PendingImage pending(String id, String name) {
        return new PendingImage(
                new JobFolder(id, JobState.QUEUED, store.images().resolve(id), store.disk()), name, clock.nanoTime());
    }
}
