package io.filmgate.dicom.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.ProtocolException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Bytes into PDUs. Items that we have no use for are passed over. */
final class PduDecoder {
    static final int HEADER_BYTES = 6;
    private static final int MAX_FRAGMENTS = 4096;

    private record Item(int type, ByteBuffer value) {}

    private PduDecoder() {}

    /** The length of the whole PDU whose header the buffer stands at. */
    static int length(ByteBuffer header) throws ProtocolException {
        int type = header.get(header.position()) & 0xFF;
        long length = Integer.toUnsignedLong(header.getInt(header.position() + 2));
        if (type < 1 || type > 7) {
            throw new ProtocolException(
                    type == 0x15 || type == 0x16
                            ? "the other side speaks TLS"
                            : "the other side sent bytes that are not DICOM");
        }
        int limit = type == 4 ? Pdu.MAX_BYTES : Pdu.MAX_NEGOTIATION_BYTES;
        if (length > limit) {
            throw new ProtocolException("a PDU of " + length + " bytes is past the limit of " + limit);
        }
        return HEADER_BYTES + (int) length;
    }

    /** Decodes one whole PDU. Fragments share the buffer's bytes. */
    static Pdu decode(ByteBuffer pdu) throws ProtocolException {
        try {
            int type = take(pdu, HEADER_BYTES).get();
            return switch (type) {
                case 1, 2 -> negotiation(type == 1, pdu);
                case 3 -> new Pdu.Reject(pdu.getChar() & 0xFF, pdu.get() & 0xFF, pdu.get() & 0xFF);
                case 4 -> data(pdu);
                case 5 -> new Pdu.ReleaseRequest();
                case 6 -> new Pdu.ReleaseResponse();
                default -> abort(pdu.getInt());
            };
        } catch (BufferUnderflowException cut) {
            throw new ProtocolException("an item is longer than the PDU that holds it");
        }
    }

    private static Pdu abort(int body) {
        return new Pdu.Abort(body >> 8 & 0xFF, body & 0xFF);
    }

    private static Pdu data(ByteBuffer body) throws ProtocolException {
        List<Pdu.Fragment> fragments = new ArrayList<>(2);
        while (body.hasRemaining()) {
            if (fragments.size() == MAX_FRAGMENTS) {
                throw new ProtocolException("a PDU is past the limit of " + MAX_FRAGMENTS + " fragments");
            }
            ByteBuffer value = take(body, body.getInt());
            int context = value.get() & 0xFF;
            int flags = value.get();
            fragments.add(new Pdu.Fragment(context, (flags & 1) != 0, (flags & 2) != 0, value));
        }
        return new Pdu.Data(fragments);
    }

    private static Pdu negotiation(boolean isRequest, ByteBuffer body) {
        take(body, 4);
        String called = text(take(body, 16));
        String calling = text(take(body, 16));
        take(body, 32);
        List<Pdu.Proposal> proposals = new ArrayList<>();
        List<Pdu.Choice> choices = new ArrayList<>();
        List<String> scpRoles = new ArrayList<>();
        long maxPdu = 0;
        for (Item item : items(body)) {
            if (item.type() == 0x20 || item.type() == 0x21) {
                int head = item.value().getInt();
                List<Item> parts = items(item.value());
                List<String> syntaxes = texts(parts, 0x40);
                proposals.add(new Pdu.Proposal(head >>> 24, first(texts(parts, 0x30)), syntaxes));
                choices.add(new Pdu.Choice(head >>> 24, head >> 8 & 0xFF, first(syntaxes)));
            } else if (item.type() == 0x50) {
                for (Item user : items(item.value())) {
                    maxPdu = user.type() == 0x51
                            ? Integer.toUnsignedLong(user.value().getInt())
                            : maxPdu;
                    if (user.type() == 0x54) {
                        addScpRole(user.value(), scpRoles);
                    }
                }
            }
        }
        return isRequest
                ? new Pdu.Request(called, calling, proposals, maxPdu, scpRoles)
                : new Pdu.Accept(called, calling, choices, maxPdu, scpRoles);
    }

    /** A role that is malformed is passed over, like any item that we cannot use. */
    private static void addScpRole(ByteBuffer role, List<String> scpRoles) {
        if (role.remaining() >= 4 && role.getChar() == role.remaining() - 2 && role.get(role.limit() - 1) == 1) {
            scpRoles.add(text(take(role, role.remaining() - 2)));
        }
    }

    private static List<Item> items(ByteBuffer from) {
        List<Item> items = new ArrayList<>();
        while (from.hasRemaining()) {
            items.add(new Item(from.getChar() >> 8, take(from, from.getChar())));
        }
        return items;
    }

    private static List<String> texts(List<Item> items, int type) {
        List<String> texts = new ArrayList<>();
        for (Item item : items) {
            if (item.type() == type) {
                texts.add(text(item.value()));
            }
        }
        return texts;
    }

    private static String first(List<String> texts) {
        return texts.isEmpty() ? "" : texts.get(0);
    }

    private static String text(ByteBuffer value) {
        byte[] bytes = new byte[value.remaining()];
        value.get(bytes);
        return new String(bytes, ISO_8859_1).trim();
    }

    private static ByteBuffer take(ByteBuffer from, int length) {
        if (length < 0 || length > from.remaining()) {
            throw new BufferUnderflowException();
        }
        ByteBuffer taken = from.slice(from.position(), length);
        from.position(from.position() + length);
        return taken;
    }
}
