package io.filmgate.gateway;

import static io.filmgate.dicom.net.DimseCommand.N_ACTION;
import static io.filmgate.dicom.net.DimseCommand.N_CREATE;
import static io.filmgate.dicom.net.DimseCommand.N_DELETE;
import static io.filmgate.dicom.net.DimseCommand.N_GET;
import static io.filmgate.dicom.net.DimseCommand.N_SET;
import static io.filmgate.scp.RawClient.filmBox;
import static io.filmgate.scp.RawClient.imageBox;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.listener.ListenerCounters;
import io.filmgate.queue.Receipt;
import io.filmgate.scp.RawClient;
import io.filmgate.scp.RawClient.Reply;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.ScriptedPrinter.Film;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PrintListenerTest extends ListenerTestBase {
    private static List<DataSet> reference(String uid) {
        return List.of(new DataSet().put(Tag.REFERENCED_SOP_INSTANCE_UID, uid));
    }

    private static List<Tag> tags(DataSet data) {
        return data.elements().keySet().stream().map(Tag::of).toList();
    }

    @Test
    void thePrinterGetsTheFilmAsItWasSentAfterAnOutageAndARestart() throws Exception {
        configure(
                "SupportsPresentationLUT = true",
                "Annotation = 1\\LABEL",
                "SupportsImageSize = true",
                "DefaultMedium = PAPER");
        printer.stop();
        start();
        PresentationLut lut = new PresentationLut.Table(
                IntStream.range(0, 256).map(at -> at * at / 16).toArray(), 12, "SQUARE");
        CharacterSet cyrillic = new CharacterSet("ISO_IR 144");
        String label = "\"Иванов\" #1";
        try (RawClient sender = RawClient.modality(port, "LAB", "CR1", TransferSyntax.EXPLICIT_BIG)) {
            String lutUid = sender.create(Uid.PRESENTATION_LUT, lut.toDataSet()).uid();
            Reply session = sender.create(
                    Uid.FILM_SESSION,
                    new DataSet()
                            .put(Tag.SPECIFIC_CHARACTER_SET, cyrillic.terms())
                            .put(Tag.FILM_SESSION_LABEL, label, cyrillic));
            sender.send(N_SET, Uid.FILM_SESSION, session.uid(), new DataSet().put(Tag.NUMBER_OF_COPIES, 3));
            Reply film = sender.create(
                    Uid.FILM_BOX,
                    filmBox(session.uid(), "ROW\\1,2")
                            .put(Tag.ANNOTATION_DISPLAY_FORMAT_ID, "LABEL")
                            .put(Tag.ILLUMINATION, 1500)
                            .put(Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE, reference(lutUid)));
            sender.send(N_SET, Uid.FILM_BOX, film.uid(), new DataSet().put(Tag.MAX_DENSITY, 270));
            assertThat(sender.setImage(
                            film,
                            3,
                            imageBox(3, 0, 7, 255).put(Tag.POLARITY, "REVERSE").put(Tag.REQUESTED_IMAGE_SIZE, "99.5")))
                    .isZero();
            sender.send(
                    N_SET,
                    Uid.ANNOTATION_BOX,
                    film.box(Tag.REFERENCED_BASIC_ANNOTATION_BOX_SEQUENCE, 1),
                    new DataSet().put(Tag.ANNOTATION_POSITION, 2).put(Tag.TEXT_STRING, "левый", cyrillic));
            assertThat(sender.status(N_ACTION, Uid.FILM_BOX, film.uid())).isZero();
            assertThat(home.queued()).hasSize(1);
            sender.release();
        }
        gateway.close();
        printer.start();
        start();
        assertThat(home.awaitReceipts("done", 1).get(0).warnings()).isEmpty();
        Film film = printer.films().get(0);
        assertThat(tags(film.session()))
                .containsExactly(Tag.SPECIFIC_CHARACTER_SET, Tag.NUMBER_OF_COPIES, Tag.FILM_SESSION_LABEL);
        assertThat(film.session().text(Tag.SPECIFIC_CHARACTER_SET)).isEqualTo(cyrillic.terms());
        assertThat(film.session().text(Tag.FILM_SESSION_LABEL, cyrillic)).isEqualTo(label);
        assertThat(film.session().text(Tag.NUMBER_OF_COPIES)).isEqualTo("3");
        assertThat(film.box().text(Tag.IMAGE_DISPLAY_FORMAT)).isEqualTo("ROW\\1,2");
        assertThat(film.box().text(Tag.MAX_DENSITY)).isEqualTo("270");
        assertThat(film.box().text(Tag.ILLUMINATION)).isEqualTo("1500");
        assertThat(PresentationLut.read(film.lut(), "")).isEqualTo(lut);
        assertThat(film.images()).containsOnlyKeys(3);
        assertThat(film.pixels(3)).startsWith(0, 7, 255);
        assertThat(film.images().get(3).box().text(Tag.POLARITY)).isEqualTo("REVERSE");
        assertThat(film.images().get(3).box().text(Tag.REQUESTED_IMAGE_SIZE)).isEqualTo("99.5");
        assertThat(film.annotations().get(0).text(Tag.TEXT_STRING, cyrillic)).isEqualTo("левый");
        assertThat(printer.violations()).isEmpty();
    }

    @Test
    void noDefaultAndNoLutOfOursIsAdded() throws Exception {
        configure(
                "SupportsPresentationLUT = true",
                "DefaultFilmSize = 8INX10IN",
                "DefaultMedium = PAPER",
                "DefaultConfiguration = X");
        start();
        print(0, 255);
        home.awaitReceipts("done", 1);
        Film film = printer.films().get(0);
        assertThat(film.session().elements()).isEmpty();
        assertThat(tags(film.box())).containsExactly(Tag.IMAGE_DISPLAY_FORMAT, Tag.REFERENCED_FILM_SESSION_SEQUENCE);
        assertThat(printer.count("create lut")).isZero();
        assertThat(film.pixels(1)).containsExactly(0, 4095);
    }

    @Test
    void valuesThatTheSectionDoesNotAllowAreRefusedWhenTheyAreSent() throws Exception {
        configure(
                "MediumType = BLUE FILM",
                "FilmDestination = BIN_1",
                "FilmSizeID = 8INX10IN\\14INX17IN",
                "DisplayFormat = 1,1\\2,2",
                "MagnificationType = CUBIC",
                "MaxDensity = 300\\250",
                "BorderDensity = BLACK",
                "EmptyImageDensity = WHITE\\150",
                "MaxImageColumns = 512");
        start();
        try (RawClient sender = RawClient.modality(port)) {
            assertThat(sender.accepted(Uid.ANNOTATION_BOX)).isFalse();
            Map<Tag, String> ofSession = Map.of(
                    Tag.MEDIUM_TYPE,
                    "PAPER",
                    Tag.FILM_DESTINATION,
                    "PROCESSOR",
                    Tag.NUMBER_OF_COPIES,
                    "101",
                    Tag.FILM_SESSION_LABEL,
                    "a\nfiles 9");
            for (Map.Entry<Tag, String> wrong : ofSession.entrySet()) {
                assertThat(sender.create(Uid.FILM_SESSION, new DataSet().put(wrong.getKey(), wrong.getValue()))
                                .status())
                        .as("%s", wrong)
                        .isEqualTo(0x0106);
            }
            String session = sender.create(Uid.FILM_SESSION, new DataSet().put(Tag.MEDIUM_TYPE, "BLUE FILM"))
                    .uid();
            Map<Tag, String> ofFilm = Map.of(
                    Tag.FILM_SIZE_ID,
                    "A4",
                    Tag.IMAGE_DISPLAY_FORMAT,
                    "STANDARD\\3,3",
                    Tag.MAGNIFICATION_TYPE,
                    "NONE",
                    Tag.MIN_DENSITY,
                    "290",
                    Tag.BORDER_DENSITY,
                    "150");
            for (Map.Entry<Tag, String> wrong : ofFilm.entrySet()) {
                assertThat(sender.create(
                                        Uid.FILM_BOX,
                                        filmBox(session, "STANDARD\\1,1")
                                                .put(Tag.MAX_DENSITY, 280)
                                                .put(wrong.getKey(), wrong.getValue()))
                                .status())
                        .as("%s", wrong)
                        .isEqualTo(0x0106);
            }
            Reply film = sender.create(
                    Uid.FILM_BOX,
                    filmBox(session, "STANDARD\\2,2")
                            .put(Tag.FILM_SIZE_ID, "14INX17IN")
                            .put(Tag.MAX_DENSITY, 280)
                            .put(Tag.EMPTY_IMAGE_DENSITY, "90")
                            .put(Tag.TRIM, "NO"));
            assertThat(film.status()).isZero();
            assertThat(sender.setImage(film, 1, imageBox(1, 5).put(Tag.REQUESTED_IMAGE_SIZE, "100")))
                    .isEqualTo(0x0106);
            assertThat(sender.setImage(film, 1, imageBox(1, new int[513]))).isEqualTo(0xC603);
            assertThat(sender.status(N_ACTION, Uid.FILM_BOX, film.uid())).isEqualTo(0xB603);
        }
        assertThat(gateway.listener().counters().count(ListenerCounters.Refused.REQUEST))
                .isEqualTo(11);
        assertThat(home.queued()).isEmpty();
    }

    @Test
    void aPresetIsACalledTitleAndOverridesTheSender() throws Exception {
        configure("FilmSizeID = 14INX17IN", "MediumType = BLUE FILM");
        Path presets = Files.createDirectories(home.root.resolve("etc/presets"));
        Files.writeString(
                presets.resolve("chest.job"),
                "printer LAB\nfilmsize 14x17in\nmediumtype blue film\nmagnification cubic\nlayout 2 2\n");
        start();
        try (RawClient sender = RawClient.modality(port, "CHEST", "CR 1", TransferSyntax.EXPLICIT_LITTLE)) {
            String session = sender.create(
                            Uid.FILM_SESSION,
                            new DataSet().put(Tag.MEDIUM_TYPE, "PAPER").put(Tag.NUMBER_OF_COPIES, 2))
                    .uid();
            Reply film = sender.create(
                    Uid.FILM_BOX, filmBox(session, "STANDARD\\1,1").put(Tag.FILM_SIZE_ID, "A4"));
            sender.setImage(film, 1, imageBox(1, 5, 6).put(Tag.MAGNIFICATION_TYPE, "NONE"));
            assertThat(sender.status(N_ACTION, Uid.FILM_BOX, film.uid())).isZero();
        }
        Receipt job = home.awaitReceipts("done", 1).get(0);
        assertThat(job.warnings()).isEmpty();
        assertThat(home.root.resolve("outbox/done/" + job.id() + "/receipt.json"))
                .content()
                .contains("\"sender\" : \"CR 1\"", "\"preset\" : \"CHEST\"");
        Film film = printer.films().get(0);
        assertThat(film.session().text(Tag.MEDIUM_TYPE)).isEqualTo("BLUE FILM");
        assertThat(film.session().text(Tag.NUMBER_OF_COPIES)).isEqualTo("2");
        assertThat(film.box().text(Tag.FILM_SIZE_ID)).isEqualTo("14INX17IN");
        assertThat(film.box().text(Tag.IMAGE_DISPLAY_FORMAT)).isEqualTo("STANDARD\\1,1");
        assertThat(film.box().text(Tag.MAGNIFICATION_TYPE)).isEqualTo("CUBIC");
        assertThat(film.images().get(1).box().value(Tag.MAGNIFICATION_TYPE)).isEmpty();
    }

    @Test
    void anOddSenderIsUnderstood() throws Exception {
        configure("Supports12Bit = false");
        start();
        try (RawClient sender = RawClient.modality(port, "LAB", "US", TransferSyntax.IMPLICIT_LITTLE)) {
            for (int round = 0; round < 2; round++) {
                // The same UIDs each time, and nothing deleted.
                DataSet unknown = new DataSet().put(0x20011010, new Value.Bytes(Vr.LO, new byte[2]));
                assertThat(sender.send(N_CREATE, Uid.FILM_SESSION, "1.2.3", unknown)
                                .status())
                        .isEqualTo(0x0107);
                for (int number = 1; number <= 2; number++) {
                    Reply film = sender.send(
                            N_CREATE,
                            Uid.FILM_BOX,
                            "1.2.3." + number,
                            filmBox("1.2.3", "STANDARD\\2,2").put(Tag.PATIENT_ID, "7"));
                    assertThat(film.status()).isEqualTo(0x0107);
                    assertThat(sender.setImage(
                                    film,
                                    1,
                                    imageBox(1).put(Tag.BASIC_GRAYSCALE_IMAGE_SEQUENCE, List.of(new DataSet()))))
                            .isZero();
                    assertThat(sender.setImage(
                                    film,
                                    2,
                                    new DataSet().put(Tag.IMAGE_BOX_POSITION, 2).put(Tag.POLARITY, "REVERSE")))
                            .isZero();
                    assertThat(sender.setImage(film, 2, imageBox(2, 10 * round + number, 0)))
                            .isZero();
                }
                assertThat(sender.status(N_ACTION, Uid.FILM_SESSION, "1.2.3")).isZero();
            }
        }
        List<Receipt> done = home.awaitReceipts("done", 2);
        assertThat(done).extracting(Receipt::films).containsExactly(2, 2);
        assertThat(done.get(0).warnings()).singleElement().asString().contains("private attributes", "(0010,0020)");
        assertThat(printer.films()).extracting(film -> film.pixels(2)[0]).containsExactly(1, 2, 11, 12);
        assertThat(printer.films())
                .allMatch(film -> film.images().size() == 1
                        && film.images().get(2).box().text(Tag.POLARITY).equals("REVERSE"));
        awaitAssociations(0);
        assertThat(home.root.resolve("data/listener/incoming")).isEmptyDirectory();
    }

    @Test
    void aFilmIsHeldOnlyIfItsTwinWentUnanswered() throws Exception {
        configure();
        start();
        print(1, 2);
        try (RawClient aborting = RawClient.modality(port)) {
            String film = aborting.prepareFilm(new DataSet(), 1, 2);
            assertThat(aborting.status(N_ACTION, Uid.FILM_BOX, film)).isZero();
            assertThat(aborting.status(N_DELETE, Uid.FILM_BOX, film)).isZero();
        }
        try (RawClient timedOut = RawClient.modality(port)) {
            // Its system takes the answer, so that the abort which follows is an orderly one.
            timedOut.status(N_ACTION, Uid.FILM_BOX, timedOut.prepareFilm(new DataSet(), 1, 2));
        }
        String unanswered = home.awaitReceipts("done", 3).get(2).id();
        awaitAssociations(0);
        gateway.close();
        start();

        print(1, 3);
        try (RawClient another = RawClient.modality(port, "LAB", "CT2", TransferSyntax.EXPLICIT_LITTLE)) {
            assertThat(another.status(N_ACTION, Uid.FILM_BOX, another.prepareFilm(new DataSet(), 1, 2)))
                    .isZero();
            another.release();
        }
        assertThat(home.receipts("held")).isEmpty();
        print(1, 2);
        Receipt held = home.receipts("held").get(0);
        assertThat(held.code()).isEqualTo("possible-duplicate");
        assertThat(held.reason()).contains(unanswered);

        print(1, 2);
        home.awaitReceipts("done", 6);
        assertThat(printer.films()).hasSize(6);
    }

    @Test
    void aSenderThatHangsUpAtOnceAndSendsAgainGetsOneFilm() throws Exception {
        configure();
        start();
        try (RawClient hasty = RawClient.modality(port)) {
            hasty.sendOnly(N_ACTION, Uid.FILM_BOX, hasty.prepareFilm(new DataSet(), 1, 2));
            hasty.hangUp();
        }
        soon().until(() -> !FileOperations.names(home.root.resolve("data/listener/unanswered"))
                .isEmpty());
        print(1, 2);
        home.awaitReceipts("done", 1);
        assertThat(home.receipts("held")).extracting(Receipt::code).containsExactly("possible-duplicate");
    }

    @Test
    void theStatusTellsThePrintersTroubleFromOurs() throws Exception {
        configure();
        start();
        assertThat(status()).isEqualTo("NORMAL NORMAL");
        printer.printerStatus = "FAILURE";
        printer.printerStatusInfo = "FILM JAM";
        home.clock.advance(Duration.ofSeconds(20));
        soon().until(() -> status().equals("WARNING FILM JAM"));
        printer.stop();
        print(1, 2);
        soon().until(() -> status().equals("WARNING PRINTER OFFLINE"));
        gateway.close();
        start("filmgate.dicom.min-free-mb=999999999");
        assertThat(status()).isEqualTo("FAILURE PRINTER DOWN");
    }

    @Test
    void aFilmThatCannotBeQueuedIsRefusedAndMayBeSentAgain() throws Exception {
        configure();
        AtomicBoolean full = new AtomicBoolean();
        start(new FileOperations(() -> {
            if (full.get()
                    && Files.exists(home.root.resolve("data/drafts"))
                    && !FileOperations.names(home.root.resolve("data/drafts")).isEmpty()) {
                full.set(false);
                throw new IOException("No space left on device");
            }
        }));
        try (RawClient sender = RawClient.modality(port)) {
            String film = sender.prepareFilm(new DataSet(), 1, 2);
            full.set(true);
            assertThat(sender.status(N_ACTION, Uid.FILM_BOX, film)).isEqualTo(0xC602);
            assertThat(sender.status(N_ACTION, Uid.FILM_BOX, film)).isZero();
        }
        home.awaitReceipts("done", 1);
        assertThat(printer.films()).hasSize(1);
    }

    @Test
    void aFilmWhoseBoxesNameTwoPatientsIsHeld() throws Exception {
        start();
        try (RawClient sender = RawClient.modality(port, "LAB", "CR1", TransferSyntax.IMPLICIT_LITTLE)) {
            String session = sender.create(Uid.FILM_SESSION, new DataSet()).uid();
            for (String second : List.of("P1", "P2")) {
                Reply film = sender.create(Uid.FILM_BOX, filmBox(session, "STANDARD\\2,1"));
                for (int box = 1; box <= 2; box++) {
                    List<DataSet> original = List.of(new DataSet().put(Tag.PATIENT_ID, box == 1 ? "P1" : second));
                    assertThat(sender.setImage(
                                    film, box, imageBox(box, 0, 7).put(Tag.ORIGINAL_IMAGE_SEQUENCE, original)))
                            .isZero();
                }
                assertThat(sender.status(N_ACTION, Uid.FILM_BOX, film.uid())).isZero();
            }
            sender.release();
        }
        assertThat(home.awaitReceipts("done", 1).get(0).details().patientId()).isEqualTo("P1");
        assertThat(home.awaitReceipts("held", 1).get(0).code()).isEqualTo("mixed-patients");
        assertThat(printer.films()).hasSize(1);
    }

    @Test
    void aRouteSeesTheSenderAndCanRefuseIt() throws Exception {
        configure();
        Files.writeString(Files.createDirectories(home.root.resolve("routes")).resolve("listener.yaml"), """
                - route:
                    from:
                      uri: dicom-listener:in
                      steps:
                        - filter:
                            simple: "${header.FilmgateCallingAe} != 'STRANGER'"
                            steps:
                              - setHeader:
                                  name: FilmgateLabel
                                  simple: "${header.FilmgateDicomService} from ${header.FilmgateCallingAe}"
                              - bean:
                                  ref: intake
                """);
        start();
        try (RawClient sender = RawClient.modality(port, "LAB", "STRANGER", TransferSyntax.EXPLICIT_LITTLE)) {
            assertThat(sender.status(N_ACTION, Uid.FILM_BOX, sender.prepareFilm(new DataSet(), 1, 2)))
                    .isEqualTo(0x0110);
        }
        print(1, 2);
        home.awaitReceipts("done", 1);
        store(1);
        goQuiet();
        home.awaitReceipts("done", 2);
        assertThat(printer.labels()).containsExactly("print from CT1", "store from CT1");
        assertThat(home.receipts("failed")).extracting(Receipt::code).containsExactly("not-queued");
    }

    private String status() throws IOException {
        try (RawClient sender = RawClient.modality(port)) {
            DataSet answer = sender.send(N_GET, Uid.PRINTER, Uid.PRINTER_INSTANCE, new DataSet())
                    .data();
            sender.release();
            return answer.text(Tag.PRINTER_STATUS) + " " + answer.text(Tag.PRINTER_STATUS_INFO);
        }
    }
}
