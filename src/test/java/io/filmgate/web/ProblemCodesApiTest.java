package io.filmgate.web;

import static io.filmgate.testing.TestHome.drop;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.SimulatedPrinter;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.web.Console.Answer;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The codes that a caller of the HTTP API gets, and the statuses that docs/receipts.md gives for them. */
class ProblemCodesApiTest {
    @TempDir
    Path folder;

    @Test
    void refusedRequests() throws Exception {
        try (Console console = new Console(folder, "", "http.token=s3cret")) {
            String[] token = {"Authorization", "Bearer s3cret"};
            assertRefused(console.get("/api/jobs"), 401, "unauthorized");
            assertRefused(console.get("/api/jobs?limit=many", token), 400, "bad-request");
            assertRefused(console.get("/api/nothing", token), 404, "not-found");
            assertRefused(console.post("/api/usage", token), 405, "wrong-method");
            assertRefused(console.get("/api/jobs/20260101-000000-000000-0000", token), 404, "unknown-job");
            assertRefused(console.post("/api/inputs/1/remove", token), 404, "unknown-input");
            assertRefused(console.get("/api/printers/LAB/wedges/C20260101-ABCDEF", token), 404, "unknown-wedge");
        }
    }

    @Test
    void requestsUnderAnotherNameOrFromAnotherSite() throws Exception {
        try (Console console = new Console(folder, "");
                Socket socket =
                        new Socket("127.0.0.1", URI.create(console.server.url()).getPort())) {
            assertRefused(console.post("/api/printers/LAB/pause", "Origin", "http://site.example"), 403, "bad-origin");

            // Java's HTTP client will not set Host.
            socket.getOutputStream()
                    .write("GET /api/jobs HTTP/1.1\r\nConnection: close\r\nHost: other.example\r\n\r\n"
                            .getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 403")
                    .contains("\"bad-host\"");
        }
    }

    @Test
    void actionsThatDoNotFitTheJob() throws Exception {
        try (Console console = new Console(folder, Films.section("WARD", 1))) {
            String done = "/api/jobs/" + console.job("chest.dcm", "done");
            assertThat(console.get(done).at("/code")).isEqualTo("printed");
            assertRefused(console.post(done + "/cancel"), 409, "wrong-state");

            console.post("/api/printers/LAB/pause");
            String wedge = console.post("/api/printers/LAB/wedge").at("/job/id");
            assertRefused(console.post("/api/jobs/" + wedge + "/move?printer=WARD"), 409, "cannot-move");
        }
    }

    @Test
    void refusedInput() throws Exception {
        try (Console console = new Console(folder, "")) {
            ByteArrayOutputStream png = new ByteArrayOutputStream();
            ImageIO.write(new BufferedImage(64, 64, BufferedImage.TYPE_BYTE_GRAY), "png", png);
            byte[] damaged = png.toByteArray();
            Arrays.fill(damaged, 41, 50, (byte) 0xFF); // The start of the compressed pixels.
            assertRefused(
                    console.send("POST", "/api/jobs?name=scan.png", BodyPublishers.ofByteArray(damaged)),
                    422,
                    "bad-picture");

            Path study = Files.createDirectories(folder.resolve("study"));
            Files.copy(Console.IMAGE, study.resolve("IM1"));
            Files.writeString(study.resolve("print.job"), "copies many\n");
            Files.move(study, console.site.inbox.resolve("study"));
            drop(console.home.root().resolve("inbox/curves"), "desk.lut", "max 2\n0 1\n1 50\n2 200\n");
            assertThat(console.site.awaitReceipts("failed", 3))
                    .extracting(receipt -> receipt.source() + " " + receipt.code())
                    .contains("study bad-option", "desk.lut unknown-device");
        }
    }

    @Test
    void refusedReadings() throws Exception {
        try (Console console = new Console(folder, "Calibrate = true\n")) {
            String path = "/api/curves/printer?name=LAB.lut";
            String good = SimulatedPrinter.LINEAR.readings();
            assertRefused(console.upload(path, "max 255\n0 \0 1\n"), 422, "not-text");
            assertRefused(console.upload(path, good.replace("1.600", "dark")), 422, "bad-curve");
            assertRefused(console.upload(path, good.replace("1.600", "16")), 422, "implausible-readings");
            assertRefused(console.upload(path, good.replace("1.600", "1.540")), 422, "needs-confirmation");
            assertRefused(
                    console.upload(path, "Level,Before,After\n0,3,2.9\n128,2,1.9\n255,1,0.9\n"), 422, "needs-choice");
            assertRefused(console.upload(path, "# wedge: V20260101-ABCDEF\n" + good), 422, "wrong-folder");
            assertRefused(
                    console.upload(path, "# wedge: C20260101-ABCDEF\n# printer: WARD\n" + good), 422, "wrong-printer");
        }
    }

    @Test
    void aRuleThatGivesNoCodeRejects() throws Exception {
        String rule = """
                - route:
                    from:
                      uri: hot-folder:print
                      steps:
                        - bean:
                            ref: reject
                """;
        drop(folder.resolve("routes"), "intake.yaml", rule);
        try (Console console = new Console(folder, "")) {
            drop(console.site.inbox, "chest.dcm", Files.readAllBytes(Console.IMAGE));
            assertThat(console.site.awaitReceipts("failed", 1).get(0).code()).isEqualTo("rejected");
        }
    }

    @Test
    void troubleInTheGateway() throws Exception {
        AtomicLong free = new AtomicLong(Long.MAX_VALUE);
        AtomicReference<FileOperations.IoAction> fault = new AtomicReference<>(() -> {});
        try (Console console =
                new Console(folder, new FileOperations(() -> fault.get().run(), disk -> free.get()), "")) {
            assertThatThrownBy(console.site::start)
                    .isInstanceOfSatisfying(
                            BadInputException.class,
                            refusal -> assertThat(refusal.code()).isEqualTo(ProblemCode.HOME_IN_USE));

            String delete = "/api/jobs/" + console.failedJob("knee.dcm") + "/delete";
            String upload = console.send("POST", "/api/uploads?name=chest.dcm", BodyPublishers.ofFile(Console.IMAGE))
                    .at("/id");
            free.set(0);
            assertRefused(console.post("/api/uploads/" + upload + "/preview"), 503, "no-space");
            assertRefused(console.submit(""), 503, "no-space");
            assertRefused(console.upload("/api/uploads", "x"), 503, "no-space");
            free.set(Long.MAX_VALUE);

            fault.set(() -> {
                throw new IOException("Input/output error");
            });
            assertRefused(console.post(delete), 503, "unavailable");
            fault.set(() -> {
                throw new IllegalStateException("a bug");
            });
            assertRefused(console.post(delete), 500, "internal");
            fault.set(() -> {});
        }
    }

    private static void assertRefused(Answer answer, int status, String code) throws IOException {
        assertThat(answer.status() + " " + answer.at("/code")).as(answer.text()).isEqualTo(status + " " + code);
        assertThat(answer.at("/cause")).isNotEmpty();
    }
}
