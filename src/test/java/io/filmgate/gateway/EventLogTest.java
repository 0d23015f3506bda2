package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.queue.HomeLocks;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What the routes from {@code direct:filmgate-finished} hear. Each one appends the states to a file of its own. */
class EventLogTest extends GatewayTestBase {
    private void route(String name) throws IOException {
        drop(home.root.resolve("routes"), name + ".yaml", """
                - route:
                    errorHandler: {noErrorHandler: {}}
                    from:
                      uri: direct:filmgate-finished-NAME
                      steps:
                        - setBody: {simple: "${header.FilmgateState} "}
                        - to: "file:{{filmgate.home}}/NAME?fileName=heard&fileExist=Append&appendChars=,"
                """.replace("NAME", name));
    }

    /** The route fails until this file, which stands where its folder should be, is deleted. */
    private Path routeThatIsDown(String name) throws IOException {
        route(name);
        return Files.createFile(home.root.resolve(name));
    }

    private List<String> heard(String name) throws IOException {
        Path file = home.root.resolve(name + "/heard");
        return Files.exists(file) ? List.of(Files.readString(file).split("[ ,]+")) : List.of();
    }

    private void awaitTrimmed() {
        home.advanceUntil(Duration.ofSeconds(1), () -> home.events().isEmpty());
    }

    private String heldJob() throws IOException {
        printer.once("action film", ScriptedPrinter.Fault.DROP);
        home.command(1);
        return home.awaitReceipts("held", 1).get(0).id();
    }

