package io.filmgate.gateway;

import static io.filmgate.testing.ScriptedPrinter.status;
import static io.filmgate.testing.TestHome.awaitLine;
import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.cli.Main;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.Run;
import io.filmgate.testing.ScriptedPrinter.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** {@code filmgate jobs}, beside a gateway in another process. */
class JobAdminTest extends GatewayTestBase {
    private Run jobs(Object... words) {
        return Run.of(
                new Main(),
                Stream.concat(Stream.of("jobs", "--home", home.root), Stream.of(words))
                        .toArray());
    }

    private void launch() throws Exception {
        home.launch(outside.resolve("log"), "--set", "filmgate.incomplete-after=200ms");
        awaitLine(outside.resolve("log"), "filmgate ready");
    }

    @Test
    void heldJobsAreRetriedMarkedOrCancelledAndDoneOnesReprinted() throws Exception {
        printer.always("action film", Fault.DROP);
        launch();
        for (int number = 1; number <= 3; number++) {
            home.command(number);
        }
        var held = home.awaitReceipts("held", 3).stream().map(Receipt::id).toList();
        printer.always("action film", status(0));
        assertThat(jobs("--state", "held", "--json").out()).contains(held).contains("\"unconfirmed\"");
        assertThat(jobs("retry", held.get(0)).status()).isZero();
        assertThat(jobs("printed", held.get(1)).out()).contains("done", "marked film 1 as printed");
        assertThat(jobs("cancel", held.get(2)).out()).contains("cancelled", "may have printed");
        home.awaitReceipts("done", 2);
        assertThat(jobs("retry", held.get(0)).err()).contains("is done");
        assertThat(jobs("reprint", held.get(1)).status()).isZero();
        home.awaitReceipts("done", 3);
        assertThat(printer.labels()).containsExactly("1", "2", "3", "1", "2");
        assertThat(home.receipts("held")).isEmpty();
        assertThat(Files.readAllLines(home.root.resolve("data/audit.log")))
                .filteredOn(line -> line.contains("\"actor\":\"shell "))
                .map(line -> line.replaceAll(".*\"action\":\"(\\w+)\".*\"outcome\":\"(\\w+)\".*", "$1 $2"))
                .contains("retry ok", "retry refused", "reprint ok", "printed ok");
    }

    @Test
    void aPausedPrintersJobsWaitAndACancelledOneNeverPrints() throws Exception {
        launch();
        jobs("pause", "lab");
        home.command(1);
        home.command(2);
        soon().until(() -> home.queued().size() == 2);
        assertThat(jobs().out()).contains("queued", "test_LAB_1.job");
        assertThat(jobs("cancel", home.queued().get(0)).status()).isZero();
        jobs("resume", "LAB");
        home.awaitReceipts("done", 1);
        assertThat(printer.labels()).containsExactly("2");
    }

    @Test
    void refusedInputIsReadAfreshOnRetry() throws Exception {
        var image = Films.ramp(outside);
        launch();
        drop(home.spool, "x_LAB_1.job", Films.command(Films.store(home.database, Films.film(image))));
        String id = home.awaitReceipts("failed", 1).get(0).id();
        assertThat(jobs("retry", id).err()).contains("is missing");
        Files.copy(image.file().path(), home.database.resolve("late"));
        assertThat(jobs("retry", id).status()).isZero();
        assertThat(home.awaitReceipts("done", 1).get(0).id()).isEqualTo(id);
        assertThat(home.receipts("failed")).isEmpty();
    }

    @Test
    void onlyAFailedJobCanBeDeleted() throws Exception {
        printer.always("action film", Fault.DROP);
        launch();
        home.command(1);
        home.command(2, "\u001B[2Jcolour purple");
        String held = home.awaitReceipts("held", 1).get(0).id();
        Receipt failed = home.awaitReceipts("failed", 1).get(0);
        assertThat(failed.reason()).containsIgnoringCase("\"?[2Jcolour\"");
        assertThat(jobs("delete", held).err()).contains("is held");
        assertThat(jobs("delete", failed.id()).out()).contains("test_LAB_2.job");
        assertThat(home.root.resolve("outbox/failed")).isEmptyDirectory();
        assertThat(home.receipts("held")).hasSize(1);
        assertThat(home.root.resolve("data/audit.log")).content().contains("\"delete\"", failed.id());
    }

    @Test
    void aFailedJobCanBeDeletedFromAFullDisk() throws Exception {
        try (Gateway unused = home.start()) {
            home.command(1, "colour purple");
            home.awaitReceipts("failed", 1);
        }
        String id = home.receipts("failed").get(0).id();
        Path input = home.root.resolve("outbox/failed/" + id + "/input");
        // Until the input is gone, the disk has room for nothing, and can only delete.
        FileOperations full = new FileOperations(() -> {
            String step = StackWalker.getInstance()
                    .walk(calls -> calls.skip(1).findFirst())
                    .orElseThrow()
                    .getMethodName();
            if (Files.exists(input) && !step.equals("delete")) {
                throw new IOException("No space left on device");
            }
        });

        try (HomeContext context =
                new HomeContext(home.home(), new HomeLocks(home.home().data()), full)) {
            context.admin("test").delete(id);
        }

        assertThat(home.root.resolve("outbox/failed")).isEmptyDirectory();
        assertThat(home.root.resolve("data/deleted/" + id)).exists();
    }

    @Test
    void wrongUseIsNamed() {
        assertThat(jobs("show", "../../etc").err()).contains("there is no job");
        assertThat(jobs("explode", "1").status()).isEqualTo(2);
        assertThat(jobs("--state", "lost").err()).contains("queued, done, failed, held, awaiting-release");
    }
}
