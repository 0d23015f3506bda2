package io.filmgate.dicom.net;

import java.nio.ByteBuffer;
import java.util.List;

/** The protocol data units of PS3.8 §9.3. */
public sealed interface Pdu {
    /** The longest that we read, whatever was agreed: some peers overstep the agreed length. */
    int MAX_BYTES = 2 << 20;

    /** The longest that is not P-DATA. A request with 128 contexts of 60 syntaxes each takes half of it. */
    int MAX_NEGOTIATION_BYTES = 512 << 10;

    /** A presentation context as proposed. */
    record Proposal(int id, String abstractSyntax, List<String> transferSyntaxes) {}

    /** The answer to a proposal; result 0 accepts it. */
    record Choice(int id, int result, String transferSyntax) {}

    /** A piece of a command or a data set. */
    record Fragment(int context, boolean ofCommand, boolean last, ByteBuffer bytes) {}

    /**
     * @param maxPdu 0 sets no limit
     * @param scpRoles the classes for which the requester is the SCP, as it is for storage in a C-GET (PS3.7 §D.3.3.4)
     */
    record Request(
            String calledAeTitle, String callingAeTitle, List<Proposal> proposals, long maxPdu, List<String> scpRoles)
            implements Pdu {
        public Request(String calledAeTitle, String callingAeTitle, List<Proposal> proposals, long maxPdu) {
            this(calledAeTitle, callingAeTitle, proposals, maxPdu, List.of());
        }
    }

    record Accept(String calledAeTitle, String callingAeTitle, List<Choice> choices, long maxPdu, List<String> scpRoles)
            implements Pdu {}

    record Reject(int result, int source, int reason) implements Pdu {
        public static final Reject NO_REASON = new Reject(1, 1, 1);
        public static final Reject UNKNOWN_CALLING_AE_TITLE = new Reject(1, 1, 3);
        public static final Reject UNKNOWN_CALLED_AE_TITLE = new Reject(1, 1, 7);
        public static final Reject BUSY = new Reject(2, 3, 2);

        public boolean permanent() {
            return result == 1;
        }

        /** PS3.8 table 9-21. */
        public String meaning() {
            return switch (source << 8 | reason) {
                case 0x102 -> "application context not supported";
                case 0x103 -> "calling AE title not recognised";
                case 0x107 -> "called AE title not recognised";
                case 0x202 -> "protocol version not supported";
                case 0x301 -> "temporary congestion";
                case 0x302 -> "local limit exceeded";
                default -> "no reason given";
            };
        }
    }

    record Data(List<Fragment> fragments) implements Pdu {}

    record ReleaseRequest() implements Pdu {}

    record ReleaseResponse() implements Pdu {}

    record Abort(int source, int reason) implements Pdu {}
}
