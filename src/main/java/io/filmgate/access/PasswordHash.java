package io.filmgate.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.Base64;
import java.util.concurrent.Semaphore;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;

/** Argon2id (RFC 9106), in the text form that other tools write. Each hash names its costs, so they can be raised. */
final class PasswordHash {
    private static final int KIBIBYTES = 19 << 10;
    private static final int PASSES = 2;
    private static final String BASE64 = "\\$((?:[A-Za-z0-9+/]{4}){2,30}(?:[A-Za-z0-9+/]{2,3})?)";
    private static final Pattern FORM =
            Pattern.compile("\\$argon2id\\$v=19\\$m=([1-9]\\d{1,4}),t=([1-9]),p=([1-9])" + BASE64 + BASE64);

    /** A hash takes its 19 MB of the heap, and films need the rest. */
    private static final Semaphore ONE_AT_A_TIME = new Semaphore(1, true);

    private PasswordHash() {}

    static String of(String password) {
        byte[] salt = Secrets.random(16);
        Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
        return "$argon2id$v=19$m=" + KIBIBYTES + ",t=" + PASSES + ",p=1$" + base64.encodeToString(salt) + "$"
                + base64.encodeToString(derive(password, salt, KIBIBYTES, PASSES, 1, 32));
    }

    /** With no hash it takes as long, so that the time does not tell which users exist. */
    static boolean matches(String password, String hash) {
        Matcher parts = FORM.matcher(hash);
        if (!parts.matches()) {
            of(password);
            return false;
        }
        byte[] wanted = Base64.getDecoder().decode(parts.group(5));
        return MessageDigest.isEqual(
                wanted,
                derive(
                        password,
                        Base64.getDecoder().decode(parts.group(4)),
                        Integer.parseInt(parts.group(1)),
                        Integer.parseInt(parts.group(2)),
                        Integer.parseInt(parts.group(3)),
                        wanted.length));
    }

    private static byte[] derive(String password, byte[] salt, int kibibytes, int passes, int lanes, int length) {
        byte[] hash = new byte[length];
        ONE_AT_A_TIME.acquireUninterruptibly();
        try {
            Argon2BytesGenerator argon2 = new Argon2BytesGenerator();
            argon2.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                    .withVersion(Argon2Parameters.ARGON2_VERSION_13)
                    .withMemoryAsKB(kibibytes)
                    .withIterations(passes)
                    .withParallelism(lanes)
                    .withSalt(salt)
                    .build());
            // Keyboards differ in whether they compose accents.
            argon2.generateBytes(
                    Normalizer.normalize(password, Normalizer.Form.NFKC).getBytes(UTF_8), hash);
            return hash;
        } finally {
            ONE_AT_A_TIME.release();
        }
    }
}
