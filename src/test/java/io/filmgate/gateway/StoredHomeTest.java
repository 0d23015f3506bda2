package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.admin.DayRange;
import io.filmgate.admin.JobAdminService;
import io.filmgate.admin.JobQueryService;
import io.filmgate.admin.UsageReport;
import io.filmgate.calibration.CalibrationService;
import io.filmgate.calibration.export.CurveRegenerator;
import io.filmgate.config.Destination;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.Submitted;
import io.filmgate.queue.JobDetails;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.TestHome;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Opens the homes that earlier releases wrote. Release 1's is as a gateway killed in the middle of its work left it. */
class StoredHomeTest extends GatewayTestBase {
    private static final Path RELEASE_1 = Path.of("src/test/resources/release-1");
    private static final Path RELEASE_2 = Path.of("src/test/resources/release-2");

    @Test
    void everyJobReceiptAndKeyOpens() throws Exception {
        unpack(RELEASE_1);
        Gateway gateway = home.start("filmgate.settle=100ms");
        HomeContext opened = gateway.context();
        JobAdminService operator = opened.admin("test");
        assertThat(opened.pauses().isPaused("LAB")).isTrue();
        operator.pause("LAB", false);
        gateway.drain();
        List<Receipt> jobs = new JobQueryService(opened.store())
                .list(new JobQueryService.Query(Set.of(), "", "", "", 100))
                .jobs();
        assertThat(jobs)
                .extracting(job -> job.source() + " " + job.state() + " " + job.code() + " " + job.filmsAccepted())
                .containsExactlyInAnyOrder(
                        "old_LAB_1.job done printed 1",
                        "old_LAB_2.job failed bad-command 0",
                        "old_LAB_3.job held unconfirmed 0",
                        "old_LAB_4.job held unconfirmed 0",
                        "old_LAB_5.job done printed 1",
                        "old_LAB_6.job done printed 1",
                        "keyed.job done printed 1",
                        "study done printed 2",
                        "waiting film done printed 1");
        assertThat(jobs)
                .filteredOn(job -> job.films() > 0)
                .extracting(job -> job.details().patientId())
                .doesNotContain("");
        assertThat(printer.labels()).containsExactlyInAnyOrder("5", "6", "keyed", "study", "study", "");
        assertThat(printer.films().get(0).session().text(Tag.NUMBER_OF_COPIES)).isEqualTo("2");
        assertThat(printer.films())
                .allSatisfy(film -> assertThat(film.pixels(1)).hasSize(4));

        Receipt keyed = jobs.stream()
                .filter(job -> job.key().equals("order-1"))
                .findFirst()
                .orElseThrow();
        byte[] again =
                Files.readAllBytes(opened.store().job(JobState.DONE, keyed.id()).input("keyed.job"));
        var repeat = new JobRequest("LAB", "keyed.job", "", "order-1", true);
        assertThat(gateway.newUploadHandler()
                        .submit(repeat, new ByteArrayInputStream(again), 1000)
                        .receipt())
                .isEqualTo(keyed);

        operator.reprint(home.receipts("done").get(0).id(), "", "");
        assertThat(operator.retry(home.receipts("held").get(0).id(), "", false).warnings())
                .anyMatch(warning -> warning.startsWith("film 1 may have printed already"));
        home.awaitReceipts("done", 8);
        assertThat(printer.labels().subList(6, 8)).containsExactlyInAnyOrder("1", "3");
    }

    @Test
    void aColourJobOfFormat2GoesOnWithTheFilmThatThePrinterHas() throws Exception {
        printer.classes.addAll(List.of(Uid.COLOR_PRINT_META, Uid.PRINT_JOB));
        unpack(Path.of("src/test/resources/format-2"));
        home.start();
        assertThat(home.awaitReceipts("done", 1).get(0).details().filmsConfirmed())
                .containsExactly(1, 2, 3);
        assertThat(printer.films())
                .singleElement()
                .satisfies(
                        film -> assertThat(film.pixels(1)).containsExactly(255, 255, 255, 255, 0, 0, 0, 0, 0, 0, 0, 0));
    }

    @Test
    void aJobOfFormat2MayHaveChecksums() throws Exception {
        unpack(Path.of("src/test/resources/format-2-checksums"));
        home.start();
        Receipt done = home.awaitReceipts("done", 1).get(0);
        assertThat(printer.films())
                .singleElement()
                .satisfies(film -> assertThat(film.pixels(1)).containsExactly(0, 1365, 2730, 4095));
        assertThat(done.warnings()).isEmpty();
    }

