package io.filmgate.support;

import java.time.Instant;

/** The clock, as everything that waits or dates a record sees it. Tests give one that they can move. */
public interface TimeSource {
    TimeSource SYSTEM = new TimeSource() {
        @Override
        public Instant now() {
            return Instant.now();
        }

        @Override
        public long nanoTime() {
            return System.nanoTime();
        }
    };

    /** For records. It jumps when the system's time is set. */
    Instant now();

    /** For waiting, like {@link System#nanoTime}: only differences mean anything. */
    long nanoTime();
}
