package io.filmgate.dicom.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.filmgate.dicom.Uid;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** PDUs into bytes. P-DATA is {@link MessageWriter}'s, which does not copy it. */
final class PduEncoder {
    private static final String APPLICATION_CONTEXT = "1.2.840.10008.3.1.1.1";
    private static final String IMPLEMENTATION_VERSION = "FILMGATE_1";

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private PduEncoder() {}

    static ByteBuffer encode(Pdu pdu) {
        PduEncoder body = new PduEncoder();
        if (pdu instanceof Pdu.Request request) {
            return body.request(request).framed(1);
        } else if (pdu instanceof Pdu.Accept accept) {
            return body.accept(accept).framed(2);
        } else if (pdu instanceof Pdu.Reject reject) {
            return body.bytes(0, reject.result(), reject.source(), reject.reason())
                    .framed(3);
        } else if (pdu instanceof Pdu.Abort abort) {
            return body.bytes(0, 0, abort.source(), abort.reason()).framed(7);
        } else if (pdu instanceof Pdu.Data) {
            throw new IllegalArgumentException("P-DATA is written as a message");
        }
        return body.bytes(0, 0, 0, 0).framed(pdu instanceof Pdu.ReleaseRequest ? 5 : 6);
    }

    private PduEncoder request(Pdu.Request request) {
        opening(request.calledAeTitle(), request.callingAeTitle());
        for (Pdu.Proposal proposal : request.proposals()) {
            PduEncoder context = new PduEncoder().bytes(proposal.id(), 0, 0, 0).item(0x30, proposal.abstractSyntax());
            for (String syntax : proposal.transferSyntaxes()) {
                context.item(0x40, syntax);
            }
            item(0x20, context);
        }
        return userInformation(request.maxPdu(), request.scpRoles());
    }

    private PduEncoder accept(Pdu.Accept accept) {
        opening(accept.calledAeTitle(), accept.callingAeTitle());
        for (Pdu.Choice choice : accept.choices()) {
            item(
                    0x21,
                    new PduEncoder().bytes(choice.id(), 0, choice.result(), 0).item(0x40, choice.transferSyntax()));
        }
        return userInformation(accept.maxPdu(), accept.scpRoles());
    }

    private void opening(String called, String calling) {
        bytes(0, 1, 0, 0);
        out.writeBytes(aeTitle(called));
        out.writeBytes(aeTitle(calling));
        out.writeBytes(new byte[32]);
        item(0x10, APPLICATION_CONTEXT);
    }

    private PduEncoder userInformation(long maxPdu, List<String> scpRoles) {
        PduEncoder items = new PduEncoder()
                .item(0x51, ByteBuffer.allocate(4).putInt((int) maxPdu).array())
                .item(0x52, Uid.IMPLEMENTATION_CLASS);
        for (String sopClass : scpRoles) {
            PduEncoder role = new PduEncoder().bytes(sopClass.length() >> 8, sopClass.length());
            role.out.writeBytes(sopClass.getBytes(ISO_8859_1));
            items.item(0x54, role.bytes(0, 1));
        }
        return item(0x50, items.item(0x55, IMPLEMENTATION_VERSION));
    }

    private static byte[] aeTitle(String title) {
        return Arrays.copyOf((title + " ".repeat(16)).getBytes(ISO_8859_1), 16);
    }

    private PduEncoder item(int type, PduEncoder value) {
        return item(type, value.out.toByteArray());
    }

    private PduEncoder item(int type, String value) {
        return item(type, value.getBytes(ISO_8859_1));
    }

    private PduEncoder item(int type, byte[] value) {
        bytes(type, 0, value.length >> 8, value.length);
        out.writeBytes(value);
        return this;
    }

    private PduEncoder bytes(int... values) {
        for (int value : values) {
            out.write(value);
        }
        return this;
    }

    private ByteBuffer framed(int type) {
        return ByteBuffer.allocate(PduDecoder.HEADER_BYTES + out.size())
                .putShort((short) (type << 8))
                .putInt(out.size())
                .put(out.toByteArray())
                .flip();
    }
}
