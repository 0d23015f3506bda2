package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.filmgate.admin.JobAdminService;
import io.filmgate.compose.Images;
import io.filmgate.compose.Progress;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.config.Destination;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.film.ObjectId;
import io.filmgate.intake.JobRequest;
import io.filmgate.queue.Receipt;
import io.filmgate.scp.RawClient;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A job stays what was asked, seen and approved. LAB takes six images a film, and SINGLE one. */
class SameJobTest extends ListenerTestBase {
    private ScriptedPrinter single;
    private JobAdminService admin;

    @BeforeEach
    void addPrinter() throws IOException {
        single = new ScriptedPrinter();
        configurePrinters("");
    }

    @AfterEach
    void stopPrinter() throws IOException {
        single.close();
    }

    private void configurePrinters(String labKey) throws IOException {
        home.configure(Films.section("LAB", printer.port(), "DisplayFormat = 1,1\\2,3", "Caption = false", labKey)
                + Films.section("SINGLE", single.port(), "DisplayFormat = 1,1", "Caption = false"));
    }

    private void startPaused(FileOperations disk) throws Exception {
        start(disk);
        admin = gateway.context().admin("test");
        admin.pause("LAB", true);
    }

    private void preset(String name, String lines) throws IOException {
        AtomicFiles.write(
                Files.createDirectories(home.root.resolve("etc/presets")).resolve(name + ".job"), lines);
    }

    private void rule(String steps) throws IOException {
        drop(
                home.root.resolve("routes"),
                "rules.yaml",
                "- route:\n    from:\n      uri: direct:filmgate-rules\n      steps:\n" + steps.indent(8));
    }

