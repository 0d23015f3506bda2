package io.filmgate.web;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** One operation, with its path as OpenAPI writes it: a part in braces matches anything. */
record ApiOperation(String method, String template, Handler handler) {
    interface Handler {
        ApiResponse answer(ApiRequest request) throws IOException;
    }

    boolean matches(List<String> path) {
        List<String> parts =
                template.equals("/") ? List.of() : List.of(template.substring(1).split("/", -1));
        return parts.size() == path.size()
                && IntStream.range(0, parts.size())
                        .allMatch(at ->
                                parts.get(at).startsWith("{") || parts.get(at).equals(path.get(at)));
    }
}
