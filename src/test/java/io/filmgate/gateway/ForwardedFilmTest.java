package io.filmgate.gateway;

import static io.filmgate.dicom.net.DimseCommand.N_ACTION;
import static io.filmgate.dicom.net.DimseCommand.N_DELETE;
import static io.filmgate.dicom.net.DimseCommand.N_GET;
import static io.filmgate.dicom.net.DimseCommand.N_SET;
import static io.filmgate.scp.RawClient.filmBox;
import static io.filmgate.scp.RawClient.imageBox;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.Negotiation;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.film.tone.ViewingConditions;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.scp.RawClient;
import io.filmgate.scp.RawClient.Reply;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.ScriptedPrinter.Film;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Films that ask for more than a printer's section has, and senders that follow their jobs. */
class ForwardedFilmTest extends ListenerTestBase {
    private static final String ONE_UP = "STANDARD\\1,1";

    private static String session(RawClient sender) throws IOException {
        return sender.create(Uid.FILM_SESSION, new DataSet()).uid();
    }

    private static void printFilm(RawClient sender, Reply film) throws IOException {
        assertThat(sender.status(N_ACTION, Uid.FILM_BOX, film.uid())).isZero();
    }

    private static String densities(DataSet box) {
        return box.text(Tag.MIN_DENSITY) + "-" + box.text(Tag.MAX_DENSITY);
    }

    /** Prints a film with those densities, and gives the film box's status and the densities in its answer. */
    private String printAt(int min, int max) throws IOException {
        try (RawClient sender = RawClient.modality(port)) {
            Reply film = sender.create(
                    Uid.FILM_BOX,
                    filmBox(session(sender), ONE_UP).put(Tag.MIN_DENSITY, min).put(Tag.MAX_DENSITY, max));
            sender.setImage(film, 1, imageBox(1, 5, 6));
            printFilm(sender, film);
            sender.release();
            return "%04X %s".formatted(film.status(), densities(film.data()));
        }
    }

    private RawClient follower(String calling) throws IOException {
        return new RawClient(
                port,
                "LAB",
                calling,
                Negotiation.proposals(
                        List.of(Uid.GRAYSCALE_PRINT_META, Uid.PRINT_JOB), List.of(TransferSyntax.IMPLICIT_LITTLE)));
    }

    private static String startJob(RawClient sender, int... pixels) throws IOException {
        String film = sender.prepareFilm(new DataSet().put(Tag.PRINT_PRIORITY, "HIGH"), pixels);
        String job = sender.send(N_ACTION, Uid.FILM_BOX, film, new DataSet()).box(Tag.REFERENCED_PRINT_JOB_SEQUENCE, 1);
        assertThat(sender.status(N_DELETE, Uid.FILM_BOX, film)).isZero();
        return job;
    }

    private static String standing(RawClient sender, String job) throws IOException {
        DataSet answer = sender.send(N_GET, Uid.PRINT_JOB, job, new DataSet()).data();
        return String.join(
                " ",
                answer.text(Tag.EXECUTION_STATUS),
                answer.text(Tag.EXECUTION_STATUS_INFO),
                answer.text(Tag.PRINT_PRIORITY));
    }

    @Test
    void aDensityOutsideThePrintersRangeGivesWayToItsLimit() throws Exception {
        configure("MinDensity = 20\\25", "MaxDensity = 300\\250");
        start();
        assertThat(List.of(printAt(10, 280), printAt(25, 399), printAt(0, 0), printAt(20, 300)))
                .containsExactly("B605 20-280", "B605 25-300", "B605 20-300", "0000 20-300");
        assertThat(home.awaitReceipts("done", 4))
                .extracting(job -> job.warnings().size())
                .containsExactly(1, 1, 1, 0);
        assertThat(printer.films())
                .extracting(film -> densities(film.box()))
                .containsExactly("20-280", "25-300", "20-300", "20-300");
    }

