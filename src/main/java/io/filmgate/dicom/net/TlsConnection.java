package io.filmgate.dicom.net;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLException;

/** TLS over another link, which keeps that link's timeouts. */
final class TlsConnection implements Connection {
    private static final ByteBuffer[] NOTHING = {ByteBuffer.allocate(0)};
    private static final int RECORD_BYTES = 40 << 10;

    private final Connection inner;
    private final SSLEngine engine;
    private final ByteBuffer sealedIn = ByteBuffer.allocate(RECORD_BYTES).flip();
    private final ByteBuffer plainIn = ByteBuffer.allocate(RECORD_BYTES).flip();
    private final ByteBuffer sealedOut = ByteBuffer.allocate(RECORD_BYTES);

    private TlsConnection(Connection inner, SSLEngine engine) {
        this.inner = inner;
        this.engine = engine;
    }

    static Connection open(Connection inner, SSLEngine engine, Duration timeout) throws IOException {
        TlsConnection link = new TlsConnection(inner, engine);
        try {
            engine.beginHandshake();
            link.handshake(System.nanoTime() + timeout.toNanos());
            return link;
        } catch (IOException problem) {
            link.close();
            throw problem;
        }
    }

    @Override
    public void read(ByteBuffer into, long deadline) throws IOException {
        while (!plainIn.hasRemaining()) {
            unwrap(deadline);
            handshake(deadline);
        }
        int count = Math.min(into.remaining(), plainIn.remaining());
        into.put(plainIn.slice(plainIn.position(), count));
        plainIn.position(plainIn.position() + count);
    }

    @Override
    public boolean hasInput() throws IOException {
        return plainIn.hasRemaining() || sealedIn.hasRemaining() || inner.hasInput();
    }

    @Override
    public void write(ByteBuffer[] from, int count, long patienceNanos) throws IOException {
        for (int first = 0; first < count; ) {
            if (from[first].hasRemaining()) {
                wrap(from, first, count - first, patienceNanos);
                handshake(System.nanoTime() + patienceNanos);
            } else {
                first++;
            }
        }
    }

    @Override
    public void close() {
        try {
            engine.closeOutbound();
            ByteBuffer alert = ByteBuffer.allocate(RECORD_BYTES);
            engine.wrap(NOTHING, alert);
            inner.write(new ByteBuffer[] {alert.flip()}, 1, 0);
        } catch (IOException gone) {
            // The closing alert is a courtesy.
        } finally {
            inner.close();
        }
    }

    private void handshake(long deadline) throws IOException {
        for (HandshakeStatus next = engine.getHandshakeStatus();
                next != HandshakeStatus.NOT_HANDSHAKING;
                next = engine.getHandshakeStatus()) {
            switch (next) {
                case NEED_TASK -> engine.getDelegatedTask().run();
                case NEED_WRAP -> wrap(NOTHING, 0, 1, deadline - System.nanoTime());
                default -> unwrap(deadline);
            }
        }
    }

    private void wrap(ByteBuffer[] from, int first, int count, long patienceNanos) throws IOException {
        check(engine.wrap(from, first, count, sealedOut.clear()));
        inner.write(new ByteBuffer[] {sealedOut.flip()}, 1, patienceNanos);
    }

    private void unwrap(long deadline) throws IOException {
        SSLEngineResult result = engine.unwrap(sealedIn, plainIn.compact());
        plainIn.flip();
        check(result);
        if (result.getStatus() == SSLEngineResult.Status.BUFFER_UNDERFLOW) {
            try {
                inner.read(sealedIn.compact(), deadline);
            } finally {
                sealedIn.flip(); // A read that timed out may be tried again.
            }
        }
    }

    private static void check(SSLEngineResult result) throws IOException {
        if (result.getStatus() == SSLEngineResult.Status.CLOSED) {
            throw new EOFException("the other side closed the connection");
        }
        if (result.getStatus() == SSLEngineResult.Status.BUFFER_OVERFLOW) {
            throw new SSLException("a TLS record is too large");
        }
    }
}
