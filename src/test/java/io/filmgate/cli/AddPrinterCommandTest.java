package io.filmgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.Images;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Films;
import io.filmgate.testing.IppEvePrinter;
import io.filmgate.testing.Peer;
import io.filmgate.testing.Run;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.Studies;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AddPrinterCommandTest {
    @TempDir
    Path folder;

    private TestHome home;

    @BeforeEach
    void makeHome() throws IOException {
        home = new TestHome(folder.resolve("home"));
    }

    @AfterEach
    void close() throws IOException {
        home.close();
    }

    @Test
    void trialsFindWhatDcmprscpTakesAndAStudyThenPrints() throws Exception {
        int port = Peer.freePort();
        Path scp = Files.createDirectory(folder.resolve("scp"));
        Files.writeString(
                scp.resolve("scp.cfg"),
                "[[COMMUNICATION]]\n"
                        + Films.section(
                                "LAB",
                                port,
                                "Type = LOCALPRINTER",
                                "DisplayFormat = 1,1\\2,2\\3,4",
                                "FilmSizeID = 10INX12IN\\14INX17IN",
                                "MediumType = CLEAR FILM\\PAPER",
                                "MagnificationType = BILINEAR",
                                "Supports12Bit = false",
                                "SupportsPresentationLUT = true"));
        try (Peer unused = Peer.start(Dcmtk.command(scp, "dcmprscp", "-c", "scp.cfg", "-p", "LAB"), port)) {
            Run added = add(port);

            assertThat(added.out()).as(added.err()).contains("trial film boxes", "filmgate pattern NEW");
            PrinterProfile found = added();
            assertThat(found.section().list("DisplayFormat")).containsExactly("1,1", "2,2", "3,4");
            assertThat(found.allowed("LandscapeDisplayFormat")).containsExactly("1,1", "2,2", "4,3");
            assertThat(found.allowed("FilmSizeID")).containsExactly("14INX17IN", "10INX12IN");
            assertThat(found.allowed("MediumType")).containsExactly("CLEAR FILM", "PAPER");
            assertThat(found.allowed("MagnificationType")).containsExactly("BILINEAR");
            assertThat(found.allowed("DefaultFilmSize")).containsExactly("10INX12IN");
            assertThat(found.flags()).contains(Flag.PRESENTATION_LUT).doesNotContain(Flag.TWELVE_BIT, Flag.IMAGE_SIZE);
            assertThat(FileOperations.names(scp)).noneMatch(name -> name.startsWith("SP_"));

            Path study = Files.createDirectory(folder.resolve("study"));
            Studies.write(study, 1, 5);
            Run printed = run("print", "--printer", "NEW", study);
            assertThat(printed.out()).as(printed.err()).contains("printed 1 film");
            assertThat(FileOperations.names(scp)).anyMatch(name -> name.startsWith("SP_"));

            // Wide images fill 3,4 best in landscape, which dcmprscp refuses.
            home.configure(
                    Films.section("LAB", port, "DisplayFormat = 3,4", "Supports12Bit = false", "Caption = false"));
            Run byHand = run("print", "--printer", "LAB", Images.write(folder.resolve("wide"), Images.plain(40, 20)));
            assertThat(byHand.out()).as(byHand.err()).contains("printed 1 film");
        }
    }

    @Test
    void aPrinterThatTellsItsConfigurationGetsNoTrialAndCannotAddKeys() throws IOException {
        home.printer.classes.add(Uid.PRINTER_CONFIGURATION);
        DataSet grey = new DataSet()
                .put(Tag.SOP_CLASSES_SUPPORTED, Uid.PRINT_JOB + "\\" + Uid.GRAYSCALE_PRINT_META)
                .put(Tag.MEMORY_BIT_DEPTH, 8)
                .put(
                        Tag.MEDIA_INSTALLED_SEQUENCE,
                        List.of(
                                medium("2", "CLEAR FILM", "8INX10IN"),
                                medium("1", "BLUE FILM", "14INX17IN"),
                                medium("3", "X\nTrace = true", "A4\r[OTHER]")))
                .put(
                        Tag.SUPPORTED_IMAGE_DISPLAY_FORMATS_SEQUENCE,
                        List.of(
                                format("STANDARD\\1,1", "14INX17IN"),
                                format("STANDARD\\4,5", "14INX17IN"),
                                format("STANDARD\\5,4", "14INX17IN").put(Tag.FILM_ORIENTATION, "LANDSCAPE"),
                                format("ROW\\1,2", "14INX17IN"),
                                format("STANDARD\\2,2", "8INX10IN")))
                .put(Tag.DEFAULT_MAGNIFICATION_TYPE, "CUBIC")
                .put(Tag.OTHER_MAGNIFICATION_TYPES_AVAILABLE, "NONE\\REPLICATE")
                .put(Tag.DECIMATE_CROP_RESULT, "DEF DECIMATE");
        DataSet colour = new DataSet().put(Tag.SOP_CLASSES_SUPPORTED, Uid.COLOR_PRINT_META);
        home.printer.configuration = new DataSet().put(Tag.PRINTER_CONFIGURATION_SEQUENCE, List.of(colour, grey));

        assertThat(add(home.printer.port()).out()).contains("Printer Configuration Retrieval");

        PrinterProfile found = added();
        assertThat(found.allowed("DisplayFormat")).containsExactly("1,1", "4,5", "5,4");
        assertThat(found.allowed("LandscapeDisplayFormat")).containsExactly("5,4");
        assertThat(found.allowed("FilmSizeID")).containsExactly("14INX17IN", "8INX10IN");
        assertThat(found.allowed("DefaultMedium")).containsExactly("BLUE FILM");
        assertThat(found.allowed("MagnificationType")).containsExactly("CUBIC", "NONE", "REPLICATE");
        assertThat(found.flags())
                .contains(Flag.IMAGE_SIZE, Flag.DECIMATE_CROP)
                .doesNotContain(Flag.TWELVE_BIT, Flag.TRACE);
        assertThat(home.printer.steps()).noneMatch(step -> step.startsWith("create"));
    }

    @Test
    void trialsGoOnWithAPrinterThatChecksNothingNamesNothingAndHangsUp() throws IOException {
        home.printer.classes.add(Uid.PRINTER_CONFIGURATION);
        home.printer.assignsNoUids = true;
        home.printer.mostImageBoxes = 4;
        home.printer.onTurn(4, "create film", ScriptedPrinter.Fault.ABORT);

        assertThat(add(home.printer.port(), "--key", "SupportsTrim=false").out())
                .contains("It takes any FilmSizeID", "#DefaultFilmSize", "#SupportsImageSize");

        assertThat(added().section().list("DisplayFormat"))
                .containsExactly("1,1", "1,2", "1,4", "2,1", "2,2", "3,1", "4,1");
        assertThat(added().flags()).contains(Flag.TWELVE_BIT).doesNotContain(Flag.IMAGE_SIZE, Flag.TRIM);
        assertThat(home.printer.steps()).noneMatch(step -> step.startsWith("action"));
        assertThat(home.printer.violations()).isEmpty();
    }

    @Test
    void aPaperPrinterIsAskedByIpp() throws IOException {
        try (IppEvePrinter eve =
                IppEvePrinter.start(Files.createDirectory(folder.resolve("eve")), "application/pdf", "/bin/true")) {
            Run added = run("printers", "add", "new", "--ipp", eve.uri());

            assertThat(added.out()).as(added.err()).contains("Its paper sizes: A4, 8_5INX11IN");
            assertThat(added().allowed("DefaultFilmSize")).containsExactly("8_5INX11IN");
            assertThat(run("printers", "NEW").out()).contains("ready").doesNotContain("warning");
            assertThat(eve.documents(".pdf")).isEmpty();
        }
    }

    @Test
    void aRefusalWritesNothing() throws IOException {
        int port = home.printer.port();
        TestHome.drop(home.root.resolve("etc/presets"), "CHEST.job", "printer LAB\n");
        String before = Files.readString(home.root.resolve(Home.PRINTERS_FILE));

        assertThat(add(Peer.freePort()).err()).contains("cannot connect");
        assertThat(add(port, "--ae", "LAB\nTrace = true").err()).contains("AETitle must be one line");
        assertThat(add(port, "--host", "127.0.0.1:104").err()).contains("with no port");
        assertThat(add(port, "--key", "UseTSL=true").err()).contains("did you mean UseTLS?");
        assertThat(add(port, "--ipp", "ipp://127.0.0.1/").err()).contains("or only an IPP address");
        assertThat(run("printers", "add", "A]\n[B", "--ipp", "ipp://127.0.0.1/").err())
                .contains("cannot be a printer's name");
        for (String taken : List.of("lab", "chest")) {
            assertThat(run("printers", "add", taken, "--host", "127.0.0.1", "--port", port, "--ae", "LAB")
                            .err())
                    .contains("already");
        }
        assertThat(home.printer.steps()).isEmpty();
        home.printer.onTurn(5, "create film", ScriptedPrinter.status(0x0213));
        assertThat(add(port).status()).as("a busy printer refuses no layout").isEqualTo(1);

        assertThat(home.root.resolve(Home.PRINTERS_FILE)).hasContent(before);
    }

    @Test
    void calibrateIsSetAndAudited() throws IOException {
        assertThat(run("printers", "calibrate", "lab", "on").out()).contains("Calibrate is on for LAB");

        assertThat(home.home().config().printer("LAB").has(Flag.CALIBRATE)).isTrue();
        assertThat(home.root.resolve("data/audit.log")).content().contains("set-calibrate");
    }

    private static DataSet medium(String number, String type, String size) {
        return new DataSet()
                .put(Tag.ITEM_NUMBER, number)
                .put(Tag.MEDIUM_TYPE, type)
                .put(Tag.FILM_SIZE_ID, size);
    }

    private static DataSet format(String layout, String size) {
        return new DataSet()
                .put(Tag.IMAGE_DISPLAY_FORMAT, layout)
                .put(Tag.FILM_SIZE_ID, size)
                .put(Tag.REQUESTED_IMAGE_SIZE_FLAG, "YES");
    }

    private PrinterProfile added() throws IOException {
        assertThat(home.home().config().warnings()).isEmpty();
        return home.home().config().printer("NEW");
    }

    private Run add(int port, Object... more) {
        List<Object> words = new ArrayList<>(
                List.of("printers", "add", "new", "--host", "127.0.0.1", "--port", port, "--ae", "LAB"));
        words.addAll(List.of(more));
        return run(words.toArray());
    }

    private Run run(Object... words) {
        return Run.of(
                new Main(),
                Stream.concat(Stream.of(words), Stream.of("--home", home.root)).toArray());
    }
}
