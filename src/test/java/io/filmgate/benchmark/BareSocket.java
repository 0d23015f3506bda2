package io.filmgate.benchmark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.concurrent.FutureTask;

/** The limit: a film's bytes from memory to a loopback socket, on a connection of their own, with no protocol. */
final class BareSocket {
    private static final int BUFFER_BYTES = 256 << 10;

    private BareSocket() {}

    static double millisPerFilm(long bytes, int films) throws Exception {
        try (ServerSocketChannel listener = ServerSocketChannel.open()) {
            listener.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            FutureTask<Void> reader = new FutureTask<>(() -> discard(listener, films));
            new Thread(reader).start();
            ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES);
            long started = System.nanoTime();
            for (int film = 0; film < films; film++) {
                try (SocketChannel socket = SocketChannel.open(listener.getLocalAddress())) {
                    socket.setOption(StandardSocketOptions.TCP_NODELAY, true);
                    for (long left = bytes; left > 0; ) {
                        left -= socket.write(buffer.clear().limit((int) Math.min(left, BUFFER_BYTES)));
                    }
                    socket.shutdownOutput().read(buffer.clear());
                }
            }
            reader.get();
            return (System.nanoTime() - started) / 1e6 / films;
        }
    }

    private static Void discard(ServerSocketChannel listener, int films) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES);
        for (int film = 0; film < films; film++) {
            try (SocketChannel socket = listener.accept()) {
                while (socket.read(buffer) >= 0) {
                    buffer.clear();
                }
            }
        }
        return null;
    }
}
