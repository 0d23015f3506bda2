package io.filmgate.gateway;

import static io.filmgate.testing.ScriptedPrinter.status;
import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.admin.JobAdminService;
import io.filmgate.film.Film;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.ScriptedPrinter.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class QueueTest extends GatewayTestBase {
    private Gateway queueWhileDown(int jobs) throws Exception {
        printer.stop();
        Gateway gateway = site.start();
        for (int number = 1; number <= jobs; number++) {
            site.command(number);
        }
        soon().until(() -> site.queued().size() == jobs);
        return gateway;
    }

    private String submitFilms(Gateway gateway, int count) throws Exception {
        return new JobSubmitter(gateway.service().site())
                .submit(site.home().config().printer("LAB"), "study", work -> {
                    List<Film> films = new ArrayList<>();
                    for (int film = 1; film <= count; film++) {
                        int value = film;
                        films.add(Films.film(Films.image(work, 2, 2, (column, row) -> value)));
                    }
                    return PrintJob.of(PrintAttributes.NONE, films);
                });
    }

    private List<Integer> firstPixels() {
        return printer.films().stream().map(film -> film.pixels(1)[0]).toList();
    }

    @Test
    void anOutageLosesNothingAndKeepsPriorityThenArrival() throws Exception {
        queueWhileDown(3);
        site.command(4, "priority LOW");
        site.command(5);
        site.command(6, "priority high");
        soon().until(() -> site.queued().size() == 6);
        printer.start();
        assertThat(site.awaitReceipts("done", 6).get(0).attempts()).isGreaterThanOrEqualTo(1);
        assertThat(printer.labels()).containsExactly("6", "1", "2", "3", "5", "4");
    }

    @Test
    void aHungPrinterDelaysNoOther() throws Exception {
        try (ScriptedPrinter hung = new ScriptedPrinter()) {
            hung.always("create session", Fault.STALL);
            site.configure(Films.section("HUNG", hung.port()) + Films.section("LAB", printer.port()));
            site.start();
            drop(site.spool, "a_HUNG_1.job", Films.command(site.storedPrint));
            soon().until(() -> hung.count("create session") == 1);
            site.command(2);
            assertThat(site.awaitReceipts("done", 1))
                    .extracting(Receipt::printer)
                    .containsExactly("LAB");
        }
    }

    @Test
    void aJobOfSeveralFilmsResumesAfterTheLastAccepted() throws Exception {
        printer.onTurn(3, "create film", Fault.DROP);
        submitFilms(site.start(), 4);
        Receipt done = site.awaitReceipts("done", 1).get(0);
        assertThat(firstPixels()).containsExactly(1, 2, 3, 4);
        assertThat(List.of(done.films(), done.filmsAccepted(), done.attempts())).containsExactly(4, 4, 2);
    }

    @Test
    void aHeldFilmMarkedAsPrintedLetsTheRestGoOn() throws Exception {
        printer.onTurn(2, "action film", Fault.DROP);
        Gateway gateway = site.start();
        String id = submitFilms(gateway, 3);
        assertThat(site.awaitReceipts("held", 1).get(0).filmsAccepted()).isEqualTo(1);
        new JobAdminService(gateway.service().site(), "test").markPrinted(id);
        site.awaitReceipts("done", 1);
        assertThat(firstPixels()).containsExactly(1, 2, 3);
    }

    @Test
    void onUnconfirmedReprintsOnceAndThenHolds() throws Exception {
        site.configure(Films.section("LAB", printer.port(), "OnUnconfirmed = reprint"));
        printer.always("action film", Fault.DROP);
        site.start();
        site.command(1);
        assertThat(site.awaitReceipts("held", 1).get(0).warnings())
                .anyMatch(warning -> warning.contains("may exist twice"));
        assertThat(printer.labels()).containsExactly("1", "1");
    }

    @Test
    void aPrinterOutOfMemoryGetsThreeTries() throws Exception {
        printer.always("set image", status(0xC605));
        site.start();
        site.command(1);
        Receipt failed = site.awaitReceipts("failed", 1).get(0);
        assertThat(failed.attempts()).isEqualTo(3);
        assertThat(failed.reason()).contains("C605");
    }

    @Test
    void aDamagedEntryFailsAlone() throws Exception {
        queueWhileDown(5).close();
        List<Path> jobs = site.queued().stream()
                .map(site.root.resolve("data/queue")::resolve)
                .toList();
        Files.writeString(jobs.get(0).resolve("job.json"), "{\"format\": 1, \"ori");
        Files.delete(jobs.get(1).resolve("image-1.dcm"));
        Files.write(jobs.get(2).resolve("journal"), new byte[40]);
        Files.writeString(jobs.get(3).resolve("journal"), "sendi", StandardOpenOption.APPEND);
        printer.start();
        site.start();
        site.awaitReceipts("done", 2);
        assertThat(site.awaitReceipts("failed", 3)).extracting(Receipt::code).containsOnly("damaged");
        assertThat(site.receipts("failed").get(0).source()).isEqualTo("test_LAB_1.job");
        assertThat(printer.labels()).containsExactly("4", "5");
    }

    @Test
    void aQueuedJobOutlivesItsDatabaseFiles() throws Exception {
        queueWhileDown(1);
        for (Path file : FileOperations.list(site.database)) {
            Files.delete(file);
        }
        printer.start();
        assertThat(site.awaitReceipts("done", 1)).hasSize(1);
    }

    @Test
    void anImageRewrittenInPlaceFailsItsJob() throws Exception {
        queueWhileDown(1);
        Path image = FileOperations.list(site.database).stream()
                .filter(file -> FileOperations.name(file).startsWith("HG"))
                .findFirst()
                .orElseThrow();
        Files.write(image, Files.readAllBytes(Films.ramp(outside).file().path()));
        printer.start();
        assertThat(site.awaitReceipts("failed", 1).get(0).code()).isEqualTo("image-changed");
        assertThat(printer.films()).isEmpty();
    }

    @Test
    void aFullDiskLeavesInputsWhereTheyAreAndRecovers() throws Exception {
        AtomicBoolean full = new AtomicBoolean();
        Gateway gateway = site.start(new FileOperations(() -> {
            if (full.get()) {
                throw new IOException("No space left on device");
            }
        }));
        printer.script(step -> {
            if (step.equals("action film")
                    && printer.count(step) <= 1
                    && printer.films().isEmpty()) {
                full.set(true);
            }
            return ScriptedPrinter.OK;
        });
        site.command(1);
        soon().until(() -> printer.films().size() == 1);
        site.command(2);
        soon().until(() -> gateway.service().problems().toString().contains("inputs stay where they are"));
        assertThat(site.spool.resolve("test_LAB_2.job")).exists();
        full.set(false);
        site.awaitReceipts("done", 2);
        assertThat(printer.labels()).containsExactly("1", "2");
        soon().until(() -> gateway.service().problems().isEmpty());
    }

    @Test
    void keepClearsDoneJobsAndFilmsButNothingElse() throws Exception {
        Path film = drop(site.root.resolve("outbox/films"), "old.png", "picture");
        site.start("filmgate.keep=1s");
        site.command(1, "colour purple");
        site.command(2);
        soon().until(() -> printer.films().size() == 1 && site.queued().isEmpty());
        printer.stop();
        site.command(3);
        soon().until(() ->
                FileOperations.names(site.root.resolve("outbox/done")).isEmpty() && !Files.exists(film));
        assertThat(site.awaitReceipts("failed", 1)).hasSize(1);
        printer.start();
        soon().until(() -> printer.labels().equals(List.of("2", "3")));
    }

    @Test
    void stateIsClosedToOtherUsers() throws Exception {
        site.start();
        for (String folder : List.of("data", "data/queue", "outbox", "outbox/done", "outbox/failed", "outbox/held")) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(site.root.resolve(folder))))
                    .endsWith("---");
        }
    }

    @Test
    void onceWaitsOutNoOutageAndKeepsTheJob() throws Exception {
        site.command(1);
        printer.stop();
        try (Gateway gateway = site.start()) {
            assertThat(gateway.drain()).isFalse();
        }
        assertThat(site.queued()).hasSize(1);
        printer.start();
        assertThat(site.start().drain()).isTrue();
        assertThat(printer.labels()).containsExactly("1");
    }
}
