package io.filmgate.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.support.Sha256;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Tokens and the codes of links. They are too long to guess, so a fast hash keeps them safe. */
final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    static byte[] random(int count) {
        byte[] bytes = new byte[count];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    static String newSecret() {
        return HexFormat.of().formatHex(random(32));
    }

    static String hash(String secret) {
        return Sha256.hex(secret.getBytes(UTF_8));
    }

    /** Takes the same time wherever they differ. */
    static boolean same(String hash, String other) {
        return MessageDigest.isEqual(hash.getBytes(UTF_8), other.getBytes(UTF_8));
    }
}
