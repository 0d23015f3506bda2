package io.filmgate.access.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Locale;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The home's secret for hashing patient IDs and chaining lines. Each use has its own prefix, so none can stand for another. */
final class AuditKey {
    private static final String ALGORITHM = "HmacSHA256";
    private static final int KEY_BYTES = 32;
    private static final int HASH_BYTES = 16;

    private final byte[] secret;
    private final Mac mac;

    private AuditKey(byte[] secret) {
        this.secret = secret;
        try {
            mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(secret, ALGORITHM));
        } catch (GeneralSecurityException everyJavaHasIt) {
            throw new IllegalStateException(everyJavaHasIt);
        }
    }

    static AuditKey generate() {
        byte[] secret = new byte[KEY_BYTES];
        new SecureRandom().nextBytes(secret);
        return new AuditKey(secret);
    }

    static AuditKey read(Path file) throws IOException {
        String text = new String(Files.readAllBytes(file), UTF_8).strip();
        if (!text.matches("[0-9a-f]{" + 2 * KEY_BYTES + "}")) {
            throw new IOException(file + " is damaged; restore it from a backup");
        }
        return new AuditKey(HexFormat.of().parseHex(text));
    }

    String text() {
        return HexFormat.of().formatHex(secret) + "\n";
    }

    /** People type an ID in either case. */
    String patientHash(String id) {
        return hash("patient " + id.strip().toUpperCase(Locale.ROOT));
    }

    String lineMac(String previousMac, String line) {
        return hash("line " + previousMac + " " + line);
    }

    String configDigest(String value) {
        return hash("configuration " + value);
    }

    String headMac(String head) {
        return hash("head " + head);
    }

    private synchronized String hash(String text) {
        return HexFormat.of().formatHex(mac.doFinal(text.getBytes(UTF_8)), 0, HASH_BYTES);
    }
}
