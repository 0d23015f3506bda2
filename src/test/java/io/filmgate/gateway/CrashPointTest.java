package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.soon;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.filmgate.admin.DayRange;
import io.filmgate.admin.ExpiryTask;
import io.filmgate.admin.JobAdminService;
import io.filmgate.admin.UsageReport;
import io.filmgate.compose.Images;
import io.filmgate.compose.plan.Placer;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dispatch.Dispatcher;
import io.filmgate.events.Event;
import io.filmgate.events.EventFeed;
import io.filmgate.events.EventReader;
import io.filmgate.film.tone.PrintRequestFactory;
import io.filmgate.hotfolder.ClaimStrategy;
import io.filmgate.hotfolder.HotFolderRegistry;
import io.filmgate.hotfolder.InboxKind;
import io.filmgate.hotfolder.SettledInput;
import io.filmgate.hotfolder.WatchedFolder;
import io.filmgate.intake.IntakeRoute;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.UploadHandler;
import io.filmgate.orders.OrderFetcher;
import io.filmgate.orders.OrderRequest;
import io.filmgate.orders.OrderService;
import io.filmgate.pacs.FolderPacs;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.Studies;
import io.filmgate.testing.TestHome;
import io.filmgate.text.ProblemCode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stops at the first disk step, then the second, and so on: from there on nothing reaches the disk, as after a kill. */
class CrashPointTest {
    private static final List<String> READERS = List.of("first", "second");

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
                OrderFetcher orders = context.newOrderFetcher(lanes, Optional.empty());
                HotFolderRegistry folders = context.newHotFolders();
                WatchedFolder watched = folders.open(
                        area == InboxKind.SPOOL
                                ? folders.layout().root(area, found -> false)
                                : folders.layout().expected(area).get(0),
                        () -> {})) {
            lanes.start();
            orders.start();
            EventFeed feed = new EventFeed(context.store(), READERS);
            List<EventReader> readers = READERS.stream()
                    .map(name -> new EventReader(
                            feed,
                            name,
                            event -> {
                                hear(home, name, event);
                                return true;
                            },
                            home.clock))
                    .toList();
            soon().pollInterval(Duration.ofMillis(2)).until(() -> {
                watched.next(entry -> true).ifPresent(input -> take(input, folders.claims()));
                readers.forEach(EventReader::run);
                return until.call();
            });
        }
    }

    private static void hear(TestHome home, String reader, Event event) throws IOException {
        Files.writeString(home.root.resolve(reader), Files.readString(event.file()), CREATE, APPEND);
    }

    /** The last that each reader heard is how the job ended. */
    private static void assertOutcomeWasHeard(TestHome home) throws IOException {
        for (String state : List.of("done", "failed", "held")) {
            for (Receipt receipt : home.receipts(state)) {
                assertThat(READERS)
                        .allSatisfy(reader ->
                                assertThat(home.root.resolve(reader)).content().endsWith(Json.text(receipt)));
            }
        }
    }

    private static void take(SettledInput input, ClaimStrategy claims) {
        claims.begin(input).ifPresent(transaction -> {
            try {
                transaction.complete(JobRequest.named(input.name()));
                claims.commit(input, transaction);
            } catch (IOException crashed) {
                claims.rollback(input, transaction, crashed);
            }
        });
    }

    private static boolean isFinished(TestHome home) throws IOException {
        return FileOperations.names(home.spool).stream().allMatch(".filmgate.lock"::equals)
                && TestHome.entries(home.inbox).isEmpty()
                && home.queued().stream().allMatch(name -> name.startsWith("."))
                && home.events().isEmpty();
    }

    private void atEveryStep(InboxKind area, Step drop, Step check) throws Exception {
        for (int steps = 0; ; steps++) {
            try (TestHome home = new TestHome(folder.resolve("home" + steps))) {
                drop.on(home);
                Crash crash = new Crash(steps);
                run(home, area, crash, () -> crash.struck() || isFinished(home));
                run(home, area, () -> {}, () -> isFinished(home));
                check.on(home);
                assertOutcomeWasHeard(home);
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
    void aLinkedImagePrintsOnceOrIsHeld() throws Exception {
        DataSet image = Images.plain(128, 128);
        atEveryStep(
                InboxKind.PRINT,
                home -> {
                    home.configure(Films.section("LAB", home.printer.port(), "Caption = false"));
                    try (ZipOutputStream zip =
                            new ZipOutputStream(Files.newOutputStream(home.inbox.resolve("study.zip")))) {
                        zip.putNextEntry(new ZipEntry("image"));
                        zip.write(DicomFile.encode(image));
                    }
                },
                home -> {
                    assertPrintedOnceOrHeld(home);
                    for (Receipt done : home.receipts("done")) {
                        assertThat(home.root.resolve("outbox/done/" + done.id() + "/shared-2.bin"))
                                .exists();
                    }
                    assertThat(home.printer.films())
                            .allSatisfy(film -> assertThat(film.pixels(1)).isEqualTo(image.words(Tag.PIXEL_DATA)));
                });
    }

    @Test
    void eachLooseFileIsGatheredOnce() throws Exception {
        atEveryStep(
                InboxKind.PRINT,
                home -> {
                    TestHome.drop(home.root.resolve("etc/presets"), "LAB.job", "gather on\n");
                    Images.write(home.inbox.resolve("IM1"), ListenerTestBase.slice(1));
                    Images.write(home.inbox.resolve("IM2"), ListenerTestBase.slice(2));
                },
                home -> {
                    List<Path> studies = FileOperations.list(home.root.resolve("data/gathered/open"));
                    assertThat(studies).hasSize(1);
                    assertThat(FileOperations.list(studies.get(0).resolve("files")).stream()
                                    .sorted())
                            .satisfiesExactly(
                                    first -> assertThat(first)
                                            .hasBinaryContent(DicomFile.encode(ListenerTestBase.slice(1))),
                                    second -> assertThat(second)
                                            .hasBinaryContent(DicomFile.encode(ListenerTestBase.slice(2))));
                });
    }

    @Test
    void aPlanThatIsBeingApprovedPrintsOnceOrStaysHeld() throws Exception {
        boolean struck = true;
        for (int steps = 0; struck; steps++) {
            try (TestHome home = new TestHome(folder.resolve("home" + steps), "MaxFilms = 1", "Caption = false")) {
                JobRequest request = new JobRequest("LAB", "frames", "layout 1 1", "", false);
                Path frames = Images.write(home.root.resolve("frames"), Images.grey(2, 1, 0, 1, 1, 0));
                Crash crash = new Crash(Integer.MAX_VALUE);
                try (HomeContext context = open(home, crash)) {
                    try (IntakeTransaction transaction = context.submitter().begin(request, frames)) {
                        transaction.complete(request);
                    }
                    String id = home.receipts("held").get(0).id();
                    crash.stepsLeft.set(steps);
                    catchThrowable(() -> context.admin("test").approve(id));
                    struck = crash.struck();
                }
                run(home, InboxKind.PRINT, () -> {}, () -> isFinished(home));
                for (Receipt held : home.receipts("held")) {
                    assertThat(home.printer.films()).isEmpty();
                    try (HomeContext context = open(home, () -> {})) {
                        context.admin("test").approve(held.id());
                    }
                    run(home, InboxKind.PRINT, () -> {}, () -> isFinished(home));
                }
                assertThat(home.printer.films()).as("after %d steps", steps).hasSize(2);
            }
        }
    }

    @Test
    void aDroppedOrderPrintsItsWholeStudyOnceOrIsHeld() throws Exception {
        Studies.write(folder.resolve("pacs"), 1, 2);
        try (FolderPacs pacs = FolderPacs.start(folder.resolve("pacs"))) {
            atEveryStep(
                    InboxKind.PRINT,
                    home -> {
                        home.configure(
                                Films.section("LAB", home.printer.port(), "Caption = false") + pacs.section("PACS"));
                        TestHome.drop(home.inbox, "order.job", "accession A1\n");
                    },
                    home -> {
                        assertPrintedOnceOrHeld(home);
                        assertThat(home.printer.films())
                                .allSatisfy(film -> assertThat(film.images()).hasSize(2));
                    });
        }
    }

    /** Its sender got no answer, so it sends both messages again. */
    @Test
    void anOrderAndItsChangeThatAreCutShortLeaveOneJobWithTheChange() throws Exception {
        boolean struck = true;
        for (int steps = 0; struck; steps++) {
            try (TestHome home = new TestHome(folder.resolve("home" + steps))) {
                home.configure(Films.section("LAB", home.printer.port()) + Studies.section(home.printer.port()));
                Crash crash = new Crash(steps);
                for (FileOperations.IoAction fault : List.<FileOperations.IoAction>of(crash, () -> {})) {
                    try (HomeContext context = open(home, fault)) {
                        placeAndChange(context);
                    } catch (IOException crashed) {
                        assertThat(fault).isSameAs(crash);
                    }
                }
                struck = crash.struck();
                try (HomeContext context = open(home, () -> {})) {
                    assertThat(home.queued()).as("after %d steps", steps).hasSize(1);
                    assertThat(context.jobs()
                                    .show(home.queued().get(0))
                                    .details()
                                    .accession())
                            .isEqualTo("A2");
                }
            }
        }
    }

    private static void placeAndChange(HomeContext context) throws IOException {
        IntakeRoute noRules = order -> {
            order.complete(new JobRequest(
                    "LAB", order.asked().name(), order.asked().options().text(), "", false));
            return order.result();
        };
        OrderService orders = new OrderService(
                new UploadHandler(context.submitter(), noRules),
                context.events(),
                (id, actor) -> context.admin(actor).cancel(id));
        Placer placer = new Placer("RIS", "501");
        orders.place(new OrderRequest(new JobRequest("LAB", "", "accession A1", "", false), placer, Map.of()));
        orders.change(new OrderRequest(new JobRequest("LAB", "", "accession A2", "", false), placer, Map.of()));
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

    private interface Action {
        void on(JobAdminService admin, String id) throws IOException;
    }

    /** Makes one job of two films, whose first is in doubt unless the printer is paused. Its other printer is SPARE. */
    private static String twoFilms(TestHome home, boolean held) throws Exception {
        home.configure(Films.section("LAB", home.printer.port())
                + Films.section("SPARE", home.printer.port(), "Caption = false"));
        byte[] image = DicomFile.encode(Images.grey(2, 1, 0, 1, 1, 0));
        String id;
        try (HomeContext context = open(home, () -> {})) {
            context.pauses().set("LAB", !held);
            JobRequest request = new JobRequest("LAB", "two", "layout 1 1", "", false);
            try (IntakeTransaction transaction =
                    context.submitter().begin(request, new ByteArrayInputStream(image), 1 << 20)) {
                transaction.complete(request);
                id = transaction.id();
            }
        }
        if (held) {
            home.printer.once("action film", ScriptedPrinter.Fault.DROP);
            run(home, InboxKind.SPOOL, () -> {}, () -> isFinished(home));
        }
        return id;
    }

    /** After each crash a gateway runs, and then the operator acts again if the job has not changed. */
    private void atEveryStep(boolean held, Action action, String state, int films) throws Exception {
        boolean struck = true;
        for (int steps = 0; struck; steps++) {
            try (TestHome home = new TestHome(Files.createTempDirectory(folder, "home"))) {
                String id = twoFilms(home, held);
                Crash crash = new Crash(steps);
                try (HomeContext context = open(home, crash)) {
                    action.on(context.admin("test"), id);
                } catch (IOException crashed) {
                    assertThat(crashed).hasMessage("crashed");
                }
                struck = crash.struck();
                if (held) {
                    run(home, InboxKind.SPOOL, () -> {}, () -> isFinished(home));
                }
                try (HomeContext context = open(home, () -> {})) {
                    Receipt job = context.jobs().show(id);
                    boolean ending = Files.exists(context.jobs().folder(id).receiptFile());
                    if (held
                            ? job.is(JobState.HELD)
                            : job.printer().equals("LAB") && job.is(JobState.QUEUED) && !ending) {
                        assertThat(struck).isTrue();
                        assertThat(home.printer.films()).hasSize(held ? 1 : 0);
                        action.on(context.admin("test"), id);
                    }
                }
                run(home, InboxKind.SPOOL, () -> {}, () -> isFinished(home));
                assertThat(home.receipts(state)).as("after %d steps", steps).hasSize(1);
                assertThat(home.printer.films()).as("after %d steps", steps).hasSize(films);
                assertOutcomeWasHeard(home);
            }
        }
    }

    @Test
    void aRetryThatIsCutShortPrintsTheFilmInDoubtOnceMore() throws Exception {
        atEveryStep(true, (admin, id) -> admin.retry(id, "", false), "done", 3);
    }

    @Test
    void aCancelThatIsCutShortPrintsNothing() throws Exception {
        atEveryStep(true, JobAdminService::cancel, "failed", 1);
        atEveryStep(false, JobAdminService::cancel, "failed", 0);
    }

    @Test
    void markingAsPrintedThatIsCutShortNeitherDoublesNorSkipsAFilm() throws Exception {
        atEveryStep(true, (admin, id) -> admin.markPrinted(id, ""), "done", 2);
    }

    @Test
    void aMoveThatIsCutShortPrintsEachFilmOnce() throws Exception {
        atEveryStep(false, (admin, id) -> admin.move(id, "SPARE", false), "done", 2);
        atEveryStep(true, (admin, id) -> admin.move(id, "SPARE", true), "done", 3);
    }

    @Test
    void aJobThatIsHeldWithNothingSentPrintsOnlyOnceItIsApproved() throws Exception {
        for (boolean redelivered : List.of(true, false)) {
            boolean struck = true;
            for (int steps = 0; struck; steps++) {
                try (TestHome home = new TestHome(Files.createTempDirectory(folder, "home"))) {
                    JobRequest request = new JobRequest("LAB", "film", "", "", redelivered);
                    Crash crash = new Crash(Integer.MAX_VALUE);
                    try (HomeContext context = open(home, crash)) {
                        Path film = Files.write(home.root.resolve("film"), home.storedPrintBytes());
                        if (redelivered) {
                            try (IntakeTransaction transaction =
                                    context.submitter().begin(request, film)) {
                                transaction.complete(request);
                            }
                        } else {
                            TestHome.submitHeld(context, "film", film, ProblemCode.PARTIAL_STUDY);
                        }
                        String id = home.receipts("held").get(0).id();
                        crash.stepsLeft.set(steps);
                        catchThrowable(() -> {
                            if (redelivered) {
                                context.admin("test").cancel(id);
                            } else {
                                context.admin("test").approve(id);
                            }
                        });
                    }
                    run(home, InboxKind.SPOOL, () -> {}, () -> isFinished(home));
                    struck = crash.struck();
                    assertThat(home.printer.films())
                            .hasSize(redelivered ? 0 : 1 - home.receipts("held").size());
                    assertThat(struck || home.receipts("held").isEmpty()).isTrue();
                    assertThat(home.receipts("failed")).allMatch(Receipt::mayHavePrinted);
                }
            }
        }
    }

    @Test
    void aDroppedJobThatAwaitsReleaseIsKeptOnce() throws Exception {
        atEveryStep(
                InboxKind.SPOOL,
                home -> {
                    TestHome.drop(home.root.resolve("etc/presets"), "LAB.job", "release on\n");
                    home.command(1);
                },
                home -> {
                    assertThat(awaitingRelease(home)).hasSize(1);
                    assertThat(home.printer.films()).isEmpty();
                });
    }

    private static List<String> awaitingRelease(TestHome home) throws IOException {
        return TestHome.entries(home.root.resolve("data/awaiting-release"));
    }

    private static String keptJob(TestHome home) throws Exception {
        TestHome.drop(home.root.resolve("etc/presets"), "LAB.job", "release on\n");
        return twoFilms(home, false);
    }

    @Test
    void aReleaseThatIsCutShortPrintsOnceOrLeavesTheJobWaiting() throws Exception {
        boolean struck = true;
        for (int steps = 0; struck; steps++) {
            try (TestHome home = new TestHome(Files.createTempDirectory(folder, "home"))) {
                String id = keptJob(home);
                Crash crash = new Crash(steps);
                try (HomeContext context = open(home, crash)) {
                    catchThrowable(() -> context.admin("test").release(id, "SPARE"));
                } catch (IOException crashed) {
                    assertThat(crashed).hasMessage("crashed");
                }
                struck = crash.struck();
                run(home, InboxKind.SPOOL, () -> {}, () -> isFinished(home));
                String printer = "SPARE";
                if (!awaitingRelease(home).isEmpty()) {
                    assertThat(struck).isTrue();
                    assertThat(home.printer.films()).isEmpty();
                    try (HomeContext context = open(home, () -> {})) {
                        printer = context.jobs().show(id).printer();
                        context.pauses().set("LAB", false);
                        context.admin("test").release(id, "");
                    }
                    run(home, InboxKind.SPOOL, () -> {}, () -> isFinished(home));
                }
                assertThat(home.receipts("done")).extracting(Receipt::printer).containsExactly(printer);
                assertThat(home.printer.films()).as("after %d steps", steps).hasSize(2);
            }
        }
    }

    private static void expireAll(HomeContext context) {
        ExpiryTask task = new ExpiryTask(context.home(), context.store(), context.admin("expiry"), context.health());
        while (task.run().isZero()) {
            // Each run takes one job.
        }
    }

    @Test
    void anExpiryThatIsCutShortPrintsNothingAndLeavesNoImage() throws Exception {
        boolean struck = true;
        for (int steps = 0; struck; steps++) {
            try (TestHome home = new TestHome(Files.createTempDirectory(folder, "home"))) {
                String id = keptJob(home);
                home.clock.advance(Duration.ofDays(31));
                Crash crash = new Crash(steps);
                try (HomeContext context = open(home, crash)) {
                    expireAll(context);
                } catch (IOException crashed) {
                    assertThat(crashed).hasMessage("crashed");
                }
                struck = crash.struck();
                run(home, InboxKind.SPOOL, () -> {}, () -> isFinished(home));
                try (HomeContext context = open(home, () -> {})) {
                    expireAll(context);
                    assertThat(UsageReport.of(context.store().usage(), DayRange.ALL, "year", "")
                                    .savedSheets())
                            .isEqualTo(2);
                }
                assertThat(FileOperations.names(home.root.resolve("outbox/failed/" + id)))
                        .as("after %d steps", steps)
                        .containsExactlyInAnyOrder("job.json", "journal", "receipt.json");
                assertThat(home.printer.films()).isEmpty();
            }
        }
    }

    @Test
    void aDeletedJobIsNotQueuedAfreshFromAClaimThatStayed() throws Exception {
        boolean struck = true;
        for (int steps = 0; struck; steps++) {
            try (TestHome home = new TestHome(Files.createTempDirectory(folder, "home"))) {
                home.printer.once("set image", ScriptedPrinter.status(0xC603));
                home.command(1);
                run(home, InboxKind.SPOOL, () -> {}, () -> isFinished(home));
                String id = home.receipts("failed").get(0).id();
                TestHome.drop(home.spool, ".filmgate-" + id + "-test_LAB_1.job", Films.command(home.storedPrint));
                Crash crash = new Crash(steps);
                try (HomeContext context = open(home, crash)) {
                    catchThrowable(() -> context.admin("test").delete(id));
                }
                run(home, InboxKind.SPOOL, () -> {}, () -> isFinished(home));
                assertThat(home.printer.films()).isEmpty();
                struck = crash.struck() && steps < 4; // The rest only empties a hidden folder.
            }
        }
    }
}
