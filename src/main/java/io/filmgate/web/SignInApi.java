package io.filmgate.web;

import io.filmgate.access.AccountService;
import io.filmgate.access.Credential;
import io.filmgate.access.CredentialChecker;
import io.filmgate.access.Identity;
import io.filmgate.access.Permission;
import io.filmgate.access.Role;
import io.filmgate.access.SignInLinks;
import io.filmgate.access.audit.AuditEvent;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.support.Actor;
import io.filmgate.support.OutageException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Signing in and out, and {@code /api/me}, which tells a page what its user may do. */
record SignInApi(
        Authenticator authenticator,
        CredentialChecker credentials,
        Sessions sessions,
        AccountService accounts,
        AuditLog audit,
        ReverseProxy proxy) {
    record PageView(String path, String label) {}

    record Me(
            String name,
            List<String> roles,
            List<String> permissions,
            String proof,
            String signOutUrl,
            List<PageView> pages) {}

    List<ApiOperation> operations() {
        return List.of(
                new ApiOperation("GET", "/sign-in", Permission.PUBLIC, this::followLink),
                new ApiOperation("POST", "/sign-in", Permission.PUBLIC, this::signIn),
                // For a browser that comes back to the address of a form, by Back or a bookmark.
                new ApiOperation("GET", "/sign-out", Permission.PUBLIC, request -> SignInPage.redirect("")),
                new ApiOperation("POST", "/sign-out", Permission.PUBLIC, this::signOut),
                new ApiOperation("GET", "/api/me", Permission.SIGNED_IN, this::me),
                // Like any POST, it counts as use of the session.
                new ApiOperation("POST", "/api/me/active", Permission.SIGNED_IN, this::me),
                new ApiOperation("POST", "/api/me/password", Permission.SIGNED_IN, this::changePassword));
    }

    /** For a caller that has not signed in. */
    ApiResponse challenge(ApiRequest request) {
        String query = request.query().isEmpty() ? "" : "?" + request.context().queryString();
        return challenging(
                request.wantsPage()
                        ? form(401, "", request.context().path() + query, false)
                        : ApiResponse.problem(
                                401,
                                ProblemCode.UNAUTHORIZED,
                                "the request has no valid token",
                                "send the header Authorization: Bearer TOKEN, with the token in the home's data/admin.token"
                                        + " or one from filmgate tokens add NAME --role ROLE"));
    }

    private ApiResponse followLink(ApiRequest request) throws IOException {
        // A program that only checks the link must not use it up.
        if (request.parameter("code").isEmpty()
                || request.context().req().getMethod().equals("HEAD")) {
            return SignInPage.redirect("");
        }
        return finish(
                request,
                authenticator.link(request, request.parameter("code")),
                "That link was used before, or is more than " + SignInLinks.LIFE.toMinutes() + " minutes old.",
                Map.of());
    }

    private ApiResponse signIn(ApiRequest request) throws IOException {
        Map<String, String> form = request.form();
        String next = form.getOrDefault("next", "");
        try {
            return form.containsKey("token")
                    ? finish(
                            request,
                            authenticator.token(request, form.getOrDefault("token", "")),
                            "That is not this gateway’s token.",
                            form)
                    : finish(
                            request,
                            authenticator.password(
                                    request, form.getOrDefault("username", ""), form.getOrDefault("password", "")),
                            "The name or the password is wrong, or that user has no role here.",
                            form);
        } catch (Authenticator.TooManyAttempts locked) {
            return form(429, "Too many wrong passwords. Try again in " + locked.seconds + " s.", next, false)
                    .with("Retry-After", Long.toString(locked.seconds));
        } catch (OutageException down) {
            return form(503, "Your sign-in cannot be checked: " + down.getMessage() + ".", next, false);
        }
    }

    private ApiResponse finish(
            ApiRequest request, Optional<Credential> found, String refusal, Map<String, String> form) {
        String next = form.getOrDefault("next", "");
        if (found.isEmpty()) {
            return challenging(form(401, refusal, next, form.containsKey("token")));
        }
        Identity user = found.get().identity();
        sessions.begin(request, found.get());
        audit.record(AuditEvent.of(Actor.http(user.name(), request.address()), "sign-in", "")
                .detail(proofOf(user)));
        return SignInPage.redirect(next);
    }

    private ApiResponse signOut(ApiRequest request) {
        sessions.end(request);
        if (request.caller().proof() == Identity.Proof.PROXY) {
            return SignInPage.notice(200, "Your site’s proxy signed you in. Sign out there, or close the browser.");
        }
        if (request.caller().proof() != Identity.Proof.NONE) {
            audit.record(AuditEvent.of(request.actor(), "sign-out", ""));
        }
        return SignInPage.redirect("");
    }

    private ApiResponse me(ApiRequest request) throws IOException {
        request.allowOnly();
        Identity caller = request.caller();
        return ApiResponse.json(
                200,
                new Me(
                        caller.name(),
                        Role.words(caller.roles()),
                        Stream.of(Permission.values())
                                .filter(caller::may)
                                .map(Permission::word)
                                .toList(),
                        proofOf(caller),
                        caller.proof() == Identity.Proof.PROXY ? proxy.signOutUrl() : "",
                        ConsoleFiles.PAGES.stream()
                                .filter(page -> caller.may(page.permission()))
                                .map(page -> new PageView(page.path(), page.label()))
                                .toList()));
    }

    /** A new password ends every session of the user, this one too. */
    private ApiResponse changePassword(ApiRequest request) throws IOException {
        request.allowOnly();
        Map<String, String> form = request.form("current", "password");
        if (request.caller().proof() != Identity.Proof.PASSWORD) {
            throw HttpError.badRequest("you did not sign in with a password that Filmgate keeps");
        }
        String name = request.caller().name();
        try {
            if (authenticator
                    .password(request, name, form.getOrDefault("current", ""))
                    .isEmpty()) {
                throw new HttpError(403, ProblemCode.FORBIDDEN, "the current password is wrong");
            }
        } catch (Authenticator.TooManyAttempts locked) {
            return ApiResponse.problem(
                            429,
                            ProblemCode.TOO_MANY_ATTEMPTS,
                            "too many passwords were wrong",
                            "try again in " + locked.seconds + " s")
                    .with("Retry-After", Long.toString(locked.seconds));
        }
        accounts.setPassword(request.actor(), name, form.getOrDefault("password", ""));
        return me(request);
    }

    private ApiResponse form(int status, String alert, String next, boolean byToken) {
        return SignInPage.form(status, alert, next, credentials.hasUsers(), byToken);
    }

    private static String proofOf(Identity user) {
        return user.proof().name().toLowerCase(Locale.ROOT);
    }

    private static ApiResponse challenging(ApiResponse reply) {
        return reply.with("WWW-Authenticate", "Bearer realm=\"Filmgate\"");
    }
}
