package io.filmgate.admin.backup;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.filmgate.admin.JobAdminService;
import io.filmgate.cli.Main;
import io.filmgate.compose.plan.Placer;
import io.filmgate.config.Home;
import io.filmgate.gateway.Gateway;
import io.filmgate.gateway.HomeContext;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobRequest;
import io.filmgate.options.JobOptions;
import io.filmgate.orders.OrderRequest;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.Peer;
import io.filmgate.testing.Run;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.Studies;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Backs up a running gateway, and runs another on what is restored. Both use one printer, which counts the films. */
class BackupTest {
    @TempDir
    Path folder;

    private TestHome home;
    private Gateway gateway;
    private Path archive;
    private Path image;

    @BeforeEach
    void makeHome() throws IOException {
        home = new TestHome(folder.resolve("old"));
        home.printer.keepsPixels = false;
        archive = home.root.resolve("copy.zip");
        image = Studies.write(Files.createDirectory(folder.resolve("study")), 1, 1)
                .get(0);
    }

    @AfterEach
    void stop() throws IOException {
        home.close();
    }

    @Test
    void whateverWaitedIsHeldAndNothingPrintsTwice() throws Exception {
        home.configure(Films.section("LAB", home.printer.port()) + Studies.section(Peer.freePort()));
        TestHome.drop(home.root.resolve("etc/presets"), "LOOSE.job", "printer LAB\ngather on\n");
        gateway = home.start();
        JobAdminService admin = gateway.context().admin("test");
        String done = submit(gateway, "", "key-1");
        home.awaitReceipts("done", 1);
        home.printer.once("action film", ScriptedPrinter.Fault.DROP);
        String unconfirmed = submit(gateway, "", "");
        home.awaitReceipts("held", 1);
        admin.pause("LAB", true);
        String queued = submit(gateway, "", "");
        String unapproved = submit(gateway, "copies 3\nmaxfilms 2", "");
        String unreleased = submit(gateway, "release on", "");
        String order = gateway.orders().place(order("A1")).receipt().id();
        TestHome.drop(home.root.resolve("inbox/print/LOOSE"), "slice.dcm", Files.readAllBytes(image));
        soon().until(() -> Files.exists(home.root.resolve("data/gathered/open"))
                && !FileOperations.names(home.root.resolve("data/gathered/open"))
                        .isEmpty()
                && TestHome.entries(home.root.resolve("inbox/print/LOOSE")).isEmpty());
        gateway.close();
        TestHome.drop(home.inbox, "waits.dcm", Files.readAllBytes(image));
        TestHome.drop(home.inbox, ".filmgate-" + done + "-spent.dcm", Files.readAllBytes(image));
        TestHome.drop(home.inbox, ".filmgate-20200101-000000-000000-abcd-claimed.dcm", Files.readAllBytes(image));
        home.command(1);
        int printed = home.printer.films().size();

        assertThat(run(home.root, "backup", archive).out()).contains("jobs: 6");
        Path root = folder.resolve("new");
        assertThat(run(root, "restore", archive).out())
                .contains("held as restored: 5", "when the gateway runs: 1")
                .containsPattern("inputs of hot folders, now in .*: 3");

        Path aside = FileOperations.list(root.resolve("outbox/restored")).get(0);
        assertThat(FileOperations.names(aside.resolve("inbox/print/LAB")))
                .containsExactlyInAnyOrder("waits.dcm", "claimed.dcm");
        assertThat(aside.resolve("inbox/spool/test_LAB_1.job")).exists();
        assertThat(FileOperations.names(root.resolve("data/events/new"))).noneMatch(name -> name.contains("held"));
        Home read = Home.read(root, List.of());
        try (Gateway restored =
                Gateway.start(new Home(root, read.registry(), read.settings(), home.clock), FileOperations.REAL)) {
            JobStore store = restored.context().store();
            admin = restored.context().admin("test");
            admin.pause("LAB", false);
            home.advanceUntil(
                    Duration.ofSeconds(20), () -> store.ids(JobState.HELD).size() == 6);
            for (String id : store.ids(JobState.HELD)) {
                Receipt held = store.job(JobState.HELD, id).receipt();
                assertThat(held.code()).isEqualTo("restored");
                assertThat(held.details().filmsInDoubt()).hasSize(id.equals(order) ? 0 : 1);
            }
            assertThat(submit(restored, "", "key-1")).isEqualTo(done);
            assertThat(admin.markPrinted(unconfirmed, "").state()).isEqualTo("done");
            assertThat(restored.orders().place(order("A1")).receipt().code()).isEqualTo("restored");
            assertThat(restored.orders().change(order("A1")).receipt().code()).isEqualTo("restored");
            assertThatThrownBy(() -> restored.orders().change(order("A2"))).hasMessageContaining("may have printed");
            assertThat(admin.retry(order, "", false).code()).isEqualTo("waiting");
            assertThat(admin.retry(unapproved, "", false).code()).isEqualTo("needs-approval");
            Receipt waiting = admin.retry(unreleased, "", false);
            assertThat(waiting.state()).isEqualTo("awaiting-release");
            assertThat(waiting.warnings()).noneMatch(warning -> warning.contains("twice"));
            assertThat(home.printer.films()).hasSize(printed);

            admin.retry(queued, "", false);
            soon().until(() -> store.ids(JobState.DONE).contains(queued));
            assertThat(home.printer.films()).hasSize(printed + 1);

            admin.release(unreleased, "");
            admin.approve(unapproved);
            for (String id : List.of(queued, unreleased, unapproved)) {
                soon().until(() -> store.ids(JobState.DONE).contains(id));
                assertThat(store.job(JobState.DONE, id).receipt().warnings())
                        .filteredOn(warning -> warning.contains("twice"))
                        .hasSize(1);
            }
        }
        assertThat(run(root, "audit", "--verify").status()).isZero();
        assertThat(root.resolve("data/audit.log")).content().contains("\"restore\"");
    }

