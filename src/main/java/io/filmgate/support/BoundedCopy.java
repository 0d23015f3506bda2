package io.filmgate.support;

import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Copies a stream whose length is not known beforehand. */
public final class BoundedCopy {
    private BoundedCopy() {}

    /** Stops with {@code too-large} as soon as the limit is passed; {@code what} begins that message. */
    public static void copy(InputStream in, OutputStream out, long maxBytes, String what) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            total += count;
            if (total > maxBytes) {
                throw new BadInputException(
                        ProblemCode.TOO_LARGE, what + " is larger than the limit of " + ByteSize.inWords(maxBytes));
            }
            out.write(buffer, 0, count);
        }
    }
}