    private void unpackFixture() throws IOException {
        Path stored = Path.of("src/test/resources/events-1");
        try (Stream<Path> files = Files.walk(stored)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = home.root.resolve(stored.relativize(file));
                drop(copy.getParent(), FileOperations.name(copy), Files.readAllBytes(file));
            }
        }
    }

    @Test
    void aRouteThatWasDownHearsEveryOutcomeInOrderAndAnotherHearsEachOnce() throws Exception {
        route("up");
        Path obstacle = routeThatIsDown("down");
        Gateway first = home.start();
        first.context().admin("test").retry(heldJob(), "", false);
        soon().until(() -> heard("up").size() == 2);
        first.close();
        Files.delete(obstacle);
        home.start();
        awaitTrimmed();
        assertThat(heard("down")).containsExactly("held", "done");
        assertThat(heard("up")).containsExactly("held", "done");
    }

    @Test
    void aRouteThatHangsDelaysNoOther() throws Exception {
        route("up");
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            drop(home.root.resolve("routes"), "hangs.yaml", """
                    - route:
                        from:
                          uri: direct:filmgate-finished
                          steps: [{to: "http://127.0.0.1:%d/?responseTimeout=600000"}]
                    """.formatted(silent.getLocalPort()));
            home.start();
            home.command(1);
            try (Socket unused = silent.accept()) {
                home.command(2);
                soon().untilAsserted(() -> assertThat(heard("up")).containsExactly("done", "done"));
                assertThat(home.events()).hasSize(2);
            }
        }
    }

    @Test
    void whatACommandEndsWithNoGatewayIsHeardAfterTheJobIsDeleted() throws Exception {
        Path obstacle = routeThatIsDown("down");
        String id;
        try (Gateway unused = home.start()) {
            id = heldJob();
        }
        try (HomeContext command = HomeContext.open(home.home())) {
            command.admin("test").cancel(id);
            command.admin("test").delete(id);
        }
        Files.delete(obstacle);
        home.start().drain();
        assertThat(heard("down")).containsExactly("held", "failed");
    }

    @Test
    void aRemovedRoutePinsNothingAndANewOneHearsNoHistory() throws Exception {
        routeThatIsDown("old");
        try (Gateway unused = home.start()) {
            heldJob();
        }
        assertThat(home.events()).hasSize(1);
        Files.delete(home.root.resolve("routes/old.yaml"));
        try (Gateway unused = home.start()) {
            awaitTrimmed();
        }
        route("new");
        home.start();
        home.command(2);
        home.awaitReceipts("done", 1);
        awaitTrimmed();
        assertThat(heard("new")).containsExactly("done");
    }

    @Test
    void aDoneJobIsKeptUntilItsEventHasBeenHeard() throws Exception {
        Path obstacle = routeThatIsDown("down");
        home.start("filmgate.keep=1h");
        home.command(1);
        home.awaitReceipts("done", 1);
        Path oldFilm = drop(home.home().films(), "old.png", "");
        home.advanceUntil(Duration.ofHours(1), () -> Files.notExists(oldFilm));
        assertThat(home.receipts("done")).hasSize(1);
        Files.delete(obstacle);
        home.advanceUntil(
                Duration.ofHours(1),
                () -> FileOperations.names(home.root.resolve("outbox/done")).isEmpty());
        assertThat(heard("down")).containsExactly("done");
    }

    @Test
    void aJobThatCannotReachTheOutboxIsHeardOfOnceWhenItHas() throws Exception {
        route("up");
        Gateway gateway = home.start();
        Path done = home.root.resolve("outbox/done");
        // The gateway makes a missing folder again, and may do so before the file is in its place.
        soon().ignoreExceptions().until(() -> Files.deleteIfExists(done) && Files.exists(Files.createFile(done)));
        home.command(1);
        soon().until(() -> gateway.problems().stream().anyMatch(problem -> problem.startsWith("the queue of LAB")));
        assertThat(heard("up")).isEmpty();
        Files.delete(done);
        home.awaitReceipts("done", 1);
        awaitTrimmed();
        assertThat(heard("up")).containsExactly("done");
    }

    @Test
    void anEarlierReleasesNoticesAreHeardWhereverTheirMigrationIsCutShort() throws Exception {
        String id;
        try (Gateway unused = home.start()) {
            id = heldJob();
        }
        Path notices = home.root.resolve("data/notices");
        boolean struck = true;
        for (int steps = 0; struck; steps++) {
            FileOperations.REAL.delete(home.root.resolve("data/events"));
            drop(notices, id, "");
            drop(notices, "20261224-093015-204117-9f3c", "");
            AtomicInteger left = new AtomicInteger(steps);
            try (HomeLocks locks = new HomeLocks(home.root.resolve("data"))) {
                new HomeContext(home.home(), locks, new FileOperations(() -> {
                            if (left.getAndDecrement() <= 0) {
                                throw new IOException("crashed");
                            }
                        }))
                        .close();
                struck = false;
            } catch (IOException crashed) {
                assertThat(crashed).hasMessage("crashed");
            }
            HomeContext.open(home.home()).close();
            assertThat(home.events()).containsExactly("0.job-held." + id);
            assertThat(notices).doesNotExist();
        }
        try (HomeContext command = HomeContext.open(home.home())) {
            command.admin("test").cancel(id);
        }
        route("up");
        home.start().drain();
        assertThat(heard("up")).containsExactly("held", "failed");
    }

    @Test
    void aLogOfFormat1GoesOnFromEachReadersPosition() throws Exception {
        unpackFixture();
        for (String name : List.of("ahead", "behind", "new")) {
            route(name);
        }
        home.start();
        awaitTrimmed();
        assertThat(heard("ahead")).containsExactly("done");
        assertThat(heard("behind")).containsExactly("held", "failed", "done");
        assertThat(heard("new")).containsExactly("held", "failed", "done");
    }

    @Test
    void aDamagedEventOrPositionHoldsNoOtherEventBack() throws Exception {
        unpackFixture();
        Path events = home.root.resolve("data/events");
        Files.write(events.resolve("positions"), new byte[] {0, -1, ' ', '\n', 'x'});
        Files.writeString(events.resolve("log/9.job-held.20261225-153917-081410-1e31"), "{");
        route("ahead");
        home.start();
        awaitTrimmed();
        assertThat(heard("ahead")).containsExactly("failed", "done");
    }

    @Test
    void aLogOfALaterReleaseIsRefusedAndKept() throws Exception {
        unpackFixture();
        Files.writeString(home.root.resolve("data/events/positions"), "filmgate-events 2\n");
        assertThatThrownBy(home::start)
                .isInstanceOfSatisfying(
                        BadInputException.class, bad -> assertThat(bad.code()).isEqualTo(ProblemCode.NEWER_FORMAT));
        assertThat(home.events()).hasSize(3);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theLogIsAsPrivateAsTheQueue() throws Exception {
        HomeContext.open(home.home()).close();
        assertThat(Files.getPosixFilePermissions(home.root.resolve("data/events")))
                .isEqualTo(Files.getPosixFilePermissions(home.root.resolve("data/queue")))
                .noneMatch(permission -> permission.name().startsWith("OTHERS"));
    }
}
