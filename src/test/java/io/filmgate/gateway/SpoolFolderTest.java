package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.dcmtk.FolderLock;
import io.filmgate.dicom.Tag;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpoolFolderTest extends GatewayTestBase {
    @Test
    void aBacklogPrintsByNumber() throws Exception {
        for (int number = 299; number >= 0; number--) {
            home.command(number);
        }
        assertThat(home.start().drain()).isTrue();
        assertThat(printer.labels())
                .isEqualTo(IntStream.range(0, 300).mapToObj(Integer::toString).toList());
        assertThat(FileOperations.names(home.spool)).containsExactly(".filmgate.lock");
    }

    @Test
    void anUrgentCommandInABacklogGoesFirst() throws Exception {
        home.command(1);
        home.command(2);
        home.command(3, "priority HIGH");
        home.start().drain();
        assertThat(printer.labels()).containsExactly("3", "1", "2");
    }

    @Test
    void badCommandsFailWithTheirInputAndTheRestGoOn() throws Exception {
        home.start("filmgate.incomplete-after=500ms");
        home.command(1, "colour purple");
        drop(home.spool, "x_NOWHERE_2.job", Films.command(home.storedPrint));
        drop(home.spool, "x_LAB_3.job", "");
        drop(home.spool, "x_LAB_4.job", Films.command(Films.newId()));
        drop(home.spool, "x_LAB_5.job", "terminate");
        drop(home.spool, "notes.txt", "someone else's");
        home.command(6);
        home.awaitReceipts("done", 1);
        assertThat(home.awaitReceipts("failed", 4))
                .extracting(Receipt::code)
                .containsExactlyInAnyOrder("bad-command", "unknown-printer", "incomplete", "missing-object");
        for (Receipt failed : home.receipts("failed")) {
            assertThat(failed.reason()).contains(failed.source());
            assertThat(home.root.resolve("outbox/failed/" + failed.id() + "/input/" + failed.source()))
                    .exists();
        }
        assertThat(home.receipts("failed")).anyMatch(failed -> failed.reason().contains("knows LAB"));
        soon().untilAsserted(() ->
                assertThat(FileOperations.names(home.spool)).containsExactlyInAnyOrder(".filmgate.lock", "notes.txt"));
    }

    @Test
    void aCommandWrittenInPlaceKeepsItsLateOptions() throws Exception {
        home.start("filmgate.settle=1h");
        Path command = Files.writeString(home.spool.resolve("slow_LAB_1.job"), "study ");
        home.command(2);
        home.awaitReceipts("done", 1);
        Files.writeString(command, Films.command(home.storedPrint));
        home.command(3);
        home.awaitReceipts("done", 2);
        Files.writeString(command, "copies 7\n", APPEND);
        home.advanceUntil(Duration.ofHours(1), () -> printer.films().size() == 3);
        assertThat(printer.films().get(2).session().text(Tag.NUMBER_OF_COPIES)).isEqualTo("7");
    }

    @Test
    void theSameNameAgainIsANewJob() throws Exception {
        printer.stop();
        home.start();
        for (int time = 1; time <= 3; time++) {
            home.command(1);
            soon().until(() -> !Files.exists(home.spool.resolve("test_LAB_1.job")));
        }
        printer.start();
        assertThat(home.awaitReceipts("done", 3)).hasSize(3);
    }

    @Test
    void filesNewToTheDatabaseAreFound() throws Exception {
        home.start();
        home.command(1);
        home.awaitReceipts("done", 1);
        drop(
                home.spool,
                "x_LAB_2.job",
                Films.command(Films.store(home.database, Films.film(Films.ramp(home.database)))));
        assertThat(home.awaitReceipts("done", 2)).hasSize(2);
    }

    @Test
    void aLostDatabaseIsAnOutageAndIsNotMadeAgain() throws Exception {
        Gateway first = home.start();
        home.command(1);
        home.awaitReceipts("done", 1);
        first.close();
        Path away = Files.move(home.database, home.database.resolveSibling("away"));
        Gateway gateway = home.start("filmgate.incomplete-after=0");
        home.command(2);
        home.command(3);
        soon().until(() -> gateway.problems().toString().contains(home.spool + ": the database"));
        assertThat(home.database).doesNotExist();
        Files.move(away, home.database);
        home.awaitReceipts("done", 3);
        assertThat(printer.labels()).containsExactly("1", "2", "3");
    }

    @Test
    void aBareMountPointInTheDatabasesPlaceIsAnOutage() throws Exception {
        Gateway gateway = home.start("filmgate.incomplete-after=0");
        home.command(1);
        home.awaitReceipts("done", 1);
        Path away = Files.move(home.database, home.database.resolveSibling("away"));
        Files.createDirectory(home.database);
        home.command(2);
        soon().until(() -> gateway.problems().stream()
                .anyMatch(problem -> problem.startsWith(home.spool + ":") && problem.contains("empty folder")));
        Files.delete(home.database);
        Files.move(away, home.database);
        assertThat(home.awaitReceipts("done", 2)).hasSize(2);
    }

    @Test
    void aHungDatabaseIsAnOutageAndOtherFoldersGoOn() throws Exception {
        Gateway gateway = home.start("filmgate.incomplete-after=2s");
        var release = new Semaphore(0);
        assertThatThrownBy(() -> gateway.context().database().ask(database -> {
                    release.acquireUninterruptibly();
                    return 0;
                }))
                .hasMessageContaining("does not answer");
        home.command(1);
        Films.store(home.inbox, Films.film(Films.ramp(home.inbox)));
        home.awaitReceipts("done", 1);
        release.release();
        home.awaitReceipts("done", 2);
        assertThat(home.receipts("failed")).isEmpty();
    }

    @Test
    void aSpoolerCanTellThatAGatewayWatches() throws Exception {
        Gateway gateway = home.start();
        assertThat(FolderLock.isWatched(home.spool)).isTrue();
        gateway.close();
        assertThat(FolderLock.isWatched(home.spool)).isFalse();
    }
}
