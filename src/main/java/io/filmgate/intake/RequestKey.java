package io.filmgate.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.support.Sha256;
import java.util.Map;
import java.util.TreeMap;

/**
 * The idempotency key of a request that brings no file, such as one for a wedge.
 *
 * @param key empty if the request has none
 * @param fingerprint a digest of what was asked, which a repeat must match
 */
public record RequestKey(String key, String fingerprint) {
    public static final RequestKey NONE = new RequestKey("", "");

    public static RequestKey of(String key, String what, String printer, Map<String, String> options) {
        String asked = what + "\0" + printer + "\0" + new TreeMap<>(options);
        return new RequestKey(key, Sha256.hex(asked.getBytes(UTF_8)));
    }
}
