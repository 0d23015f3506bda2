package io.filmgate.gather;

import java.util.Objects;

/**
 * Where files come from. Two are the same sender only if both parts agree.
 *
 * @param name what receipts call it, such as an AE title
 * @param address empty if it has none
 */
public record Sender(String name, String address) {
    /** Whoever drops files into a hot folder. */
    static final Sender FOLDER = new Sender("", "");

    /** A null can only come from a damaged file. */
    public Sender {
        Objects.requireNonNull(name);
        Objects.requireNonNull(address);
    }
}
