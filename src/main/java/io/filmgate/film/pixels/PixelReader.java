package io.filmgate.film.pixels;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A hardcopy image's pixel data as bytes, however its file holds them. */
public interface PixelReader extends Closeable {
    /** Fills what remains of the buffer, from that many bytes after the first pixel. */
    void read(ByteBuffer into, long offset) throws IOException;

    /** If so, one thread reads it, and never goes back. Otherwise any number may read any part at once. */
    default boolean isSequential() {
        return false;
    }
}
