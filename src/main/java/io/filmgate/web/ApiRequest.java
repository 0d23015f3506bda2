package io.filmgate.web;

import io.filmgate.access.Identity;
import io.filmgate.support.Actor;
import io.filmgate.support.ByteSize;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.input.ProxyInputStream;
import org.eclipse.jetty.util.UrlEncoded;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP request, with its path and query decoded.
 *
 * @param address the caller's, also through a proxy that the site has named
 * @param formFile what a multipart form brought, which stands in for the body
 */
record ApiRequest(
        Context context,
        List<String> path,
        Map<String, String> query,
        String address,
        Identity caller,
        @Nullable InputStream formFile) {
    private static final int LONGEST_VALUE = 1024;
    private static final int MAX_FORM_BYTES = 16 << 10;

    /** {@code template} is the path of the operation that matched. */
    static ApiRequest of(Context context, String template, String address) throws HttpError {
        List<String> path = new ArrayList<>();
        for (String part : template.substring(1).split("/", -1)) {
            path.add(part.startsWith("{") ? oneLine(context.pathParam(part.substring(1, part.length() - 1))) : part);
        }
        return new ApiRequest(
                context,
                path,
                fields(Objects.requireNonNullElse(context.queryString(), "")),
                address,
                Identity.NOBODY,
                null);
    }

    ApiRequest from(Identity identified) {
        return new ApiRequest(context, path, query, address, identified, formFile);
    }

    /** The fields of a small form in the body. With names, it may have no others. */
    Map<String, String> form(String... names) throws IOException {
        Map<String, String> form = fields(new String(smallUpload(MAX_FORM_BYTES), StandardCharsets.UTF_8));
        if (names.length > 0) {
            allowOnly(form, names);
        }
        return form;
    }

    /** Whether a browser is about to show the answer, as opposed to a script that reads it. */
    boolean wantsPage() {
        return method().equals("GET") && header("Accept").contains("text/html");
    }

    /** A query, or the body of a form. Javalin's own reader would drop a badly escaped field in silence. */
    static Map<String, String> fields(String encoded) throws HttpError {
        List<Map.Entry<String, String>> found = new ArrayList<>();
        try {
            UrlEncoded.decodeUtf8To(
                    encoded,
                    0,
                    encoded.length(),
                    (name, value) -> found.add(Map.entry(name, value)),
                    false,
                    true,
                    true);
        } catch (IllegalArgumentException malformed) {
            throw HttpError.badRequest("a % is not followed by two hex digits");
        }
        Map<String, String> fields = new LinkedHashMap<>();
        for (Map.Entry<String, String> field : found) {
            if (fields.put(oneLine(field.getKey()), oneLine(field.getValue())) != null) {
                throw HttpError.badRequest(TextFile.quote(field.getKey()) + " is given twice");
            }
        }
        return fields;
    }

    /** HEAD is a GET whose body is not sent. */
    String method() {
        return context.req().getMethod().equals("HEAD") ? "GET" : context.req().getMethod();
    }

    /** Empty if absent. */
    String header(String name) {
        return Objects.requireNonNullElse(context.header(name), "").strip();
    }

    /** Empty if absent. */
    String parameter(String name) {
        return query.getOrDefault(name, "").strip();
    }

    /** {@code byDefault} if it is absent or empty. */
    String parameter(String name, String byDefault) {
        return parameter(name).isEmpty() ? byDefault : parameter(name);
    }

    /** A misspelt parameter must not pass for an absent one. */
    void allowOnly(String... names) throws HttpError {
        allowOnly(query, names);
    }

    private static void allowOnly(Map<String, String> fields, String... names) throws HttpError {
        for (String name : fields.keySet()) {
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
        String text = parameter(name, Integer.toString(byDefault));
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw HttpError.badRequest(name + " must be a whole number from " + least + " to " + most);
        }
        return Integer.parseInt(text);
    }

    /** Of the preview or the draft that the caller saw. It must be given. */
    int version() throws HttpError {
        return number("version", 0, 1, 999_999_999);
    }

    /** The body as a file. One that declares too great a length is refused unread; the reader counts any other. */
    InputStream upload(long maxBytes) throws IOException {
        if (formFile != null) {
            return formFile;
        }
        if (header("Content-Type").toLowerCase(Locale.ROOT).startsWith("multipart/")) {
            throw new HttpError(
                    415,
                    ProblemCode.NOT_A_FILE,
                    "this takes no such multipart body",
                    "send a file as curl --data-binary @FILE or -F file=@FILE does");
        }
        if (!header("Transfer-Encoding").isEmpty()) {
            return body();
        }
        String length = header("Content-Length");
        if (length.matches("0*")) {
            throw HttpError.badRequest("the body is empty", "send the file as the body");
        }
        if (!length.matches("\\d{1,18}") || Long.parseLong(length) > maxBytes) {
            throw tooLarge(maxBytes);
        }
        return body();
    }

    byte[] smallUpload(int maxBytes) throws IOException {
        byte[] bytes = upload(maxBytes).readNBytes(maxBytes + 1);
        if (bytes.length > maxBytes) {
            throw tooLarge(maxBytes);
        }
        return bytes;
    }

    /** Who the audit log names. */
    Actor actor() {
        return Actor.http(caller.name(), address);
    }

    /** A client that stalls in its body is dropped then, and not waited for a second time. */
    InputStream body() throws IOException {
        return new ProxyInputStream(context.req().getInputStream()) {
            @Override
            protected void handleIOException(IOException broken) throws IOException {
                ConnectionLimits.connection(context).getEndPoint().close();
                throw broken;
            }
        };
    }

    static HttpError tooLarge(long maxBytes) {
        return new HttpError(
                413, ProblemCode.TOO_LARGE, "the upload is larger than the limit of " + ByteSize.inWords(maxBytes));
    }

    static String oneLine(String text) throws HttpError {
        if (text.length() > LONGEST_VALUE || text.chars().anyMatch(Character::isISOControl)) {
            throw HttpError.badRequest("a value must be one line of at most " + LONGEST_VALUE + " characters");
        }
        return text;
    }
}
