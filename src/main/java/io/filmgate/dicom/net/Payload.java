package io.filmgate.dicom.net;

import java.io.IOException;
import java.nio.ByteBuffer;

/** The bytes of a data set's last value, made as they are sent. */
public interface Payload {
    long length();

    /** The next bytes: at least one, and best in a direct buffer. They are sent before this is called again. */
    ByteBuffer next() throws IOException;

    /** Called once the last byte is written, before the wait for the answer. */
    default void sent() {}
}
