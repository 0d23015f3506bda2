package io.filmgate.scp;

import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.AssociationServer;
import io.filmgate.dicom.net.Caller;
import io.filmgate.dicom.net.Negotiation;
import io.filmgate.dicom.net.Pdu;
import io.filmgate.support.ErrorMessages;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** A print SCP on loopback, under any AE title, that writes its films as PNG or PDF files. */
public final class VirtualPrinter implements Closeable {
    static final int MAX_ASSOCIATIONS = 16;

    private static final System.Logger LOG = System.getLogger(VirtualPrinter.class.getName());
    private static final AssociationServer.Limits LIMITS =
            new AssociationServer.Limits(MAX_ASSOCIATIONS, MAX_ASSOCIATIONS, Duration.ofMinutes(3));

    private final AssociationServer server;
    private final AtomicReference<FilmFileSink> sink;

    private VirtualPrinter(AssociationServer server, AtomicReference<FilmFileSink> sink) {
        this.sink = sink;
        this.server = server;
    }

    /** Port 0 picks a free one; a busy one is a {@link java.net.BindException}. */
    public static VirtualPrinter start(int port, Path filmsFolder) throws IOException {
        return start(port, filmsFolder, film -> {});
    }

    /** {@code onFilm} is told of each picture once it is in the folder. */
    public static VirtualPrinter start(int port, Path filmsFolder, Consumer<Path> onFilm) throws IOException {
        IncomingFolder incoming = new IncomingFolder(Files.createDirectories(filmsFolder), 0, Long.MAX_VALUE);
        incoming.sweep();
        ConnectionHandler handler =
                new ConnectionHandler(incoming, new AtomicReference<>(new FilmFileSink(filmsFolder, false, onFilm)));
        return new VirtualPrinter(
                AssociationServer.start(new InetSocketAddress("127.0.0.1", port), Optional.empty(), LIMITS, handler),
                handler.sink());
    }

    /** Chooses PDF or PNG for the associations from now on. */
    void writePdf(boolean pdf) {
        sink.updateAndGet(old -> new FilmFileSink(old.folder(), pdf, old.onFilm()));
    }

    public int port() {
        return server.port();
    }

    /** Drops the associations, and gives them time to delete their images. */
    @Override
    public void close() throws IOException {
        server.close();
    }

    private record ConnectionHandler(IncomingFolder incoming, AtomicReference<FilmFileSink> sink)
            implements AssociationServer.Handler {
        @Override
        public void serve(Negotiation negotiation, Pdu.Request request, Caller caller) throws IOException {
            try (Association association = negotiation.accept(
                    request, ScpSession.PRINT_CLASSES, List.of(TransferSyntax.values()), ScpSession.MAX_PDU)) {
                new ScpSession(
                                association,
                                incoming,
                                Objects.requireNonNull(sink.get()),
                                Optional.empty(),
                                refusal -> {})
                        .untilReleased();
            }
        }

        @Override
        public void onOverLimit(Caller caller, String cause) {
            LOG.log(Level.INFO, "The virtual printer rejected an association: " + cause);
        }

        @Override
        public void onFailure(Caller caller, IOException problem) {
            LOG.log(
                    problem instanceof EOFException ? Level.DEBUG : Level.INFO,
                    "The virtual printer ended an association: " + ErrorMessages.cause(problem));
        }
    }
}
