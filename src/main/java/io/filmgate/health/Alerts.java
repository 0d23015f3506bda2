package io.filmgate.health;

import io.filmgate.events.EventSummary;
import io.filmgate.queue.JobStore;
import io.filmgate.support.FileNames;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.support.TimeSource;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Makes one event of a trouble that has lasted, and one of its end. Each trouble that was announced has a file in
 * {@code data/events/open}, so a restart neither repeats it nor loses its end. For one thread.
 */
public final class Alerts {
    /** The printer is empty for the disk. */
    private record Key(Trouble.Kind kind, String printer) {}

    private record Start(long nanos, String time) {}

    private final JobStore store;
    private final TimeSource clock;
    private final Duration after;
    private final Path folder;
    private final Map<Key, Start> begun = new HashMap<>();
    private final Map<Key, EventSummary> announced = new HashMap<>();

    public Alerts(JobStore store, TimeSource clock, Duration after) throws IOException {
        this.store = store;
        this.clock = clock;
        this.after = after;
        this.folder = store.eventLog().openTroubles();
        for (String name : FileOperations.names(folder)) {
            for (Trouble.Kind kind : Trouble.Kind.values()) {
                if (name.startsWith(kind.begins + ".")) {
                    Json.readUnlessDamaged(folder.resolve(name), EventSummary.class, EventSummary.FORMAT)
                            .ifPresent(told -> announced.put(new Key(kind, told.printer()), told));
                }
            }
        }
    }

    public boolean isAnnounced(Trouble.Kind kind, String printer) {
        return announced.containsKey(new Key(kind, printer));
    }

    /** Call it again and again with how things stand, and not at all while that is unknown. */
    public void update(Trouble.Kind kind, String printer, Optional<Trouble> trouble) throws IOException {
        Key key = new Key(kind, printer);
        String name = printer.isEmpty() ? "the queue's disk" : "printer " + printer;
        if (trouble.isEmpty()) {
            end(key, name + " " + kind.endText);
            return;
        }
        Start start = begun.computeIfAbsent(key, any -> new Start(clock.nanoTime(), store.now()));
        if (!announced.containsKey(key) && clock.nanoTime() - start.nanos() >= after.toNanos()) {
            Trouble now = trouble.get();
            EventSummary event = new EventSummary(
                    EventSummary.FORMAT,
                    kind.begins,
                    store.now(),
                    start.time(),
                    printer,
                    now.job(),
                    now.code(),
                    name + ": " + now.text());
            // The event comes first, so a crash in between repeats it and does not lose it.
            store.disk().rename(append(key, event), file(key));
            announced.put(key, event);
            store.disk().sync(folder);
        }
    }

    /** Has these troubles begin afresh, as after a time in which nothing was known. */
    public void forgetUnannounced(String printer, Trouble.Kind... kinds) {
        for (Trouble.Kind kind : kinds) {
            begun.remove(new Key(kind, printer));
        }
    }

    /** Ends the troubles of every other printer. */
    public void keepOnly(Set<String> printers) throws IOException {
        begun.keySet().removeIf(key -> isGone(key, printers));
        for (Key key : List.copyOf(announced.keySet())) {
            if (isGone(key, printers)) {
                end(key, "printer " + key.printer() + " was removed");
            }
        }
    }

    private static boolean isGone(Key key, Set<String> printers) {
        return !key.printer().isEmpty() && !printers.contains(key.printer());
    }

    private void end(Key key, String text) throws IOException {
        begun.remove(key);
        EventSummary told = announced.get(key);
        if (told != null) {
            Path draft = append(
                    key,
                    new EventSummary(
                            EventSummary.FORMAT,
                            key.kind().ends,
                            store.now(),
                            told.since(),
                            told.printer(),
                            told.id(),
                            told.code(),
                            text));
            announced.remove(key);
            store.disk().delete(file(key));
            store.disk().delete(draft);
        }
    }

    /** Gives the file that the event is a link to. */
    private Path append(Key key, EventSummary event) throws IOException {
        Path draft = folder.resolve("draft");
        store.disk().makePrivate(folder);
        store.disk().replace(draft, Json.line(event));
        store.eventLog().append(event.event(), subject(key), draft);
        return draft;
    }

    private Path file(Key key) {
        return folder.resolve(key.kind().begins + "." + subject(key));
    }

    private static String subject(Key key) {
        return key.printer().isEmpty() ? "disk" : "printer-" + FileNames.safe(key.printer(), 100);
    }
}
