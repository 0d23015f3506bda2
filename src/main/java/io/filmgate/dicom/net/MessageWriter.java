package io.filmgate.dicom.net;

import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Cuts a message into P-DATA PDUs (PS3.8 Annex E) and sends many in each write, without copying their bytes. */
final class MessageWriter {
    private static final int FRAGMENT_HEADER_BYTES = 6;
    private static final int HEADER_BYTES = PduDecoder.HEADER_BYTES + FRAGMENT_HEADER_BYTES;
    private static final int WHEN_UNLIMITED = 128 << 10;
    private static final int LONGEST = 1 << 20;
    private static final int PDUS_A_WRITE = 72;

    private final Connection link;
    private final long patienceNanos;
    private final int fragmentBytes;
    private final ByteBuffer[] batch = new ByteBuffer[2 * PDUS_A_WRITE];
    private int batched;
    private int context;
    private int flags;
    private long leftOfPart;
    private int leftOfFragment;

    MessageWriter(Connection link, long peerMaxPdu, long patienceNanos) throws ProtocolException {
        this.link = link;
        this.patienceNanos = patienceNanos;
        this.fragmentBytes =
                (int) (peerMaxPdu == 0 ? WHEN_UNLIMITED : Math.min(peerMaxPdu, LONGEST)) - FRAGMENT_HEADER_BYTES & ~1;
        if (fragmentBytes <= 0) {
            throw new ProtocolException(
                    "the other side's maximum PDU of " + peerMaxPdu + " bytes leaves no room for data");
        }
    }

    void write(int contextId, byte[] command, byte[] data, @Nullable Payload payload) throws IOException {
        context = contextId;
        begin(1, command.length);
        add(ByteBuffer.wrap(command));
        begin(0, data.length + (payload == null ? 0 : payload.length()));
        add(ByteBuffer.wrap(data));
        while (payload != null && leftOfPart > 0) {
            add(payload.next());
            flush();
        }
        flush();
        if (payload != null) {
            payload.sent();
        }
    }

    private void begin(int partFlags, long length) {
        flags = partFlags;
        leftOfPart = length;
        leftOfFragment = 0;
    }

    private void add(ByteBuffer bytes) throws IOException {
        if (bytes.remaining() > leftOfPart) {
            throw new IllegalStateException("a payload is longer than it said");
        }
        for (int at = bytes.position(); at < bytes.limit(); ) {
            if (batched + 2 > batch.length) {
                flush();
            }
            if (leftOfFragment == 0) {
                leftOfFragment = (int) Math.min(fragmentBytes, leftOfPart);
                batch[batched++] = header(leftOfFragment, leftOfFragment == leftOfPart);
            }
            int count = Math.min(leftOfFragment, bytes.limit() - at);
            batch[batched++] = bytes.slice(at, count);
            at += count;
            leftOfFragment -= count;
            leftOfPart -= count;
        }
    }

    private ByteBuffer header(int length, boolean last) {
        return ByteBuffer.allocate(HEADER_BYTES)
                .putShort((short) 0x0400)
                .putInt(FRAGMENT_HEADER_BYTES + length)
                .putInt(2 + length)
                .put((byte) context)
                .put((byte) (last ? flags | 2 : flags))
                .flip();
    }

    private void flush() throws IOException {
        int count = batched;
        batched = 0;
        link.write(batch, count, patienceNanos);
    }
}
