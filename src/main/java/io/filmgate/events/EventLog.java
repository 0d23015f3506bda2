package io.filmgate.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.queue.JobState;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The files of {@code data/events}. Any process adds events to {@code new/}. Only the gateway's {@link EventFeed} moves
 * them to {@code log/}, so that no event gets a number which a reader has passed.
 */
public final class EventLog {
    private static final int FORMAT = 1;
    private static final String HEADER = "filmgate-events";
    private static final String WANTS_QUEUED = "wants-queued";

    private final Path folder;
    private final FileOperations disk;

    /** Refuses a log that a later release wrote. */
    public EventLog(Path folder, FileOperations disk) throws IOException {
        this.folder = folder;
        this.disk = disk;
        readPositions();
    }

    /** The caller makes them, as private as the queue. */
    public List<Path> folders() {
        return List.of(folder, incoming(), numbered());
    }

    /**
     * Adds an event that holds a synced file, and gives the event's own file. It is a hard link, which needs no sync of
     * its own. The caller holds the subject's lock, and readers get the event once that is free.
     */
    public Path append(String kind, String subject, Path content) throws IOException {
        return link(newEvent(kind, subject), content);
    }

    /** Says whether any process is to call {@link #appendQueued}. With no route for them, those events would only cost time. */
    public void wantQueued(boolean wanted) throws IOException {
        if (wanted != wantsQueued()) {
            if (wanted) {
                disk.replace(folder.resolve(WANTS_QUEUED), "");
            } else {
                disk.delete(folder.resolve(WANTS_QUEUED));
            }
        }
    }

    public boolean wantsQueued() {
        return Files.exists(folder.resolve(WANTS_QUEUED));
    }

    /** The caller holds the job's lock. The event is not synced, since a job must not wait for it. */
    public void appendQueued(String job, String printer, String now) throws IOException {
        String kind = Event.kindOf(JobState.QUEUED);
        EventSummary event =
                new EventSummary(EventSummary.FORMAT, kind, now, "", printer, job, "", "job " + job + " queued");
        disk.write(newEvent(kind, job).file(), Json.line(event).getBytes(UTF_8));
    }

    /** Takes back the subject's events, which no reader has while the caller holds its lock. */
    public void withdraw(String subject) throws IOException {
        for (Event event : list(incoming())) {
            if (event.subject().equals(subject)) {
                disk.delete(event.file());
            }
        }
    }

    /** Holds a file for each trouble that was announced and has not ended. */
    public Path openTroubles() {
        return folder.resolve("open");
    }

    private Event newEvent(String kind, String subject) throws IOException {
        long last = list(incoming()).stream().mapToLong(Event::number).max().orElse(0);
        return new Event(incoming(), last + 1, kind, subject);
    }

    /** The subjects of the events that some reader may still get. */
    public Set<String> subjects() throws IOException {
        Set<String> subjects = new HashSet<>();
        for (Path part : List.of(incoming(), numbered())) {
            list(part).forEach(event -> subjects.add(event.subject()));
        }
        return subjects;
    }

    Path link(Event event, Path content) throws IOException {
        disk.linkOrCopy(content, event.file());
        return event.file();
    }

    Path incoming() {
        return folder.resolve("new");
    }

    Path numbered() {
        return folder.resolve("log");
    }

    /** Oldest first. */
    static List<Event> list(Path part) throws IOException {
        return FileOperations.names(part).stream()
                .flatMap(name -> Event.parse(part, name).stream())
                .sorted(Comparator.comparingLong(Event::number).thenComparing(Event::subject))
                .toList();
    }

    /** The last event that each reader has passed. A damaged line is left out, which costs its reader only repeats. */
    Map<String, Long> readPositions() throws IOException {
        Path file = folder.resolve("positions");
        Map<String, Long> positions = new HashMap<>();
        for (String line :
                Files.notExists(file) ? new String[0] : new String(Files.readAllBytes(file), UTF_8).split("\n")) {
            int space = line.lastIndexOf(' ');
            if (space > 0 && line.substring(space + 1).matches("\\d{1,18}")) {
                positions.put(line.substring(0, space), Long.parseLong(line.substring(space + 1)));
            }
        }
        Long format = positions.remove(HEADER);
        if (format != null && format > FORMAT) {
            throw Json.newerFormat(file, format.toString());
        }
        return positions;
    }

    void writePositions(Map<String, Long> positions) throws IOException {
        StringBuilder text = new StringBuilder(HEADER + " " + FORMAT + "\n");
        positions.forEach((reader, number) -> text.append(reader + " " + number + "\n"));
        disk.replace(folder.resolve("positions"), text.toString());
    }
}
