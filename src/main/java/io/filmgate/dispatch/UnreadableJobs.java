package io.filmgate.dispatch;

import io.filmgate.health.HealthRegistry;
import io.filmgate.support.TimeSource;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The jobs of one lane whose files cannot be read. Each is tried now and then, while the others pass it. */
final class UnreadableJobs {
    /** One failure may be the whole disk's, and then the jobs must keep their order. */
    private static final int TRIES_IN_TURN = 2;

    private static final long RETRY_NANOS = Duration.ofSeconds(10).toNanos();

    private record Failures(int count, long lastAt) {}

    private final Map<String, Failures> failures = new ConcurrentHashMap<>();
    private final HealthRegistry health;
    private final TimeSource clock;

    UnreadableJobs(HealthRegistry health, TimeSource clock) {
        this.health = health;
        this.clock = clock;
    }

    /** Gives whether the job now lets the others pass. */
    boolean noteFailure(String id, String cause) {
        health.report("job " + id, cause);
        return failures.merge(
                                id,
                                new Failures(1, clock.nanoTime()),
                                (was, now) -> new Failures(was.count() + 1, now.lastAt()))
                        .count()
                >= TRIES_IN_TURN;
    }

    boolean isPassedOver(String id) {
        Failures known = failures.get(id);
        return known != null && known.count() >= TRIES_IN_TURN && clock.nanoTime() - known.lastAt() < RETRY_NANOS;
    }

    void forget(String id) {
        if (failures.remove(id) != null) {
            health.clear("job " + id);
        }
    }
}
