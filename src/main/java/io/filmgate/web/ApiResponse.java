package io.filmgate.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.support.Json;
import io.filmgate.support.ScratchFile;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An HTTP response. A large body is in {@code file} instead, which sending closes. */
record ApiResponse(
        int status,
        byte[] body,
        Map<String, String> headers,
        @Nullable ScratchFile file,
        @Nullable Consumer<Boolean> delivery) {
    record ErrorBody(String code, String message, String cause, String remedy) {}

    private static final String POLICY = "Content-Security-Policy";
    private static final String LOCKED_DOWN =
            "default-src 'none'; base-uri 'none'; frame-ancestors 'none'; form-action 'self'; ";

    /** Answers may show patients, so no browser keeps them, and no other site can embed them. */
    private static final Map<String, String> ALWAYS = Map.of(
            POLICY,
            LOCKED_DOWN + "script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'",
            "Cache-Control",
            "no-store",
            "X-Content-Type-Options",
            "nosniff",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "Referrer-Policy",
            "same-origin");

    static ApiResponse of(int status, String type, byte[] body) {
        return new ApiResponse(status, body, ALWAYS, null, null).with("Content-Type", type);
    }

    static ApiResponse of(int status, String type, ScratchFile body) {
        return new ApiResponse(status, new byte[0], ALWAYS, body, null).with("Content-Type", type);
    }

    static ApiResponse json(int status, Object value) {
        return of(status, "application/json", Json.text(value).getBytes(UTF_8));
    }

    /** Excel reads a file without a byte order mark in the machine's own code page. */
    static ApiResponse csv(String rows) {
        return of(200, "text/csv; charset=utf-8", ("\uFEFF" + rows).getBytes(UTF_8));
    }

    static ApiResponse problem(int status, Problem problem) {
        return json(status, new ErrorBody(problem.code().word(), problem.message(), problem.cause(), problem.remedy()));
    }

    static ApiResponse problem(int status, ProblemCode code, String cause, String remedy) {
        return problem(status, new Problem(code, cause, remedy));
    }

    /** A file's content, typed by its name. */
    static ApiResponse file(int status, String name, byte[] content) {
        String type = switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "html" -> "text/html";
            case "css" -> "text/css";
            case "js" -> "text/javascript";
            case "svg" -> "image/svg+xml";
            case "json" -> "application/json";
            case "yaml" -> "application/yaml";
            case "csv" -> "text/csv";
            default -> "text/plain";
        };
        return of(status, type + "; charset=utf-8", content);
    }

    static ApiResponse resource(int status, String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(ApiResponse.class.getResourceAsStream(name), name)) {
            return file(status, name, in.readAllBytes());
        }
    }

    ApiResponse with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new ApiResponse(status, body, more, file, delivery);
    }

    /** To be saved under that name, as far as a header can hold it. */
    ApiResponse attachment(String name) {
        return with("Content-Disposition", "attachment; filename=\"" + name.replaceAll("[^\\w.-]+", "_") + "\"");
    }

    /** For a page that holds its own styles and pictures, and may run no script at all. */
    ApiResponse selfContained() {
        return with(POLICY, LOCKED_DOWN + "style-src 'unsafe-inline'; img-src data:");
    }

    /** Calls that once, after sending: with false if the client had hung up, so that it cannot have had this answer. */
    ApiResponse afterSending(Consumer<Boolean> then) {
        return new ApiResponse(status, body, headers, file, then);
    }
}
