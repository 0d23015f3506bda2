package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.filmgate.admin.JobAdminService;
import io.filmgate.archive.ArchiveTask;
import io.filmgate.cli.Main;
import io.filmgate.compose.Images;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.events.EventFeed;
import io.filmgate.events.EventReader;
import io.filmgate.pacs.FolderPacs;
import io.filmgate.queue.ArchiveStatus;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.Receipt;
import io.filmgate.scp.RawClient;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.Pdfs;
import io.filmgate.testing.Run;
import io.filmgate.testing.Studies;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Most jobs here are printed by the command, and archived from the events that it leaves, with no gateway. */
class ArchiveTest extends ListenerTestBase {
    private Path stored;
    private FolderPacs pacs;

    @BeforeEach
    void startPacs() throws IOException {
        stored = outside.resolve("pacs");
        pacs = FolderPacs.start(stored);
        configureWith();
    }

    @AfterEach
    void stopPacs() throws IOException {
        pacs.close();
    }

    @Test
    void eachFilmLooksLikeItselfAndGoesToItsOwnPatientAndStudy() throws Exception {
        Path input = outside.resolve("input");
        DataSet halves =
                Images.grey(2, 1, 0, 4095).put(Tag.WINDOW_CENTER, "2048").put(Tag.WINDOW_WIDTH, "4096");
        Studies.write(
                input,
                1,
                image -> {
                    Stream.of(Tag.COLUMNS, Tag.ROWS, Tag.PIXEL_DATA, Tag.WINDOW_CENTER, Tag.WINDOW_WIDTH)
                            .forEach(tag -> image.put(tag, halves.value(tag).orElseThrow()));
                    image.put(Tag.SPECIFIC_CHARACTER_SET, "ISO_IR 144")
                            .put(Tag.PATIENT_NAME, "Иванов^Иван", new CharacterSet("ISO_IR 144"))
                            .put(Tag.PATIENT_SEX, "M");
                },
                1);
        Studies.write(input, 2, 1);

        Receipt job = archived(input, "--archive", "pacs", "--magnification", "REPLICATE");

        assertThat(job.archive()).isEqualTo(new ArchiveStatus("PACS", "done", "", List.of(1, 2)));
        assertThat(films())
                .extracting(
                        film -> film.data().text(Tag.STUDY_INSTANCE_UID),
                        film -> film.data().text(Tag.PATIENT_ID),
                        film -> film.data().text(Tag.PATIENT_NAME, film.characterSet()),
                        film -> film.data().text(Tag.ACCESSION_NUMBER),
                        film -> film.data().text(Tag.PATIENT_SEX))
                .containsExactlyInAnyOrder(
                        tuple(Studies.uid(1), "P1", "Иванов^Иван", "A1", "M"),
                        tuple(Studies.uid(2), "P2", "Test^Pattern", "A2", ""));
        DicomFile first = films().stream()
                .filter(film -> film.data().text(Tag.PATIENT_ID).equals("P1"))
                .findFirst()
                .orElseThrow();
        int columns = first.data().number(Tag.COLUMNS).orElseThrow();
        int rows = first.data().number(Tag.ROWS).orElseThrow();
        byte[] pixels = bytes(first, Tag.PIXEL_DATA);
        assertThat(Stream.of(rows / 2 * columns + columns / 4, rows / 2 * columns + columns * 3 / 4, pixels.length - 1)
                        .map(at -> pixels[at] & 0xFF))
                .as("the black half, the white half, and the border in the last corner")
                .containsExactly(0, 255, 0);
    }

    @Test
    void aPdfGoesIntoTheStudyThatItsAccessionAndPatientNameAndIntoNoOther() throws Exception {
        Studies.write(stored, 1, 1);
        Path pdf = twoPages();

        assertThat(archived(pdf, "--archive", "PACS", "--accession", "A1").warnings())
                .contains(
                        "films 1 to 2 were not archived: its study is not known; give the job accession and patientid");
        assertThat(archived(pdf, "--archive", "PACS", "--accession", "A1", "--patientid", "P2")
                        .archive()
                        .reason())
                .endsWith("the PACS has its accession under another patient");
        assertThat(archived(pdf, "--archive", "PACS", "--accession", "A9", "--patientid", "P1")
                        .archive()
                        .state())
                .isEqualTo("skipped");
        assertThat(films()).isEmpty();

        archived(pdf, "--archive", "PACS", "--accession", "A1", "--patientid", "P1");
        DicomFile whole = films().get(0);
        assertThat(whole.sopClass()).isEqualTo(Uid.ENCAPSULATED_PDF);
        assertThat(whole.data().text(Tag.STUDY_INSTANCE_UID)).isEqualTo(Studies.uid(1));
        assertThat(whole.data().text(Tag.PATIENT_NAME)).isEqualTo("Test^Pattern");
        assertThat(bytes(whole, Tag.ENCAPSULATED_DOCUMENT)).startsWith(Files.readAllBytes(pdf));

        Files.delete(whole.path());
        archived(pdf, "--archive", "PACS", "--accession", "A1", "--patientid", "P1", "--frames", "2");
        assertThat(Pdfs.pages(bytes(films().get(0), Tag.ENCAPSULATED_DOCUMENT)))
                .as("only what was printed")
                .hasSize(1);
    }

