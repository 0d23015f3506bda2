package io.filmgate.scp;

import java.io.IOException;
import java.util.concurrent.Semaphore;

/** Bounds how many received files are decoded at once, since the attributes of one can take tens of megabytes. */
public final class HeaderReadLimit {
    private static final Semaphore PERMITS = new Semaphore(3, true);

    /** Reads from disk only, so that no sender can keep it waiting. */
    public interface Reader<T> {
        T read() throws IOException;
    }

    private HeaderReadLimit() {}

    public static <T> T run(Reader<T> reader) throws IOException {
        PERMITS.acquireUninterruptibly();
        try {
            return reader.read();
        } finally {
            PERMITS.release();
        }
    }
}
