package io.filmgate.events;

import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Which events one reader has yet to take: those after its last, and any before it that others have overtaken. */
final class ReaderPosition {
    private final String reader;
    private final NavigableMap<Long, Event> events;
    private final NavigableSet<Long> overtaken = new TreeSet<>();
    private final Set<Long> postponed = new HashSet<>();
    private long last;

    /** {@code events} is the feed's own map, and {@code saved} is what {@link #saveTo} gave. */
    ReaderPosition(String reader, NavigableMap<Long, Event> events, Map<String, Long> saved) {
        this.reader = reader;
        this.events = events;
        this.last = saved.getOrDefault(reader, 0L);
        events.keySet().stream()
                .filter(number -> saved.containsKey(key(number)))
                .forEach(overtaken::add);
    }

    long last() {
        return last;
    }

    boolean needs(long number) {
        return number > last || overtaken.contains(number);
    }

    /** The oldest event of each subject, of those that are postponed or of those that are not. Oldest first. */
    Stream<Event> waiting(boolean arePostponed) {
        Set<String> subjects = new HashSet<>();
        return Stream.concat(
                        overtaken.stream().flatMap(number -> Stream.ofNullable(events.get(number))),
                        events.tailMap(last, false).values().stream())
                .filter(event -> subjects.add(event.subject()))
                .filter(event -> postponed.contains(event.number()) == arePostponed);
    }

    long count() {
        return overtaken.size() + events.tailMap(last, false).size();
    }

    void pass(Event event) {
        if (event.number() > last) {
            overtaken.addAll(events.subMap(last, false, event.number(), false).keySet());
            last = event.number();
        }
        overtaken.remove(event.number());
        postponed.remove(event.number());
    }

    void postpone(Event event) {
        postponed.add(event.number());
    }

    void saveTo(Map<String, Long> positions) {
        positions.put(reader, last);
        overtaken.forEach(number -> positions.put(key(number), number));
    }

    private String key(long number) {
        return reader + " still needs " + number;
    }
}
