package io.filmgate.web;

import io.filmgate.access.Credential;
import io.filmgate.access.Identity;
import io.filmgate.support.TimeSource;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** When a browser's session ends. Jetty makes the cookie and keeps the session. */
final class Sessions {
    static final Duration LONGEST_LIFE = Duration.ofHours(12);

    private static final int MOST_A_USER = 100;
    private static final String ATTRIBUTE = "filmgate";

    private record State(Credential credential, Instant begunAt, Instant usedAt) {}

    private final TimeSource clock;
    private final Duration idle;
    private final Map<String, Deque<HttpSession>> byUser = new HashMap<>();

    Sessions(TimeSource clock, Duration idle) {
        this.clock = clock;
        this.idle = idle;
    }

    /** The cookie is always a new one, so that nobody can have planted it. */
    synchronized void begin(ApiRequest request, Credential credential) {
        end(request);
        HttpSession session = request.context().req().getSession(true);
        session.setAttribute(ATTRIBUTE, new State(credential, clock.now(), clock.now()));
        Deque<HttpSession> own = byUser.computeIfAbsent(credential.identity().name(), name -> new ArrayDeque<>());
        own.removeIf(earlier -> stateOf(earlier).isEmpty());
        own.add(session);
        if (own.size() > MOST_A_USER) {
            end(own.remove());
        }
    }

    Optional<Identity> identify(ApiRequest request) throws IOException {
        HttpSession session = request.context().req().getSession(false);
        Optional<State> found = session == null ? Optional.empty() : stateOf(session);
        if (session == null || found.isEmpty()) {
            return Optional.empty();
        }
        State state = found.get();
        Instant now = clock.now();
        if (now.isAfter(state.usedAt().plus(idle))
                || now.isAfter(state.begunAt().plus(LONGEST_LIFE))
                || !state.credential().check().stillHolds()) {
            end(session);
            return Optional.empty();
        }
        try {
            // A page that only keeps itself up to date has nobody in front of it.
            if (!request.method().equals("GET") || request.wantsPage()) {
                session.setAttribute(ATTRIBUTE, new State(state.credential(), state.begunAt(), now));
            }
            return Optional.of(state.credential().identity());
        } catch (IllegalStateException endedMeanwhile) {
            return Optional.empty();
        }
    }

    void end(ApiRequest request) {
        HttpSession session = request.context().req().getSession(false);
        if (session != null) {
            end(session);
        }
    }

    private static void end(HttpSession session) {
        try {
            session.invalidate();
        } catch (IllegalStateException endedAlready) {
            // Another request of the same browser was first.
        }
    }

    private static Optional<State> stateOf(HttpSession session) {
        try {
            return Optional.ofNullable((State) session.getAttribute(ATTRIBUTE));
        } catch (IllegalStateException ended) {
            return Optional.empty();
        }
    }
}