    /** Its input has two frames of 400 by 48 pixels, whose values count up modulo 4096. The hashes are those of unlinked copies. */
    @Test
    void aJobOfFormat3PrintsItsLinkedImagesInsideTheirCaptions() throws Exception {
        unpack(Path.of("src/test/resources/format-3"));
        home.start();
        assertThat(home.awaitReceipts("done", 1).get(0).warnings()).isEmpty();
        ScriptedPrinter.Film film = printer.films().get(0);
        assertThat(film.pixels(1)).containsSequence(IntStream.range(0, 400).toArray());
        assertThat(film.pixels(2)).containsSequence(IntStream.range(2816, 3216).toArray());
        assertThat(List.of(Arrays.hashCode(film.pixels(1)), Arrays.hashCode(film.pixels(2))))
                .containsExactly(-772497295, 514308014);
    }

    @Test
    void jobsOfFormat4PrintAsTheyWereApprovedAndPlannedAndAGatheredStudyGoesOn() throws Exception {
        unpack(Path.of("src/test/resources/format-4"));
        Files.writeString(home.root.resolve("etc/presets/PAIR.job"), "printer LAB\nlabel gathered\n");
        Gateway gateway = home.start();
        home.awaitReceipts("done", 2);

        gateway.context().admin("test").approve(home.receipts("held").get(0).id());

        home.awaitReceipts("done", 3);
        assertThat(printer.labels()).containsExactly("approved", "approved", "gathered", "held", "held");
        assertThat(ListenerTestBase.slicesOn(printer.films().subList(0, 3))).containsExactly(2, 3, 2);
        assertThat(printer.films().subList(3, 5))
                .extracting(film -> film.images().get(1).attributes().text(Tag.ROWS))
                .containsExactly("102", "103");
    }

    @Test
    void anOlderJobKeepsThePresetThatItHadAtTheUpgradeAndOldReceiptsAreMigratedOnce() throws Exception {
        unpack(RELEASE_2);
        unpack(RELEASE_1);
        Map<Path, FileTime> finished = new HashMap<>();
        for (Path job : FileOperations.list(home.root.resolve("outbox/done"))) {
            finished.put(job.resolve("receipt.json"), Files.getLastModifiedTime(job.resolve("receipt.json")));
        }
        assertThat(home.receipts("done")).anyMatch(Receipt::lacksDetails);

        try (HomeContext context = HomeContext.open(home.home())) {
            assertThat(home.receipts("done")).noneMatch(Receipt::lacksDetails);
            for (Path receipt : finished.keySet()) {
                assertThat(Files.getLastModifiedTime(receipt)).isEqualTo(finished.get(receipt));
            }
            List<Destination> presets = new ArrayList<>();
            for (JobState state : List.of(JobState.QUEUED, JobState.HELD)) {
                for (String id : context.store().ids(state)) {
                    JobRecord record = context.store().job(state, id).record();
                    assertThat(record.format()).isEqualTo(JobRecord.FORMAT);
                    presets.add(record.spec().destination());
                }
            }
            assertThat(presets)
                    .filteredOn(sentTo -> !sentTo.preset().isEmpty())
                    .isNotEmpty()
                    .allMatch(sentTo -> sentTo.options()
                            .equals(context.home()
                                    .config()
                                    .presets()
                                    .get(sentTo.preset())
                                    .options()));
        }

        Files.writeString(home.root.resolve("data/format.txt"), "format 2\n");
        assertThatThrownBy(home::start).hasMessageContaining("format.txt: format 2 needs a later Filmgate");
    }

    @Test
    void theFirstReleasesRoutesAndLoggingStillWork() throws Exception {
        unpack(Path.of("src/test/resources/release-1-routes"));
        assertThat(RouteValidator.check(home.home()).faults()).isEmpty();
        Path log = outside.resolve("log");
        home.launch(log, "--set", "filmgate.curves.cron=* * * * * ?");
        home.command(1);
        drop(home.inbox, "film", home.storedPrintBytes());
        drop(home.inbox, "notes", "no image");
        drop(home.root.resolve("inbox/curves/monitor"), "desk.lut", "max 2\n0 1\n1 50\n2 200\n");
        drop(home.root.resolve("inbox/curves/monitor"), "wrong.lut", "max 2\n0 1\n1 fifty\n2 200\n");
        String id = home.awaitReceipts("done", 2).get(0).id();
        assertThat(home.awaitReceipts("failed", 2))
                .extracting(Receipt::source)
                .containsExactlyInAnyOrder("notes", "wrong.lut");
        soon().until(() -> Files.exists(home.root.resolve("outbox/curves/monitor/desk.html")));
        TestHome.awaitLine(log, "the copy is now routes/curves.yaml.unused");
        TestHome.awaitLine(log, "exported the kept curves again");
        TestHome.awaitLine(log, "job " + id + " done");
        assertThat(log).content().doesNotContain("Exception");
    }

