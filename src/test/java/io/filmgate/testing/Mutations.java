package io.filmgate.testing;

import java.util.Arrays;
import java.util.Random;

/** Damages a sample, for fuzzing. */
public final class Mutations {
    private Mutations() {}

    public static byte[] of(byte[] sample, long seed) {
        Random random = new Random(seed);
        byte[] bytes =
                random.nextInt(4) == 0 ? Arrays.copyOf(sample, 1 + random.nextInt(sample.length)) : sample.clone();
        for (int edits = 1 + random.nextInt(5); edits > 0; edits--) {
            int at = random.nextInt(bytes.length);
            int length = Math.min(1 + random.nextInt(8), bytes.length - at);
            switch (random.nextInt(4)) {
                case 0 -> bytes[at] = (byte) random.nextInt(256);
                case 1 -> Arrays.fill(bytes, at, at + length, (byte) -random.nextInt(2));
                case 2 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
                default -> System.arraycopy(sample, random.nextInt(sample.length - length + 1), bytes, at, length);
            }
        }
        return bytes;
    }
}
