package io.filmgate.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.config.Home;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpServerTest {
    private static final String SLOW =
            "POST /slow HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1\r\nConnection: close\r\n\r\nx";

    private final CountDownLatch begun = new CountDownLatch(1);
    private final CountDownLatch mayAnswer = new CountDownLatch(1);
    private final CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
    private final CompletableFuture<Boolean> delivered = new CompletableFuture<>();
    private HttpServer server;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        Files.writeString(Files.createDirectories(folder.resolve("etc")).resolve("printers.cfg"), "# No printers");
        server = new HttpServer(WebSettings.of(Home.read(folder, List.of("filmgate.http.port=0"))), routes -> {
            routes.get("/echo/{word}", http -> {
                ApiResponse answer;
                try {
                    ApiRequest request = ApiRequest.of(http, "/echo/{word}", "");
                    answer = ApiResponse.json(200, request.path().get(1) + request.query());
                } catch (HttpError wrong) {
                    answer = ApiResponse.problem(400, wrong.problem());
                }
                ResponseWriter.send(answer, http);
            });
            routes.post("/slow", http -> {
                ApiRequest.of(http, "/slow", "").smallUpload(10);
                begun.countDown();
                try {
                    mayAnswer.await();
                } catch (InterruptedException stopped) {
                    interrupted.complete(true);
                }
                interrupted.complete(false);
                ResponseWriter.send(ApiResponse.json(201, "made").afterSending(delivered::complete), http);
            });
        });
    }

    @AfterEach
    void stop() {
        mayAnswer.countDown();
        server.close();
    }

    @ParameterizedTest
    @CsvSource({
        "/echo/Zoë?name=Müller, Zoë{name=Müller}",
        "//echo/a+b%20c/?name=a+b&&flag, 'a+b c{name=a b, flag=}'",
        "/echo/50%25%2F%5C;x, 50%/",
        "/echo/a?name=M%FCller, ller}",
        "/echo/a?label=100%, two hex digits",
        "/echo/a?label=%zz, two hex digits",
        "/echo/%zz, bad-request",
        "/echo/a b c, bad-request"
    })
    void readsAddressesAsClientsWriteThem(String address, String answer) throws IOException {
        try (Socket client = send("GET " + address + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n")) {
            assertThat(answerOf(client)).contains(answer, "nosniff").doesNotContain("Jetty");
        }
    }

    @Test
    void aHandlerLearnsThatItsClientGaveUp() throws Exception {
        Socket client = send(SLOW);
        begun.await();
        client.close();
        mayAnswer.countDown();
        assertThat(delivered.get(1, TimeUnit.MINUTES)).isFalse();
    }

    @Test
    void anAnswerThatWasTakenCountsAsDelivered() throws Exception {
        mayAnswer.countDown();
        try (Socket client = send(SLOW)) {
            assertThat(answerOf(client)).contains("made");
        }
        assertThat(delivered.get(1, TimeUnit.MINUTES)).isTrue();
    }

    @Test
    void aStopInterruptsNoHandler() throws Exception {
        try (Socket client = send(SLOW)) {
            begun.await();
            CompletableFuture<Void> stop = CompletableFuture.runAsync(server::close);
            assertThat(answerOf(client)).isEmpty();
            stop.get(1, TimeUnit.MINUTES);
            mayAnswer.countDown();
            assertThat(interrupted.get()).isFalse();
        }
    }

    private Socket send(String request) throws IOException {
        Socket client = new Socket("127.0.0.1", server.port());
        client.getOutputStream().write(request.getBytes(UTF_8));
        return client;
    }

    private static String answerOf(Socket client) throws IOException {
        return new String(client.getInputStream().readAllBytes(), UTF_8);
    }
}
