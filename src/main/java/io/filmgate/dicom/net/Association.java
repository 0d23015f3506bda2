package io.filmgate.dicom.net;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DataSetReader;
import io.filmgate.dicom.DataSetWriter;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.support.FileOperations.IoAction;
import io.filmgate.text.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An open association, the same on either side and for one thread. Nonsense from the peer is a
 * {@link ProtocolException} and silence a {@link SocketTimeoutException}; after any exception, close it.
 */
public final class Association implements Closeable {
    static final int MAX_COMMAND_BYTES = 64 << 10;
    public static final int MAX_HELD_DATA_BYTES = 4 << 20;

    private enum State {
        OPEN,
        /** A message is partly sent, so nothing else can follow it. */
        SENDING,
        ENDED
    }

    private final Connection link;
    private final PduStream pdus;
    private final MessageWriter writer;
    private final List<PresentationContext> contexts;
    private final Duration timeout;
    private final Deque<Pdu.Fragment> pending = new ArrayDeque<>();
    private State state = State.OPEN;
    private IoAction beforeRelease = () -> {};

    Association(
            Connection link,
            PduStream pdus,
            MessageWriter writer,
            List<PresentationContext> contexts,
            Duration timeout) {
        this.link = link;
        this.pdus = pdus;
        this.writer = writer;
        this.contexts = contexts;
        this.timeout = timeout;
    }

    /** Empty if that class was not accepted. */
    public Optional<PresentationContext> context(String abstractSyntax) {
        for (PresentationContext context : contexts) {
            if (context.abstractSyntax().equals(abstractSyntax)) {
                return Optional.of(context);
            }
        }
        return Optional.empty();
    }

    /** Empty if that class was not accepted in that transfer syntax. */
    public Optional<PresentationContext> context(String abstractSyntax, String syntaxUid) {
        return contexts.stream()
                .filter(context -> context.abstractSyntax().equals(abstractSyntax)
                        && context.syntaxUid().equals(syntaxUid))
                .findFirst();
    }

    /** Runs when the peer asks for release between messages, before it is answered. */
    public void beforeRelease(IoAction action) {
        beforeRelease = action;
    }

    /** An empty data set is left out. */
    public void send(DimseMessage message, DataSet data) throws IOException {
        send(message, data, null);
    }

    /** The payload follows the data set's bytes: its last value (see {@link DataSetWriter#encode}), or all of it. */
    public void send(DimseMessage message, DataSet data, @Nullable Payload payload) throws IOException {
        DataSet command = message.command()
                .put(
                        Tag.COMMAND_DATA_SET_TYPE,
                        data.elements().isEmpty() && payload == null ? DimseMessage.NO_DATA_SET : 1);
        state = State.SENDING;
        writer.write(
                message.context().id(),
                DataSetWriter.encodeGroup(Tag.COMMAND_GROUP_LENGTH, command, TransferSyntax.IMPLICIT_LITTLE),
                DataSetWriter.encode(data, message.context().syntax()),
                payload);
        state = State.OPEN;
    }

    /** Whether the peer has sent something, or hung up, since the last message was read. It never waits. */
    public boolean hasInput() throws IOException {
        return !pending.isEmpty() || pdus.hasInput();
    }

    /** The same, but it waits that long for the peer. */
    public boolean awaitInput(Duration patience) throws IOException {
        return !pending.isEmpty() || pdus.awaitInput(System.nanoTime() + patience.toNanos());
    }

    /** How long the peer may be silent. */
    public Duration timeout() {
        return timeout;
    }

    /** The next command, or empty once the peer has released the association. Read its data set next. */
    public Optional<DimseMessage> receive() throws IOException {
        return receive(deadline());
    }

    /** The same, by a deadline that is a {@link System#nanoTime} value. */
    public Optional<DimseMessage> receive(long deadline) throws IOException {
        if (!awaitFragment(deadline)) {
            beforeRelease.run();
            state = State.ENDED;
            pdus.write(new Pdu.ReleaseResponse(), timeout);
            return Optional.empty();
        }
        PresentationContext context = context(pending.element().context());
        DimseMessage message = new DimseMessage(context, hold(true, TransferSyntax.IMPLICIT_LITTLE, deadline));
        if (message.command().number(Tag.COMMAND_FIELD).isEmpty()) {
            throw new ProtocolException("a command has no command field");
        }
        // Some printers report Print Job events although that class was never negotiated.
        if (!context.isAccepted() && (message.isResponse() || !message.is(DimseCommand.N_EVENT_REPORT))) {
            throw new ProtocolException(
                    "a message came on presentation context " + context.id() + ", which was not accepted");
        }
        return Optional.of(message);
    }