    @Test
    void densitiesAreLeftToAPrinterWithNoKnownRangeAndAnImageBoxKeepsItsOwn() throws Exception {
        configure();
        start();
        assertThat(printAt(0, 0)).isEqualTo("B605 -");
        try (RawClient sender = RawClient.modality(port)) {
            String lut = sender.create(Uid.PRESENTATION_LUT, PresentationLut.Shape.LIN_OD.toDataSet())
                    .uid();
            Reply film = sender.create(
                    Uid.FILM_BOX,
                    filmBox(session(sender), "STANDARD\\2,1")
                            .put(
                                    Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE,
                                    List.of(new DataSet().put(Tag.REFERENCED_SOP_INSTANCE_UID, lut))));
            assertThat(sender.setImage(film, 1, imageBox(1, 128, 0))).isZero();
            assertThat(sender.setImage(
                            film,
                            2,
                            imageBox(2, 128, 0).put(Tag.MIN_DENSITY, 30).put(Tag.MAX_DENSITY, 150)))
                    .isZero();
            printFilm(sender, film);
        }
        home.awaitReceipts("done", 2);
        assertThat(densities(printer.films().get(0).box())).isEqualTo("-");
        Film film = printer.films().get(1);
        assertThat(densities(film.images().get(1).box())).isEqualTo("-");
        assertThat(densities(film.images().get(2).box())).isEqualTo("30-150");
        // This printer takes no LUT, so mid-grey must be the P-value of the middle of each box's own densities.
        assertThat(film.pixels(1)[0] / 4095.0)
                .isCloseTo(new ViewingConditions(0.2, 3, 2000, 10).pValue(1.6), within(0.005));
        assertThat(film.pixels(2)[0] / 4095.0)
                .isCloseTo(new ViewingConditions(0.3, 1.5, 2000, 10).pValue(0.9), within(0.005));
    }

    @Test
    void whatThePrinterCannotDoIsLeftOutWithAWarningStatus() throws Exception {
        configure("SupportsImageSize = true");
        printer.always("set image", ScriptedPrinter.status(0xB604));
        start();
        try (RawClient sender = RawClient.modality(port)) {
            String session = sender.create(Uid.FILM_SESSION, new DataSet().put(Tag.NUMBER_OF_COPIES, 2))
                    .uid();
            for (int status : List.of(0, 0xB601)) {
                Reply film =
                        sender.create(Uid.FILM_BOX, filmBox(session, ONE_UP).put(Tag.TRIM, "YES"));
                assertThat(film.status()).isEqualTo(0x0107);
                assertThat(sender.ignored()).containsExactly(Tag.TRIM.code());
                assertThat(sender.setImage(
                                film,
                                1,
                                imageBox(1, 5, 6)
                                        .put(Tag.REQUESTED_IMAGE_SIZE, "500")
                                        .put(Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR, "DECIMATE")))
                        .isEqualTo(0x0107);
                assertThat(sender.ignored()).containsExactly(Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR.code());
                assertThat(sender.status(N_ACTION, Uid.FILM_SESSION, session)).isEqualTo(status);
            }
        }
        assertThat(home.awaitReceipts("done", 2).get(0).warnings()).anyMatch(warning -> warning.contains("trim"));
        assertThat(printer.films()).hasSize(3).allSatisfy(film -> {
            assertThat(film.box().value(Tag.TRIM)).isEmpty();
            assertThat(film.images().get(1).box().value(Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR))
                    .isEmpty();
        });
    }

    @Test
    void aLayoutOfThePrintersOwnHasTheBoxesThatItsSectionGives() throws Exception {
        configure("DisplayFormat = 1,1", "LayoutBoxes = SLIDE:20\\custom 101 : 5");
        printer.mostImageBoxes = 5;
        start();
        try (RawClient sender = RawClient.modality(port)) {
            String session = session(sender);
            for (String unlisted : List.of("SUPERSLIDE", "CUSTOM\\10")) {
                assertThat(sender.create(Uid.FILM_BOX, filmBox(session, unlisted))
                                .status())
                        .isEqualTo(0x0106);
            }
            assertThat(sender.create(Uid.FILM_BOX, filmBox(session, "SLIDE"))
                            .data()
                            .items(Tag.REFERENCED_IMAGE_BOX_SEQUENCE))
                    .hasSize(20);
            Reply film = sender.create(Uid.FILM_BOX, filmBox(session, "CUSTOM\\101"));
            assertThat(sender.setImage(film, 5, imageBox(6, 5, 6))).isEqualTo(0x0106);
            assertThat(sender.setImage(film, 5, imageBox(5, 5, 6))).isZero();
            printFilm(sender, film);
        }
        assertThat(home.awaitReceipts("done", 1).get(0).warnings()).isEmpty();
        assertThat(printer.films().get(0).box().text(Tag.IMAGE_DISPLAY_FORMAT)).isEqualTo("CUSTOM\\101");
        assertThat(printer.films().get(0).images()).containsOnlyKeys(5);
    }

