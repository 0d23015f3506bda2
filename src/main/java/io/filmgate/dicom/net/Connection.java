package io.filmgate.dicom.net;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A connection on which no call waits for ever. One thread uses it; any thread may close it. */
public interface Connection extends Closeable {
    /** Reads at least one byte by the deadline, which is a {@link System#nanoTime} value. */
    void read(ByteBuffer into, long deadline) throws IOException;

    /** Whether bytes, or the end of the connection, have arrived and are unread. It never waits. */
    boolean hasInput() throws IOException;

    /** Writes the first {@code count} buffers, giving up once the peer has taken nothing for {@code patienceNanos}. */
    void write(ByteBuffer[] from, int count, long patienceNanos) throws IOException;

    @Override
    void close();
}
