package io.filmgate.camel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.calibration.CurveService;
import io.filmgate.dicom.Tag;
import io.filmgate.film.ObjectId;
import io.filmgate.film.Patient;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.TestHome;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.camel.CamelContext;
import org.apache.camel.CatalogCamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The component in a plain Camel context, with no gateway. */
class DicomPrintTest {
    private static final Path IMAGE = Path.of("data/samples/print/ordinary-image.dcm");

    @TempDir
    Path folder;

    private final CamelContext camel = new DefaultCamelContext();
    private ProducerTemplate template;
    private TestHome site;
    private ScriptedPrinter printer;
    private Path storedPrint;
    private String lab;

    @BeforeEach
    void start() throws Exception {
        site = new TestHome(folder.resolve("home"));
        printer = site.printer;
        storedPrint = Films.storedPrintFile(site.database, site.storedPrint);
        lab = "dicom-print:lab?config=" + site.root.resolve("etc/printers.cfg");
        camel.start();
        template = camel.createProducerTemplate();
    }

    @AfterEach
    void stop() throws Exception {
        camel.close();
        site.close();
    }

    private Exchange send(String uri, Object body, Map<String, Object> headers) {
        return template.send(uri, exchange -> {
            exchange.getMessage().setBody(body);
            exchange.getMessage().getHeaders().putAll(headers);
        });
    }

    @Test
    void printsFilesBytesAndStreamsAsTheGatewayDoes() throws Exception {
        byte[] bytes = Files.readAllBytes(IMAGE);
        for (Object body : List.of(IMAGE, IMAGE.toFile(), bytes, new ByteArrayInputStream(bytes))) {
            Exchange sent = send(lab, body, Map.of("FilmgateCaption", false));
            assertThat(sent.getException()).isNull();
            assertThat(sent.getMessage().getHeaders())
                    .containsAllEntriesOf(Map.of(
                            "FilmgateState",
                            "done",
                            "FilmgatePrinter",
                            "LAB",
                            "FilmgateFilms",
                            1,
                            "FilmgateFilmsAccepted",
                            1));
        }
        assertThat(site.root.resolve("outbox")).doesNotExist();
        TestHome.drop(site.inbox.resolve("job"), "print.job", "caption off\n");
        Files.copy(IMAGE, site.inbox.resolve("job/image"));
        site.start();
        site.awaitReceipts("done", 1);
        int[] gateways = printer.films().get(4).pixels(1);
        assertThat(printer.films())
                .allSatisfy(film -> assertThat(film.pixels(1)).isEqualTo(gateways));
    }

    @Test
    void headersAreOptionsAndStayText() {
        String label = "${body} {{x}}\ncopies 9";
        Map<String, Object> headers = Map.of(
                "FilmgateOptions", "copies 5\npriority low",
                "FilmgateCopies", 2,
                "FilmgateLabel", label,
                "FilmgateLayout", "2 3",
                "FilmgateOrientation", "landscape",
                "FilmgateWindow", "");
        assertThat(send(lab, IMAGE, headers).getException()).isNull();
        ScriptedPrinter.Film film = printer.films().get(0);
        assertThat(film.label()).isEqualTo("${body} {{x}} copies 9");
        assertThat(film.session().text(Tag.NUMBER_OF_COPIES)).isEqualTo("2");
        assertThat(film.session().text(Tag.PRINT_PRIORITY)).isEqualTo("LOW");
        assertThat(film.box().text(Tag.IMAGE_DISPLAY_FORMAT)).isEqualTo("STANDARD\\2,3");
        assertThat(film.box().text(Tag.FILM_ORIENTATION)).isEqualTo("LANDSCAPE");
    }

    @ParameterizedTest
    @CsvSource({
        "create session, 0x0213, RetryablePrintException, retry",
        "action film,    0xC602, RetryablePrintException, retry",
        "set image,      0xC603, RefusedPrintException,   failed",
        "action film,    0x0110, MayHavePrintedException, held"
    })
    void eachKindOfFailureHasItsException(String step, int status, String exception, String state) {
        printer.always(step, ScriptedPrinter.status(status));
        Exchange sent = send(lab, storedPrint, Map.of());
        assertThat(sent.getException().getClass().getSimpleName()).isEqualTo(exception);
        assertThat(sent.getException(PrintException.class).getReason()).contains("%04X".formatted(status));
        assertThat(sent.getMessage().getHeader("FilmgateState")).isEqualTo(state);
        assertThat(printer.count(step)).isOne();
    }

    @ParameterizedTest
    @CsvSource({"create film, 0x0213", "action film, 0xC602", "set image, 0xC603"})
    void aJobOfWhichSomeFilmsPrintedIsNeverRetryable(String step, int status) throws Exception {
        Path two = Files.createDirectory(folder.resolve("two"));
        Files.copy(storedPrint, two.resolve("first"));
        Films.store(two, Films.film(Films.ramp(two)));
        printer.onTurn(2, step, ScriptedPrinter.status(status));
        Exchange sent = send(lab, two, Map.of());
        assertThat(sent.getException())
                .isInstanceOf(MayHavePrintedException.class)
                .hasMessageContaining("1 of 2");
        assertThat(sent.getMessage().getHeader("FilmgateFilmsAccepted")).isEqualTo(1);
    }

