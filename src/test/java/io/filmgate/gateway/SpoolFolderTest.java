package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.dcmtk.SpoolFolderLock;
import io.filmgate.dicom.Tag;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpoolFolderTest extends GatewayTestBase {
    @Test
    void aBacklogPrintsByNumber() throws Exception {
        for (int number = 299; number >= 0; number--) {
            site.command(number);
        }
        assertThat(site.start().drain()).isTrue();
        assertThat(printer.labels())
                .isEqualTo(IntStream.range(0, 300).mapToObj(Integer::toString).toList());
        assertThat(FileOperations.names(site.spool)).containsExactly(".filmgate.lock");
    }

    @Test
    void anUrgentCommandInABacklogGoesFirst() throws Exception {
        site.command(1);
        site.command(2);
        site.command(3, "priority HIGH");
        site.start().drain();
        assertThat(printer.labels()).containsExactly("3", "1", "2");
    }

    @Test
    void badCommandsFailWithTheirInputAndTheRestGoOn() throws Exception {
        site.start("filmgate.incomplete-after=500ms");
        site.command(1, "colour purple");
        drop(site.spool, "x_NOWHERE_2.job", Films.command(site.storedPrint));
        drop(site.spool, "x_LAB_3.job", "");
        drop(site.spool, "x_LAB_4.job", Films.command(Films.newId()));
        drop(site.spool, "x_LAB_5.job", "terminate");
        drop(site.spool, "notes.txt", "someone else's");
        site.command(6);
        site.awaitReceipts("done", 1);
        assertThat(site.awaitReceipts("failed", 4))
                .extracting(Receipt::code)
                .containsExactlyInAnyOrder("bad-command", "unknown-printer", "incomplete", "missing-object");
        for (Receipt failed : site.receipts("failed")) {
            assertThat(failed.reason()).contains(failed.source());
            assertThat(site.root.resolve("outbox/failed/" + failed.id() + "/input/" + failed.source()))
                    .exists();
        }
        assertThat(site.receipts("failed")).anyMatch(failed -> failed.reason().contains("knows LAB"));
        soon().untilAsserted(() ->
                assertThat(FileOperations.names(site.spool)).containsExactlyInAnyOrder(".filmgate.lock", "notes.txt"));
    }

    @Test
    void aCommandWrittenInPlaceKeepsItsLateOptions() throws Exception {
        site.start("filmgate.settle=3s");
        Path command = Files.writeString(site.spool.resolve("slow_LAB_1.job"), "study ");
        site.command(2);
        site.awaitReceipts("done", 1);
        Files.writeString(command, Films.command(site.storedPrint));
        site.command(3);
        site.awaitReceipts("done", 2);
        Files.writeString(command, "copies 7\n", APPEND);
        site.awaitReceipts("done", 3);
        assertThat(printer.films().get(2).session().text(Tag.NUMBER_OF_COPIES)).isEqualTo("7");
    }

    @Test
    void theSameNameAgainIsANewJob() throws Exception {
        printer.stop();
        site.start();
        for (int time = 1; time <= 3; time++) {
            site.command(1);
            soon().until(() -> !Files.exists(site.spool.resolve("test_LAB_1.job")));
        }
        printer.start();
        assertThat(site.awaitReceipts("done", 3)).hasSize(3);
    }

    @Test
    void filesNewToTheDatabaseAreFound() throws Exception {
        site.start();
        site.command(1);
        site.awaitReceipts("done", 1);
        drop(
                site.spool,
                "x_LAB_2.job",
                Films.command(Films.store(site.database, Films.film(Films.ramp(site.database)))));
        assertThat(site.awaitReceipts("done", 2)).hasSize(2);
    }

    @Test
    void aLostDatabaseIsAnOutageAndIsNotMadeAgain() throws Exception {
        Gateway first = site.start();
        site.command(1);
        site.awaitReceipts("done", 1);
        first.close();
        Path away = Files.move(site.database, site.database.resolveSibling("away"));
        Gateway gateway = site.start("filmgate.incomplete-after=0");
        site.command(2);
        site.command(3);
        soon().until(() -> gateway.service().site().troubles().all().containsKey(site.spool.toString()));
        assertThat(site.database).doesNotExist();
        Files.move(away, site.database);
        site.awaitReceipts("done", 3);
        assertThat(printer.labels()).containsExactly("1", "2", "3");
    }

    @Test
    void aBareMountPointInTheDatabasesPlaceIsAnOutage() throws Exception {
        Gateway gateway = site.start("filmgate.incomplete-after=0");
        site.command(1);
        site.awaitReceipts("done", 1);
        Path away = Files.move(site.database, site.database.resolveSibling("away"));
        Files.createDirectory(site.database);
        site.command(2);
        soon().until(() -> gateway.service()
                .site()
                .troubles()
                .all()
                .getOrDefault(site.spool.toString(), "")
                .contains("empty folder"));
        Files.delete(site.database);
        Files.move(away, site.database);
        assertThat(site.awaitReceipts("done", 2)).hasSize(2);
    }

    @Test
    void aHungDatabaseIsAnOutageAndOtherFoldersGoOn() throws Exception {
        Gateway gateway = site.start("filmgate.incomplete-after=2s");
        var release = new Semaphore(0);
        assertThatThrownBy(() -> gateway.service().site().database().ask(database -> {
                    release.acquireUninterruptibly();
                    return 0;
                }))
                .hasMessageContaining("does not answer");
        site.command(1);
        Films.store(site.inbox, Films.film(Films.ramp(site.inbox)));
        site.awaitReceipts("done", 1);
        release.release();
        site.awaitReceipts("done", 2);
        assertThat(site.receipts("failed")).isEmpty();
    }

    @Test
    void aSpoolerCanTellThatAGatewayWatches() throws Exception {
        Gateway gateway = site.start();
        assertThat(SpoolFolderLock.isWatched(site.spool)).isTrue();
        gateway.close();
        assertThat(SpoolFolderLock.isWatched(site.spool)).isFalse();
    }
}
