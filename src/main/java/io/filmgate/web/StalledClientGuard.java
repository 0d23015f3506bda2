package io.filmgate.web;

import com.sun.net.httpserver.HttpExchange;
import io.filmgate.support.PollingThread;
import io.filmgate.support.TimeSource;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Drops clients that neither send nor read. The JDK's server has no such limit, and its threads block on the socket, so
 * the thread is interrupted. That happens only while it waits for its client, since it would close any file in use too.
 */
final class StalledClientGuard {
    static final Duration LONGEST_SILENCE = Duration.ofSeconds(30);

    /** Past this many, those that have been silent longest make room, so that a health check always gets through. */
    static final int MOST_WAITING = 128;

    private interface Transfer {
        int run() throws IOException;
    }

    /** The threads that wait for a client and since when, longest first. */
    private final Map<Thread, Long> waiting = new LinkedHashMap<>();

    private final TimeSource clock;

    StalledClientGuard(TimeSource clock) {
        this.clock = clock;
    }

    /** For the server's task, which reads a request's headers and then calls the handler. */
    Runnable guard(Runnable exchange) {
        return () -> {
            beginWait();
            try {
                exchange.run();
            } finally {
                endWait();
            }
        };
    }

    /** The handler calls it first. From then on only the reads and writes of the bodies count as waiting. */
    void headersRead(HttpExchange exchange) {
        endWait();
        exchange.setStreams(guard(exchange.getRequestBody()), guard(exchange.getResponseBody()));
    }

    /** For what remains once the answer has been made. It lasts until the thread's task ends. */
    synchronized void beginWait() {
        waiting.remove(Thread.currentThread());
        waiting.put(Thread.currentThread(), clock.nanoTime());
        dropStalled();
    }

    /** A {@link PollingThread.PollTask}. */
    synchronized Duration dropStalled() {
        long now = clock.nanoTime();
        for (Iterator<Map.Entry<Thread, Long>> oldest = waiting.entrySet().iterator(); oldest.hasNext(); ) {
            Map.Entry<Thread, Long> client = oldest.next();
            if (waiting.size() <= MOST_WAITING && now - client.getValue() < LONGEST_SILENCE.toNanos()) {
                break;
            }
            client.getKey().interrupt();
            oldest.remove();
        }
        return PollingThread.SECOND;
    }

    private synchronized void endWait() {
        waiting.remove(Thread.currentThread());
        Thread.interrupted(); // One that came too late to close the socket must not close a file.
    }

    private int transfer(Transfer transfer) throws IOException {
        beginWait();
        try {
            return transfer.run();
        } finally {
            endWait();
        }
    }

    private InputStream guard(InputStream body) {
        return new FilterInputStream(body) {
            @Override
            public int read() throws IOException {
                return transfer(body::read);
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return transfer(() -> body.read(bytes, offset, length));
            }

            @Override
            public void close() throws IOException {
                transfer(() -> {
                    body.close();
                    return 0;
                });
            }
        };
    }

    private OutputStream guard(OutputStream body) {
        int piece = 1 << 16;
        return new FilterOutputStream(body) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                for (int done = 0; done < length; done += piece) {
                    int from = done;
                    transfer(() -> {
                        body.write(bytes, offset + from, Math.min(piece, length - from));
                        return 0;
                    });
                }
            }

            @Override
            public void close() throws IOException {
                transfer(() -> {
                    body.close();
                    return 0;
                });
            }
        };
    }
}
