package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dispatch.Dispatcher;
import io.filmgate.film.PrintRequestFactory;
import io.filmgate.hotfolder.ClaimStrategy;
import io.filmgate.hotfolder.HotFolderRegistry;
import io.filmgate.hotfolder.InboxKind;
import io.filmgate.hotfolder.SettledInput;
import io.filmgate.hotfolder.WatchedFolder;
import io.filmgate.intake.JobRequest;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stops at the first disk step, then the second, and so on: from there on nothing reaches the disk, as after a kill. */
class CrashPointTest {
    @TempDir
    Path folder;

    private interface Step {
        void on(TestHome home) throws Exception;
    }

    private static final class Crash implements FileOperations.IoAction {
        private final AtomicInteger stepsLeft;

        Crash(int steps) {
            stepsLeft = new AtomicInteger(steps);
        }

        @Override
        public void run() throws IOException {
            if (stepsLeft.getAndDecrement() <= 0) {
                throw new IOException("crashed");
            }
        }

        boolean struck() {
            return stepsLeft.get() < 0;
        }
    }

    private static HomeContext open(TestHome home, FileOperations.IoAction fault) throws IOException {
        return new HomeContext(
                home.home("filmgate.settle=5ms"), new HomeLocks(home.root.resolve("data")), new FileOperations(fault));
    }

    /** The gateway's parts without Camel, which would only slow a few hundred starts. */
    private static void run(TestHome home, InboxKind area, FileOperations.IoAction fault, Callable<Boolean> until)
            throws IOException {
        try (HomeContext context = open(home, fault);
                Dispatcher lanes = context.newDispatcher(
                        (request, attempt) ->
                                attempt.print(PrintRequestFactory.uncorrected(request.job(), request.printer())),
                        id -> true);
                HotFolderRegistry folders = context.newHotFolders();
                WatchedFolder watched = folders.open(
                        area == InboxKind.SPOOL
                                ? folders.layout().root(area, found -> false)
                                : folders.layout().expected(area).get(0),
                        () -> {})) {
            lanes.start();
            soon().pollInterval(Duration.ofMillis(2)).until(() -> {
                watched.next(entry -> true).ifPresent(input -> take(input, folders.claims()));
                return until.call();
            });
        }
    }

    private static void take(SettledInput input, ClaimStrategy claims) {
        claims.begin(input).ifPresent(transaction -> {
            try {
                transaction.complete(JobRequest.named(input.input().name()));
                claims.commit(input, transaction);
            } catch (IOException crashed) {
                claims.rollback(input, transaction, crashed);
            }
        });
    }

    private static boolean isFinished(TestHome home) throws IOException {
        return FileOperations.names(home.spool).stream().allMatch(".filmgate.lock"::equals)
                && FileOperations.names(home.inbox).isEmpty()
                && home.queued().stream().allMatch(name -> name.startsWith("."));
    }

    private void atEveryStep(InboxKind area, Step drop, Step check) throws Exception {
        for (int steps = 0; ; steps++) {
            try (TestHome home = new TestHome(folder.resolve("home" + steps))) {
                drop.on(home);
                Crash crash = new Crash(steps);
                run(home, area, crash, () -> crash.struck() || isFinished(home));
                run(home, area, () -> {}, () -> isFinished(home));
                check.on(home);
                if (!crash.struck()) {
                    assertThat(steps).isGreaterThan(15);
                    return;
                }
            }
        }
    }

    private static void assertPrintedOnceOrHeld(TestHome home) throws IOException {
        List<Receipt> done = home.receipts("done");
        assertThat(home.receipts("failed")).as(home.root.toString()).isEmpty();
        assertThat(done.size() + home.receipts("held").size())
                .as(home.root.toString())
                .isEqualTo(1);
        assertThat(home.printer.films()).as(home.root.toString()).hasSizeBetween(done.size(), 1);
    }

    @Test
    void aCommandPrintsOnceOrIsHeld() throws Exception {
        atEveryStep(InboxKind.SPOOL, home -> home.command(1), CrashPointTest::assertPrintedOnceOrHeld);
    }

    @Test
    void droppedFilesPrintOnceOrAreHeld() throws Exception {
        atEveryStep(
                InboxKind.PRINT,
                home -> Films.store(home.inbox, Films.film(Films.ramp(home.inbox))),
                CrashPointTest::assertPrintedOnceOrHeld);
    }

    @Test
    void aBadCommandFailsOnceAndIsKept() throws Exception {
        atEveryStep(InboxKind.SPOOL, home -> home.command(1, "colour purple"), home -> {
            assertThat(home.receipts("failed")).hasSize(1);
            assertThat(home.root.resolve(
                            "outbox/failed/" + home.receipts("failed").get(0).id() + "/input/test_LAB_1.job"))
                    .content()
                    .contains("purple");
        });
    }

    @Test
    void aRetryThatIsCutShortHappensWhollyOrNotAtAll() throws Exception {
        boolean struck = true;
        for (int steps = 0; struck; steps++) {
            try (TestHome home = new TestHome(folder.resolve("home" + steps))) {
                home.printer.once("action film", ScriptedPrinter.Fault.DROP);
                home.command(1);
                run(home, InboxKind.SPOOL, () -> {}, () -> isFinished(home));
                Crash crash = new Crash(steps);
                try (HomeContext context = open(home, crash)) {
                    context.admin("test").retry(home.receipts("held").get(0).id());
                } catch (IOException crashed) {
                    assertThat(crashed).hasMessage("crashed");
                }
                run(home, InboxKind.SPOOL, () -> {}, () -> isFinished(home));
                int done = home.receipts("done").size();
                assertThat(done + home.receipts("held").size()).isEqualTo(1);
                assertThat(home.printer.films()).hasSize(1 + done);
                struck = crash.struck();
                assertThat(struck || done == 1).isTrue();
            }
        }
    }
}
