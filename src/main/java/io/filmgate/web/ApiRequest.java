package io.filmgate.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import io.filmgate.support.Actor;
import io.filmgate.support.ByteSize;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** An HTTP request, with its path and query decoded. */
record ApiRequest(HttpExchange exchange, List<String> path, Map<String, String> query) {
    private static final int LONGEST_VALUE = 1024;

    static ApiRequest of(HttpExchange exchange) throws HttpError {
        List<String> path = new ArrayList<>();
        for (String part : String.valueOf(exchange.getRequestURI().getRawPath()).split("/", -1)) {
            if (!part.isEmpty()) {
                path.add(decode(part.replace("+", "%2B")));
            }
        }
        return new ApiRequest(
                exchange,
                path,
                fields(Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "")));
    }

    /** A query, or the body of a form. */
    static Map<String, String> fields(String encoded) throws HttpError {
        Map<String, String> fields = new LinkedHashMap<>();
        for (String field : encoded.split("&", -1)) {
            String[] parts = field.split("=", 2);
            if (!field.isEmpty() && fields.put(decode(parts[0]), parts.length > 1 ? decode(parts[1]) : "") != null) {
                throw HttpError.badRequest(TextFile.quote(decode(parts[0])) + " is given twice");
            }
        }
        return fields;
    }

    /** HEAD is a GET whose body is not sent. */
    String method() {
        return exchange.getRequestMethod().equals("HEAD") ? "GET" : exchange.getRequestMethod();
    }

    boolean is(String method, String page) {
        return method().equals(method) && String.join("/", path).equals(page);
    }

    /** Empty if absent. */
    String header(String name) {
        return Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst(name), "")
                .strip();
    }

    /** Empty if absent. */
    String parameter(String name) {
        return query.getOrDefault(name, "").strip();
    }

    /** A misspelt parameter must not pass for an absent one. */
    void allowOnly(String... names) throws HttpError {
        for (String name : query.keySet()) {
            if (!List.of(names).contains(name)) {
                throw HttpError.badRequest(
                        "unknown parameter " + TextFile.quote(name),
                        "this takes " + (names.length == 0 ? "none" : String.join(", ", names)));
            }
        }
    }

    boolean flag(String name) throws HttpError {
        if (!List.of("", "true", "false").contains(parameter(name))) {
            throw HttpError.badRequest(name + " must be true or false");
        }
        return parameter(name).equals("true");
    }

    int number(String name, int byDefault, int least, int most) throws HttpError {
        String text = parameter(name).isEmpty() ? Integer.toString(byDefault) : parameter(name);
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw HttpError.badRequest(name + " must be a whole number from " + least + " to " + most);
        }
        return Integer.parseInt(text);
    }

    /** The body as a file. One that declares too great a length is refused unread; the reader counts any other. */
    InputStream upload(long maxBytes) throws HttpError {
        if (header("Content-Type").toLowerCase(Locale.ROOT).startsWith("multipart/")) {
            throw new HttpError(
                    415, ProblemCode.NOT_A_FILE, "send the file itself as the body, as curl --data-binary @FILE does");
        }
        if (!header("Transfer-Encoding").isEmpty()) {
            return exchange.getRequestBody();
        }
        String length = header("Content-Length");
        if (length.matches("0*")) {
            throw HttpError.badRequest("the body is empty", "send the file as the body");
        }
        if (!length.matches("\\d{1,18}") || Long.parseLong(length) > maxBytes) {
            throw tooLarge(maxBytes);
        }
        return exchange.getRequestBody();
    }

    byte[] smallUpload(int maxBytes) throws IOException {
        byte[] bytes = upload(maxBytes).readNBytes(maxBytes + 1);
        if (bytes.length > maxBytes) {
            throw tooLarge(maxBytes);
        }
        return bytes;
    }

    /** Who the audit log names. There is one token, so the address is all that tells callers apart. */
    Actor actor() {
        return Actor.http("", exchange.getRemoteAddress().getAddress().getHostAddress());
    }

    private static HttpError tooLarge(long maxBytes) {
        return new HttpError(
                413, ProblemCode.TOO_LARGE, "the upload is larger than the limit of " + ByteSize.inWords(maxBytes));
    }

    /** The server reads bytes as Latin-1, and curl sends UTF-8 unescaped. */
    private static String decode(String encoded) throws HttpError {
        try {
            String text = new String(URLDecoder.decode(encoded, ISO_8859_1).getBytes(ISO_8859_1), UTF_8);
            if (text.length() > LONGEST_VALUE || text.chars().anyMatch(Character::isISOControl)) {
                throw HttpError.badRequest("a value must be one line of at most " + LONGEST_VALUE + " characters");
            }
            return text;
        } catch (IllegalArgumentException malformed) {
            throw HttpError.badRequest("a % is not followed by two hex digits");
        }
    }
}
