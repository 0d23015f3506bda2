package io.filmgate.printer;

import static io.filmgate.testing.ScriptedPrinter.status;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.Pdu;
import io.filmgate.film.Film;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.ScriptedPrinter.Fault;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every answer that a printer can give, at every step. */
class PrinterAnswersTest extends OnePrinter {
    private static final List<String> BEFORE = List.of(
            "associate", "get printer", "create lut", "create session", "create film", "set image", "set annotation");
    private static final List<String> AFTER = List.of("delete film", "delete session", "delete lut", "release");

    @ParameterizedTest
    @CsvSource({
        "get printer, 0213, UNAVAILABLE, PRINTER_BUSY, ''",
        "create session, 0213, UNAVAILABLE, PRINTER_BUSY, N-CREATE film session",
        "create lut, 0106, REFUSED, PRINTER_REFUSED, N-CREATE Presentation LUT",
        "create session, 0120, REFUSED, PRINTER_REFUSED, N-CREATE film session",
        "create film, C616, REFUSED, PRINTER_REFUSED, N-CREATE film box",
        "create film, 0110, TRANSIENT_FAILURE, PRINTER_STRUGGLING, N-CREATE film box",
        "set image, C605, TRANSIENT_FAILURE, PRINTER_STRUGGLING, N-SET image box 1",
        "set image, C603, REFUSED, PRINTER_REFUSED, N-SET image box 1",
        "set image, C613, REFUSED, PRINTER_REFUSED, N-SET image box 1",
        "set image, A7FF, REFUSED, PRINTER_REFUSED, N-SET image box 1",
        "set annotation, 0106, REFUSED, PRINTER_REFUSED, N-SET annotation 1",
        "action film, C601, UNAVAILABLE, PRINTER_BUSY, ''",
        "action film, C602, UNAVAILABLE, PRINTER_BUSY, ''",
        "action film, 0213, UNAVAILABLE, PRINTER_BUSY, ''",
        "action film, C605, TRANSIENT_FAILURE, PRINTER_STRUGGLING, ''",
        "action film, C600, REFUSED, PRINTER_REFUSED, ''",
        "action film, B602, REFUSED, BLANK_PAGE, ''",
        "action film, B603, REFUSED, BLANK_PAGE, ''",
        "action film, 0110, UNCONFIRMED, UNCONFIRMED, ''",
    })
    void aStatusEndsTheAttempt(String step, String hex, Verdict verdict, ProblemCode code, String stoppedAt)
            throws IOException {
        printer.once(step, new ScriptedPrinter.Status(Integer.parseInt(hex, 16), "the printer's words"));
        Jobs.Journal journal = new Jobs.Journal();

        PrintOutcome outcome = PrintClient.print(Jobs.request(printer, List.of(film)), journal);

        assertThat(outcome)
                .extracting("verdict", "code", "step", "filmsAccepted")
                .containsExactly(verdict, code, stoppedAt, 0);
        assertThat(outcome.reason()).contains("status " + hex);
        assertThat(outcome.reason().contains("the printer's words")).isEqualTo(verdict != Verdict.UNAVAILABLE);
        assertThat(printer.steps()).endsWith(step, "release");
        List<String> marks = verdict == Verdict.UNCONFIRMED ? List.of("sending 1") : List.of("sending 1", "refused");
        assertThat(journal.marks).isEqualTo(step.startsWith("action") ? marks : List.of());
    }

    @ParameterizedTest
    @CsvSource({
        "get printer, 0122",
        "get printer, 0110",
        "get printer, C605",
        "get printer, B603",
        "set image, 0107",
        "create session, B600",
        "create film, B605",
        "create film, 0107",
        "create film, 0116",
        "set image, B604",
        "set image, B609",
        "set image, B60A",
        "set image, B123",
        "action film, B601",
        "action film, B609",
        "delete film, 0110",
        "delete session, 0112",
        "delete lut, C602"
    })
    void aWarningIsRecordedAndTheFilmPrints(String step, String hex) throws IOException {
        printer.once(step, status(Integer.parseInt(hex, 16)));

        PrintOutcome outcome = Jobs.print(printer, film);

        assertThat(outcome.verdict()).isEqualTo(Verdict.PRINTED);
        assertThat(outcome.warnings()).singleElement().asString().contains(hex);
        assertThat(printer.films()).hasSize(1);
    }

    @Test
    void aRefusalNamesTheValuesSent() throws IOException {
        printer.once("create film", status(0x0106));

        PrintOutcome outcome = Jobs.print(printer, film.with(film.attributes().with(Tag.FILM_SIZE_ID, "A0")));

        assertThat(outcome.reason())
                .startsWith("the printer said \"invalid attribute value\" (film box) [DICOM: ")
                .contains("N-CREATE film box", "status 0106", "film size id (2010,0050) = A0");
    }