    /** The data set of the command just received, held in memory; empty if it has none. */
    public DataSet readData(DimseMessage message) throws IOException {
        return message.hasData() ? hold(false, message.context().syntax(), deadline()) : new DataSet();
    }

    /** The same, but one that cannot be decoded is read as empty, and the association can go on. */
    public DataSet readDataLeniently(DimseMessage message) throws IOException {
        if (!message.hasData()) {
            return new DataSet();
        }
        byte[] bytes = collect(false, deadline());
        try {
            return DataSetReader.decode(bytes, message.context().syntax(), "message");
        } catch (BadInputException undecodable) {
            return new DataSet();
        }
    }

    /** Streams that data set instead, in the syntax of the message's context. The timeout is for each PDU. */
    public void readData(DimseMessage message, WritableByteChannel into, long maxBytes) throws IOException {
        long left = maxBytes;
        for (boolean more = message.hasData(); more; ) {
            Pdu.Fragment fragment = fragment(false, deadline());
            left = copy(fragment.bytes(), into, left, maxBytes);
            more = !fragment.last();
        }
    }

    /** Ends the association in good order. Messages that cross the request are dropped. */
    public void release(Duration patience) throws IOException {
        long deadline = System.nanoTime() + patience.toNanos();
        pdus.write(new Pdu.ReleaseRequest(), patience);
        for (Pdu pdu = pdus.read(deadline); !(pdu instanceof Pdu.ReleaseResponse); pdu = pdus.read(deadline)) {
            if (pdu instanceof Pdu.ReleaseRequest) {
                pdus.write(new Pdu.ReleaseResponse(), patience); // A release collision, PS3.8 §7.2.2.7.
            } else if (!(pdu instanceof Pdu.Data)) {
                throw PduStream.unexpected(pdu);
            }
        }
        state = State.ENDED;
    }

    /** Aborts the association unless it was released, and closes the link. It never waits. */
    @Override
    public void close() {
        try {
            if (state == State.OPEN) {
                pdus.write(new Pdu.Abort(0, 0), Duration.ZERO);
            }
        } catch (IOException gone) {
            // Closing the link says the same.
        } finally {
            state = State.ENDED;
            link.close();
        }
    }

    private long deadline() {
        return System.nanoTime() + timeout.toNanos();
    }

    private PresentationContext context(int id) {
        for (PresentationContext context : contexts) {
            if (context.id() == id) {
                return context;
            }
        }
        return PresentationContext.notAccepted(id);
    }

    private byte[] collect(boolean command, long deadline) throws IOException {
        int limit = command ? MAX_COMMAND_BYTES : MAX_HELD_DATA_BYTES;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
        WritableByteChannel into = Channels.newChannel(bytes);
        for (boolean more = true; more; ) {
            Pdu.Fragment fragment = fragment(command, deadline);
            copy(fragment.bytes(), into, limit - bytes.size(), limit);
            more = !fragment.last();
        }
        return bytes.toByteArray();
    }

    private DataSet hold(boolean command, TransferSyntax syntax, long deadline) throws IOException {
        byte[] bytes = collect(command, deadline);
        try {
            return DataSetReader.decode(bytes, syntax, "message");
        } catch (BadInputException nonsense) {
            throw new ProtocolException(
                    "the other side sent a " + (command ? "command" : "data set") + " that cannot be decoded");
        }
    }

    private static long copy(ByteBuffer bytes, WritableByteChannel into, long left, long limit) throws IOException {
        long leftAfter = left - bytes.remaining();
        if (leftAfter < 0) {
            throw new ProtocolException("a message is past the limit of " + limit + " bytes");
        }
        while (bytes.hasRemaining()) {
            into.write(bytes);
        }
        return leftAfter;
    }

    private Pdu.Fragment fragment(boolean command, long deadline) throws IOException {
        if (!awaitFragment(deadline) || pending.element().ofCommand() != command) {
            throw new ProtocolException("the parts of a message came out of turn");
        }
        return pending.remove();
    }

    /** False if the peer asked for release instead. */
    private boolean awaitFragment(long deadline) throws IOException {
        while (pending.isEmpty()) {
            Pdu pdu = pdus.read(deadline);
            if (pdu instanceof Pdu.ReleaseRequest) {
                return false;
            }
            if (!(pdu instanceof Pdu.Data data)) {
                throw PduStream.unexpected(pdu);
            }
            pending.addAll(data.fragments());
        }
        return true;
    }
}
