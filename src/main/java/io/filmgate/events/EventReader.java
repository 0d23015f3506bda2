package io.filmgate.events;

import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import io.filmgate.support.TimeSource;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * Hands every event to one listener, in order and at least once. Each reader has a thread, so none delays another.
 *
 * <p>A listener that keeps failing may be down, or may only be unable to take that one event. So it is then also offered
 * a later event about something else. If it takes that, the first is postponed: it is tried again each minute, and holds
 * back only the events of its own subject.
 */
public final class EventReader implements PollingThread.PollTask {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");
    private static final long LONGEST_PAUSE_SECONDS = 60;
    private static final int FAILURES_BEFORE_PASSING = 4;

    /** Throws if the event has to be offered again. */
    public interface Listener {
        /** False if the event was nothing for it, which does not show that it works. */
        boolean hear(Event event) throws IOException;
    }

    private enum Answer {
        TAKEN,
        IGNORED,
        FAILED
    }

    private final EventFeed feed;
    private final String name;
    private final Listener listener;
    private final TimeSource clock;
    private int failures;
    private long nextTry;
    private long nextPostponedTry;
    private long lastTrial;
    private long lastPostponed;

    public EventReader(EventFeed feed, String name, Listener listener, TimeSource clock) {
        this.feed = feed;
        this.name = name;
        this.listener = listener;
        this.clock = clock;
        this.nextTry = clock.nanoTime();
        this.nextPostponedTry = nextTry;
    }

    /** Offers an event, and gives {@link PollingThread#AT_ONCE} if there may be more to do. */
    @Override
    public synchronized Duration run() {
        boolean more = clock.nanoTime() - nextTry >= 0 && (offerPostponed() || offerNext());
        return more ? PollingThread.AT_ONCE : EventFeed.POLL_EVERY;
    }

    private boolean offerPostponed() {
        if (clock.nanoTime() - nextPostponedTry < 0) {
            return false;
        }
        Optional<Event> event = feed.nextPostponed(name, lastPostponed);
        lastPostponed = event.map(Event::number).orElse(0L);
        if (event.isEmpty()) {
            nextPostponedTry = after(LONGEST_PAUSE_SECONDS);
        } else {
            offer(event.get(), false);
        }
        return event.isPresent();
    }

    private boolean offerNext() {
        Optional<Event> next = feed.next(name);
        if (next.isEmpty()) {
            return false;
        }
        Event event = next.get();
        if (offer(event, failures == 0) == Answer.FAILED) {
            if (++failures < FAILURES_BEFORE_PASSING || !takesALaterEvent()) {
                nextTry = after(Math.min(LONGEST_PAUSE_SECONDS, 1L << Math.min(failures - 1, 6)));
                return false;
            }
            feed.postpone(name, event);
            nextPostponedTry = clock.nanoTime(); // An outage may have ended between the two offers.
            LOG.log(
                    Level.WARNING,
                    name + " takes other events, so they go ahead of " + event.kind() + " " + event.subject()
                            + ", which is offered again each minute; to give it up, delete " + event.file());
        }
        failures = 0;
        lastTrial = 0;
        return true;
    }

    /** Each call tries another, since the listener may be unable to take several. */
    private boolean takesALaterEvent() {
        for (Optional<Event> later; (later = feed.nextOfAnotherSubject(name, lastTrial)).isPresent(); ) {
            lastTrial = later.get().number();
            Answer answer = offer(later.get(), false);
            if (answer != Answer.IGNORED) {
                return answer == Answer.TAKEN;
            }
        }
        lastTrial = 0;
        return false;
    }

    private Answer offer(Event event, boolean logsFailure) {
        try {
            boolean taken = listener.hear(event);
            feed.pass(name, event);
            return taken ? Answer.TAKEN : Answer.IGNORED;
        } catch (IOException refused) {
            if (logsFailure) {
                LOG.log(
                        Level.WARNING,
                        name + " failed for " + event.kind() + " " + event.subject() + " ("
                                + ErrorMessages.cause(refused) + "); it will be offered again");
            }
            return Answer.FAILED;
        }
    }

    private long after(long seconds) {
        return clock.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    }
}
