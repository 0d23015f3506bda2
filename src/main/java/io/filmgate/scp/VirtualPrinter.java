package io.filmgate.scp;

import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.Connection;
import io.filmgate.dicom.net.Negotiation;
import io.filmgate.dicom.net.Pdu;
import io.filmgate.dicom.net.TcpConnection;
import io.filmgate.support.ErrorMessages;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** A print SCP on loopback, under any AE title, that writes each film as a PNG. */
public final class VirtualPrinter implements Closeable {
    static final int MAX_ASSOCIATIONS = 16;

    private static final System.Logger LOG = System.getLogger(VirtualPrinter.class.getName());
    private static final Duration IDLE_LIMIT = Duration.ofMinutes(3);
    private static final Duration REJECTION_LIMIT = Duration.ofSeconds(2);
    private static final Duration CLOSING_LIMIT = Duration.ofSeconds(10);
    private static final int MAX_PDU = 128 << 10;

    private final ServerSocketChannel server;
    private final int port;
    private final PngFilmSink sink;
    private final Thread listener = new Thread(this::listen, "virtual-printer");
    private final Map<Connection, Thread> clients = new ConcurrentHashMap<>();

    private VirtualPrinter(ServerSocketChannel server, PngFilmSink sink) {
        this.server = server;
        this.port = server.socket().getLocalPort();
        this.sink = sink;
    }

    /** Port 0 picks a free one; a busy one is a {@link java.net.BindException}. */
    public static VirtualPrinter start(int port, Path filmsFolder) throws IOException {
        return start(port, filmsFolder, film -> {});
    }

    /** {@code onFilm} is told of each picture once it is in the folder. */
    public static VirtualPrinter start(int port, Path filmsFolder, Consumer<Path> onFilm) throws IOException {
        ReceivedImageFiles.sweep(Files.createDirectories(filmsFolder));
        ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.INET);
        try {
            server.bind(new InetSocketAddress("127.0.0.1", port));
        } catch (IOException problem) {
            server.close();
            throw problem;
        }
        VirtualPrinter printer = new VirtualPrinter(server, new PngFilmSink(filmsFolder, onFilm));
        printer.listener.setDaemon(true);
        printer.listener.start();
        return printer;
    }

    public int port() {
        return port;
    }

    /** Drops the associations, and gives them time to delete their images. */
    @Override
    public void close() throws IOException {
        server.close();
        try {
            listener.join(CLOSING_LIMIT.toMillis());
            clients.keySet().forEach(Connection::close);
            for (Thread client : clients.values()) {
                client.join(CLOSING_LIMIT.toMillis());
            }
        } catch (InterruptedException hurried) {
            clients.keySet().forEach(Connection::close);
            Thread.currentThread().interrupt();
        }
    }

    private void listen() {
        while (server.isOpen()) {
            try {
                admit(TcpConnection.of(server.accept()));
            } catch (IOException problem) {
                // With no descriptor free, accept fails at once and would spin.
                LockSupport.parkNanos(server.isOpen() ? 50_000_000 : 0);
            }
        }
    }

    private void admit(Connection link) throws IOException {
        if (clients.size() >= MAX_ASSOCIATIONS) {
            try (link) {
                Negotiation negotiation = new Negotiation(link, REJECTION_LIMIT);
                negotiation.awaitRequest();
                negotiation.reject(Pdu.Reject.BUSY);
            }
            return;
        }
        Thread client = new Thread(() -> serve(link), "virtual-printer-client");
        client.setDaemon(true);
        clients.put(link, client);
        client.start();
    }

    private void serve(Connection link) {
        Negotiation negotiation = new Negotiation(link, IDLE_LIMIT);
        try (link;
                ReceivedImageFiles spool = new ReceivedImageFiles(sink.folder());
                Association association = negotiation.accept(
                        negotiation.awaitRequest(),
                        PrintScpSession.CLASSES,
                        List.of(TransferSyntax.values()),
                        MAX_PDU)) {
            new PrintScpSession(association, spool, sink).untilReleased();
        } catch (IOException problem) {
            boolean hungUp = problem instanceof EOFException || !server.isOpen();
            LOG.log(
                    hungUp ? Level.DEBUG : Level.INFO,
                    "The virtual printer ended an association: " + ErrorMessages.cause(problem));
        } finally {
            clients.remove(link);
        }
    }
}
