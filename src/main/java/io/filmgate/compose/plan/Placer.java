package io.filmgate.compose.plan;

import io.filmgate.support.Sha256;
import java.util.List;

/**
 * What its sender calls an order, by which that sender repeats, changes or cancels it.
 *
 * @param sender the system within which the number is unique
 */
public record Placer(String sender, String number) {
    public static final Placer NONE = new Placer("", "");

    /** The idempotency key of its job. Receipts show keys, so this is a digest. */
    public String key() {
        return "order-" + Sha256.hex(List.of(sender, number));
    }
}
