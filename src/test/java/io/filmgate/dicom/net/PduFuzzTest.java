package io.filmgate.dicom.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.testing.Mutations;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PduFuzzTest {
    private static final Duration TIMEOUT = Duration.ofMinutes(1);
    private static final List<String> CLASSES = List.of(Uid.GRAYSCALE_PRINT_META, Uid.VERIFICATION);
    private static final List<TransferSyntax> SYNTAXES = List.of(TransferSyntax.values());
    private static final Pdu.Request REQUEST =
            new Pdu.Request("THEM", "US", Negotiation.proposals(CLASSES, SYNTAXES), 16384, CLASSES);

    /** Gives its bytes a few at a time, and keeps what is written. */
    private record Tape(ByteBuffer in, int step, ByteArrayOutputStream out) implements Connection {
        Tape(byte[] bytes, int step) {
            this(ByteBuffer.wrap(bytes), step, new ByteArrayOutputStream());
        }

        @Override
        public void read(ByteBuffer into, long deadline) throws IOException {
            if (!in.hasRemaining()) {
                throw new EOFException("the peer closed the connection");
            }
            for (int count = 0; count < step && in.hasRemaining() && into.hasRemaining(); count++) {
                into.put(in.get());
            }
        }

        @Override
        public boolean hasInput() {
            return true;
        }

        @Override
        public void write(ByteBuffer[] from, int count, long patienceNanos) {
            for (int at = 0; at < count; at++) {
                while (from[at].hasRemaining()) {
                    out.write(from[at].get());
                }
            }
        }

        @Override
        public void close() {}
    }

    @Example
    void negotiationSurvivesARoundTrip() throws IOException {
        Pdu accept = new Pdu.Accept(
                "THEM",
                "US",
                List.of(new Pdu.Choice(1, 0, "1.2"), new Pdu.Choice(255, 3, "1.3")),
                0xFFFFFFFFL,
                List.of());
        for (Pdu pdu : List.of(
                REQUEST,
                accept,
                Pdu.Reject.BUSY,
                new Pdu.Abort(2, 6),
                new Pdu.ReleaseRequest(),
                new Pdu.ReleaseResponse())) {
            assertThat(PduDecoder.decode(PduEncoder.encode(pdu))).isEqualTo(pdu);
        }
    }

    @Property(tries = 100, seed = "3")
    void messagesSurviveAnyPduLengthAndAnyReadSize(
            @ForAll @IntRange(min = 8, max = 600) int maxPdu, @ForAll @IntRange(min = 1, max = 50) int step)
            throws IOException {
        assertThat(serve(conversation(maxPdu, "LABEL"), step)).containsExactly("LABEL", "");
    }

    @Property(tries = 5000, seed = "5")
    void damagedBytesGiveOnlyClearErrors(@ForAll long seed, @ForAll boolean asClient) throws IOException {
        byte[] bytes = Mutations.of(asClient ? acceptance(100) : conversation(100, "LABEL"), seed);
        try {
            if (asClient) {
                send(new Negotiation(new Tape(bytes, 64), TIMEOUT).request(REQUEST), "LABEL");
            } else {
                serve(bytes, 64);
            }
        } catch (IOException refused) {
            assertThat(refused.getMessage()).isNotBlank().doesNotContain("Exception");
        }
    }

    @Example
    void lengthsPastTheLimitsAreRefused() throws IOException {
        byte[] tooMuch = conversation(0, "x".repeat(Association.MAX_HELD_DATA_BYTES));

        assertThatThrownBy(() -> serve(HexFormat.of().parseHex("0100ffffffff"), 6))
                .isInstanceOf(ProtocolException.class)
                .hasMessageContaining("past the limit");
        assertThatThrownBy(() -> serve(tooMuch, 1 << 16))
                .isInstanceOf(ProtocolException.class)
                .hasMessageContaining("past the limit");
        assertThatThrownBy(() -> conversation(7, ""))
                .isInstanceOf(ProtocolException.class)
                .hasMessageContaining("no room");
    }

    private static byte[] acceptance(int maxPdu) throws IOException {
        Tape server = new Tape(new byte[0], 1);
        new Negotiation(server, TIMEOUT).accept(REQUEST, CLASSES, SYNTAXES, maxPdu);
        return server.out().toByteArray();
    }

    /** What a client sends: a request, two messages and a release. */
    private static byte[] conversation(int maxPdu, String label) throws IOException {
        Tape client = new Tape(acceptance(maxPdu), 1 << 16);
        send(new Negotiation(client, TIMEOUT).request(REQUEST), label);
        client.out().writeBytes(PduEncoder.encode(new Pdu.ReleaseRequest()).array());
        return client.out().toByteArray();
    }

    private static void send(Association association, String label) throws IOException {
        PresentationContext context =
                association.context(Uid.GRAYSCALE_PRINT_META).orElseThrow(() -> new IOException("class refused"));
        DataSet data = new DataSet()
                .put(Tag.FILM_SESSION_LABEL, label)
                .put(Tag.REFERENCED_FILM_SESSION_SEQUENCE, List.of(new DataSet()));
        association.send(DimseMessage.request(context, DimseCommand.N_CREATE, 1, Uid.FILM_SESSION, ""), data);
        association.send(
                DimseMessage.request(context, DimseCommand.N_DELETE, 2, Uid.FILM_SESSION, "1.2"), new DataSet());
    }

    private static List<String> serve(byte[] bytes, int step) throws IOException {
        Negotiation negotiation = new Negotiation(new Tape(bytes, step), TIMEOUT);
        List<String> labels = new ArrayList<>();
        try (Association association = negotiation.accept(negotiation.awaitRequest(TIMEOUT), CLASSES, SYNTAXES, 0)) {
            for (Optional<DimseMessage> next = association.receive(); next.isPresent(); next = association.receive()) {
                labels.add(association.readData(next.get()).text(Tag.FILM_SESSION_LABEL));
                association.send(next.get().response(0), new DataSet());
            }
        }
        return labels;
    }
}