    @Test
    void theSecondReleasesQueuedAndHeldFilmsPrintWithTheirPixels() throws Exception {
        unpack(RELEASE_2);
        Gateway gateway = home.start();
        JobAdminService operator = gateway.context().admin("test");
        Receipt held = home.receipts("held").get(0);
        assertThat(held.code() + " " + held.details().preset()).isEqualTo("needs-approval WARD");
        assertThat(printer.films()).isEmpty();

        operator.pause("LAB", false);
        home.awaitReceipts("done", 4);
        operator.approve(held.id());
        home.awaitReceipts("done", 5);
        operator.pause("CORRECTED", false);
        Receipt corrected = home.awaitReceipts("done", 6).get(5);

        assertThat(printer.labels()).containsExactly("stored", "image", "page", "held", "corrected");
        List<ScriptedPrinter.Film> films = printer.films();
        assertThat(List.of(films.get(0), films.get(1), films.get(3)))
                .allSatisfy(film -> assertThat(film.pixels(1)).containsExactly(0, 1365, 2730, 4095));
        // The page, which is stored deflated, has 50 by 50 pixels and is black on its left half.
        assertThat(films.get(2).pixels(1))
                .containsExactly(IntStream.range(0, 50 * 50)
                        .map(at -> at % 50 < 25 ? 0 : 4095)
                        .toArray());
        assertThat(films.get(3).session().text(Tag.NUMBER_OF_COPIES)).isEqualTo("2");
        assertThat(films.get(4).pixels(1)).containsExactly(0, 2208, 3215, 4095);
        assertThat(corrected.calibration())
                .isEqualTo(new CalibrationService(home.home())
                        .status(home.home().config().printer("CORRECTED"))
                        .orElseThrow()
                        .id());
    }

    @Test
    void theSecondReleasesConfigurationReceiptsKeysUsageAndCurvesAreReadWhole() throws Exception {
        unpack(RELEASE_2);
        assertThat(RouteValidator.check(home.home()).faults()).isEmpty();
        assertThat(home.home().settings().warnings()).isEmpty();
        assertThat(home.home().config().warnings()).isEmpty();
        Gateway gateway = home.start();
        HomeContext opened = gateway.context();

        Receipt done = home.receipts("done").get(0);
        assertThat(done.details())
                .usingRecursiveComparison()
                .isEqualTo(new JobDetails(
                        "Test^Pattern",
                        "LAB1",
                        "",
                        "",
                        "ACC1",
                        done.details().identity(),
                        "OT",
                        done.details().kind(),
                        "",
                        "",
                        "",
                        "",
                        "",
                        "",
                        false,
                        3,
                        3,
                        "",
                        "",
                        "RAD",
                        List.of(),
                        List.of(),
                        List.of(),
                        Map.of()));
        assertThat(home.receipts("failed"))
                .extracting(job -> job.source() + " " + job.code())
                .containsExactly("notes.txt unknown-format");
        assertThat(UsageReport.of(opened.store().usage(), DayRange.ALL, "year", "")
                        .rows())
                .extracting(row -> row.printer() + " " + row.owner() + " " + row.sheets())
                .containsExactly("CORRECTED  1", "LAB RAD 3");

        byte[] image =
                Files.readAllBytes(opened.store().job(JobState.DONE, done.id()).input("done.dcm"));
        JobRequest repeat = new JobRequest(
                "LAB", "done.dcm", "caption off\ncopies 3\nlabel done\nowner_id RAD\n", "order-2", false);
        assertThat(gateway.newUploadHandler().submit(repeat, new ByteArrayInputStream(image), 1000))
                .isEqualTo(new Submitted(done, true));

        Receipt captioned = gateway.newUploadHandler()
                .submit(new JobRequest("WARD", "new.dcm", "", "", false), new ByteArrayInputStream(image), 1000)
                .receipt();
        assertThat(captioned.code() + " " + captioned.details().copies()).isEqualTo("needs-approval 2");
        assertThat(home.home().config().captions()).hasSize(1);

        Path export = home.root.resolve("outbox/curves/monitor/desk.gsdf.txt");
        String stored = Files.readString(export);
        Files.delete(export);
        assertThat(new CurveRegenerator(home.home()).regenerate()).isEmpty();
        assertThat(export).hasContent(stored);
        assertThat(home.root.resolve("outbox/curves/printer/CORRECTED.html")).exists();
    }
}
