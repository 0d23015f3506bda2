package io.filmgate.testing;

import io.filmgate.dicom.net.Connection;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;

/** Follows the PDU headers that are read, to hold the client to the agreed length and to see a release coming. */
final class WatchedConnection implements Connection {
    interface Hook {
        void run() throws IOException;
    }

    private final Connection inner;
    private final int maxPdu;
    private final Hook onRelease;
    private final ByteBuffer header = ByteBuffer.allocate(6);
    private int leftOfBody;

    WatchedConnection(Connection inner, int maxPdu, Hook onRelease) {
        this.inner = inner;
        this.maxPdu = maxPdu;
        this.onRelease = onRelease;
    }

    /** Never reads past a header or a body, so that hooks run in turn. */
    @Override
    public void read(ByteBuffer into, long deadline) throws IOException {
        ByteBuffer piece = into.slice(
                into.position(), Math.min(into.remaining(), leftOfBody > 0 ? leftOfBody : header.remaining()));
        inner.read(piece, deadline);
        into.position(into.position() + piece.position());
        if (leftOfBody > 0) {
            leftOfBody -= piece.position();
        } else if (!header.put(piece.flip()).hasRemaining()) {
            leftOfBody = header.clear().getInt(2);
            if (header.get(0) == 4 && maxPdu > 0 && leftOfBody > maxPdu) {
                throw new ProtocolException("a PDU of " + leftOfBody + " bytes, over the agreed " + maxPdu);
            }
            if (header.get(0) == 5) {
                onRelease.run();
            }
        }
    }

    @Override
    public boolean hasInput() throws IOException {
        return inner.hasInput();
    }

    @Override
    public void write(ByteBuffer[] from, int count, long patienceNanos) throws IOException {
        inner.write(from, count, patienceNanos);
    }

    @Override
    public void close() {
        inner.close();
    }
}
