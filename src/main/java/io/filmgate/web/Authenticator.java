package io.filmgate.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.access.audit.AuditEvent;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.config.Home;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.Map;
import java.util.regex.Pattern;

/** The token: programs send it with each request, and a browser trades it for a session cookie. */
final class Authenticator {
    private static final int MAX_FORM_BYTES = 4096;
    private static final String BEARER = "Bearer ";

    /** A path on this host, with nothing that could end an attribute or a header. */
    private static final Pattern OWN_PAGE = Pattern.compile("/(?!/)[\\w.~!$&'()*+,;=:@%/?-]{0,1000}");

    private final Home home;
    private final WebSettings settings;

    Authenticator(Home home, WebSettings settings) {
        this.home = home;
        this.settings = settings;
    }

    boolean required() {
        return !settings.token().isEmpty();
    }

    boolean admits(ApiRequest request) {
        String header = request.header("Authorization");
        return !required()
                || header.regionMatches(true, 0, BEARER, 0, BEARER.length())
                        && isToken(header.substring(BEARER.length()))
                || request.context().req().getSession(false) != null;
    }

    ApiResponse challenge(ApiRequest request) throws IOException {
        return request.method().equals("GET") && request.header("Accept").contains("text/html")
                ? form(
                        false,
                        request.context().path()
                                + (request.query().isEmpty()
                                        ? ""
                                        : "?" + request.context().queryString()))
                : challenging(ApiResponse.problem(
                        401,
                        ProblemCode.UNAUTHORIZED,
                        "the request has no valid token",
                        "send the header Authorization: Bearer TOKEN"));
    }

    ApiResponse signIn(ApiRequest request) throws IOException {
        Map<String, String> form = ApiRequest.fields(new String(request.smallUpload(MAX_FORM_BYTES), ISO_8859_1));
        String next = form.getOrDefault("next", "");
        if (required() && !isToken(form.getOrDefault("token", ""))) {
            return form(true, next);
        }
        request.context().req().getSession(true);
        request.context().req().changeSessionId();
        new AuditLog(home).record(AuditEvent.of(request.actor(), "sign-in", ""));
        return redirect(next);
    }

    ApiResponse signOut(ApiRequest request) {
        request.context().req().getSession(true).invalidate();
        return redirect("");
    }

    /** For a browser that comes back to the address of a form, by Back or a bookmark. */
    static ApiResponse toConsole(ApiRequest request) {
        return redirect("");
    }

    private boolean isToken(String offered) {
        return MessageDigest.isEqual(
                offered.strip().getBytes(UTF_8), settings.token().getBytes(UTF_8));
    }

    private static ApiResponse redirect(String next) {
        return ApiResponse.of(303, "text/plain", new byte[0]).with("Location", ownPage(next));
    }

    private static String ownPage(String address) {
        return OWN_PAGE.matcher(address).matches() ? address : "./";
    }

    /** {@code next} is the page to show after signing in. */
    private static ApiResponse form(boolean afterWrongToken, String next) throws IOException {
        String page = new String(ApiResponse.resource(401, "sign-in.html").body(), UTF_8);
        String shown = (afterWrongToken ? page.replace(" hidden>", ">") : page)
                .replace("NEXT_PAGE", ownPage(next).replace("&", "&amp;"));
        return challenging(
                ApiResponse.file(401, "sign-in.html", shown.getBytes(UTF_8)).selfContained());
    }

    private static ApiResponse challenging(ApiResponse reply) {
        return reply.with("WWW-Authenticate", "Bearer realm=\"Filmgate\"");
    }
}
