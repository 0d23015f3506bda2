package io.filmgate.web;

import io.filmgate.access.Credential;
import io.filmgate.access.CredentialChecker;
import io.filmgate.access.Identity;
import io.filmgate.access.SignInThrottle;
import io.filmgate.access.audit.AuditEvent;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.support.Actor;
import io.filmgate.support.TimeSource;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Finds out who is calling: by a bearer token, a proxy's word or a session. It slows and audits wrong guesses. */
final class Authenticator {
    private static final String BEARER = "Bearer ";

    /** A password that was not looked at, since too many were wrong. */
    static final class TooManyAttempts extends Exception {
        private static final long serialVersionUID = 1;

        final long seconds;

        TooManyAttempts(Duration left) {
            this.seconds = left.toSeconds() + 1;
        }
    }

    private final WebSettings settings;
    private final CredentialChecker credentials;
    private final Sessions sessions;
    private final AuditLog audit;
    private final TimeSource clock;
    private final SignInThrottle throttle;

    /** When the audit log last had each of a proxy's users, who have no sign-in of their own. */
    private final Map<String, Instant> vouchedAt = new ConcurrentHashMap<>();

    Authenticator(
            WebSettings settings, CredentialChecker credentials, Sessions sessions, AuditLog audit, TimeSource clock) {
        this.settings = settings;
        this.credentials = credentials;
        this.sessions = sessions;
        this.audit = audit;
        this.clock = clock;
        this.throttle = new SignInThrottle(clock);
    }

    Identity identify(ApiRequest request) throws IOException {
        if (settings.open()) {
            return Identity.admin("", Identity.Proof.NONE);
        }
        String header = request.header("Authorization");
        boolean hasToken = header.regionMatches(true, 0, BEARER, 0, BEARER.length());
        Optional<Credential> token = hasToken ? credentials.token(header.substring(BEARER.length())) : Optional.empty();
        if (token.isPresent()) {
            return token.get().identity();
        }
        String vouchedFor = settings.proxy().user(request.context().req());
        if (!vouchedFor.isEmpty()) {
            return byProxy(request, CredentialChecker.userName(vouchedFor));
        }
        if (hasToken) {
            refuseNameless(request, "token");
            return Identity.NOBODY;
        }
        return sessions.identify(request).orElse(Identity.NOBODY);
    }

    Optional<Credential> token(ApiRequest request, String token) throws IOException {
        return orRefuse(credentials.token(token), request, "token");
    }

    Optional<Credential> link(ApiRequest request, String code) throws IOException {
        return orRefuse(credentials.link(code), request, "link");
    }

    Optional<Credential> password(ApiRequest request, String typedName, String password)
            throws IOException, TooManyAttempts {
        String name = CredentialChecker.userName(typedName);
        SignInThrottle.Turn turn = throttle.ask(request.address(), name);
        if (!turn.granted()) {
            throw new TooManyAttempts(turn.after());
        }
        pause(turn.after());
        Optional<Credential> found = credentials.password(name, password);
        if (found.isPresent()) {
            throttle.succeeded(request.address(), name);
        } else {
            refuse(request, credentials.isUser(name) ? name : "", "password");
        }
        return found;
    }

    private Identity byProxy(ApiRequest request, String name) throws IOException {
        Optional<Credential> found = credentials.vouchedFor(name);
        Instant now = clock.now();
        vouchedAt.values().removeIf(at -> at.plus(settings.idle()).isBefore(now));
        if (vouchedAt.putIfAbsent(found.isPresent() + name, now) == null) {
            AuditEvent event = AuditEvent.of(Actor.http(name, request.address()), "sign-in", "")
                    .detail("proxy");
            audit.record(found.isPresent() ? event : event.refused(ProblemCode.FORBIDDEN));
        }
        return found.orElseThrow(() -> new HttpError(
                        403, ProblemCode.FORBIDDEN, name + " has no role in Filmgate", "ask an administrator for one"))
                .identity();
    }

    private Optional<Credential> orRefuse(Optional<Credential> found, ApiRequest request, String proof) {
        if (found.isEmpty()) {
            refuseNameless(request, proof);
        }
        return found;
    }

    /** The pace also keeps a stranger from filling the disk with audit lines. */
    private void refuseNameless(ApiRequest request, String proof) {
        SignInThrottle.Turn turn = throttle.ask(request.address());
        if (turn.granted()) {
            pause(turn.after());
            refuse(request, "", proof);
        }
    }

    private void refuse(ApiRequest request, String user, String proof) {
        audit.record(AuditEvent.of(Actor.http(user, request.address()), "sign-in", "")
                .detail(proof)
                .refused(ProblemCode.UNAUTHORIZED));
    }

    private static void pause(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }
}
