package io.filmgate.gateway;

import static io.filmgate.testing.ScriptedPrinter.status;
import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.admin.JobQueryService;
import io.filmgate.calibration.CalibrationService;
import io.filmgate.dispatch.Dispatcher;
import io.filmgate.film.Film;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.tone.PrintRequestFactory;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.ScriptedPrinter.Fault;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class QueueTest extends GatewayTestBase {
    private Gateway queueWhileDown(int jobs) throws Exception {
        printer.stop();
        Gateway gateway = home.start();
        for (int number = 1; number <= jobs; number++) {
            home.command(number);
        }
        soon().until(() -> home.queued().size() == jobs);
        return gateway;
    }

    private String submitFilms(Gateway gateway, int count) throws Exception {
        return gateway.context()
                .submitter()
                .submit(home.home().config().printer("LAB"), "study", work -> {
                    List<Film> films = new ArrayList<>();
                    for (int film = 1; film <= count; film++) {
                        int value = film;
                        films.add(Films.film(Films.image(work, 2, 2, (column, row) -> value)));
                    }
                    return PrintJob.of(PrintAttributes.NONE, films);
                })
                .id();
    }

    private List<Integer> firstPixels() {
        return printer.films().stream().map(film -> film.pixels(1)[0]).toList();
    }

    @Test
    void theQueueIsReadBeforePrintingMayBegin() throws Exception {
        queueWhileDown(2).close();
        printer.start();
        PrintRequestFactory requests = new PrintRequestFactory(new CalibrationService(home.home())::apply);
        try (HomeContext context = HomeContext.open(home.home());
                Dispatcher lanes = context.newDispatcher(
                        (request, attempt) -> attempt.print(requests.addEveryStep(request)), id -> true)) {
            lanes.startReading();
            soon().until(() -> lanes.statuses().get(0).queued() == 2);
            assertThat(lanes.isResting()).isFalse();
            assertThat(printer.films()).isEmpty();

            lanes.printWhen(() -> true);
            home.awaitReceipts("done", 2);
            assertThat(printer.labels()).containsExactly("1", "2");
        }
    }

    @Test
    void anOutageLosesNothingAndKeepsPriorityThenArrival() throws Exception {
        queueWhileDown(3);
        home.command(4, "priority LOW");
        home.command(5);
        home.command(6, "priority high");
        soon().until(() -> home.queued().size() == 6);
        printer.start();
        assertThat(home.awaitReceipts("done", 6).get(0).attempts()).isGreaterThanOrEqualTo(1);
        assertThat(printer.labels()).containsExactly("6", "1", "2", "3", "5", "4");
    }

    @Test
    void aHungPrinterDelaysNoOther() throws Exception {
        try (ScriptedPrinter hung = new ScriptedPrinter()) {
            hung.always("create session", Fault.STALL);
            home.configure(Films.section("HUNG", hung.port()) + Films.section("LAB", printer.port()));
            home.start();
            drop(home.spool, "a_HUNG_1.job", Films.command(home.storedPrint));
            soon().until(() -> hung.count("create session") == 1);
            home.command(2);
            assertThat(home.awaitReceipts("done", 1))
                    .extracting(Receipt::printer)
                    .containsExactly("LAB");
        }
    }

    @Test
    void aJobOfSeveralFilmsResumesAfterTheLastAccepted() throws Exception {
        printer.onTurn(3, "create film", Fault.DROP);
        submitFilms(home.start(), 4);
        Receipt done = home.awaitReceipts("done", 1).get(0);
        assertThat(firstPixels()).containsExactly(1, 2, 3, 4);
        assertThat(List.of(done.films(), done.filmsAccepted(), done.attempts())).containsExactly(4, 4, 2);
    }

    @Test
    void aHeldFilmMarkedAsPrintedLetsTheRestGoOn() throws Exception {
        printer.onTurn(2, "action film", Fault.DROP);
        Gateway gateway = home.start();
        String id = submitFilms(gateway, 3);
        assertThat(home.awaitReceipts("held", 1).get(0).filmsAccepted()).isEqualTo(1);
        gateway.context().admin("test").markPrinted(id, "");
        home.awaitReceipts("done", 1);
        assertThat(firstPixels()).containsExactly(1, 2, 3);
    }

    @Test
    void onUnconfirmedReprintsOnceAndThenHolds() throws Exception {
        home.configure(Films.section("LAB", printer.port(), "OnUnconfirmed = reprint"));
        printer.always("action film", Fault.DROP);
        home.start();
        home.command(1);
        assertThat(home.awaitReceipts("held", 1).get(0).warnings())
                .anyMatch(warning -> warning.contains("may exist twice"));
        assertThat(printer.labels()).containsExactly("1", "1");
    }

    @Test
    void aPrinterOutOfMemoryGetsThreeTries() throws Exception {
        printer.always("set image", status(0xC605));
        home.start();
        home.command(1);
        Receipt failed = home.awaitReceipts("failed", 1).get(0);
        assertThat(failed.attempts()).isEqualTo(3);
        assertThat(failed.reason()).contains("C605");
    }

    @Test
    void aDamagedEntryFailsAlone() throws Exception {
        queueWhileDown(5).close();
        List<Path> jobs = home.queued().stream()
                .map(home.root.resolve("data/queue")::resolve)
                .toList();
        Files.writeString(jobs.get(0).resolve("job.json"), "{\"format\": 1, \"ori");
        Files.delete(jobs.get(1).resolve("image-1.dcm"));
        Files.write(jobs.get(2).resolve("journal"), new byte[40]);
        Files.writeString(jobs.get(3).resolve("journal"), "sendi", StandardOpenOption.APPEND);
        printer.start();
        home.start();
        home.awaitReceipts("done", 2);
        assertThat(home.awaitReceipts("failed", 3)).extracting(Receipt::code).containsOnly("damaged");
        assertThat(home.receipts("failed").get(0).source()).isEqualTo("test_LAB_1.job");
        assertThat(printer.labels()).containsExactly("4", "5");
    }

    @Test
    void aQueuedJobOutlivesItsDatabaseFiles() throws Exception {
        queueWhileDown(1);
        for (Path file : FileOperations.list(home.database)) {
            Files.delete(file);
        }
        printer.start();
        assertThat(home.awaitReceipts("done", 1)).hasSize(1);
    }

    @Test
    void anImageRewrittenInPlaceFailsItsJob() throws Exception {
        queueWhileDown(1);
        Path image = FileOperations.list(home.database).stream()
                .filter(file -> FileOperations.name(file).startsWith("HG"))
                .findFirst()
                .orElseThrow();
        Files.write(image, Files.readAllBytes(Films.ramp(outside).file().path()));
        printer.start();
        assertThat(home.awaitReceipts("failed", 1).get(0).code()).isEqualTo("image-changed");
        assertThat(printer.films()).isEmpty();
    }

    @Test
    void aFullDiskLeavesInputsWhereTheyAreAndRecovers() throws Exception {
        AtomicBoolean full = new AtomicBoolean();
        Gateway gateway = home.start(new FileOperations(() -> {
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
        home.command(1);
        soon().until(() -> printer.films().size() == 1);
        home.command(2);
        soon().until(() -> gateway.problems().toString().contains("inputs stay where they are"));
        assertThat(home.spool.resolve("test_LAB_2.job")).exists();
        full.set(false);
        home.awaitReceipts("done", 2);
        assertThat(printer.labels()).containsExactly("1", "2");
        soon().until(() -> gateway.problems().isEmpty());
    }

    @Test
    void keepClearsDoneJobsAndFilmsButNothingElse() throws Exception {
        Path film = drop(home.root.resolve("outbox/films"), "old.png", "picture");
        home.start();
        home.command(1, "colour purple");
        home.command(2);
        soon().until(() -> printer.films().size() == 1 && home.queued().isEmpty());
        printer.stop();
        home.command(3);
        soon().until(() -> home.queued().size() == 1);
        assertThat(film).exists();
        home.advanceUntil(
                Duration.ofDays(1),
                () -> FileOperations.names(home.root.resolve("outbox/done")).isEmpty() && !Files.exists(film));
        assertThat(home.awaitReceipts("failed", 1)).hasSize(1);
        printer.start();
        home.advanceUntil(Duration.ofSeconds(1), () -> printer.labels().equals(List.of("2", "3")));
    }

    @Test
    void stateIsClosedToOtherUsers() throws Exception {
        home.start();
        for (String folder : List.of("data", "data/queue", "outbox", "outbox/done", "outbox/failed", "outbox/held")) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home.root.resolve(folder))))
                    .endsWith("---");
        }
    }

    @Test
    void onceWaitsOutNoOutageAndKeepsTheJob() throws Exception {
        home.command(1);
        printer.stop();
        try (Gateway gateway = home.start()) {
            assertThat(gateway.drain()).isFalse();
        }
        assertThat(home.queued()).hasSize(1);
        printer.start();
        assertThat(home.start().drain()).isTrue();
        assertThat(printer.labels()).containsExactly("1");
    }

    @Test
    void theJobInHandCanBeCancelledWhileItsPrinterIsSilent() throws Exception {
        for (String step : List.of("associate", "set image")) {
            Semaphore answer = new Semaphore(0);
            CountDownLatch reached = new CountDownLatch(1);
            printer.script(seen -> {
                if (seen.equals(step) && reached.getCount() > 0) {
                    reached.countDown();
                    answer.acquireUninterruptibly();
                }
                return ScriptedPrinter.OK;
            });
            try (Gateway gateway = home.start()) {
                String id = submitFilms(gateway, 1);
                reached.await();
                assertThat(gateway.context().admin("test").cancel(id).code()).isEqualTo("cancelled");
                home.command(2);
                answer.release();
                home.awaitReceipts("done", step.equals("associate") ? 1 : 2);
            }
        }
        assertThat(printer.labels()).containsExactly("2", "2");
    }

    @Test
    void aJobThatIsCancelledAndRetriedDuringItsAttemptPrintsOnce() throws Exception {
        Semaphore answer = new Semaphore(0);
        printer.script(seen -> {
            if (seen.equals("set image") && printer.count("create session") == 1) {
                answer.acquireUninterruptibly();
            }
            return ScriptedPrinter.OK;
        });
        Gateway gateway = home.start();
        String id = submitFilms(gateway, 1);
        soon().until(answer::hasQueuedThreads);
        gateway.context().admin("test").cancel(id);
        gateway.context().admin("test").retry(id, "", false);
        answer.release();
        home.awaitReceipts("done", 1);
        assertThat(gateway.drain()).isFalse();
        assertThat(firstPixels()).containsExactly(1);
    }

    @Test
    void theDoubtStaysWithAJobThatIsCancelledAndThenRetried() throws Exception {
        printer.once("action film", Fault.DROP);
        Gateway gateway = home.start();
        String id = submitFilms(gateway, 1);
        home.awaitReceipts("held", 1);
        gateway.context().admin("test").cancel(id);
        gateway.context().admin("test").retry(id, "", false);
        assertThat(home.awaitReceipts("done", 1).get(0).warnings())
                .anyMatch(warning -> warning.contains("film 1") && warning.contains("may exist twice"));
    }

    @Test
    void aJobWhoseImageCannotBeReadLetsTheOthersPass() throws Exception {
        queueWhileDown(2).close();
        String id = home.queued().get(0);
        Path image = home.root.resolve("data/queue/" + id + "/image-1.dcm");
        Files.move(image, outside.resolve("image"));
        Files.createSymbolicLink(image, image); // Unreadable even for root.
        printer.start();
        Gateway gateway = home.start();
        assertThat(home.awaitReceipts("done", 1).get(0).source()).isEqualTo("test_LAB_2.job");
        assertThat(gateway.problems()).singleElement().asString().contains("job " + id);
        Files.move(outside.resolve("image"), image, StandardCopyOption.REPLACE_EXISTING);
        home.advanceUntil(
                Duration.ofSeconds(10),
                () -> printer.labels().equals(List.of("2", "1"))
                        && gateway.problems().isEmpty());
    }

    @Test
    void aRemovedFolderOfOursIsMadeAgain() throws Exception {
        home.start();
        for (String folder : List.of("data/events/new", "data/drafts", "outbox/done")) {
            Files.delete(home.root.resolve(folder));
        }
        home.command(1);
        assertThat(home.awaitReceipts("done", 1)).hasSize(1);
    }

    @Test
    void jobsKeepTheirOrderWhenTheClockIsSetBackAcrossARestart() throws Exception {
        home.clock.shift(Duration.ofDays(365));
        queueWhileDown(2).close();
        home.clock.shift(Duration.ofDays(-365));
        try (Gateway unused = home.start()) {
            home.command(3);
            home.command(4);
            soon().until(() -> home.queued().size() == 4);
        }
        printer.start();
        home.start();
        home.awaitReceipts("done", 4);
        assertThat(printer.labels()).containsExactly("1", "2", "3", "4");
    }

    @Test
    void aJobThatNeedsMoreDiskThanIsFreeWaitsInTheListAndOthersPrint() throws Exception {
        AtomicLong free = new AtomicLong(65L << 20);
        Gateway gateway = home.start(new FileOperations(() -> {}, folder -> free.get()));
        for (String name : List.of("wanted.png", "unwanted.png")) {
            ImageIO.write(
                    new BufferedImage(1000, 1000, BufferedImage.TYPE_BYTE_GRAY),
                    "png",
                    home.inbox.resolve(name).toFile());
        }
        soon().until(() -> home.queued().size() == 2);
        home.command(1);
        home.awaitReceipts("done", 1);
        Receipt unwanted = gateway.context()
                .jobs()
                .list(new JobQueryService.Query(Set.of(), "", "unwanted", "", 9))
                .jobs()
                .get(0);
        assertThat(unwanted.reason()).contains("needs about 66 MB of disk, and 65 MB are free");
        assertThat(gateway.problems()).isEmpty();
        gateway.context().admin("test").cancel(unwanted.id());
        free.set(1L << 30);
        assertThat(home.awaitReceipts("done", 2)).extracting(Receipt::source).contains("wanted.png");
        assertThat(printer.films()).hasSize(2);
    }

    @Test
    void aStartRemovesWhatAKillLeftHalfWritten() throws Exception {
        List<Path> leftovers = new ArrayList<>();
        for (String folder : List.of("data", "data/keys", "outbox/curves/monitor", "outbox/films")) {
            leftovers.add(drop(home.root.resolve(folder), ".3fa9c2.tmp", "half"));
        }
        Path senders =
                drop(home.root.resolve("outbox/failed/20260101-000000-000000-abcd/input"), ".3fa9c2.tmp", "theirs");
        home.start();
        soon().until(() -> leftovers.stream().noneMatch(Files::exists));
        assertThat(senders).exists();
    }
}
