package io.filmgate.camel.hl7;

import static org.apache.camel.component.mllp.MllpProtocolConstants.END_OF_BLOCK;
import static org.apache.camel.component.mllp.MllpProtocolConstants.START_OF_BLOCK;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** Reads MLLP's blocks. Bytes between them are passed over, and a block that starts within another replaces it. */
final class MllpFrames {
    private MllpFrames() {}

    /** Empty at the stream's end. A message that is too long comes at once, cut to one byte over the limit. */
    static Optional<byte[]> next(InputStream in, int maxBytes) throws IOException {
        ByteArrayOutputStream message = null;
        boolean stray = false;
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (next == START_OF_BLOCK) {
                message = new ByteArrayOutputStream();
            } else if (message == null) {
                stray |= next > ' ';
            } else if (next == END_OF_BLOCK) {
                return Optional.of(message.toByteArray());
            } else {
                message.write(next);
                if (message.size() > maxBytes) {
                    return Optional.of(message.toByteArray());
                }
            }
        }
        if (message != null || stray) {
            throw new EOFException("it ended after bytes that were no whole MLLP block");
        }
        return Optional.empty();
    }
}
