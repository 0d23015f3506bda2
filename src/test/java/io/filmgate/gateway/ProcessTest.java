package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.awaitLine;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.queue.Receipt;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.TestHome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Real gateway processes and real signals. */
class ProcessTest extends GatewayTestBase {
    private static List<String> labels(List<Receipt> receipts) {
        return receipts.stream()
                .map(receipt -> receipt.source().replaceAll("\\D", ""))
                .toList();
    }

    @Test
    void randomKillsLoseNothingAndDoubleNothing() throws Exception {
        Random random = new Random(20261224);
        int kills = 8;
        int jobs = 0;
        for (int kill = 0; kill < kills; kill++) {
            Path log = outside.resolve("log" + kill);
            Process gateway = home.launch(log);
            awaitLine(log, "filmgate ready");
            int printed = printer.films().size();
            for (int more = 0; more < 25; more++) {
                home.command(jobs++);
            }
            int films = printed + random.nextInt(4);
            soon().until(() -> printer.films().size() >= films);
            LockSupport.parkNanos(random.nextInt(40_000_000));
            gateway.destroyForcibly().waitFor();
        }
        assertThat(home.launch(outside.resolve("last"), "--once").waitFor(3, TimeUnit.MINUTES))
                .isTrue();
        List<String> done = labels(home.receipts("done"));
        List<String> held = labels(home.receipts("held"));
        assertThat(printer.labels()).doesNotHaveDuplicates().containsAll(done);
        assertThat(held).hasSizeLessThanOrEqualTo(kills);
        assertThat(Stream.concat(done.stream(), held.stream()))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, jobs).mapToObj(Integer::toString).toList());
    }

    @Test
    void sigtermFinishesTheFilmInHandAndStartsNoOther() throws Exception {
        Semaphore inHand = new Semaphore(0);
        Semaphore answer = new Semaphore(0);
        printer.script(step -> {
            if (step.equals("set image")) {
                inHand.release();
                answer.acquireUninterruptibly();
            }
            return ScriptedPrinter.OK;
        });
        home.command(1);
        home.command(2);
        Path log = outside.resolve("log");
        Process gateway = home.launch(log);
        awaitLine(log, "filmgate ready");
        assertThat(inHand.tryAcquire(90, TimeUnit.SECONDS)).isTrue();
        soon().until(() -> home.queued().size() == 2);
        gateway.destroy();
        awaitLine(log, "filmgate stopping");
        soon().until(() -> !Files.exists(home.spool.resolve(".filmgate.lock")));
        answer.release(2);
        assertThat(gateway.waitFor()).isZero();
        assertThat(labels(home.receipts("done"))).containsExactly("1");
        assertThat(home.queued()).hasSize(1);
    }

    @Test
    void aSecondGatewayRefusesToStartOrStandsBy() throws Exception {
        Process active = home.launch(outside.resolve("active"));
        awaitLine(outside.resolve("active"), "filmgate ready");
        assertThat(home.launch(outside.resolve("refused")).waitFor()).isEqualTo(1);
        assertThat(outside.resolve("refused")).content().contains("another gateway is running");
        Path standby = outside.resolve("standby");
        home.launch(standby, "--set", "filmgate.standby=true");
        awaitLine(standby, "on standby");
        home.command(1);
        home.awaitReceipts("done", 1);
        assertThat(standby).content().doesNotContain("filmgate ready", "job ");
        active.destroyForcibly().waitFor();
        home.command(2);
        home.awaitReceipts("done", 2);
        assertThat(printer.labels()).containsExactly("1", "2");
    }

    @Test
    void theLogNamesNoPatientAndNoDroppedFile() throws Exception {
        Files.copy(Films.storedPrintFile(home.database, home.storedPrint), home.inbox.resolve("Secret good"));
        TestHome.drop(home.inbox, "Secret bad", "Secret text that is no image, ".repeat(20));
        TestHome.drop(home.inbox.resolveSibling("Secret folder"), "Secret", "x");
        TestHome.drop(home.spool, "Secret_LAB_1.job", "Secret 1\n");
        TestHome.drop(home.root.resolve("inbox/curves/monitor"), "Secret.lut", "max 1\n0 Secret\n1 2\n");
        Path log = outside.resolve("log");
        assertThat(home.launch(log, "--once").waitFor()).isEqualTo(1);
        assertThat(home.receipts("failed")).hasSize(4);
        assertThat(log).content().contains(home.receipts("done").get(0).id()).doesNotContain("Secret", "Test^Pattern");
    }
}
