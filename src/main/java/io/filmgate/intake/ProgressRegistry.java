package io.filmgate.intake;

import io.filmgate.compose.Progress;
import io.filmgate.support.TimeSource;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The inputs that this process is making into films, and how far each has come. */
public final class ProgressRegistry {
    /** Most inputs take less, and listing those would only cost writes and make the console flicker. */
    private static final Duration LISTED_AFTER = Duration.ofMillis(500);

    /** {@code images} is 0 until the first has been composed. */
    public record Count(int composed, int images) {
        static final Count NONE = new Count(0, 0);
    }

    /** One input's progress. It is listed until it is closed. */
    public final class Entry implements Progress, AutoCloseable {
        private final String id;
        private final String key;
        private final String place;
        private final String name;
        private final Instant since = clock.now();
        private final long startedAt = clock.nanoTime();
        private volatile Count count = Count.NONE;

        private Entry(String id, String key, String place, String name) {
            this.id = id;
            this.key = key;
            this.place = place;
            this.name = name;
        }

        @Override
        public void composed(int done, int total) {
            count = new Count(done, total);
        }

        @Override
        public void close() {
            entries.remove(this);
        }

        /** For films that were previewed, and are now being queued. */
        void reopen() {
            entries.add(this);
        }

        private WaitingInput listedAs(String listedId, String listedSince) {
            Count now = count;
            String cause = "it is being made into a job";
            return new WaitingInput(
                    listedId, place, name, cause, cause, "", listedSince, false, now.composed(), now.images());
        }

        private boolean describes(WaitingInput input) {
            return !input.removable()
                    && input.place().equals(place)
                    && input.name().equals(name);
        }
    }

    private final Set<Entry> entries = ConcurrentHashMap.newKeySet();
    private final TimeSource clock;

    public ProgressRegistry(TimeSource clock) {
        this.clock = clock;
    }

    /** {@code key} is the input's idempotency key, or empty. */
    public Entry open(String id, String key, String place, String name) {
        Entry entry = new Entry(id, key, place, name);
        entries.add(entry);
        return entry;
    }

    /** For the input with that idempotency key. All is 0 while it is not being composed. */
    public Count ofKey(String key) {
        return entries.stream()
                .filter(entry -> entry.key.equals(key))
                .map(entry -> entry.count)
                .findFirst()
                .orElse(Count.NONE);
    }

    /** Gives those inputs with their counts, and adds the ones that no folder lists, such as uploads. */
    public List<WaitingInput> addTo(List<WaitingInput> waiting) {
        List<WaitingInput> all = new ArrayList<>(waiting);
        for (Entry entry : entries) {
            if (clock.nanoTime() - entry.startedAt >= LISTED_AFTER.toNanos()) {
                Optional<WaitingInput> listed = waiting.stream()
                        .filter(entry::describes)
                        .filter(all::contains)
                        .findFirst();
                listed.ifPresent(all::remove);
                all.add(entry.listedAs(
                        listed.map(WaitingInput::id).orElse(entry.id),
                        listed.map(WaitingInput::since)
                                .orElse(entry.since
                                        .truncatedTo(ChronoUnit.SECONDS)
                                        .toString())));
            }
        }
        return all;
    }
}
