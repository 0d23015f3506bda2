package io.filmgate.text;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An address typed as {@code HOST:PORT}. An IPv6 host is typed in brackets, and kept without them. */
public record HostAndPort(String host, int port) {
    private static final Pattern FORM = Pattern.compile("(?:([\\w.-]+)|\\[([0-9a-fA-F:.]+)])(?::(\\d{1,5}))?");

    /** Empty unless the text is an address that ends in its port. */
    public static Optional<HostAndPort> parse(String typed) {
        return typed.matches(".*:[1-9]\\d*") ? parse(typed, 0) : Optional.empty();
    }

    /** Empty unless the text is an address. One that names no port gets {@code usualPort}. */
    public static Optional<HostAndPort> parse(String typed, int usualPort) {
        Matcher parts = FORM.matcher(typed);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String host = parts.group(1) == null ? parts.group(2) : parts.group(1);
        int port = parts.group(3) == null ? usualPort : Integer.parseInt(parts.group(3));
        return port < 1 || port > 65535 ? Optional.empty() : Optional.of(new HostAndPort(host, port));
    }
}
