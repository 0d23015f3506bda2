package io.filmgate.pacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.filmgate.compose.Images;
import io.filmgate.dicom.ArchiveUids;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.gateway.Gateway;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Films;
import io.filmgate.testing.PacsServers;
import io.filmgate.testing.Peer;
import io.filmgate.testing.Studies;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every way to ask and fetch, against Orthanc and dcmqrscp, with one gateway as the destination of C-MOVE. */
class RealPacsTest {
    private static final String CT = "1.2.840.10008.5.1.4.1.1.2";
    private static final String JPEG_LOSSLESS = "1.2.840.10008.1.2.4.70";

    enum Way {
        ORTHANC_GET,
        ORTHANC_MOVE,
        ORTHANC_WADO,
        DCMQRSCP_GET,
        DCMQRSCP_MOVE
    }

    @TempDir
    static Path shared;

    private static final List<AutoCloseable> started = new ArrayList<>();
    private static int orthancPort;
    private static int webPort;
    private static int dcmtkPort;
    private static TestHome home;
    private static Gateway gateway;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws Exception {
        home = new TestHome(shared.resolve("home"));
        started.add(home);
        home.configure(Films.section("LAB", home.printer.port()) + Studies.section(1, "Retrieve = C-MOVE"));
        gateway = home.start("filmgate.dicom.port=0");
        int movePort = gateway.listener().port().orElseThrow();
        orthancPort = Peer.freePort();
        webPort = Peer.freePort();
        started.add(PacsServers.orthanc(shared.resolve("orthanc"), orthancPort, webPort, movePort));
        dcmtkPort = Peer.freePort();
        started.add(PacsServers.dcmqrscp(shared.resolve("dcmqrscp"), dcmtkPort, movePort));

        Path made = shared.resolve("made");
        List<Path> files = new ArrayList<>(Studies.write(made, 1, image -> image.put(Tag.SOP_CLASS_UID, CT), 3, 2));
        files.addAll(Studies.write(made, 12, image -> image.put(Tag.STUDY_DATE, "20210301"), 1));
        files.addAll(Studies.write(made, 3, image -> image.put(Tag.ACCESSION_NUMBER, "A*,1"), 1));
        files.addAll(Studies.write(made, 4, image -> image.put(Tag.ACCESSION_NUMBER, "AX,1"), 1));
        files.addAll(Studies.write(
                made,
                5,
                image -> image.put(Tag.SPECIFIC_CHARACTER_SET, "ISO_IR 100")
                        .put(Tag.PATIENT_NAME, "Müller^Jörg", CharacterSet.LATIN_1),
                1));
        // Ophthalmic Thickness Map, which is not among the classes that a C-GET proposes at first.
        files.addAll(Studies.write(made, 6, image -> image.put(Tag.SOP_CLASS_UID, "1.2.840.10008.5.1.4.1.1.81.1"), 1));
        files.add(Images.write(
                made.resolve("film.dcm"), Studies.image(1, 9, 1).put(Tag.SERIES_INSTANCE_UID, ArchiveUids.of("a"))));
        for (Way way : List.of(Way.ORTHANC_GET, Way.DCMQRSCP_GET)) {
            try (PacsClient client = open(way)) {
                client.store(files);
            }
        }
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable one : started) {
            one.close();
        }
    }

    @ParameterizedTest
    @EnumSource
    void findsAStudyAndFetchesOnlyTheChosenSeries(Way way) throws IOException {
        try (PacsClient client = open(way)) {
            client.echo();
            assertThat(client.findStudies(StudyQuery.byAccession("A1")))
                    .extracting(PacsStudy::uid, PacsStudy::patientId, PacsStudy::patientName, PacsStudy::date)
                    .containsExactly(tuple(Studies.uid(1), "P1", "Test^Pattern", "20200115"));
            List<PacsSeries> series = client.listSeries(Studies.uid(1));
            assertThat(series)
                    .as("the series of archived films is left out")
                    .extracting(one -> one.number().orElseThrow(), PacsSeries::instances)
                    .containsExactly(tuple(1, 3), tuple(2, 2));

            AtomicInteger told = new AtomicInteger();
            Retrieval second = client.retrieve(Studies.uid(1), series.subList(1, 2), folder, told::set);
            assertThat(second)
                    .extracting(Retrieval::announced, Retrieval::received, Retrieval::failed)
                    .containsExactly(2, 2, 0);
            assertThat(told).hasValue(2);
            assertThat(widths()).containsExactly(201, 202);

            assertThat(client.retrieve(Studies.uid(1), series, folder, told::set)
                            .isComplete())
                    .isTrue();
            assertThat(widths()).containsExactly(101, 102, 103, 201, 202);
            assertThat(client.listSeries("2.25.404")).isEmpty();
        }
        assertThat(gateway.listener().waiting())
                .as("what was moved makes no job")
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"ORTHANC_GET", "ORTHANC_WADO", "DCMQRSCP_GET"})
    void anAccessionIsText(Way way) throws IOException {
        try (PacsClient client = open(way)) {
            for (String wider : List.of("*", "A*", "A?", "??", "A1\\A12", "A1,A12", "a1", "A")) {
                assertThat(client.findStudies(StudyQuery.byAccession(wider)))
                        .as(wider)
                        .isEmpty();
            }
            assertThat(client.findStudies(StudyQuery.byAccession("A*,1")))
                    .extracting(PacsStudy::uid)
                    .containsExactly(Studies.uid(3));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ORTHANC_GET", "ORTHANC_WADO", "DCMQRSCP_GET"})
    void searchesByNameAndDateUpToALimit(Way way) throws IOException {
        Optional<LocalDate> any = Optional.empty();
        // Debian's Orthanc decodes no escapes in a URL.
        String typed = way == Way.ORTHANC_WADO ? "M, J" : "Mül, Jö";
        try (PacsClient client = open(way)) {
            assertThat(client.findStudies(new StudyQuery("", "", "", typed, any, any, 9)))
                    .extracting(PacsStudy::patientName)
                    .containsExactly("Müller^Jörg");
            assertThat(client.findStudies(new StudyQuery("", "", "", "Test", any, any, 2)))
                    .hasSize(2);
            assertThat(client.findStudies(
                            new StudyQuery("", "", "", "", Optional.of(LocalDate.of(2021, 1, 1)), any, 9)))
                    .as("the association is in order after the C-CANCEL")
                    .extracting(PacsStudy::accession)
                    .containsExactly("A12");
        }
    }

    @Test
    void aRareClassIsFetchedByASecondRequest() throws IOException {
        assertThat(fetch(Way.ORTHANC_GET, 6).isComplete()).isTrue();
    }

    @ParameterizedTest
    @EnumSource(names = {"ORTHANC_GET", "ORTHANC_MOVE", "ORTHANC_WADO"})
    void fetchesASeriesThatIsPartlyCompressed(Way way) throws Exception {
        int study = 20 + way.ordinal();
        List<Path> files = Studies.write(shared.resolve("made"), study, 2);
        Dcmtk.run(folder, "dcmcjpeg", files.get(1), files.get(1));
        assertThat(DicomFile.read(files.get(1), "").syntaxUid()).isEqualTo(JPEG_LOSSLESS);
        try (PacsClient client = open(way)) {
            client.store(files);
        }

        assertThat(fetch(way, study).isComplete()).isTrue();
        assertThat(widths()).containsExactly(101, 102);
    }

    @ParameterizedTest
    @EnumSource(names = {"DCMQRSCP_GET", "DCMQRSCP_MOVE"})
    void anObjectThatThePacsHasLostMakesItIncomplete(Way way) throws IOException {
        int study = 30 + way.ordinal();
        try (PacsClient client = open(way)) {
            client.store(Studies.write(shared.resolve("made"), study, 3));
        }
        Path store = shared.resolve("dcmqrscp/store");
        for (String name : FileOperations.names(store)) {
            if (name.endsWith(".dcm")
                    && DicomFile.read(store.resolve(name), name)
                            .data()
                            .text(Tag.SOP_INSTANCE_UID)
                            .equals(Studies.uid(study) + ".1.2")) {
                Files.delete(store.resolve(name));
            }
        }

        Retrieval retrieval = fetch(way, study);

        assertThat(retrieval)
                .extracting(Retrieval::announced, Retrieval::received, Retrieval::failed)
                .containsExactly(3, 2, 1);
        assertThat(retrieval.isComplete()).isFalse();
    }

    @Test
    void whatNobodyWaitsForIsRefusedAtTheMoveDestination() throws IOException {
        int port = gateway.listener().port().orElseThrow();
        String asPacs = Studies.section(port)
                .replace("AETitle = GATEWAY", "AETitle = @")
                .replace("AETitle = PACS", "AETitle = GATEWAY")
                .replace("@", "PACS");
        try (PacsClient late = new PacsClients().open(Studies.pacs(asPacs, folder))) {
            assertThatThrownBy(() -> late.store(Studies.write(folder, 1, 1)))
                    .hasMessageContaining("C-STORE with status C000");
        }
        assertThat(gateway.listener().waiting()).isEmpty();
    }

    @Test
    void aModalitysImageOfTheSameSeriesDoesNotGetIntoAMove() throws IOException {
        int port = gateway.listener().port().orElseThrow();
        String asModality = Studies.section(port)
                .replace("AETitle = GATEWAY", "AETitle = CT1")
                .replace("AETitle = PACS", "AETitle = GATEWAY");
        Path stranger = Images.write(shared.resolve("stranger.dcm"), Studies.image(1, 1, 7));
        PacsSeries series = new PacsSeries(Studies.uid(1) + ".1", OptionalInt.empty(), "", "", 1);
        try (RetrievedFiles files = new RetrievedFiles(folder, Studies.uid(1), List.of(series), count -> {});
                MoveDestination.Move move =
                        gateway.context().pacs().moves().expect(Studies.pacs(Studies.section(1), folder), files);
                PacsClient modality = new PacsClients().open(Studies.pacs(asModality, folder))) {
            assertThatThrownBy(() -> modality.store(List.of(stranger))).hasMessageContaining("C000");
            assertThat(move.hasAdvanced()).isFalse();
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void saysWhatToMendWhenItIsRefused() throws IOException {
        PacsSeries series = new PacsSeries(Studies.uid(1) + ".1", OptionalInt.empty(), "", "", 3);
        String moving = Studies.section(dcmtkPort, "Retrieve = C-MOVE");
        try (PacsClient noListener = new PacsClients().open(Studies.pacs(moving, folder));
                PacsClient unknown =
                        gateway.context().pacs().open(Studies.pacs(moving.replace("GATEWAY", "OTHER"), folder));
                PacsClient wrongTitle =
                        new PacsClients().open(Studies.pacs(moving.replace("AETitle = PACS", "AETitle = NO"), folder));
                PacsClient wrongPassword =
                        new PacsClients().open(Studies.pacs(web().replace("wörd", "word"), folder))) {
            assertThatThrownBy(() -> noListener.retrieve(Studies.uid(1), List.of(series), folder, count -> {}))
                    .hasMessageContaining("set filmgate.dicom.port");
            assertThatThrownBy(() -> unknown.retrieve(Studies.uid(1), List.of(series), folder, count -> {}))
                    .hasMessageContaining("have the PACS know OTHER");
            assertThatThrownBy(wrongTitle::echo).hasMessageContaining("called AE title not recognised");
            assertThatThrownBy(wrongPassword::echo)
                    .hasMessageContaining("HTTP status 401")
                    .hasMessageNotContaining("pass word");
        }
    }

    private static String web() {
        return "[WEB]\nType = PACS\nDicomWebUrl = http://127.0.0.1:" + webPort + "/dicom-web/\nDicomWebUser = "
                + PacsServers.USER + "\nDicomWebPassword = " + PacsServers.PASSWORD;
    }

    private static PacsClient open(Way way) throws IOException {
        String section = switch (way) {
            case ORTHANC_GET -> Studies.section(orthancPort);
            case ORTHANC_MOVE -> Studies.section(orthancPort, "Retrieve = C-MOVE");
            case ORTHANC_WADO -> web();
            case DCMQRSCP_GET -> Studies.section(dcmtkPort, "CharacterSet = ISO_IR 100");
            case DCMQRSCP_MOVE -> Studies.section(dcmtkPort, "Retrieve = c-move");
        };
        return gateway.context().pacs().open(Studies.pacs(section, shared));
    }

    private Retrieval fetch(Way way, int study) throws IOException {
        try (PacsClient client = open(way)) {
            return client.retrieve(Studies.uid(study), client.listSeries(Studies.uid(study)), folder, count -> {});
        }
    }

    private List<Integer> widths() throws IOException {
        List<Integer> widths = new ArrayList<>();
        for (String name : FileOperations.names(folder)) {
            DataSet data = DicomFile.read(folder.resolve(name), name).data();
            widths.add(data.number(Tag.COLUMNS).orElseThrow());
        }
        return widths.stream().sorted().toList();
    }
}
