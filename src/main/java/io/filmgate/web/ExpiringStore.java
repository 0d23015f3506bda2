package io.filmgate.web;

import io.filmgate.support.PollingThread;
import io.filmgate.support.TimeSource;
import java.io.Closeable;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** What users have begun and not printed. It shows patients and takes disk, so each user keeps few, and not for long. */
final class ExpiringStore<T> implements Closeable {
    private record Entry<T>(String id, T value, String owner, Instant usedAt) {}

    private final TimeSource clock;
    private final int mostEach;
    private final Duration keptUnused;
    private final Consumer<T> deleter;
    private final Map<String, Entry<T>> entries = new ConcurrentHashMap<>();
    private final PollingThread expiry;
    private final AtomicBoolean started = new AtomicBoolean();

    ExpiringStore(String name, TimeSource clock, int mostEach, Duration keptUnused, Consumer<T> deleter) {
        this.clock = clock;
        this.mostEach = mostEach;
        this.keptUnused = keptUnused;
        this.deleter = deleter;
        this.expiry = new PollingThread(name, this::expire);
    }

    void add(String owner, String id, T value) {
        entries.put(id, new Entry<>(id, value, owner, clock.now()));
        if (started.compareAndSet(false, true)) {
            expiry.start();
        }
        expiry.wake();
    }

    /** It counts as a use. Another user's is as unknown as one that never was. */
    Optional<T> find(String owner, String id) {
        Entry<T> entry = entries.computeIfPresent(
                id, (same, old) -> old.owner().equals(owner) ? new Entry<>(id, old.value(), owner, clock.now()) : old);
        return Optional.ofNullable(entry)
                .filter(own -> own.owner().equals(owner))
                .map(Entry::value);
    }

    /** The last used first. */
    List<T> of(String owner) {
        return newestFirst().stream()
                .filter(entry -> entry.owner().equals(owner))
                .map(Entry::value)
                .toList();
    }

    void delete(String id) {
        Entry<T> entry = entries.remove(id);
        if (entry != null) {
            deleter.accept(entry.value());
        }
    }

    @Override
    public void close() {
        expiry.stop();
        entries.keySet().forEach(this::delete);
    }

    private List<Entry<T>> newestFirst() {
        return entries.values().stream()
                .sorted(Comparator.comparing(Entry<T>::usedAt).reversed())
                .toList();
    }

    private Duration expire() {
        Map<String, Integer> counts = new HashMap<>();
        for (Entry<T> entry : newestFirst()) {
            if (counts.merge(entry.owner(), 1, Integer::sum) > mostEach
                    || entry.usedAt().plus(keptUnused).isBefore(clock.now())) {
                delete(entry.id());
            }
        }
        return entries.isEmpty() ? keptUnused : PollingThread.SECOND;
    }
}
