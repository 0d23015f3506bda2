package io.filmgate.benchmark;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.Connection;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.dicom.net.Negotiation;
import io.filmgate.dicom.net.Pdu;
import io.filmgate.dicom.net.TcpConnection;
import io.filmgate.scp.ScpSession;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;

/** The limit for storing: it receives an object into a new file, syncs that, and answers. It parses and renames nothing. */
final class BareStorageScp implements AutoCloseable {
    private final ServerSocketChannel listener = ServerSocketChannel.open();
    private final Path folder;
    private int files;

    BareStorageScp(Path folder) throws IOException {
        this.folder = folder;
        listener.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        new Thread(new FutureTask<>(() -> {
                    while (true) {
                        try (Connection link = TcpConnection.of(listener.accept())) {
                            serve(new Negotiation(link, Duration.ofMinutes(1)));
                        }
                    }
                }))
                .start();
    }

    int port() {
        return listener.socket().getLocalPort();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void serve(Negotiation negotiation) throws IOException {
        Pdu.Request request = negotiation.awaitRequest(Duration.ofMinutes(1));
        Association association = negotiation.accept(
                request,
                request.proposals().stream().map(Pdu.Proposal::abstractSyntax).toList(),
                List.of(TransferSyntax.values()),
                ScpSession.MAX_PDU);
        for (Optional<DimseMessage> next = association.receive(); next.isPresent(); next = association.receive()) {
            try (FileChannel file = FileChannel.open(folder.resolve(files++ + ".dcm"), CREATE_NEW, WRITE)) {
                association.readData(next.get(), file, Long.MAX_VALUE);
                file.force(true);
            }
            association.send(next.get().response(0), new DataSet());
        }
    }
}
