package io.filmgate.web;

import io.filmgate.access.audit.AuditEvent;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.support.Actor;
import io.filmgate.support.RecentValues;
import io.filmgate.support.TimeSource;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/** Records searches for jobs, without their words. An open console repeats its search every few seconds, which counts once. */
final class JobSearchRecorder {
    private static final Duration SAME_SEARCH_WITHIN = Duration.ofMinutes(1);

    private final RecentValues<List<Object>, AtomicReference<Instant>> lastAsked = new RecentValues<>(500);
    private final AuditLog audit;
    private final TimeSource clock;

    JobSearchRecorder(AuditLog audit, TimeSource clock) {
        this.audit = audit;
        this.clock = clock;
    }

    void record(Actor actor, String words) {
        if (words.isEmpty()) {
            return;
        }
        Instant now = clock.now();
        Instant last = lastAsked
                .get(List.of(actor, words), first -> new AtomicReference<>(Instant.MIN))
                .getAndSet(now);
        if (now.minus(SAME_SEARCH_WITHIN).isAfter(last)) {
            audit.record(AuditEvent.of(actor, "search", "jobs"));
        }
    }
}
