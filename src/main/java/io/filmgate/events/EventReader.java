package io.filmgate.events;

import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import io.filmgate.support.TimeSource;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Hands every event to one listener, in order and at least once. Each reader has a thread, so none delays another. */
public final class EventReader implements PollingThread.PollTask {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");
    private static final long LONGEST_PAUSE_SECONDS = 60;

    /** Throws if the event has to be offered again. */
    public interface Listener {
        void hear(Event event) throws IOException;
    }

    private final EventFeed feed;
    private final String name;
    private final Listener listener;
    private final TimeSource clock;
    private long pauseSeconds;
    private long failedAt;

    public EventReader(EventFeed feed, String name, Listener listener, TimeSource clock) {
        this.feed = feed;
        this.name = name;
        this.listener = listener;
        this.clock = clock;
    }

    /** Offers one event, and gives {@link PollingThread#AT_ONCE} if the listener took it. */
    @Override
    public synchronized Duration run() {
        boolean pausing = pauseSeconds > 0 && clock.nanoTime() - failedAt < TimeUnit.SECONDS.toNanos(pauseSeconds);
        Optional<Event> event = pausing ? Optional.empty() : feed.next(name);
        return event.isPresent() && offer(event.get()) ? PollingThread.AT_ONCE : EventFeed.POLL_EVERY;
    }

    private boolean offer(Event event) {
        try {
            listener.hear(event);
            feed.pass(name, event);
            pauseSeconds = 0;
            return true;
        } catch (IOException refused) {
            if (pauseSeconds == 0) {
                LOG.log(
                        Level.WARNING,
                        name + " failed for " + event.kind() + " " + event.subject() + " ("
                                + ErrorMessages.cause(refused) + "); it will be offered again");
            }
            pauseSeconds = Math.min(LONGEST_PAUSE_SECONDS, Math.max(1, 2 * pauseSeconds));
            failedAt = clock.nanoTime();
            return false;
        }
    }
}
