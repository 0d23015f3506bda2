package io.filmgate.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;

/** Another program that serves on a loopback port, until this is closed. */
public record Peer(Process process) implements AutoCloseable {
    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Returns once the port takes connections. */
    public static Peer start(ProcessBuilder command, int port) throws IOException {
        Peer peer =
                new Peer(command.redirectOutput(ProcessBuilder.Redirect.DISCARD).start());
        try {
            await().atMost(Duration.ofMinutes(1))
                    .ignoreExceptions()
                    .failFast(() -> !peer.process.isAlive())
                    .until(() -> {
                        new Socket(InetAddress.getLoopbackAddress(), port).close();
                        return true;
                    });
            return peer;
        } catch (RuntimeException notListening) {
            peer.close();
            throw notListening;
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
