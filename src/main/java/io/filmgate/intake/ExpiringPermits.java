package io.filmgate.intake;

import java.io.Closeable;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** A fair semaphore on which a holder that takes too long stops counting, so that one stuck on a share blocks no other. */
final class ExpiringPermits {
    private static final long CHECK_MILLIS = 200;

    private final int permits;
    private final long expiresAfterNanos;
    private final Deque<Object> waiting = new ArrayDeque<>();
    private final Map<Object, Long> heldSince = new HashMap<>();
    private boolean closed;

    ExpiringPermits(int permits, Duration expiresAfter) {
        this.permits = permits;
        this.expiresAfterNanos = expiresAfter.toNanos();
    }

    /** Closing the result gives the permit back. */
    synchronized Closeable acquire() throws InterruptedIOException {
        Object ticket = new Object();
        waiting.add(ticket);
        try {
            while (!closed && !(ticket.equals(waiting.peek()) && hasFree())) {
                wait(CHECK_MILLIS);
            }
        } catch (InterruptedException stopped) {
            throw new InterruptedIOException("interrupted");
        } finally {
            waiting.remove(ticket);
            notifyAll();
        }
        heldSince.put(ticket, System.nanoTime());
        return () -> release(ticket);
    }

    /** Lets everyone through from now on. */
    synchronized void close() {
        closed = true;
        notifyAll();
    }

    private synchronized void release(Object ticket) {
        heldSince.remove(ticket);
        notifyAll();
    }

    /** Overdue holders may only be slow, and still use memory, so their number is limited too. */
    private boolean hasFree() {
        long now = System.nanoTime();
        return heldSince.size() < 4L * permits
                && heldSince.values().stream()
                                .filter(since -> now - since < expiresAfterNanos)
                                .count()
                        < permits;
    }
}