    @Test
    void annotationsKeepTheirCharacterSetAndTheirBytes() throws Exception {
        configure("Annotation = 1\\LABEL");
        start();
        CharacterSet korean = new CharacterSet("\\ISO 2022 IR 149");
        String hangul = new String("왼쪽".getBytes(Charset.forName("EUC-KR")), StandardCharsets.ISO_8859_1);
        List<String> lines = List.of("\033$)CLt " + hangul, hangul);
        for (boolean inSession : List.of(true, false)) {
            try (RawClient sender = RawClient.modality(port)) {
                DataSet label = new DataSet()
                        .put(Tag.SPECIFIC_CHARACTER_SET, korean.terms())
                        .put(Tag.FILM_SESSION_LABEL, "홍길동", korean);
                String session = sender.create(Uid.FILM_SESSION, inSession ? label : new DataSet())
                        .uid();
                Reply film = sender.create(
                        Uid.FILM_BOX, filmBox(session, ONE_UP).put(Tag.ANNOTATION_DISPLAY_FORMAT_ID, "LABEL"));
                sender.setImage(film, 1, imageBox(1, 5, 6));
                for (int line = 1; line <= 2; line++) {
                    sender.send(
                            N_SET,
                            Uid.ANNOTATION_BOX,
                            film.box(Tag.REFERENCED_BASIC_ANNOTATION_BOX_SEQUENCE, line),
                            new DataSet()
                                    .put(Tag.SPECIFIC_CHARACTER_SET, inSession ? "" : korean.terms())
                                    .put(Tag.ANNOTATION_POSITION, line)
                                    .put(Tag.TEXT_STRING, lines.get(line - 1)));
                }
                printFilm(sender, film);
                sender.release();
            }
        }
        home.awaitReceipts("done", 2);
        assertThat(printer.films().get(0).session().text(Tag.FILM_SESSION_LABEL, korean))
                .isEqualTo("홍길동");
        for (Film film : printer.films()) {
            assertThat(film.session().text(Tag.SPECIFIC_CHARACTER_SET)).isEqualTo(korean.terms());
            assertThat(film.annotations())
                    .extracting(
                            box -> new String(box.bytes(Tag.TEXT_STRING), StandardCharsets.ISO_8859_1).stripTrailing())
                    .isEqualTo(lines);
        }
    }

    @Test
    void aPrintJobFollowsTheRealJob() throws Exception {
        configure("SupportsPrintJob = true");
        printer.classes.add(Uid.PRINT_JOB);
        printer.jobStatus = "PRINTING";
        printer.stop();
        start();
        String job;
        try (RawClient sender = follower("CR1")) {
            job = startJob(sender, 1, 2);
            soon().until(() -> standing(sender, job).equals("PENDING PRINTER OFFLINE HIGH"));

            String twin = startJob(sender, 1, 2);
            gateway.context()
                    .admin("test")
                    .cancel(home.queued().stream().sorted().toList().get(1));
            soon().until(() -> sender.confirmEvent().equals(twin + " 4"));
            assertThat(standing(sender, twin)).isEqualTo("FAILURE JOB CANCELED HIGH");

            printer.start();
            home.clock.advance(Duration.ofMinutes(1));
            soon().until(() -> sender.confirmEvent().equals(job + " 2"));
            printer.jobStatus = "DONE";
            assertThat(sender.confirmEvent()).isEqualTo(job + " 3");
            sender.release();
        }
        try (RawClient later = follower("CR1");
                RawClient stranger = follower("CR2")) {
            assertThat(standing(later, job)).isEqualTo("DONE NORMAL HIGH");
            assertThat(stranger.status(N_GET, Uid.PRINT_JOB, job)).isEqualTo(0x0112);
        }
    }

    @Test
    void aSenderDoesNotWaitForARelease() throws Exception {
        configure();
        TestHome.drop(home.root.resolve("etc/presets"), "LAB.job", "release on\n");
        start();
        try (RawClient sender = follower("CR1")) {
            String job = startJob(sender, 1, 2);
            soon().until(() -> sender.confirmEvent().equals(job + " 3"));
            assertThat(standing(sender, job)).isEqualTo("DONE NORMAL HIGH");
        }
        assertThat(gateway.context().store().ids(JobState.AWAITING_RELEASE)).hasSize(1);
        assertThat(printer.films()).isEmpty();
    }

    @Test
    void aSenderThatWaitsIsNotIdleAndOneThatGivesUpGetsOneFilm() throws Exception {
        configure();
        start("filmgate.dicom.idle=2s");
        gateway.context().admin("test").pause("LAB", true);
        try (RawClient sender = follower("CR1")) {
            String job = startJob(sender, 1, 2);
            assertThat(List.of(sender.confirmEvent(), sender.confirmEvent())).containsOnly(job + " 1");
            assertThat(standing(sender, job)).startsWith("PENDING");
        }
        try (RawClient again = follower("CR1")) {
            assertThat(standing(again, startJob(again, 1, 2))).isEqualTo("PENDING CHECK PRINTER HIGH");
        }
        assertThat(home.receipts("held")).extracting(Receipt::code).containsExactly("possible-duplicate");
    }
}
