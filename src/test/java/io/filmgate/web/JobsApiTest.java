package io.filmgate.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.filmgate.web.Console.Answer;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobsApiTest {
    private Console console;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        console = new Console(folder, "", "http.max-upload-mb=1");
    }

    @AfterEach
    void stop() throws Exception {
        console.close();
    }

    @Test
    void printsAnUploadWithItsOptionsAndShowsTheFilm() throws Exception {
        Answer answer = console.submit("printer=lab&name=Zo%C3%AB+1.dcm&label=Ward+7&orientation=landscape");
        assertThat(answer.status()).isEqualTo(201);
        assertThat(answer.at("/source")).isEqualTo("Zoë 1.dcm");
        console.awaitState(answer.at("/id"), "done");
        assertThat(console.printer.labels()).containsExactly("Ward 7");
        Answer preview = console.get(answer.header("Location") + "/films/1?size=340");
        BufferedImage film =
                ImageIO.read(new ByteArrayInputStream(preview.response().body()));
        assertThat(List.of(film.getWidth(), film.getHeight())).containsExactly(340, 280);
        assertThat(console.get(answer.header("Location") + "/films/2").status()).isEqualTo(404);
    }

    @Test
    void aKeyPrintsOnceHoweverOftenItIsSent() throws Exception {
        ExecutorService senders = Executors.newFixedThreadPool(4);
        Callable<Answer> send = () -> console.submit("copies=2", "Idempotency-Key", "order/1");
        List<Future<Answer>> sent = senders.invokeAll(List.of(send, send, send, send));
        senders.shutdown();
        int created = 0;
        for (Future<Answer> answer : sent) {
            assertThat(answer.get().at("/id")).isEqualTo(sent.get(0).get().at("/id"));
            created += answer.get().status() == 201 ? 1 : 0;
        }
        assertThat(created).isOne();
        assertThat(console.submit("copies=3", "Idempotency-Key", "order/1").status())
                .isEqualTo(409);
        assertThat(console.get("/api/jobs").json().get("jobs")).hasSize(1);
        assertThat(console.audited()).containsExactly("submit");
    }

    @Test
    void listsNewestFirstWithSearchAndPages() throws Exception {
        String held = console.heldJob("chest.dcm");
        String failed = console.failedJob("knee.dcm");
        String done = console.job("Knee again.dcm", "done");
        console.post("/api/printers/LAB/pause");
        String queued = console.job("hand.dcm", "queued");
        assertThat(ids("")).containsExactly(queued, done, failed, held);
        assertThat(ids("state=held,failed")).containsExactly(failed, held);
        assertThat(ids("q=KNEE")).containsExactly(done, failed);
        assertThat(ids("q=c603")).containsExactly(failed);
        assertThat(ids("printer=other")).isEmpty();
        Answer first = console.get("/api/jobs?limit=3");
        assertThat(first.json().get("counts")).extracting(JsonNode::asInt).containsExactly(1, 1, 1, 1, 0);
        assertThat(ids("before=" + first.at("/next"))).containsExactly(held);
    }

    @Test
    void carriesOutAndAuditsEveryAction() throws Exception {
        String held = console.heldJob("a");
        assertThat(console.post("/api/jobs/" + held + "/printed").at("/state")).isEqualTo("done");
        assertThat(console.post("/api/jobs/" + held + "/cancel").status()).isEqualTo(409);
        String again = console.post("/api/jobs/" + held + "/reprint").at("/id");
        assertThat(again).isNotEqualTo(held);
        console.awaitState(again, "done");
        String failed = console.failedJob("b");
        console.post("/api/jobs/" + failed + "/retry");
        console.awaitState(failed, "done");
        assertThat(console.post("/api/printers/LAB/pause").at("/paused")).isEqualTo("true");
        assertThat(console.post("/api/jobs/" + console.job("c", "queued") + "/cancel")
                        .at("/code"))
                .isEqualTo("cancelled");
        assertThat(console.post("/api/printers/LAB/resume").at("/paused")).isEqualTo("false");
        assertThat(console.printer.films()).hasSize(3);
        assertThat(console.audited())
                .containsExactly(
                        "submit", "printed", "submit", "reprint", "submit", "retry", "pause", "submit", "cancel",
                        "resume");
    }

    @Test
    void keepsAnUnprintableUploadAsAFailedJobInsideItsFolder() throws Exception {
        Answer answer = console.upload("/api/jobs?name=../../../notes.txt", "Not an image at all. ".repeat(20));
        assertThat(answer.status()).isEqualTo(422);
        assertThat(answer.at("/reason")).contains("notes.txt");
        try (Stream<Path> files = Files.walk(console.home.root())) {
            assertThat(files.filter(file -> file.toString().endsWith("notes.txt"))
                            .toList())
                    .singleElement()
                    .matches(file -> file.startsWith(console.home
                            .outbox()
                            .resolve("failed/" + file.getParent().getParent().getFileName())));
        }
    }

    @Test
    void refusesWrongRequestsAndKeepsNothing() throws Exception {
        assertThat(console.submit("printr=LAB").at("/message")).contains("printr", "unknown");
        assertThat(console.submit("copies=0").status()).isEqualTo(400);
        assertThat(console.submit("copies=1&copies=2").status()).isEqualTo(400);
        assertThat(console.submit("label=a%0Acopies+9").status()).isEqualTo(400);
        assertThat(console.submit("printer=NONE").at("/message")).contains("knows LAB");
        assertThat(console.submit("", "Content-Type", "multipart/mixed").status())
                .isEqualTo(415);
        assertThat(console.post("/api/jobs").status()).isEqualTo(400);
        byte[] large = new byte[3 << 20];
        assertThat(console.send("POST", "/api/jobs", BodyPublishers.ofByteArray(large))
                        .status())
                .isEqualTo(413);
        var chunked = BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large));
        assertThat(console.send("POST", "/api/jobs", chunked).status()).isEqualTo(413);
        for (String query : List.of("state=lost", "limit=0", "limit=x", "status=held")) {
            assertThat(console.get("/api/jobs?" + query).status()).as(query).isEqualTo(400);
        }
        assertThat(console.get("/api/jobs/..%2F..%2Fetc").status()).isEqualTo(404);
        assertThat(console.get("/api/jobs/1/retry").header("Allow")).isEqualTo("POST");
        assertThat(ids("")).isEmpty();
        assertThat(console.home.data().resolve("drafts")).isEmptyDirectory();
    }

    /** The body is more than the sockets can hold, so it gets through only if the server reads it. */
    @ParameterizedTest
    @CsvSource({"POST /api/jobs, 413", "POST /nothing, 404", "HEAD /health, 200"})
    void answersAClientThatSendsEverythingBeforeItReads(String request, int status) throws Exception {
        byte[] body = new byte[32 << 20];
        try (Socket socket =
                new Socket("127.0.0.1", URI.create(console.server.url()).getPort())) {
            OutputStream out = socket.getOutputStream();
            out.write((request + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Length: " + body.length
                            + "\r\n\r\n")
                    .getBytes(UTF_8));
            out.write(body);
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 " + status);
        }
    }

    private List<String> ids(String query) throws Exception {
        return console.get("/api/jobs?" + query).json().findValuesAsText("id");
    }
}