    @Test
    void aPdfThatWasIdentifiedWithAnotherIssuerIsNotArchived() throws Exception {
        Studies.write(stored, 1, image -> image.put(Tag.ISSUER_OF_PATIENT_ID, "NORTH"), 1);
        print(twoPages(), "--archive", "PACS");
        String id = home.receipts("done").get(0).id();

        Run named = Run.of(
                new Main(),
                "identify",
                id,
                "--home",
                home.root,
                "--patientid",
                "P1",
                "--issuer",
                "SOUTH",
                "--patientname",
                "Other",
                "--accession",
                "A1");
        assertThat(named.status()).as(named.err()).isZero();
        archiveAll(FileOperations.REAL);

        assertThat(home.receipts("done").get(0).archive().reason())
                .endsWith("the PACS has its accession under another patient");
        assertThat(films()).isEmpty();
    }

    @Test
    void aFilmIsNotAddedToAnotherPatientsStudyNorAPdfToTheStudyBesideIt() throws Exception {
        Studies.write(stored, 1, image -> image.put(Tag.PATIENT_ID, "OTHER"), 1);
        Path input = outside.resolve("input");
        Studies.write(input, 1, 1);
        assertThat(archived(input, "--archive", "PACS").archive().reason())
                .isEqualTo("film 1 was not archived: the PACS has its study under another patient");

        Path second = outside.resolve("second");
        Studies.write(second, 2, 1);
        Studies.write(stored, 2, 1);
        Files.copy(twoPages(), second.resolve("letter.pdf"));
        assertThat(archived(second, "--archive", "PACS").archive().state()).isEqualTo("partial");
        assertThat(films()).extracting(DicomFile::sopClass).containsExactly(Uid.SECONDARY_CAPTURE);
    }

    @Test
    void thePrintersKeyIsTheDefaultAndAnUnknownPacsFailsBeforeAnyFilm() throws Exception {
        configureWith("Archive = pacs");
        Path image = Studies.write(outside, 1, 1).get(0);

        assertThat(archived(image, "--archive", "off").archive()).isEqualTo(ArchiveStatus.NONE);
        assertThat(archived(image).archive().state()).isEqualTo("done");
        assertThat(print(image, "--archive", "PAX").err()).contains("there is no PACS \"PAX\"", "knows PACS");
        assertThat(printer.films()).hasSize(2);
    }

    @Test
    void aJobThatIsMovedToAnArchivingPrinterIsArchivedAndItsReprintIsNot() throws Exception {
        home.configure(Films.section("LAB", printer.port())
                + Films.section("KEPT", printer.port(), "Archive = PACS")
                + pacs.section("PACS"));
        start();
        JobAdminService admin = gateway.context().admin("test");
        admin.pause("LAB", true);
        store(1);
        goQuiet();
        String job = home.queued().get(0);

        admin.move(job, "KEPT", false);

        soon().until(() -> gateway.context().jobs().show(job).archive().state().equals("done"));
        assertThat(admin.reprint(job, "", "").archive()).isEqualTo(ArchiveStatus.NONE);
    }

    @Test
    void cancellingADoneJobGivesUpAnArchiveThatDoesNotTakeIt() throws Exception {
        pacs.close();
        String id = archived(Studies.write(outside, 1, 1).get(0), "--archive", "PACS")
                .id();
        assertThat(ArchiveTask.waitingJobs(home.home())).containsExactly(id);

        Run cancel = Run.of(new Main(), "jobs", "cancel", id, "--home", home.root);
        archiveAll(FileOperations.REAL);

        assertThat(cancel.status()).as(cancel.err()).isZero();
        assertThat(home.receipts("done").get(0).archive().state()).isEqualTo("skipped");
        assertThat(ArchiveTask.waitingJobs(home.home())).isEmpty();
    }

    @Test
    void aCrashAtAnyStepLeavesOneCopyOfEachFilm() throws Exception {
        Path image = Studies.write(outside, 1, 1).get(0);
        for (int step = 1; ; step++) {
            assertThat(print(image, "--archive", "PACS", "--filmsize", "8INX10IN")
                            .status())
                    .isZero();
            AtomicInteger left = new AtomicInteger(step);
            try {
                archiveAll(new FileOperations(() -> {
                    if (left.decrementAndGet() <= 0) {
                        throw new StackOverflowError("the crash");
                    }
                }));
            } catch (StackOverflowError crash) {
                archiveAll(FileOperations.REAL);
            }
            assertThat(home.receipts("done"))
                    .allMatch(job -> job.archive().state().equals("done"));
            assertThat(films()).as("after a crash at step " + step).hasSize(step);
            assertThat(home.root.resolve("data/archive")).isEmptyDirectory();
            if (left.get() > 0) {
                assertThat(step).isGreaterThan(5);
                return;
            }
        }
    }

