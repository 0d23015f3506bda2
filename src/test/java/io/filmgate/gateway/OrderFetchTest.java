package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.admin.JobAdminService;
import io.filmgate.compose.Images;
import io.filmgate.compose.plan.Placer;
import io.filmgate.dicom.Tag;
import io.filmgate.intake.JobRequest;
import io.filmgate.orders.OrderRequest;
import io.filmgate.pacs.FolderPacs;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.Studies;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Orders from the PACS to the printer, on one gateway. An image's width on film is 100 × its series + its number. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OrderFetchTest {
    private static final Duration POLL = Duration.ofSeconds(30);

    private final AtomicLong freeBytes = new AtomicLong(Long.MAX_VALUE);
    private TestHome home;
    private Path studies;
    private FolderPacs pacs;
    private Gateway gateway;
    private JobAdminService admin;
    private int filmsBefore;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        home = new TestHome(folder.resolve("home"));
        studies = folder.resolve("pacs");
        pacs = FolderPacs.start(studies);
        home.configure(Films.section("LAB", home.printer.port(), "Caption = false", "DisplayFormat = 1,1")
                + Films.section("OTHER", home.printer.port(), "Caption = false", "DisplayFormat = 1,1")
                + pacs.section("PACS"));
        TestHome.drop(home.root.resolve("routes"), "rules.yaml", """
                - route:
                    from:
                      uri: direct:filmgate-rules
                      steps:
                        - choice:
                            when:
                              - simple: "${header.FilmgateBodyPart} == 'KNEE'"
                                steps:
                                  - setHeader: {name: FilmgatePrinter, constant: OTHER}
                                  - setHeader: {name: FilmgateSeries, constant: "2"}
                              - simple: "${header.FilmgateBodyPart} == 'TOE'"
                                steps:
                                  - setHeader: {name: FilmgateCode, constant: no-toes}
                                  - bean: {ref: reject}
                              - simple: "${header.FilmgateLabel} == 'ruled'"
                                steps:
                                  - setHeader: {name: FilmgateSeries, constant: "1"}
                                  - setHeader: {name: FilmgateCopies, constant: "3"}
                """);
        gateway = home.start(new FileOperations(() -> {}, any -> freeBytes.get()));
        admin = gateway.context().admin("test");
    }

    @BeforeEach
    void emptyThePacs() throws IOException {
        for (Path file : FileOperations.list(studies)) {
            Files.delete(file);
        }
        pacs.withhold(file -> false);
        filmsBefore = home.printer.films().size();
    }

    @AfterAll
    void stop() throws IOException {
        home.close();
        pacs.close();
    }

    @Test
    void fetchesOnlyTheSelectedSeriesOfEachOfThePatientsStudies() throws Exception {
        Studies.write(studies, 1, 2, 1);
        Studies.write(studies, 2, image -> image.put(Tag.ACCESSION_NUMBER, "A1").put(Tag.PATIENT_ID, "P1"), 1, 2);
        Studies.write(studies, 12, 1, 1);
        pacs.withhold(file -> file.data().text(Tag.SERIES_NUMBER).equals("1"));

        await(order("accession A1\npatientid P1\nseries 2"), "printed");
        assertThat(widths()).containsExactly(201, 201, 202);
        Studies.write(studies, 3, image -> image.put(Tag.SERIES_DESCRIPTION, ""), 0, 1);
        assertThat(await(order("accession A3\nseries axial"), "nothing-selected")
                        .cause())
                .as("only the images can say")
                .doesNotContain("select no series");
        assertThat(await(order("accession A1\nseries 7"), "nothing-selected").cause())
                .contains("2 \"Series 2\"");
    }

    @Test
    void holdsAnOrderThatAsksForTheSameFilmsUnderAnotherPlacerNumberWithinADay() throws Exception {
        Studies.write(studies, 1, 1);
        List<String> both =
                List.of(order("accession A1", new Placer("RIS", "1")), order("accession A1", new Placer("RIS", "2")));
        home.advanceUntil(
                POLL,
                () -> !show(both.get(0)).is(JobState.QUEUED)
                        && !show(both.get(1)).is(JobState.QUEUED));
        assertThat(both).extracting(job -> show(job).code()).containsExactlyInAnyOrder("printed", "possible-duplicate");
        assertThat(widths()).hasSize(1);

        await(order("accession A1\nlabel other", new Placer("RIS", "3")), "printed");
        await(
                admin.approve(await(order("accession A1", new Placer("RIS", "4")), "possible-duplicate")
                                .id())
                        .id(),
                "printed");
        home.clock.advance(Duration.ofDays(1));
        await(order("accession A1", new Placer("RIS", "5")), "printed");
        assertThat(widths()).hasSize(4);
    }

    @Test
    void waitsForThePacsThenForTheStudyThenForItToStopGrowing() throws Exception {
        int port = pacs.port();
        pacs.close();
        String job = order("accession A1");
        awaitCause(job, "PACS: ");
        home.clock.advance(Duration.ofHours(23));
        pacs = FolderPacs.start(studies, port, Optional.empty());
        awaitCause(job, "has no images of the study yet");

        for (int images = 1; images <= 2; images++) {
            Studies.write(studies, 1, images);
            home.clock.advance(POLL);
            soon().until(() -> show(job).cause().contains("must stay unchanged")
                    && !gateway.fetcher().isBusy());
            home.clock.advance(Duration.ofSeconds(80));
            soon().until(() -> !gateway.fetcher().isBusy());
        }
        assertThat(show(job).films()).isZero();
        await(job, "printed");
        assertThat(widths()).containsExactly(101, 102);
    }

    @Test
    void givesUpOnAStudyThatNeverComesAndTakesNoWildcard() throws Exception {
        Studies.write(studies, 1, 1);
        List<String> jobs = List.of(order("accession A*"), order("accession A?"), order("accession A2"));
        home.clock.advance(Duration.ofHours(24));
        for (String job : jobs) {
            await(job, "study-not-found");
        }

        Studies.write(studies, 2, 1);
        admin.retry(jobs.get(2), "OTHER", false);
        assertThat(await(jobs.get(2), "printed").printer()).isEqualTo("OTHER");
        assertThat(widths()).hasSize(1);
    }

    @Test
    void holdsAnotherPatientsImageEvenIfItWouldNotPrintAndARetryFetchesAgain() throws Exception {
        Studies.write(studies, 1, 2);
        Images.write(studies.resolve("1-1-2.dcm"), Studies.image(1, 1, 2).put(Tag.ISSUER_OF_PATIENT_ID, "SOUTH"));
        String job = order("accession A1\npatientid P1\nissuer NORTH\nimages 1");
        assertThat(await(job, "patient-mismatch").cause()).contains("issuer NORTH", "issuer SOUTH");
        admin.retry(job, "", false);
        await(job, "patient-mismatch");
        assertThat(admin.move(job, "OTHER", false).code()).isEqualTo("patient-mismatch");
        assertThat(widths()).isEmpty();

        Studies.write(studies, 1, 2);
        admin.retry(job, "", false);
        await(job, "printed");
        assertThat(widths()).containsExactly(101);
    }

    @Test
    void holdsAnAccessionOfTwoPatientsAndAnApprovalPrintsOnlyTheOneWhoWasNamed() throws Exception {
        Studies.write(studies, 1, 1);
        Studies.write(studies, 2, image -> image.put(Tag.ACCESSION_NUMBER, "A1"), 0, 1);
        admin.cancel(await(order("accession A1"), "patient-mismatch").id());
        admin.cancel(
                await(order("accession A1\npatientid P9"), "patient-mismatch").id());

        String job =
                await(order("accession A1\npatientid P2"), "patient-mismatch").id();
        admin.approve(job);
        assertThat(await(job, "printed").details().patientId()).isEqualTo("P2");
        assertThat(widths()).containsExactly(201);
    }

    @Test
    void triesAShortStudyAgainAndThenHoldsIt() throws Exception {
        Studies.write(studies, 1, 3);
        pacs.withhold(file -> file.data().text(Tag.INSTANCE_NUMBER).equals("2"));
        String mended = order("accession A1");
        soon().until(() -> show(mended).cause().contains("sent 2 of the 3 objects"));
        pacs.withhold(file -> false);
        await(mended, "printed");

        pacs.withhold(file -> file.data().text(Tag.INSTANCE_NUMBER).equals("2"));
        String job = await(order("accession A1"), "partial-study").id();
        assertThat(widths()).containsExactly(101, 102, 103);
        admin.approve(job);
        await(job, "printed");
        assertThat(widths()).containsExactly(101, 102, 103, 101, 103);

        pacs.withhold(file -> true);
        assertThat(await(order("accession A1"), "partial-study").state()).isEqualTo("held");
    }

    @Test
    void aCancelDuringAFetchEndsItAndLeavesNothing() throws Exception {
        Studies.write(studies, 1, 2);
        CompletableFuture<Void> fetching = new CompletableFuture<>();
        CompletableFuture<Boolean> goOn = new CompletableFuture<>();
        pacs.withhold(
                file -> file.data().text(Tag.INSTANCE_NUMBER).equals("2") && fetching.complete(null) && goOn.join());
        String job = order("accession A1");
        fetching.get(90, TimeUnit.SECONDS);

        assertThat(admin.cancel(job).code()).isEqualTo("cancelled");
        soon().until(() ->
                FileOperations.names(home.root.resolve("data/drafts")).isEmpty());
        goOn.complete(false);
        assertThat(home.queued()).isEmpty();
        assertThat(widths()).isEmpty();
    }

    @Test
    void rulesSeeTheImagesAndStartFromTheOrderAsItCame() throws Exception {
        Studies.write(studies, 1, image -> image.put(Tag.BODY_PART_EXAMINED, "KNEE"), 1, 1);
        Studies.write(studies, 2, image -> image.put(Tag.BODY_PART_EXAMINED, "TOE"), 1);

        Receipt knee = await(order("accession A1\nlabel ruled"), "printed");
        assertThat(knee.printer() + " " + knee.details().copies()).isEqualTo("OTHER 1");
        assertThat(widths()).containsExactly(201);

        admin.retry(await(order("accession A2"), "no-toes").id(), "", false);
        soon().until(() -> widths().size() == 2);
    }

    @Test
    void aFullDiskOnlyMakesItWait() throws Exception {
        Studies.write(studies, 1, 2);
        pacs.withhold(file -> freeBytes.getAndSet(1 << 20) == 0);
        String job = order("accession A1");
        awaitCause(job, "MB of disk");

        pacs.withhold(file -> false);
        freeBytes.set(Long.MAX_VALUE);
        await(job, "printed");
        assertThat(widths()).containsExactly(101, 102);
    }

    private String order(String options) throws IOException {
        return order(options, Placer.NONE);
    }

    private String order(String options, Placer placer) throws IOException {
        return gateway.orders()
                .place(new OrderRequest(new JobRequest("LAB", "", options, "", false), placer, Map.of()))
                .receipt()
                .id();
    }

    private Receipt show(String job) throws IOException {
        return gateway.context().jobs().show(job);
    }

    private Receipt await(String job, String code) throws IOException {
        home.advanceUntil(POLL, () -> !show(job).is(JobState.QUEUED));
        assertThat(show(job).code()).as(show(job).reason()).isEqualTo(code);
        return show(job);
    }

    private void awaitCause(String job, String words) {
        home.advanceUntil(Duration.ofSeconds(1), () -> show(job).cause().contains(words));
    }

    private List<Integer> widths() {
        return home.printer.films().stream()
                .skip(filmsBefore)
                .map(film ->
                        film.images().get(1).attributes().number(Tag.COLUMNS).orElseThrow())
                .toList();
    }
}
