package io.filmgate.camel;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.filmgate.dicom.Tag;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped webhook and file examples, in a gateway. */
class ExampleRoutesTest {
    private final List<String> posts = new CopyOnWriteArrayList<>();
    private final AtomicInteger refusals = new AtomicInteger();
    private TestHome home;
    private HttpServer server;
    private String webhook;

    static void install(TestHome home, String example) throws IOException {
        drop(home.root.resolve("routes"), example, Files.readString(Path.of("routes/examples", example)));
    }

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        home = new TestHome(folder.resolve("my home"));
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/hook", call -> {
            String post =
                    call.getRequestMethod() + " " + call.getRequestHeaders().entrySet() + " "
                            + new String(call.getRequestBody().readAllBytes(), UTF_8);
            boolean taken = refusals.getAndDecrement() <= 0 && posts.add(post);
            call.sendResponseHeaders(taken ? 204 : 500, -1);
            call.close();
        });
        server.start();
        webhook = "webhook.url=http://127.0.0.1:" + server.getAddress().getPort() + "/hook";
    }

    @AfterEach
    void stop() throws Exception {
        home.close();
        server.stop(0);
    }

    private void awaitPosts(int posted) {
        soon().until(() -> posts.size() >= posted && home.events().isEmpty());
    }

    @Test
    void theWebhookHearsOfFailedAndHeldJobsWithoutPatientData() throws Exception {
        install(home, "webhook.yaml");
        home.printer.onTurn(2, "action film", ScriptedPrinter.Fault.DROP);
        home.start(webhook);
        home.command(1);
        home.command(2);
        drop(home.inbox.resolveSibling("Private Folder"), "Private Name.txt", "no image");
        home.awaitReceipts("done", 1);
        String held = home.awaitReceipts("held", 1).get(0).id();
        String failed = home.awaitReceipts("failed", 1).get(0).id();
        awaitPosts(2);
        assertThat(posts)
                .satisfiesExactlyInAnyOrder(
                        post -> assertThat(post).contains(held, "\"state\":\"held\"", "\"printer\":\"LAB\""),
                        post -> assertThat(post).contains(failed, "\"state\":\"failed\""))
                .allSatisfy(post -> assertThat(post)
                        .startsWith("POST")
                        .contains("application/json")
                        .doesNotContainIgnoringCase("Private", "Filmgate"));
    }

    @Test
    void aWebhookThatIsDownIsCalledAgainAndOtherRoutesAreNot() throws Exception {
        install(home, "webhook.yaml");
        drop(home.root.resolve("routes"), "mine.yaml", """
                - route:
                    from:
                      uri: direct:filmgate-finished
                      steps:
                        - to:
                            uri: "file:{{filmgate.home}}/heard"
                """);
        refusals.set(1);
        home.start(webhook, "webhook.full-receipt=true");
        drop(home.inbox, "Private Name.txt", "no image");
        awaitPosts(1);
        assertThat(posts).singleElement().asString().contains("Private Name.txt");
        assertThat(FileOperations.names(home.root.resolve("heard"))).hasSize(1);
    }

    @Test
    void theFileFeedQueuesEachDropOnceEvenUnderTheSameName() throws Exception {
        install(home, "file-feed.yaml");
        home.start("feed.copies=3");
        Path feed = home.root.resolve("feed");
        for (int drops = 1; drops <= 2; drops++) {
            Path draft = Files.copy(Films.storedPrintFile(home.database, home.storedPrint), feed.resolve("a.tmp"));
            Files.move(draft, feed.resolve("${body}.dcm"));
            assertThat(home.awaitReceipts("done", drops).get(0).source()).endsWith("${body}.dcm");
        }
        soon().until(() -> FileOperations.names(feed.resolve("taken")).isEmpty());
        assertThat(home.printer.films())
                .extracting(film -> film.session().text(Tag.NUMBER_OF_COPIES))
                .containsExactly("3", "3");
    }
}
