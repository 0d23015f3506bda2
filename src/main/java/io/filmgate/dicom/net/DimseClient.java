package io.filmgate.dicom.net;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The requesting side of any DIMSE service. It sends one request at a time, and waits for its final response. */
public final class DimseClient implements Closeable {
    private static final Duration LONGEST_RELEASE = Duration.ofSeconds(30);

    public record Response(Status status, DimseMessage message, DataSet data) {}

    /** Takes a request that the peer makes meanwhile, such as an event report. It reads its data set, and answers it. */
    public interface RequestHandler {
        void handle(DimseMessage request) throws IOException;
    }

    /** Follows a request that has pending responses: a C-FIND, C-GET or C-MOVE. */
    public interface PendingHandler {
        /** False cancels the request, and later pending responses are dropped. */
        boolean pending(Response response) throws IOException;

        /** Asked when the peer has been silent for the timeout. True if the work has gone on elsewhere since the last call. */
        default boolean hasAdvanced() {
            return false;
        }
    }

    private final Association association;
    private final DimseListener listener;
    private final RequestHandler requests;
    private int lastId;
    private boolean broken;

    public DimseClient(Association association, DimseListener listener, RequestHandler requests) {
        this.association = association;
        this.listener = listener;
        this.requests = requests;
    }

    /** A request with the next message ID. An empty instance UID is left out. */
    public DimseMessage newRequest(
            PresentationContext context, DimseCommand operation, String sopClass, String instance) {
        lastId = lastId % 0xFFFF + 1;
        return DimseMessage.request(context, operation, lastId, sopClass, instance);
    }

    /** For a request with one response, which must come within the association's timeout. */
    public Response ask(DimseMessage request, DataSet data, @Nullable Payload payload) throws IOException {
        send(request, data, payload);
        return awaitFinal(request, false);
    }

    /** For a request with pending responses. Each message from the peer starts the timeout anew. */
    public Response follow(DimseMessage request, DataSet identifier, PendingHandler handler) throws IOException {
        send(request, identifier, null);
        while (true) {
            while (!association.awaitInput(association.timeout())) {
                if (!handler.hasAdvanced()) {
                    throw new SocketTimeoutException("no answer in time");
                }
            }
            Response response = receive(request, deadline());
            if (response != null && !response.status().isPending()) {
                broken = false;
                return response;
            }
            if (response != null && !handler.pending(response)) {
                send(request.cancel(), new DataSet(), null);
                return awaitFinal(request, true);
            }
        }
    }

    /** Handles what the peer has sent since the last response, and so finds a link that was lost meanwhile. */
    public void catchUp() throws IOException {
        long deadline = deadline();
        boolean wasBroken = broken;
        broken = true;
        while (association.hasInput()) {
            receive(null, deadline);
        }
        broken = wasBroken;
    }

    /** Releases the association if it is still in order, and aborts it if not. */
    @Override
    public void close() throws IOException {
        try (association) {
            if (!broken) {
                Duration timeout = association.timeout();
                association.release(timeout.compareTo(LONGEST_RELEASE) < 0 ? timeout : LONGEST_RELEASE);
            }
        }
    }

    private void send(DimseMessage request, DataSet data, @Nullable Payload payload) throws IOException {
        broken = true;
        association.send(request, data, payload);
        listener.sent(request, data);
    }

    private Response awaitFinal(DimseMessage request, boolean dropsPending) throws IOException {
        long deadline = deadline();
        while (true) {
            Response response = receive(request, deadline);
            if (response != null && !response.status().isPending()) {
                broken = false;
                return response;
            }
            if (response != null && !dropsPending) {
                throw noFinalStatus();
            }
        }
    }

    /** Reads one message. Null unless it answers {@code awaited}. */
    private @Nullable Response receive(@Nullable DimseMessage awaited, long deadline) throws IOException {
        DimseMessage message = association.receive(deadline).orElse(null);
        if (message == null) {
            throw new EOFException("the other side released the association");
        }
        if (!message.isResponse()) {
            requests.handle(message);
            return null;
        }
        // Other data sets only inform, and a flaw in one must not cost us the status.
        boolean needed =
                message.is(DimseCommand.N_CREATE) || message.is(DimseCommand.N_GET) || message.is(DimseCommand.C_FIND);
        DataSet data = needed ? association.readData(message) : association.readDataLeniently(message);
        listener.received(message, data);
        // A response without an ID can only be to the one request that is out.
        if (awaited == null || message.id() != awaited.id() && message.id() >= 0) {
            return null;
        }
        int status = message.command().number(Tag.STATUS).orElse(-1);
        if (!message.operation().equals(awaited.operation()) || status < 0) {
            throw noFinalStatus();
        }
        return new Response(new Status(status), message, data);
    }

    private static ProtocolException noFinalStatus() {
        return new ProtocolException("the answer is to another kind of request, or has no final status");
    }

    private long deadline() {
        return System.nanoTime() + association.timeout().toNanos();
    }
}
