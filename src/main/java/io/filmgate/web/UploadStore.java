package io.filmgate.web;

import io.filmgate.queue.JobStore;
import io.filmgate.support.PollingThread;
import io.filmgate.support.TimeSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/** The uploads that wait to be printed. They show patients and take disk, so each user keeps few, and not for long. */
final class UploadStore implements Closeable {
    static final int MOST_UPLOADS = 8;
    static final Duration KEPT_UNUSED = Duration.ofMinutes(30);

    private record Entry(Upload upload, String owner, Instant usedAt) {}

    private final JobStore store;
    private final TimeSource clock;
    private final Map<String, Entry> entries = new ConcurrentHashMap<>();
    private final PollingThread expiry = new PollingThread("uploads", this::expire);
    private final AtomicBoolean started = new AtomicBoolean();

    UploadStore(JobStore store, TimeSource clock) {
        this.store = store;
        this.clock = clock;
    }

    /** Gives an upload its content. */
    interface Source {
        void fill(Upload upload) throws IOException;
    }

    Upload add(String owner, String name, InputStream content, long maxBytes) throws IOException {
        return add(owner, name, upload -> upload.receive(content, maxBytes));
    }

    Upload add(String owner, String name, Source source) throws IOException {
        Upload upload = new Upload(store.draft(store.newId()), name);
        try {
            source.fill(upload);
        } catch (IOException | RuntimeException failed) {
            upload.delete();
            throw failed;
        }
        entries.put(upload.id(), new Entry(upload, owner, clock.now()));
        if (started.compareAndSet(false, true)) {
            expiry.start();
        }
        expiry.wake();
        return upload;
    }

    /** Another user's upload is as unknown as one that never was. */
    Upload get(String owner, String id) throws HttpError {
        Entry entry = entries.computeIfPresent(
                id, (same, old) -> old.owner().equals(owner) ? new Entry(old.upload(), owner, clock.now()) : old);
        if (entry == null || !entry.owner().equals(owner)) {
            throw Upload.unknown();
        }
        return entry.upload();
    }

    void delete(String id) {
        Entry entry = entries.remove(id);
        if (entry != null) {
            entry.upload().delete();
        }
    }

    @Override
    public void close() {
        expiry.stop();
        entries.keySet().forEach(this::delete);
    }

    private Duration expire() {
        List<Entry> newestFirst = entries.values().stream()
                .sorted(Comparator.comparing(Entry::usedAt).reversed())
                .toList();
        Map<String, Integer> counts = new HashMap<>();
        for (Entry entry : newestFirst) {
            if (counts.merge(entry.owner(), 1, Integer::sum) > MOST_UPLOADS
                    || entry.usedAt().plus(KEPT_UNUSED).isBefore(clock.now())) {
                delete(entry.upload().id());
            }
        }
        return entries.isEmpty() ? KEPT_UNUSED : PollingThread.SECOND;
    }
}
