package io.filmgate.events;

import io.filmgate.queue.JobStore;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** A gateway's side of the event log: it numbers new events, keeps each reader's position, and trims what all have passed. */
public final class EventFeed {
    static final Duration POLL_EVERY = Duration.ofMillis(250);

    private final JobStore store;
    private final EventLog log;
    private final NavigableMap<Long, Event> events = new TreeMap<>();
    private final Map<String, ReaderPosition> positions = new TreeMap<>();
    private Map<String, Long> saved;
    private long lastNumber;

    /** A reader that is new starts at the oldest event that is left. One that is not named holds nothing back. */
    public EventFeed(JobStore store, Collection<String> readers) throws IOException {
        this.store = store;
        this.log = store.eventLog();
        this.saved = log.readPositions();
        EventLog.list(log.numbered()).forEach(event -> events.put(event.number(), event));
        readers.forEach(reader -> positions.put(reader, new ReaderPosition(reader, events, saved)));
        lastNumber = saved.values().stream().reduce(events.isEmpty() ? 0 : events.lastKey(), Math::max);
    }

    /** A {@link io.filmgate.support.PollingThread.PollTask}. */
    public synchronized Duration poll() {
        try {
            numberNewEvents();
            long passedByAll =
                    positions.values().stream().map(ReaderPosition::last).reduce(lastNumber, Math::min);
            for (Event event : List.copyOf(events.headMap(passedByAll, true).values())) {
                if (positions.values().stream().noneMatch(reader -> reader.needs(event.number()))) {
                    store.disk().delete(event.file());
                    events.remove(event.number());
                }
            }
            Map<String, Long> now = new TreeMap<>();
            positions.values().forEach(reader -> reader.saveTo(now));
            // A position need be saved only while trimming does not show it, so readers that keep up cost no sync.
            if (!now.equals(saved) && now.values().stream().anyMatch(at -> events.floorKey(at) != null)) {
                log.writePositions(now);
                saved = now;
            }
        } catch (IOException diskTrouble) {
            // The lanes report the disk, and the events stay.
        }
        return POLL_EVERY;
    }

    /** How many events each reader has yet to take. */
    public synchronized Map<String, Long> backlogs() {
        Map<String, Long> counts = new TreeMap<>();
        positions.forEach((reader, position) -> counts.put(reader, position.count()));
        return counts;
    }

    synchronized Optional<Event> next(String reader) {
        return of(reader).waiting(false).findFirst().or(() -> {
            poll();
            return of(reader).waiting(false).findFirst();
        });
    }

    /** The first after that number that could go ahead of {@link #next}. */
    synchronized Optional<Event> nextOfAnotherSubject(String reader, long after) {
        return of(reader)
                .waiting(false)
                .skip(1)
                .filter(event -> event.number() > after)
                .findFirst();
    }

    synchronized Optional<Event> nextPostponed(String reader, long after) {
        return of(reader).waiting(true).filter(event -> event.number() > after).findFirst();
    }

    synchronized void pass(String reader, Event event) {
        of(reader).pass(event);
    }

    synchronized void postpone(String reader, Event event) {
        of(reader).postpone(event);
    }

    private ReaderPosition of(String reader) {
        return Objects.requireNonNull(positions.get(reader));
    }

    /** An event waits while its subject is locked, since its job may not have reached the outbox. */
    private void numberNewEvents() throws IOException {
        Set<String> locked = new HashSet<>();
        for (Event found : EventLog.list(log.incoming())) {
            if (locked.add(found.subject())) {
                store.locks().ifFree(found.subject(), () -> {
                    store.deleteDraft(found.subject());
                    if (Files.exists(found.file())) {
                        Event event = new Event(log.numbered(), lastNumber + 1, found.kind(), found.subject());
                        store.disk().rename(found.file(), event.file());
                        events.put(++lastNumber, event);
                    }
                    locked.remove(found.subject());
                });
            }
        }
    }
}
