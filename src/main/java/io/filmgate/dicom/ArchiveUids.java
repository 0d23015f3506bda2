package io.filmgate.dicom;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.support.Sha256;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The UIDs of archived films and their series. Each is a UUID of version 8 (RFC 9562) whose first 48 bits are fixed and
 * whose rest is a digest. So it is the same at every attempt, and is known for ours in the barest answer of any PACS.
 */
public final class ArchiveUids {
    private static final String ROOT = "2.25.";

    /** The fixed bits, and the version. Stored objects carry them, so they never change. */
    private static final long MARK = 0xF11E_6A7E_A4C1_8L;

    private static final int BITS_AFTER_MARK = 76;

    private ArchiveUids() {}

    public static String of(String... parts) {
        ByteBuffer uuid = ByteBuffer.wrap(
                Arrays.copyOf(Sha256.newDigest().digest(String.join("\n", parts).getBytes(UTF_8)), 16));
        uuid.putLong(0, MARK << 12 | uuid.getLong(0) & 0xFFF);
        uuid.put(8, (byte) (0x80 | uuid.get(8) & 0x3F));
        return ROOT + new BigInteger(1, uuid.array());
    }

    public static boolean isOurs(String uid) {
        return uid.length() == ROOT.length() + 39
                && uid.startsWith(ROOT)
                && uid.chars().skip(ROOT.length()).allMatch(c -> c >= '0' && c <= '9')
                && new BigInteger(uid.substring(ROOT.length()))
                        .shiftRight(BITS_AFTER_MARK)
                        .equals(BigInteger.valueOf(MARK));
    }
}
