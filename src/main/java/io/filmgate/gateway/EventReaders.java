package io.filmgate.gateway;

import io.filmgate.archive.ArchiveTask;
import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.events.Event;
import io.filmgate.events.EventFeed;
import io.filmgate.events.EventReader;
import io.filmgate.gateway.beans.DirectRoutes;
import io.filmgate.gateway.beans.EventRouteInvoker;
import io.filmgate.gateway.beans.FinishedRouteInvoker;
import io.filmgate.gateway.beans.Hl7StatusInvoker;
import io.filmgate.identify.ReadingTask;
import io.filmgate.support.PollingThread.PollTask;
import java.io.Closeable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Who reads a gateway's event log: the site's routes, archiving, film reading and the HL7 status. */
final class EventReaders implements Closeable {
    private final EventFeed feed;
    private final Map<String, EventReader> readers = new LinkedHashMap<>();
    private final boolean hasEventRoutes;

    EventReaders(HomeContext context, DirectRoutes routes, ArchiveTask archive, ReadingTask reading)
            throws IOException {
        Home home = context.home();
        Map<String, EventReader.Listener> listeners = new LinkedHashMap<>();
        FinishedRouteInvoker.names(routes).forEach(name -> listeners.put(name, new FinishedRouteInvoker(routes, name)));
        listeners.put(ArchiveTask.READER, archive);
        listeners.put(ReadingTask.READER, event -> {
            if (event.kind().equals(Event.IDENTIFIED)) {
                context.jobs().forget(event.subject()); // A command in another process may have given it a patient.
                return true;
            }
            return reading.hear(event);
        });
        List<String> eventRoutes = EventRouteInvoker.names(routes);
        eventRoutes.forEach(name -> listeners.put(name, new EventRouteInvoker(routes, name)));
        hasEventRoutes = !eventRoutes.isEmpty();
        context.store().eventLog().wantQueued(hasEventRoutes);
        if (!home.settings().text(Setting.HL7_STATUS).isEmpty()) {
            listeners.put(Hl7StatusInvoker.ROUTE, new Hl7StatusInvoker(routes, home, context.store()));
        }
        feed = new EventFeed(context.store(), listeners.keySet());
        listeners.forEach((name, listener) -> readers.put(name, new EventReader(feed, name, listener, home.clock())));
    }

    /** Without them, nobody would hear of an alert. */
    boolean hasEventRoutes() {
        return hasEventRoutes;
    }

    /** Gives each task that needs a thread, with its name. */
    void forEachTask(BiConsumer<String, PollTask> action) {
        action.accept("events", feed::poll);
        readers.forEach(action);
    }

    /** How many events each has yet to take. */
    Map<String, Long> backlogs() {
        return feed.backlogs();
    }

    /** Offers each reader its events, waiting out no failure. */
    void drain() {
        for (EventReader reader : readers.values()) {
            while (reader.run().isZero()) {
                // Each run delivers one event.
            }
        }
    }

    /** Saves where the readers stopped. */
    @Override
    public void close() {
        feed.poll();
    }
}
