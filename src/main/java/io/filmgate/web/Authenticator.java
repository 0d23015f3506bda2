package io.filmgate.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.admin.AuditLog;
import io.filmgate.config.Home;
import java.io.IOException;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** The token: programs send it with each request, and a browser trades it for a session cookie. */
final class Authenticator {
    private static final Duration SESSION_LIFE = Duration.ofHours(12);
    private static final int MAX_SESSIONS = 1000;
    private static final int MAX_FORM_BYTES = 4096;
    private static final String BEARER = "Bearer ";

    private final Home home;
    private final WebSettings settings;

    /** Named by port, since browsers share cookies between the ports of a host. */
    private final String cookie;

    private final Map<String, Instant> sessionEnds = Collections.synchronizedMap(new LinkedHashMap<>() {
        @Override
        protected boolean removeEldestEntry(Map.Entry<String, Instant> eldest) {
            return size() > MAX_SESSIONS;
        }
    });

    Authenticator(Home home, WebSettings settings, int port) {
        this.home = home;
        this.settings = settings;
        this.cookie = "filmgate-" + port + "=";
    }

    boolean required() {
        return !settings.token().isEmpty();
    }

    boolean admits(ApiRequest request) {
        String header = request.header("Authorization");
        return !required()
                || header.regionMatches(true, 0, BEARER, 0, BEARER.length())
                        && isToken(header.substring(BEARER.length()))
                || sessionEnds
                        .getOrDefault(session(request), Instant.MIN)
                        .isAfter(home.clock().now());
    }

    ApiResponse challenge(ApiRequest request) throws IOException {
        return request.method().equals("GET") && request.header("Accept").contains("text/html")
                ? form(false)
                : challenging(ApiResponse.problem(401, "unauthorized", "send the header Authorization: Bearer TOKEN"));
    }

    ApiResponse signIn(ApiRequest request) throws IOException {
        Map<String, String> form = ApiRequest.fields(new String(request.smallUpload(MAX_FORM_BYTES), ISO_8859_1));
        if (required() && !isToken(form.getOrDefault("token", ""))) {
            return form(true);
        }
        String session = UUID.randomUUID().toString();
        sessionEnds.put(session, home.clock().now().plus(SESSION_LIFE));
        AuditLog.recordOrLog(home, request.actor(), "sign-in", "");
        return toConsole(session);
    }

    ApiResponse signOut(ApiRequest request) {
        sessionEnds.remove(session(request));
        return toConsole("; Max-Age=0");
    }

    private boolean isToken(String offered) {
        return MessageDigest.isEqual(
                offered.strip().getBytes(UTF_8), settings.token().getBytes(UTF_8));
    }

    private String session(ApiRequest request) {
        return Stream.of(request.header("Cookie").split(";", -1))
                .map(String::strip)
                .filter(pair -> pair.startsWith(cookie))
                .map(pair -> pair.substring(cookie.length()))
                .findFirst()
                .orElse("");
    }

    private ApiResponse toConsole(String value) {
        String secure = settings.tls().isPresent() ? "; Secure" : "";
        return ApiResponse.of(303, "text/plain", new byte[0])
                .with("Location", "./")
                .with("Set-Cookie", cookie + value + "; Path=/; HttpOnly; SameSite=Strict" + secure);
    }

    private static ApiResponse form(boolean afterWrongToken) throws IOException {
        String page = new String(ApiResponse.resource(401, "sign-in.html").body(), UTF_8);
        String shown = afterWrongToken ? page.replace(" hidden>", ">") : page;
        return challenging(
                ApiResponse.file(401, "sign-in.html", shown.getBytes(UTF_8)).selfContained());
    }

    private static ApiResponse challenging(ApiResponse reply) {
        return reply.with("WWW-Authenticate", "Bearer realm=\"Filmgate\"");
    }
}
