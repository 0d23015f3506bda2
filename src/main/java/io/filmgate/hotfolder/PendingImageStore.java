package io.filmgate.hotfolder;

import io.filmgate.config.Setting;
import io.filmgate.film.HardcopyImage;
import io.filmgate.film.ObjectId;
import io.filmgate.film.StoredPrint;
import io.filmgate.intake.HomeContext;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobId;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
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
final class PendingImageStore implements StoredPrint.Images {
    private static final String USED = "used";

    private record Pooled(JobFolder folder, String name, long wantedAt) {
        Path file() {
            return folder.input(name);
        }

        boolean isUsed() {
            return Files.exists(folder.path().resolve(USED));
        }
    }

    private final HomeContext site;
    private final JobStore store;
    private final long patience;
    /** A Stored Print may find its images in the database just before their dropped copies settle. */
    private final Map<ObjectId, Long> usedAt = new HashMap<>();

    private @Nullable Map<ObjectId, Pooled> images;

    PendingImageStore(HomeContext site) {
        this.site = site;
        this.store = site.store();
        var settings = site.home().settings();
        // A Stored Print that came with its images must get the time to settle.
        this.patience = settings.duration(Setting.INCOMPLETE_AFTER)
                .plus(settings.duration(Setting.SETTLE))
                .toNanos();
    }

    @Override
    public synchronized Optional<HardcopyImage> find(ObjectId id) throws IOException {
        Pooled pooled = images().get(id);
        return pooled == null ? Optional.empty() : Optional.of(HardcopyImage.read(pooled.file(), pooled.name()));
    }

    void add(IntakeTransaction taking) throws IOException {
        ObjectId id = HardcopyImage.read(taking.path(), taking.name()).id();
        taking.keepInput();
        synchronized (this) {
            Map<ObjectId, Pooled> known = images();
            taking.setAside(store.images());
            Pooled earlier = known.put(id, pooled(taking.draft().id(), taking.name()));
            if (usedAt.containsKey(id) || earlier != null && earlier.isUsed()) {
                markUsed(List.of(id));
            }
            if (earlier != null) {
                store.discard(earlier.folder().path());
            }
        }
    }

    /** A Stored Print waits for its other images, so these do not run out of time before it does. */
    synchronized void keepWaiting(List<ObjectId> ids) throws IOException {
        for (ObjectId id : ids) {
            images().computeIfPresent(id, (same, was) -> new Pooled(was.folder(), was.name(), System.nanoTime()));
        }
    }

    synchronized void markUsed(List<ObjectId> ids) throws IOException {
        keepWaiting(ids);
        for (ObjectId id : ids) {
            usedAt.put(id, System.nanoTime());
            Pooled pooled = images().get(id);
            if (pooled != null) {
                store.disk().write(pooled.folder().path().resolve(USED), new byte[0]);
            }
        }
    }

    /** Keeps the images that did arrive beside a Stored Print that fails. */
    synchronized void keepWith(IntakeTransaction taking, List<ObjectId> ids) throws IOException {
        for (ObjectId id : ids) {
            Pooled pooled = images().get(id);
            if (pooled != null) {
                boolean taken = pooled.name().equals(taking.name())
                        || Files.exists(taking.draft().inputPath(pooled.name()));
                taking.draft().keepInput(pooled.file(), (taken ? pooled.folder().id() + "-" : "") + pooled.name());
            }
        }
    }

    synchronized boolean hasOrphans() throws IOException {
        return images().values().stream().anyMatch(pooled -> !pooled.isUsed());
    }

    synchronized void expire() throws IOException {
        long now = System.nanoTime();
        usedAt.values().removeIf(at -> now - at > 2 * patience);
        for (Map.Entry<ObjectId, Pooled> entry : Map.copyOf(images()).entrySet()) {
            Pooled pooled = entry.getValue();
            if (now - pooled.wantedAt() > patience) {
                if (pooled.isUsed()) {
                    store.discard(pooled.folder().path());
                } else {
                    fail(
                            pooled.folder(),
                            new BadInputException(
                                    "no-stored-print",
                                    pooled.name()
                                            + ": a hardcopy image is never printed alone, and no Stored Print named this one; drop both together"));
                }
                images().remove(entry.getKey());
            }
        }
    }

    private void fail(JobFolder image, BadInputException cause) throws IOException {
        store.locks()
                .ifFree(
                        image.id(),
                        () -> site.finished(store.retire(image, JobOutcome.failed(cause), image.journal())));
    }

    private Map<ObjectId, Pooled> images() throws IOException {
        if (images == null) {
            Map<ObjectId, Pooled> found = new HashMap<>();
            for (String id : FileOperations.names(store.images()).stream()
                    .filter(JobId::isValid)
                    .sorted()
                    .toList()) {
                JobFolder folder = pooled(id, "").folder();
                try {
                    Pooled pooled = pooled(id, folder.record().origin().source());
                    Pooled earlier = found.put(
                            HardcopyImage.read(pooled.file(), pooled.name()).id(), pooled);
                    if (earlier != null) {
                        store.discard(earlier.folder().path());
                    }
                } catch (BadInputException damaged) {
                    fail(folder, damaged);
                } catch (NoSuchFileException lost) {
                    fail(
                            folder,
                            new BadInputException("damaged", "a waiting hardcopy image was deleted; drop it again"));
                }
            }
            images = found;
        }
        return images;
    }

    private Pooled pooled(String id, String name) {
        return new Pooled(
                new JobFolder(id, JobState.QUEUED, store.images().resolve(id), store.disk()), name, System.nanoTime());
    }
}