    @Test
    void aBackupUnderLoadHasEveryJobOnceAndWhole() throws Exception {
        gateway = home.start();
        JobAdminService admin = gateway.context().admin("test");
        List<String> ids = new ArrayList<>();
        for (int job = 0; job < 4; job++) {
            ids.add(submit(gateway, "release on", ""));
        }
        List<String> restless = List.copyOf(ids);
        AtomicBoolean stop = new AtomicBoolean();
        CompletableFuture<?> moves = repeat(stop, () -> {
            for (String id : restless) {
                admin.retry(admin.cancel(id).id(), "", false);
            }
        });
        List<String> keyed = new CopyOnWriteArrayList<>();
        CompletableFuture<?> prints = repeat(stop, () -> keyed.add(submit(gateway, "", "key-" + keyed.size())));
        List<List<String>> acknowledged = new ArrayList<>();
        try {
            for (int round = 1; round <= 5; round++) {
                int jobs = 2 * round;
                soon().until(() -> keyed.size() >= jobs || prints.isDone());
                acknowledged.add(List.copyOf(keyed));
                Backup.write(home.home(), gateway.context().store(), home.root.resolve(round + ".zip"), Actor.shell());
            }
        } finally {
            stop.set(true);
        }
        CompletableFuture.allOf(moves, prints).join();

        for (int round = 1; round <= acknowledged.size(); round++) {
            Path root = folder.resolve("new" + round);
            assertThat(run(root, "restore", home.root.resolve(round + ".zip")).err())
                    .isEmpty();
            assertThat(FileOperations.names(root)).containsExactlyInAnyOrder("etc", "data", "inbox", "outbox");
            assertThat(run(root, "audit", "--verify").status()).isZero();
            try (HomeContext context = HomeContext.open(Home.read(root, List.of()))) {
                List<String> found = new ArrayList<>();
                for (JobState state : JobState.values()) {
                    for (String id : context.store().ids(state)) {
                        JobFolder job = context.store().job(state, id);
                        found.add(id);
                        job.journal().requireIntact();
                        assertThat(job.load(job.record()).films()).hasSize(1);
                        assertThat(job.receipt().code()).isIn("printed", "restored", "cancelled");
                    }
                }
                assertThat(found)
                        .doesNotHaveDuplicates()
                        .containsAll(restless)
                        .containsAll(acknowledged.get(round - 1));
                assertThat(FileOperations.names(context.store().keys()))
                        .hasSizeGreaterThanOrEqualTo(found.size() - restless.size());
            }
        }
    }

