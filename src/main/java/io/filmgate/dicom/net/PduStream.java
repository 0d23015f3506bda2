package io.filmgate.dicom.net;

import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;

/** Reads and writes whole PDUs on a link. */
final class PduStream {
    private static final int READ_AHEAD = 128 << 10;

    private final Connection link;
    private ByteBuffer in = ByteBuffer.allocate(8 << 10).flip();

    PduStream(Connection link) {
        this.link = link;
    }

    /** An A-ABORT is thrown. The bytes of P-DATA last until the next call. */
    Pdu read(long deadline) throws IOException {
        fill(PduDecoder.HEADER_BYTES, deadline);
        int length = PduDecoder.length(in);
        fill(length, deadline);
        Pdu pdu = PduDecoder.decode(in.slice(in.position(), length));
        in.position(in.position() + length);
        if (pdu instanceof Pdu.Abort) {
            throw new AbortedException();
        }
        return pdu;
    }

    boolean hasInput() throws IOException {
        return in.hasRemaining() || link.hasInput();
    }

    boolean awaitInput(long deadline) throws IOException {
        try {
            fill(1, deadline);
            return true;
        } catch (SocketTimeoutException silent) {
            return false;
        }
    }

    void write(Pdu pdu, Duration patience) throws IOException {
        link.write(new ByteBuffer[] {PduEncoder.encode(pdu)}, 1, patience.toNanos());
    }

    static ProtocolException unexpected(Pdu pdu) {
        return new ProtocolException(
                "the other side sent a PDU out of turn: " + pdu.getClass().getSimpleName());
    }

    private void fill(int length, long deadline) throws IOException {
        if (in.remaining() < length) {
            in = in.capacity() < length
                    ? ByteBuffer.allocate(length + Math.min(length, READ_AHEAD)).put(in)
                    : in.compact();
            try {
                while (in.position() < length) {
                    link.read(in, deadline);
                }
            } finally {
                in.flip();
            }
        }
    }
}
