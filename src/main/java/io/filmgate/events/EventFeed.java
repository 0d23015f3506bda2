package io.filmgate.events;

import io.filmgate.queue.JobStore;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** A gateway's side of the event log: it numbers new events, keeps each reader's position, and trims what all have passed. */
public final class EventFeed {
    static final Duration POLL_EVERY = Duration.ofMillis(250);

    private final JobStore store;
    private final EventLog log;
    private final NavigableMap<Long, Event> events = new TreeMap<>();
    private final Map<String, Long> positions = new TreeMap<>();
    private Map<String, Long> saved;
    private long lastNumber;

    /** A reader that is new starts at the oldest event that is left. One that is not named holds nothing back. */
    public EventFeed(JobStore store, Collection<String> readers) throws IOException {
        this.store = store;
        this.log = store.eventLog();
        this.saved = log.readPositions();
        readers.forEach(reader -> positions.put(reader, saved.getOrDefault(reader, 0L)));
        EventLog.list(log.numbered()).forEach(event -> events.put(event.number(), event));
        lastNumber = saved.values().stream().reduce(events.isEmpty() ? 0 : events.lastKey(), Math::max);
    }

    /** A {@link io.filmgate.support.PollingThread.PollTask}. */
    public synchronized Duration poll() {
        try {
            numberNewEvents();
            long passedByAll = positions.values().stream().reduce(lastNumber, Math::min);
            while (!events.isEmpty() && events.firstKey() <= passedByAll) {
                store.disk().delete(events.firstEntry().getValue().file());
                events.pollFirstEntry();
            }
            // A position need be saved only while trimming does not show it, so readers that keep up cost no sync.
            if (!positions.equals(saved) && positions.values().stream().anyMatch(at -> events.floorKey(at) != null)) {
                log.writePositions(positions);
                saved = Map.copyOf(positions);
            }
        } catch (IOException diskTrouble) {
            // The lanes report the disk, and the events stay.
        }
        return POLL_EVERY;
    }

    synchronized Optional<Event> next(String reader) {
        long position = positions.getOrDefault(reader, 0L);
        if (events.higherKey(position) == null) {
            poll();
        }
        return Optional.ofNullable(events.higherEntry(position)).map(Map.Entry::getValue);
    }

    synchronized void pass(String reader, Event event) {
        positions.put(reader, event.number());
    }

    /** An event waits while its subject is locked, since its job may not have reached the outbox. */
    private void numberNewEvents() throws IOException {
        Set<String> locked = new HashSet<>();
        for (Event found : EventLog.list(log.incoming())) {
            if (locked.add(found.subject())) {
                store.locks().ifFree(found.subject(), () -> {
                    Event event = new Event(log.numbered(), lastNumber + 1, found.kind(), found.subject());
                    store.disk().rename(found.file(), event.file());
                    events.put(++lastNumber, event);
                    locked.remove(found.subject());
                });
            }
        }
    }
}