    @Test
    void modesTimesAndUnknownStoresSurviveAndWhatIsTransientDoesNot() throws Exception {
        Path secret = TestHome.drop(home.root.resolve("data/new-store"), "\u00e9 \\ " + "x".repeat(120), "kept");
        FileModes.set(secret, 0600);
        FileModes.set(home.inbox, 02770);
        List<String> gone = List.of("data/drafts/x/job.json", "data/access/link-1", "data/access/console.url");
        for (String name : gone) {
            Path file = home.root.resolve(name);
            TestHome.drop(file.getParent(), FileOperations.name(file), "transient");
        }
        Files.createSymbolicLink(home.inbox.resolve("link.dcm"), image);
        Files.createSymbolicLink(home.root.resolve("etc/linked.pem"), image);
        Files.createSymbolicLink(home.root.resolve("etc/loop"), home.root);

        assertThat(run(home.root, "backup", archive).err()).contains("inbox/print/LAB/link.dcm is a link", "etc/loop");
        Path root = folder.resolve("new");
        assertThat(run(root, "restore", archive).status()).isZero();

        Path copy = root.resolve(home.root.relativize(secret));
        assertThat(copy).hasContent("kept");
        assertThat(Files.getLastModifiedTime(copy)).isEqualTo(Files.getLastModifiedTime(secret));
        assertThat(List.of(FileModes.of(copy), FileModes.of(root.resolve("inbox/print/LAB")), FileModes.of(archive)))
                .containsExactly(0600, 02770, 0600);
        assertThat(root.resolve("etc/linked.pem")).hasSameBinaryContentAs(image);
        assertThat(root.resolve("outbox/restored")).doesNotExist();
        gone.forEach(name -> assertThat(root.resolve(name)).doesNotExist());
    }

    @Test
    void aBackupReplacesOnlyABackup() throws Exception {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            zip.putNextEntry(new ZipEntry("a study"));
        }
        byte[] before = Files.readAllBytes(archive);
        assertThat(run(home.root, "backup", archive).err()).contains("is no backup");
        assertThat(archive).hasBinaryContent(before);
        assertThat(run(home.root, "backup", home.inbox.resolve("a.zip")).err()).contains("in the inbox");

        Path nightly = folder.resolve("nightly.zip");
        assertThat(List.of(run(home.root, "backup", nightly), run(home.root, "backup", nightly)))
                .allMatch(run -> run.status() == 0);
    }

    private static OrderRequest order(String accession) {
        JobOptions options = JobOptions.parse("accession " + accession);
        JobRequest job = new JobRequest("LAB", "", options.text(), "", false).by(Actor.shell());
        return new OrderRequest(job, new Placer("RIS", "501"), Map.of());
    }

    private static CompletableFuture<?> repeat(AtomicBoolean stop, FileOperations.IoAction work) {
        return CompletableFuture.runAsync(
                () -> {
                    while (!stop.get()) {
                        assertDoesNotThrow(work::run);
                    }
                },
                task -> new Thread(task).start());
    }

    private String submit(Gateway to, String options, String key) throws IOException {
        JobRequest request = new JobRequest("LAB", "image.dcm", options, key, false);
        try (InputStream in = Files.newInputStream(image);
                IntakeTransaction transaction = to.context().submitter().begin(request, in, 1 << 20)) {
            transaction.complete(request);
            return transaction.result().orElseThrow().receipt().id();
        }
    }

    static Run run(Path root, Object... words) {
        List<Object> line = new ArrayList<>(List.of(words));
        line.addAll(List.of("--home", root));
        return Run.of(new Main(), line.toArray());
    }
}