    @ParameterizedTest
    @ValueSource(ints = {0xB604, 0xB609, 0xB60A})
    void aResizedImageFailsAJobThatAsksForASizeUnlessTheFilmIsAlreadyAccepted(int code) throws IOException {
        Film trueSize = Jobs.withBoxAttribute(film, Tag.REQUESTED_IMAGE_SIZE, "100");
        printer.once("set image", status(code));
        assertThat(Jobs.print(printer, trueSize).code()).isEqualTo(ProblemCode.NOT_TRUE_SIZE);
        assertThat(printer.films()).isEmpty();

        printer.once("action film", status(code));
        PrintOutcome late = Jobs.print(printer, trueSize);
        assertThat(late.verdict()).isEqualTo(Verdict.PRINTED);
        assertThat(late.warnings()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "CROP, B609, PRINTED",
        "DECIMATE, B60A, PRINTED",
        "DECIMATE, B604, PRINTED",
        "CROP, B60A, NOT_TRUE_SIZE",
        "DECIMATE, B609, NOT_TRUE_SIZE",
        "FAIL, B604, NOT_TRUE_SIZE"
    })
    void anImageMayBeResizedInTheWayThatItsBoxAsksFor(String behaviour, String hex, ProblemCode code)
            throws IOException {
        Film sized = Jobs.withBoxAttribute(film, Tag.REQUESTED_IMAGE_SIZE, "500");
        printer.once("set image", status(Integer.parseInt(hex, 16)));
        assertThat(Jobs.print(printer, Jobs.withBoxAttribute(sized, Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR, behaviour))
                        .code())
                .isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource({
        "0107, , NOT_TRUE_SIZE",
        "0116, , NOT_TRUE_SIZE",
        "0001, , NOT_TRUE_SIZE",
        "0107, REQUESTED_IMAGE_SIZE, NOT_TRUE_SIZE",
        "0116, PIXEL_ASPECT_RATIO, NOT_TRUE_SIZE",
        "0107, SMOOTHING_TYPE, PRINTED",
        "0116, SMOOTHING_TYPE, PRINTED"
    })
    void anIgnoredAttributeFailsATrueSizeImageUnlessAnotherIsNamed(String hex, Tag about, ProblemCode code)
            throws IOException {
        printer.once(
                "set image",
                new ScriptedPrinter.Status(
                        Integer.parseInt(hex, 16), "", Stream.ofNullable(about).toList()));

        PrintOutcome outcome = Jobs.print(printer, Jobs.withBoxAttribute(film, Tag.REQUESTED_IMAGE_SIZE, "100"));

        assertThat(outcome.code()).isEqualTo(code);
        assertThat(printer.films()).hasSize(code == ProblemCode.PRINTED ? 1 : 0);
    }

    @Test
    void eventsOnUnknownContextsOrWithGarbageAreReadPast() throws IOException {
        printer.oddEvents = true;

        assertThat(Jobs.print(printer, film).verdict()).isEqualTo(Verdict.PRINTED);
        assertThat(printer.films()).hasSize(1);
    }

    static Stream<String> steps() {
        return Stream.of(BEFORE, List.of("action film"), AFTER).flatMap(List::stream);
    }

    static Stream<Arguments> faults() {
        return steps().flatMap(step ->
                Stream.of(Fault.DROP, Fault.ABORT, Fault.NONSENSE).map(fault -> Arguments.of(step, fault)));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aBrokenLinkIsRetriedOnlyIfNoFilmCanExist(String step, Fault fault) throws IOException {
        checkFault(printer, step, fault);
    }

    @Test
    void silenceIsTreatedLikeABrokenLink() throws Exception {
        var pool = Executors.newCachedThreadPool();
        List<Future<Object>> runs = steps().map(step -> pool.submit(() -> {
                    try (ScriptedPrinter own = new ScriptedPrinter()) {
                        checkFault(own, step, Fault.STALL, "ResponseTimeout = 4");
                        return null;
                    }
                }))
                .toList();
        for (Future<Object> run : runs) {
            run.get();
        }
        pool.shutdown();
    }

    private void checkFault(ScriptedPrinter faulty, String step, Fault fault, String... keys) throws IOException {
        faulty.once(step, fault);

        PrintOutcome outcome = Jobs.print(faulty, film, keys);

        assertThat(faulty.films()).hasSize(BEFORE.contains(step) ? 0 : 1);
        if (BEFORE.contains(step)) {
            boolean noPrinter = step.equals("associate") && fault == Fault.NONSENSE;
            assertThat(outcome.verdict()).isEqualTo(noPrinter ? Verdict.MISCONFIGURED : Verdict.UNAVAILABLE);
            assertThat(outcome.step().isEmpty()).isEqualTo(step.equals("associate") || step.equals("get printer"));
            assertThat(outcome.reason()).doesNotContain(Jobs.LABEL, "HG_");
        } else if (AFTER.contains(step)) {
            assertThat(outcome.verdict()).isEqualTo(Verdict.PRINTED);
            assertThat(outcome.warnings()).hasSize(1);
        } else {
            assertThat(outcome.verdict()).isEqualTo(Verdict.UNCONFIRMED);
        }
    }

    @Test
    void aPrinterThatStopsReadingInMidImageTimesOut() throws IOException {
        Film large = Films.film(Films.image(folder, 4096, 4096, (column, row) -> column));
        printer.once("set image", Fault.STOP_READING);

        PrintOutcome outcome = Jobs.print(printer, large, "ResponseTimeout = 2");

        assertThat(outcome)
                .extracting("verdict", "code", "step")
                .containsExactly(Verdict.UNAVAILABLE, ProblemCode.PRINTER_SILENT, "N-SET image box 1");
        assertThat(outcome.reason()).contains("stopped reading");
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 7, MISCONFIGURED, called AE title not recognised",
        "1, 1, 3, MISCONFIGURED, calling AE title not recognised",
        "2, 3, 1, UNAVAILABLE, temporary congestion",
        "1, 3, 2, MISCONFIGURED, local limit exceeded"
    })
    void aRejectionSaysWhy(int result, int source, int reason, Verdict verdict, String words) throws IOException {
        printer.once("associate", new ScriptedPrinter.Reject(new Pdu.Reject(result, source, reason)));

        PrintOutcome outcome = Jobs.print(printer, film);

        assertThat(outcome.verdict()).isEqualTo(verdict);
        assertThat(outcome.code()).isEqualTo(result == 1 ? ProblemCode.ASSOCIATION_REJECTED : ProblemCode.PRINTER_BUSY);
        assertThat(outcome.reason()).contains(words);
    }

    @ParameterizedTest
    @CsvSource({
        "associate, DROP, NO_ASSOCIATION",
        "associate, NONSENSE, NOT_A_PRINTER",
        "create film, NONSENSE, PROTOCOL_ERROR"
    })
    void aBrokenConversationHasItsCode(String step, Fault fault, ProblemCode code) throws IOException {
        printer.once(step, fault);

        assertThat(Jobs.print(printer, film).code()).isEqualTo(code);
    }

    @Test
    void aPrinterThatIsOffIsUnreachableUntilItIsBack() throws IOException {
        printer.stop();
        assertThat(Jobs.print(printer, film))
                .extracting("verdict", "code")
                .containsExactly(Verdict.UNAVAILABLE, ProblemCode.PRINTER_UNREACHABLE);

        printer.start();
        assertThat(Jobs.print(printer, film).verdict()).isEqualTo(Verdict.PRINTED);
    }

    @Test
    void aWrongSetUpSaysWhatToChange() throws IOException {
        assertThat(Jobs.print(printer, film, "Supports12Bit = maybe"))
                .extracting("verdict", "code")
                .containsExactly(Verdict.MISCONFIGURED, ProblemCode.BAD_CONFIG);
        assertThat(Jobs.print(printer, film, "Protocol = AF_INET6").reason()).contains("no AF_INET6 address");
        assertThat(printer.steps()).isEmpty();

        printer.classes.remove(Uid.GRAYSCALE_PRINT_META);
        assertThat(Jobs.print(printer, film))
                .extracting("verdict", "code")
                .containsExactly(Verdict.MISCONFIGURED, ProblemCode.PRINT_CLASS_REFUSED);
    }

    @Test
    void printerStatusFailureWaitsAndWarningPrints() throws IOException {
        printer.printerStatus = "FAILURE";
        printer.printerStatusInfo = "SUPPLY EMPTY";
        PrintOutcome waiting = Jobs.print(printer, film);
        assertThat(waiting.verdict()).isEqualTo(Verdict.UNAVAILABLE);
        assertThat(waiting.reason()).contains("FAILURE (SUPPLY EMPTY)");
        assertThat(printer.count("create session")).isZero();

        printer.printerStatus = "WARNING";
        assertThat(Jobs.print(printer, film).warnings())
                .containsExactly("the printer's status is WARNING (SUPPLY EMPTY)");
        assertThat(printer.films()).hasSize(1);
    }

    @Test
    void eventReportsAreConfirmedAtEveryStep() throws IOException {
        printer.events = step -> 2;

        PrintOutcome outcome = Jobs.print(printer, film);

        assertThat(outcome.verdict()).isEqualTo(Verdict.PRINTED);
        assertThat(outcome.warnings()).containsExactly("the printer's status is WARNING (SUPPLY LOW)");
        assertThat(printer.eventsConfirmed()).isEqualTo(10);
    }

    @Test
    void aFailureEventHoldsBackTheFilmOnlyBeforeItIsSent() throws IOException {
        printer.events = step -> step.equals("set image") ? 3 : 0;
        assertThat(Jobs.print(printer, film).code()).isEqualTo(ProblemCode.PRINTER_FAILURE);
        assertThat(printer.films()).isEmpty();

        printer.events = step -> step.equals("action film") ? 3 : 0;
        PrintOutcome outcome = Jobs.print(printer, film);
        assertThat(outcome.verdict()).isEqualTo(Verdict.PRINTED);
        assertThat(outcome.warnings()).containsExactly("the printer's status is FAILURE (FILM JAM)");
    }
}