    @Test
    void aPrinterThatIsOffIsWorthARetry() throws Exception {
        printer.stop();
        assertThat(send(lab, storedPrint, Map.of()).getException())
                .isInstanceOf(RetryablePrintException.class)
                .hasMessageContaining("printer-unreachable");
    }

    @Test
    void badBodiesAreRefusedAndTheLoggedMessageNamesNoFile() {
        for (Object body : new Object[] {null, new byte[0], IMAGE.toString(), new Object()}) {
            assertThat(send(lab, body, Map.of("FilmgateName", "Private^Name")).getException())
                    .isInstanceOf(RefusedPrintException.class)
                    .hasNoCause()
                    .hasMessageNotContaining("Private");
        }
        assertThat(printer.steps()).isEmpty();
    }

    @Test
    void aRouteFromTheFileComponentRedeliversOnlyWhatIsSafe() throws Exception {
        printer.once("action film", ScriptedPrinter.status(0xC602));
        Path in = Files.createDirectory(folder.resolve("in"));
        Files.copy(IMAGE, in.resolve("${body}.dcm"));
        RouteBuilder.addRoutes(camel, route -> {
            route.onException(RetryablePrintException.class)
                    .maximumRedeliveries(3)
                    .redeliveryDelay(1);
            route.from("file:" + in + "?delete=true&initialDelay=0").to(lab);
        });
        TestHome.soon().until(() -> FileOperations.list(in).isEmpty());
        assertThat(printer.films()).hasSize(1);
    }

    @Test
    void theHeaderChoosesThePrinterOnlyWhenAllowed() throws Exception {
        try (ScriptedPrinter other = new ScriptedPrinter()) {
            site.configure(Films.section("LAB", printer.port()) + "\n" + Films.section("OTHER", other.port()));
            send(lab, storedPrint, Map.of("FilmgatePrinter", "other", "FilmgateLabel", "fixed"));
            send(
                    lab + "&printerFromHeader=true",
                    storedPrint,
                    Map.of("FilmgatePrinter", "other", "FilmgateLabel", "chosen"));
            assertThat(printer.labels()).containsExactly("fixed");
            assertThat(other.labels()).containsExactly("chosen");
        }
    }

    @Test
    void playsAVirtualPrinterFromALoneConfigurationFile() throws Exception {
        Path config =
                TestHome.drop(folder.resolve("lone"), "my.cfg", "[V]\nVirtual = true\nDefaultFilmSize = 8INX10IN\n");
        camel.getComponent("dicom-print", DicomPrintComponent.class).setConfig(config.toString());
        assertThat(send("dicom-print:V", IMAGE, Map.of()).getException()).isNull();
        assertThat(folder.resolve("lone/outbox/films")).isDirectoryRecursivelyContaining("glob:**.png");
    }

    @Test
    void appliesTheHomesCorrectionOrWarns() throws Exception {
        site.configure(Films.section("LAB", printer.port(), "Calibrate = true"));
        String uri = "dicom-print:LAB?home=" + site.root;
        assertThat(send(uri, storedPrint, Map.of()).getMessage().getHeader("FilmgateWarnings", String.class))
                .contains("printed uncorrected");
        String readings = IntStream.rangeClosed(0, 17)
                .mapToObj(step -> 15 * step + " " + (3.0 - 2.8 * Math.pow(step / 17.0, 0.7)) + "\n")
                .collect(Collectors.joining("", "max 255\nlum 2000\namb 10\n", ""));
        new CurveService(site.home())
                .confirm(site.home().config().printer("LAB"), TestHome.drop(folder, "LAB.lut", readings), false);
        Exchange corrected = send(uri, storedPrint, Map.of());
        assertThat(corrected.getMessage().getHeader("FilmgateCalibration", String.class))
                .isNotEmpty();
        assertThat(printer.films().get(1).pixels(1))
                .isNotEqualTo(printer.films().get(0).pixels(1));
    }

    @ParameterizedTest
    @CsvSource({"dicom-print:LAB, needs the option config", "dicom-print:NONE?home=%s, knows LAB"})
    void aRouteThatCanNeverPrintDoesNotStart(String uri, String message) {
        assertThatThrownBy(() -> RouteBuilder.addRoutes(
                        camel, route -> route.from("direct:in").to(uri.formatted(site.root))))
                .hasStackTraceContaining(message);
    }

    @Test
    void refusesAFilmOfTwoPatients() throws Exception {
        Patient other = new Patient("T2", "", "Other", "");
        ObjectId mixed = Films.store(
                site.database,
                Films.film(Films.ramp(site.database), Films.image(site.database, other, 8, 8, (x, y) -> x)));

        Exchange sent = send(lab, Films.storedPrintFile(site.database, mixed), Map.of());

        assertThat(sent.getException())
                .isInstanceOf(RefusedPrintException.class)
                .hasMessageContaining("mixed-patients");
        assertThat(printer.films()).isEmpty();
    }

    @Test
    void theJarCarriesMetadataForTools() throws Exception {
        String json = ((CatalogCamelContext) camel).getComponentParameterJsonSchema("dicom-print");
        assertThat(json).contains("\"producerOnly\": true", "printerFromHeader", "FilmgateCopies");
    }
}
