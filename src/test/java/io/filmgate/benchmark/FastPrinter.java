package io.filmgate.benchmark;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.Connection;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.dicom.net.Negotiation;
import io.filmgate.dicom.net.TcpConnection;
import io.filmgate.film.DisplayFormat;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.channels.WritableByteChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A loopback printer that agrees to everything, counts pixels and throws them away. */
final class FastPrinter implements AutoCloseable {
    static final int MAX_PDU = 65536;

    private record Printed(long nanoTime, long imageBytes) {}

    private final ServerSocketChannel listener = ServerSocketChannel.open();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final BlockingQueue<Printed> films = new LinkedBlockingQueue<>();

    FastPrinter() throws IOException {
        listener.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        threads.submit(() -> {
            while (true) {
                SocketChannel connection = listener.accept();
                threads.submit(() -> serve(connection));
            }
        });
    }

    int port() {
        return listener.socket().getLocalPort();
    }

    /** The times in milliseconds of the next N-ACTIONs. It insists that each film had all its pixels. */
    double[] await(int count, long pixelBytes) throws InterruptedException {
        double[] times = new double[count];
        for (int at = 0; at < count; at++) {
            Printed film = films.poll(1, TimeUnit.MINUTES);
            if (film == null || film.imageBytes() < pixelBytes) {
                throw new IllegalStateException("film " + (at + 1) + " of " + count + " did not come, or not whole");
            }
            times[at] = film.nanoTime() / 1e6;
        }
        return times;
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
    }

    private Void serve(SocketChannel connection) throws IOException {
        try (Connection link = TcpConnection.of(connection)) {
            Negotiation negotiation = new Negotiation(link, Duration.ofMinutes(1));
            Association association = negotiation.accept(
                    negotiation.awaitRequest(Duration.ofMinutes(1)),
                    List.of(Uid.GRAYSCALE_PRINT_META, Uid.PRESENTATION_LUT, Uid.VERIFICATION),
                    List.of(TransferSyntax.values()),
                    MAX_PDU);
            Counter images = new Counter();
            for (Optional<DimseMessage> next = association.receive(); next.isPresent(); next = association.receive()) {
                DimseMessage request = next.get();
                String uid = request.is(DimseCommand.N_CREATE) ? "2.25." + request.id() : request.sopInstance();
                DataSet attributes = carryOut(association, request, images);
                association.send(request.response(0, request.sopClass(), uid), attributes);
            }
        }
        return null;
    }

    private DataSet carryOut(Association association, DimseMessage request, Counter images) throws IOException {
        if (request.is(DimseCommand.N_SET)) {
            association.readData(request, images, Long.MAX_VALUE);
            return new DataSet();
        }
        DataSet data = association.readData(request);
        if (request.is(DimseCommand.N_ACTION)) {
            films.add(new Printed(System.nanoTime(), images.bytes));
        } else if (request.is(DimseCommand.N_GET)) {
            data.put(Tag.PRINTER_STATUS, "NORMAL");
        } else if (request.is(DimseCommand.N_CREATE) && request.sopClass().equals(Uid.FILM_BOX)) {
            List<DataSet> boxes = new ArrayList<>();
            for (int box = DisplayFormat.parse(data.text(Tag.IMAGE_DISPLAY_FORMAT))
                            .orElseThrow()
                            .boxes();
                    box > 0;
                    box--) {
                boxes.add(new DataSet()
                        .put(Tag.REFERENCED_SOP_CLASS_UID, Uid.GRAYSCALE_IMAGE_BOX)
                        .put(Tag.REFERENCED_SOP_INSTANCE_UID, "2.25.1." + box));
            }
            data.put(Tag.REFERENCED_IMAGE_BOX_SEQUENCE, boxes);
        }
        return data;
    }

    private static final class Counter implements WritableByteChannel {
        long bytes;

        @Override
        public int write(ByteBuffer from) {
            int count = from.remaining();
            bytes += count;
            from.position(from.limit());
            return count;
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void close() {}
    }
}