    @Test
    void aPacsThatIsDownDelaysNoFilmAndKeepsItsJobsAndWhatComesBackDoesNotPrint() throws Exception {
        configureWith("Archive = PACS");
        int pacsPort = pacs.port();
        pacs.close();
        start("filmgate.keep=1h");
        store(1);
        goQuiet();
        try (RawClient sender = RawClient.modality(port)) {
            RawClient.Reply session = sender.create(Uid.FILM_SESSION, new DataSet());
            RawClient.Reply film = sender.create(Uid.FILM_BOX, RawClient.filmBox(session.uid(), "STANDARD\\1,1"));
            DataSet original =
                    new DataSet().put(Tag.STUDY_INSTANCE_UID, Studies.uid(7)).put(Tag.PATIENT_ID, "P7");
            sender.setImage(film, 1, RawClient.imageBox(1, 0, 255).put(Tag.ORIGINAL_IMAGE_SEQUENCE, List.of(original)));
            assertThat(sender.status(DimseCommand.N_ACTION, Uid.FILM_BOX, film.uid()))
                    .isZero();
            sender.release();
        }
        home.awaitReceipts("done", 2);
        soon().until(() -> home.receipts("done").stream()
                .allMatch(job -> job.archive().reason().contains("cannot connect")));
        assertThat(ArchiveTask.waitingJobs(home.home())).hasSize(2);
        print(0, 255);
        home.awaitReceipts("done", 3);
        home.advanceUntil(
                Duration.ofHours(1),
                () -> FileOperations.names(home.root.resolve("outbox/done")).stream()
                                .filter(name -> !name.startsWith("."))
                                .count()
                        < 3);
        assertThat(home.receipts("done"))
                .as("only the film with no study is gone")
                .hasSize(2)
                .allMatch(job -> job.archive().waits());

        pacs = FolderPacs.start(stored, pacsPort, Optional.empty());
        home.advanceUntil(
                Duration.ofMinutes(1),
                () -> films().size() == 2
                        && ArchiveTask.waitingJobs(home.home()).isEmpty());
        assertThat(films()).extracting(film -> film.data().text(Tag.PATIENT_ID)).containsExactlyInAnyOrder("T1", "P7");

        try (RawClient sender = RawClient.modality(port)) {
            for (DicomFile film : films()) {
                DataSet small = slice(9);
                Stream.of(Tag.STUDY_INSTANCE_UID, Tag.SERIES_INSTANCE_UID, Tag.SOP_INSTANCE_UID, Tag.PATIENT_ID)
                        .forEach(tag -> small.put(tag, film.data().text(tag)));
                assertThat(sender.store(small)).isZero();
            }
            store(sender, 2);
            sender.release();
        }
        goQuiet();
        soon().until(() -> printer.films().size() == 4 && home.queued().isEmpty());
        assertThat(slicesOn(printer.films().subList(3, 4))).containsExactly(2);
        assertThat(home.receipts("failed")).isEmpty();
    }

    private void configureWith(String... keys) throws IOException {
        String[] all =
                Stream.concat(Stream.of("Caption = false"), Stream.of(keys)).toArray(String[]::new);
        home.configure(Films.section("LAB", printer.port(), all) + pacs.section("PACS"));
    }

    private Run print(Path input, String... options) {
        return Run.of(
                new Main(),
                Stream.concat(Stream.of("print", "--home", home.root, input), Stream.of(options))
                        .toArray());
    }

    private Receipt archived(Path input, String... options) throws IOException {
        Run run = print(input, options);
        assertThat(run.status()).as(run.err()).isZero();
        archiveAll(FileOperations.REAL);
        List<Receipt> done = home.receipts("done");
        return done.get(done.size() - 1);
    }

    private void archiveAll(FileOperations disk) throws IOException {
        try (HomeContext context = new HomeContext(home.home(), new HomeLocks(home.root.resolve("data")), disk)) {
            ArchiveTask task = new ArchiveTask(context.home(), context.store(), context.pacs());
            EventFeed feed = new EventFeed(context.store(), List.of(ArchiveTask.READER));
            EventReader reader = new EventReader(feed, ArchiveTask.READER, task, home.clock);
            while (reader.run().isZero() || task.run().isZero()) {
                feed.poll();
            }
        }
    }

    private List<DicomFile> films() throws IOException {
        List<DicomFile> films = new ArrayList<>(pacs.objects());
        films.removeIf(file -> !file.data().text(Tag.MANUFACTURER).equals("Filmgate"));
        return films;
    }

    private Path twoPages() throws IOException {
        try (PDDocument pdf = new PDDocument()) {
            pdf.addPage(new PDPage(PDRectangle.A6));
            pdf.addPage(new PDPage(PDRectangle.A6));
            pdf.save(outside.resolve("report.pdf").toFile());
        }
        return outside.resolve("report.pdf");
    }

    private static byte[] bytes(DicomFile file, Tag tag) throws IOException {
        if (file.data().value(tag).orElseThrow() instanceof Value.Bulk bulk) {
            try (InputStream in = file.open(bulk.offset())) {
                return in.readNBytes((int) bulk.length());
            }
        }
        return file.data().bytes(tag);
    }
}
