package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.GreenMailUtil;
import com.icegreen.greenmail.util.ServerSetup;
import com.sun.net.httpserver.HttpServer;
import io.filmgate.admin.AlertTask;
import io.filmgate.events.EventSummary;
import io.filmgate.health.HealthRegistry;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.testing.Films;
import io.filmgate.testing.Studies;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the routes from {@code direct:filmgate-event} hear. */
class AlertsTest extends GatewayTestBase {
    private static final Duration STEP = Duration.ofSeconds(10);

    private void listen() throws IOException {
        drop(home.root.resolve("routes"), "events.yaml", """
                - route:
                    from:
                      uri: direct:filmgate-event
                      steps:
                        - to: "file:{{filmgate.home}}?fileName=heard&fileExist=Append&appendChars=\\\\n"
                """);
    }

    private List<EventSummary> events() throws IOException {
        Path file = home.root.resolve("heard");
        return Files.notExists(file)
                ? List.of()
                : Files.readAllLines(file).stream()
                        .flatMap(line -> Json.parseLine(line, EventSummary.class).stream())
                        .toList();
    }

    private List<String> kinds() throws IOException {
        return events().stream().map(EventSummary::event).toList();
    }

    private void await(String... kinds) {
        home.advanceUntil(STEP, () -> kinds().containsAll(List.of(kinds)));
    }

    @Test
    void aJamIsToldOnceAndItsEndOnceAcrossARestart() throws Exception {
        listen();
        printer.printerStatus = "FAILURE";
        printer.printerStatusInfo = "FILM JAM";
        AtomicLong free = new AtomicLong(500L << 20);
        FileOperations disk = new FileOperations(() -> {}, any -> free.get());
        try (Gateway unused = home.start(disk)) {
            home.command(1);
            home.command(2);
            await("printer-down", "job-stuck", "disk-low");
            soon().until(() -> home.events().isEmpty());
        }
        home.start(disk);
        long attempts = printer.steps().size();
        free.set(5000L << 20);
        await("disk-low-cleared");
        home.advanceUntil(STEP, () -> printer.steps().size() > attempts);
        printer.printerStatus = "WARNING";
        printer.printerStatusInfo = "SUPPLY LOW";
        await("printer-up", "job-stuck-cleared", "printer-warning");
        home.awaitReceipts("done", 2);
        printer.printerStatus = "NORMAL";
        await("printer-warning-cleared");

        assertThat(kinds())
                .containsExactlyInAnyOrder(
                        "job-queued",
                        "job-queued",
                        "job-done",
                        "job-done",
                        "printer-down",
                        "printer-up",
                        "job-stuck",
                        "job-stuck-cleared",
                        "disk-low",
                        "disk-low-cleared",
                        "printer-warning",
                        "printer-warning-cleared");
        assertThat(events())
                .anyMatch(event -> event.event().equals("printer-down")
                        && event.printer().equals("LAB")
                        && event.text().contains("FILM JAM"));
    }

    @Test
    void aShortOutageAndJobsThatWaitOnPurposeAreNoTrouble() throws Exception {
        try (ServerSocket silentPacs = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            home.configure(Films.section("LAB", printer.port()) + Studies.section(silentPacs.getLocalPort()));
            drop(home.root.resolve("etc/presets"), "LATER.job", "printer LAB\nrelease on\n");
            printer.printerStatus = "FAILURE";
            Gateway gateway = home.start();
            AlertTask task = new AlertTask(
                    gateway.context().home(), gateway.context().store(), gateway.dispatcher(), new HealthRegistry());
            drop(home.inbox, "order.job", "accession A1\n");
            drop(
                    home.inbox.resolveSibling("LATER"),
                    "a.pdf",
                    Files.readAllBytes(Path.of("data/samples/pdf/sample.pdf")));
            soon().until(() -> task.run() != null
                    && gateway.dispatcher().statuses().get(0).latest().isPresent());
            soon().until(() -> gateway.dispatcher().jobsWaitingForStudy().size() == 1
                    && FileOperations.names(home.root.resolve("data/awaiting-release"))
                                    .size()
                            == 1);
            task.run();
            printer.printerStatus = "NORMAL";
            home.clock.advance(Duration.ofSeconds(100));
            soon().until(() -> task.run() != null
                    && gateway.dispatcher()
                            .statuses()
                            .get(0)
                            .latest()
                            .orElseThrow()
                            .ready());
            task.run();
            home.clock.advance(Duration.ofHours(1));
            task.run();

            assertThat(gateway.context().store().eventLog().openTroubles()).doesNotExist();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theExamplesMailAndPostTroubleWithoutPatientData(boolean signsIn) throws Exception {
        List<String> posts = new CopyOnWriteArrayList<>();
        HttpServer web = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        web.createContext("/hook", call -> {
            posts.add(new String(call.getRequestBody().readAllBytes(), UTF_8));
            call.sendResponseHeaders(204, -1);
            call.close();
        });
        web.start();
        GreenMail mail = new GreenMail(new ServerSetup(0, "127.0.0.1", "smtp").dynamicPort());
        mail.start();
        mail.setUser("filmgate@example.org", "gate+way", "p+w&x%");
        try {
            for (String example : List.of("alert-mail.yaml", "alert-webhook.yaml")) {
                drop(home.root.resolve("routes"), example, Files.readString(Path.of("routes/examples", example)));
            }
            home.start(
                    "alert.url=http://127.0.0.1:" + web.getAddress().getPort() + "/hook",
                    "mail.server=smtp://127.0.0.1:" + mail.getSmtp().getPort(),
                    signsIn ? "mail.user=gate+way" : "unused=",
                    signsIn ? "mail.password=p+w&x%" : "unused=",
                    "mail.from=filmgate@example.org",
                    "mail.to=pacs+film@example.org");
            home.command(1);
            home.awaitReceipts("done", 1);
            drop(home.inbox.resolveSibling("Private Folder"), "Private Name.txt", "no image");
            home.awaitReceipts("failed", 1);
            printer.stop();
            home.advanceUntil(STEP, () -> posts.size() >= 2 && mail.getReceivedMessages().length >= 2);

            assertThat(mail.getReceivedMessages())
                    .extracting(message -> message.getSubject().strip())
                    .containsExactly("Filmgate: job-failed", "Filmgate: printer-down LAB");
            assertThat(mail.getReceivedMessages())
                    .extracting(GreenMailUtil::getWholeMessage)
                    .allMatch(text -> text.contains("To: pacs+film@example.org") && !text.contains("Private"));
            assertThat(posts)
                    .extracting(post -> Json.parseLine(post, EventSummary.class)
                            .orElseThrow()
                            .code())
                    .containsExactly("unknown-printer", "printer-unreachable");
            assertThat(posts).noneMatch(post -> post.contains("Private"));
        } finally {
            mail.stop();
            web.stop(0);
        }
    }
}
