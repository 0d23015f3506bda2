package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StalledClientsTest {
    private static final List<String> BEGINNINGS =
            List.of("GET /health HT", "POST /api/jobs HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: 9000\r\n\r\nDICM");

    @Test
    void healthGetsThroughACrowdOfStalledClientsWhichAreThenDropped(@TempDir Path folder) throws Exception {
        List<Socket> clients = new ArrayList<>();
        try (Console console = new Console(folder, "")) {
            for (int number = 0; number < 400; number++) {
                Socket client = new Socket(
                        InetAddress.getLoopbackAddress(),
                        URI.create(console.server.url()).getPort());
                client.getOutputStream().write(BEGINNINGS.get(number % 2).getBytes(UTF_8));
                client.setSoTimeout(1);
                clients.add(client);
            }
            assertThat(console.get("/health").status()).isEqualTo(200);
            soon().until(() ->
                    clients.stream().filter(client -> !wasDropped(client)).count() <= 2 * ConnectionLimits.CROWD);
            console.job("after", "done");
        } finally {
            for (Socket client : clients) {
                client.close();
            }
        }
    }

    private static boolean wasDropped(Socket client) {
        try {
            return client.getInputStream().read() < 0;
        } catch (IOException problem) {
            return !(problem instanceof SocketTimeoutException);
        }
    }
}
