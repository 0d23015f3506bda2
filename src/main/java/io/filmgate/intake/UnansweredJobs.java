package io.filmgate.intake;

import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.support.TimeSource;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Jobs whose sender may not have got our answer, and so may send them again. Each has a file from before it is
 * queued until its sender is known to have the answer, so that a kill in between is covered too.
 */
public final class UnansweredJobs {
    private static final int FORMAT = 1;
    private static final Duration KEPT = Duration.ofDays(1);

    /** The content of a file. The fingerprint is a digest of the sender, the printer and the content. */
    record Stored(int format, String job, String fingerprint, long epochMillis) {
        Stored {
            Objects.requireNonNull(job);
            Objects.requireNonNull(fingerprint);
        }
    }

    /** One request. It must end in one of its three ways. */
    public final class Pending {
        private final Stored own;
        private final List<Stored> earlier;
        private final CountDownLatch settled;

        private Pending(Stored own, List<Stored> earlier, CountDownLatch settled) {
            this.own = own;
            this.earlier = earlier;
            this.settled = settled;
        }

        /** The job that this one may repeat. A failed or cancelled one does not count. */
        public Optional<String> duplicateOf() throws IOException {
            for (Stored other : earlier) {
                if (store.find(other.job())
                        .map(JobFolder::state)
                        .filter(state -> state != JobState.FAILED)
                        .isPresent()) {
                    return Optional.of(other.job());
                }
            }
            return Optional.empty();
        }

        /** The sender now knows that the job was taken, so if it sends it once more, it means to. */
        public void confirm() {
            earlier.forEach(UnansweredJobs.this::forget);
            withdraw();
        }

        /** No job was made. */
        public void withdraw() {
            forget(own);
            leaveUnconfirmed();
        }

        /** The answer may have been lost. */
        public void leaveUnconfirmed() {
            inProgress.remove(own.fingerprint(), settled);
            settled.countDown();
        }
    }

    private final Path folder;
    private final JobStore store;
    private final FileOperations disk;
    private final TimeSource clock;
    private final Duration patience;
    private final Map<String, Stored> byJob = new ConcurrentHashMap<>();
    private final Map<String, CountDownLatch> inProgress = new ConcurrentHashMap<>();

    /** {@code patience} is how long the same content on another connection may stay unconfirmed before that one counts as lost. */
    public UnansweredJobs(Path folder, JobStore store, TimeSource clock, Duration patience) throws IOException {
        this.folder = folder;
        this.store = store;
        this.disk = store.disk();
        this.clock = clock;
        this.patience = patience;
        disk.makePrivate(folder);
        for (Path file : FileOperations.list(folder)) {
            // A file with another name was never renamed into place.
            Optional<Stored> stored = Json.readUnlessDamaged(file, Stored.class, FORMAT)
                    .filter(read -> FileOperations.name(file).equals(read.job() + ".json"));
            if (stored.isPresent()) {
                byJob.put(stored.get().job(), stored.get());
            } else {
                disk.delete(file);
            }
        }
    }

    /** Waits first for the same content on another connection, whose sender may be about to confirm it or hang up. */
    public Pending begin(String job, String fingerprint) throws IOException {
        CountDownLatch settled = takeTurn(fingerprint);
        Instant now = clock.now();
        List<Stored> earlier = new ArrayList<>();
        for (Stored other : byJob.values()) {
            if (Instant.ofEpochMilli(other.epochMillis()).plus(KEPT).isBefore(now)) {
                forget(other);
            } else if (other.fingerprint().equals(fingerprint)) {
                earlier.add(other);
            }
        }
        earlier.sort(Comparator.comparing(Stored::job));
        Stored own = new Stored(FORMAT, job, fingerprint, now.toEpochMilli());
        Pending pending = new Pending(own, earlier, settled);
        try {
            byJob.put(job, own);
            disk.replace(file(own), Json.text(own));
            disk.sync(folder);
            return pending;
        } catch (IOException problem) {
            pending.withdraw();
            throw problem;
        }
    }

    private CountDownLatch takeTurn(String fingerprint) throws InterruptedIOException {
        CountDownLatch own = new CountDownLatch(1);
        try {
            for (CountDownLatch other = inProgress.putIfAbsent(fingerprint, own);
                    other != null;
                    other = inProgress.putIfAbsent(fingerprint, own)) {
                if (!other.await(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                    inProgress.remove(fingerprint, other);
                }
            }
            return own;
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    private void forget(Stored stored) {
        byJob.remove(stored.job());
        try {
            disk.delete(file(stored));
        } catch (IOException leftBehind) {
            // At worst, the same content is held for approval after a restart.
        }
    }

    private Path file(Stored stored) {
        return folder.resolve(stored.job() + ".json");
    }
}