    private static byte[] zip(List<DataSet> images) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(zipped)) {
            for (int at = 0; at < images.size(); at++) {
                zip.putNextEntry(new ZipEntry("IM" + at));
                zip.write(DicomFile.encode(images.get(at)));
            }
        }
        return zipped.toByteArray();
    }

    private static List<DataSet> slices(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(ListenerTestBase::slice).toList();
    }

    private Receipt upload(String destination, String options, List<DataSet> images) throws IOException {
        return gateway.newUploadHandler()
                .submit(
                        new JobRequest(destination, "study.zip", options, "", false),
                        new ByteArrayInputStream(zip(images)),
                        1 << 20)
                .receipt();
    }

    private void awaitPreset(String name, int options) {
        home.advanceUntil(
                Duration.ofSeconds(1),
                () -> gateway.context()
                                .home()
                                .config()
                                .presets()
                                .get(name)
                                .options()
                                .lines()
                                .size()
                        == options);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ONE", "LAB"})
    void aMovedJobKeepsThePresetAsItWas(String name) throws Exception {
        preset(name, "printer LAB\nimages 2\n");
        startPaused(FileOperations.REAL);
        String job = upload(name, "", slices(6)).id();
        preset(name, "printer LAB\n");
        awaitPreset(name, 0);

        admin.move(job, "SINGLE", false);

        home.awaitReceipts("done", 1);
        assertThat(slicesOn(single.films())).containsExactly(2);
    }

    @Test
    void aJobThatWaitedForSpaceKeepsThePresetAsItWas() throws Exception {
        preset("ONE", "printer SINGLE\nimages 2\n");
        AtomicLong free = new AtomicLong(1 << 20);
        startPaused(new FileOperations(() -> {}, folder -> free.get()));
        drop(home.inbox.resolveSibling("ONE"), "study.zip", zip(slices(6)));
        soon().until(() -> home.queued().size() == 1);
        assertThat(gateway.context().jobs().show(home.queued().get(0)).code()).isEqualTo("waiting");
        preset("ONE", "printer SINGLE\n");
        awaitPreset("ONE", 0);

        free.set(1L << 40);

        home.awaitReceipts("done", 1);
        assertThat(slicesOn(single.films())).containsExactly(2);
    }

    @Test
    void aJobThatFailedForItsPresetIsRetriedWithTheMendedOne() throws Exception {
        preset("ONE", "printer SINGLE\nimages 9\n");
        startPaused(FileOperations.REAL);
        Receipt failed = upload("ONE", "", slices(6));
        assertThat(failed.code()).isEqualTo("nothing-selected");
        preset("ONE", "printer SINGLE\nimages 3\nlabel mended\n");
        awaitPreset("ONE", 2);

        admin.retry(failed.id(), "", false);

        home.awaitReceipts("done", 1);
        assertThat(slicesOn(single.films())).containsExactly(3);
    }

    @Test
    void aJobThatFailedForItsOwnOptionDoesNotPrintWithoutIt() throws Exception {
        startPaused(FileOperations.REAL);
        String job = upload("SINGLE", "imagse 2", slices(6)).id();

        assertThat(catchThrowableOfType(BadInputException.class, () -> admin.retry(job, "", false))
                        .code())
                .isEqualTo(ProblemCode.BAD_OPTION);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anApprovalIsForANumberOfSheets(boolean limitOfThePrinter) throws Exception {
        configurePrinters(limitOfThePrinter ? "MaxFilms = 1" : "");
        startPaused(FileOperations.REAL);
        String job =
                upload("LAB", limitOfThePrinter ? "" : "maxfilms 1", slices(12)).id();
        assertThat(admin.approve(job).films()).isEqualTo(2);

        Receipt moved = admin.move(job, "SINGLE", false);

        assertThat(moved.code()).isEqualTo("needs-approval");
        assertThat(moved.cause()).contains("12 sheets", "the approval was for 2");
        assertThat(single.films()).isEmpty();
        admin.approve(job);
        home.awaitReceipts("done", 1);
        assertThat(single.films()).hasSize(12);
    }

    @Test
    void neitherAMoveNorARetryElsewhereApprovesSheetsThatNobodySaw() throws Exception {
        configurePrinters("MaxFilms = 1");
        startPaused(FileOperations.REAL);
        String moved = upload("LAB", "", slices(12)).id();
        String retried = upload("LAB", "", slices(12)).id();
        String seen = upload("LAB", "", slices(12)).id();
        JobAdminService afterLooking = admin.ifUnchanged(new JobAdminService.Seen("", "", 12));

        assertThat(admin.move(moved, "SINGLE", false).code()).isEqualTo("needs-approval");
        assertThat(admin.retry(retried, "SINGLE", false).code()).isEqualTo("needs-approval");
        assertThat(catchThrowableOfType(BadInputException.class, () -> afterLooking.retry(seen, "", false))
                        .code())
                .isEqualTo(ProblemCode.JOB_CHANGED);
        afterLooking.retry(seen, "SINGLE", false);

        assertThat(home.awaitReceipts("done", 1).get(0).id()).isEqualTo(seen);
        assertThat(single.films()).hasSize(12);
    }

    @Test
    void tooManySheetsAreHeldFromThePlanAndThatPlanPrints() throws Exception {
        preset("LAB", "images 1-7\n");
        preset("FEW", "printer LAB\nmaxfilms 1\n");
        startPaused(FileOperations.REAL);
        Receipt held = upload("FEW", "", slices(12));

        assertThat(List.of(held.code(), held.films(), held.details().patientId()))
                .containsExactly("needs-approval", 2, slice(1).text(Tag.PATIENT_ID));
        assertThat(FileOperations.names(home.root.resolve("outbox/held/" + held.id())))
                .containsExactlyInAnyOrder("input", "job.json", "journal", "receipt.json");

        preset("LAB", "printer LAB\n");
        awaitPreset("LAB", 0);
        admin.pause("LAB", false);
        admin.approve(held.id());
        home.awaitReceipts("done", 1);
        assertThat(slicesOn(printer.films())).containsExactly(1, 2, 3, 4, 5, 6, 7);
    }

    @Test
    void aPlanNeverPrintsAnotherPatientThanItWasApprovedFor() throws Exception {
        startPaused(FileOperations.REAL);
        String job = upload("SINGLE", "maxfilms 1", slices(2)).id();
        Files.write(
                home.root.resolve("outbox/held/" + job + "/input/study.zip"),
                zip(List.of(slice(1).put(Tag.PATIENT_ID, "OTHER"), slice(2).put(Tag.PATIENT_ID, "OTHER"))));

        assertThat(catchThrowableOfType(BadInputException.class, () -> admin.approve(job))
                        .code())
                .isEqualTo(ProblemCode.IMAGE_CHANGED);
        assertThat(home.receipts("held")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "ONE, FilmgatePrinter, SINGLE, ONE, 2",
        "ONE, FilmgatePrinter, THREE, THREE, 3",
        "ONE, FilmgatePreset, THREE, THREE, 3",
        "SINGLE, FilmgatePreset, ONE, ONE, 2",
        "LAB, FilmgatePrinter, SINGLE, '', 1 2 3"
    })
    void aRuleThatNamesAPrinterKeepsThePresetAndOneThatNamesAPresetReplacesIt(
            String sentTo, String header, String value, String preset, String printed) throws Exception {
        preset("LAB", "layout 2 3\n");
        preset("ONE", "printer LAB\nimages 2\n");
        preset("THREE", "printer SINGLE\nimages 3\n");
        rule("- setHeader: {name: %s, constant: %s}".formatted(header, value));
        startPaused(FileOperations.REAL);

        drop(home.inbox.resolveSibling(sentTo), "study.zip", zip(slices(3)));
        upload(sentTo, "", slices(3));

        assertThat(home.awaitReceipts("done", 2))
                .allMatch(job -> job.details().preset().equals(preset));
        assertThat(slicesOn(single.films()).stream().map(String::valueOf).collect(Collectors.joining(" ")))
                .isEqualTo(printed + " " + printed);
    }

    @Test
    void aCommandCannotPrintTheFolderThatItsJobIsCopiedInto() throws Exception {
        startPaused(FileOperations.REAL);
        Path drafts = home.root.resolve("data/drafts");
        Images.write(drafts.resolve("IM1"), slice(1));
        JobSpec spec = JobSpec.of(JobSpec.Kind.FILE, "drafts", Destination.of("SINGLE"))
                .withInputs(List.of(drafts.toString()));

        assertThat(catchThrowableOfType(
                                BadInputException.class,
                                () -> gateway.context().submitter().submit(spec, Progress.NONE))
                        .code())
                .isEqualTo(ProblemCode.UNSAFE_INPUT);
    }

    @Test
    void aHeldPlanPrintsTheImagesAndTheFilmThatItWasMadeFor() throws Exception {
        configurePrinters("MaxFilms = 1\nDefaultFilmSize = 14INX17IN\nDefaultMedium = BLUE FILM");
        preset("LAB", "layout 1 1\n");
        startPaused(FileOperations.REAL);
        Path study = Files.createDirectory(home.root.resolve("study"));
        Path stillOpen = Files.createLink(home.root.resolve("open"), Images.write(study.resolve("IM1"), slice(1)));
        Files.createSymbolicLink(study.resolve("IM2"), Path.of("IM1"));
        Files.createSymbolicLink(study.resolve("latest"), Path.of("."));
        Images.write(study.resolve("IM3"), slice(2));
        Files.move(study, home.inbox.resolve("study"));
        String job = home.awaitReceipts("held", 1).get(0).id();
        Files.write(stillOpen, DicomFile.encode(slice(9)));
        configurePrinters("DefaultFilmSize = 8INX10IN\nDefaultMedium = PAPER");
        home.advanceUntil(
                Duration.ofSeconds(1),
                () -> gateway.context().home().config().printer("LAB").maxFilms() != 1);

        admin.pause("LAB", false);
        admin.approve(job);

        home.awaitReceipts("done", 1);
        assertThat(slicesOn(printer.films())).containsExactly(1, 2);
        assertThat(printer.films().get(0).box().text(Tag.FILM_SIZE_ID)).isEqualTo("14INX17IN");
        assertThat(printer.films().get(0).session().text(Tag.MEDIUM_TYPE)).isEqualTo("BLUE FILM");
    }

    @Test
    void aHeldJobKeepsTheImagesThatItsStoredPrintHadInTheDatabase() throws Exception {
        startPaused(FileOperations.REAL);
        DataSet storedPrint = DicomFile.read(Films.storedPrintFile(home.database, home.storedPrint), "")
                .data();
        String job =
                upload("SINGLE", "maxfilms 1", List.of(storedPrint, slice(1))).id();
        for (Path file : FileOperations.list(home.database)) {
            Files.delete(file);
        }

        admin.approve(job);

        home.awaitReceipts("done", 1);
        assertThat(single.films()).hasSize(2);
    }

    @Test
    void aRefusedStoredPrintIsNotRetriedOnAPrinterThatItDoesNotFit() throws Exception {
        startPaused(FileOperations.REAL);
        ObjectId two = Films.store(home.database, Films.film(Films.ramp(home.database), Films.ramp(home.database)));
        Files.copy(
                Films.storedPrintFile(home.database, two),
                Files.createDirectory(home.inbox.resolveSibling("NOPE")).resolve("film"));
        String job = home.awaitReceipts("failed", 1).get(0).id();

        assertThat(catchThrowableOfType(BadInputException.class, () -> admin.retry(job, "SINGLE", false))
                        .code())
                .isEqualTo(ProblemCode.CANNOT_MOVE);
    }

    @Test
    void onlyThePresetThatAModalityCalledReplacesItsValues() throws Exception {
        preset("LAB", "mindensity 33\n");
        preset("SINGLE", "copies 3\nmaxdensity 200\n");
        rule("- setHeader: {name: FilmgatePrinter, constant: SINGLE}");
        startPaused(FileOperations.REAL);
        try (RawClient sender = RawClient.modality(port)) {
            assertThat(sender.status(
                            DimseCommand.N_ACTION,
                            Uid.FILM_BOX,
                            sender.prepareFilm(new DataSet().put(Tag.NUMBER_OF_COPIES, 1), 7, 8)))
                    .isZero();
        }

        assertThat(home.awaitReceipts("done", 1).get(0).details().sheets()).isEqualTo(1);
        assertThat(Stream.of(Tag.MIN_DENSITY, Tag.MAX_DENSITY)
                        .map(single.films().get(0).box()::text))
                .containsExactly("33", "");
    }

    @Test
    void aRuleSeesTheStudysBodyPartThoughItsScoutHasNone() throws Exception {
        rule(
                "- filter: {simple: \"${header.FilmgateBodyPart} == 'HEAD'\", steps: [{setHeader: {name: FilmgatePrinter, constant: SINGLE}}]}");
        startPaused(FileOperations.REAL);
        List<DataSet> images = List.of(
                slice(1),
                slice(2).put(Tag.STUDY_INSTANCE_UID, "2.25.404").put(Tag.BODY_PART_EXAMINED, "KNEE"),
                slice(3).put(Tag.BODY_PART_EXAMINED, "HEAD"));
        Path folder = Files.createDirectory(home.root.resolve("study"));
        for (int at = 0; at < images.size(); at++) {
            Images.write(folder.resolve("IM" + at), images.get(at));
        }

        upload("LAB", "", images);
        Files.move(folder, home.inbox.resolve("study"));

        assertThat(home.awaitReceipts("done", 2)).allMatch(job -> job.printer().equals("SINGLE"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"- bean: {ref: reject}", "- setHeader: {name: FilmgatePrinter, constant: NOPE}"})
    void aReceivedFilmIsStoredOnceAndCanBeRetriedAfterARuleFailedIt(String step) throws Exception {
        rule(step);
        startPaused(FileOperations.REAL);
        try (RawClient sender = RawClient.modality(port)) {
            assertThat(sender.status(DimseCommand.N_ACTION, Uid.FILM_BOX, sender.prepareFilm(new DataSet(), 7, 8)))
                    .isEqualTo(0x0110);
        }
        String job = home.awaitReceipts("failed", 1).get(0).id();

        assertThat(home.root.resolve("outbox/failed/" + job + "/input")).isEmptyDirectory();
        admin.retry(job, "SINGLE", false);
        home.awaitReceipts("done", 1);
        assertThat(single.films().get(0).pixels(1)).containsExactly(7 << 4, 8 << 4);
    }

    @Test
    void gatheredFilesThatShareAUidAllPrintAndMayBeDroppedAgain() throws Exception {
        preset("ALL", "printer SINGLE\ngather on\n");
        start("filmgate.long-settle=1h");
        for (int round = 1; round <= 2; round++) {
            Path inbox = home.inbox.resolveSibling("ALL");
            for (int number : List.of(1, 2)) {
                drop(inbox, "IM" + number, DicomFile.encode(slice(number).put(Tag.SOP_INSTANCE_UID, "2.25.1")));
            }
            soon().until(() -> FileOperations.names(inbox).stream().noneMatch(name -> name.contains("IM")));
            home.clock.advance(Duration.ofHours(2)); // The first job is forgotten after a day.
            home.awaitReceipts("done", round);
        }

        assertThat(slicesOn(single.films())).containsExactly(1, 2, 1, 2);
        assertThat(home.receipts("done").get(1).warnings()).anyMatch(warning -> warning.contains("latecomers"));
    }
}
