package io.filmgate.printer;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.PrinterState;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Film;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.tone.PrintRequestFactory;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.testing.CupsServer;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Films;
import io.filmgate.testing.IppEvePrinter;
import io.filmgate.testing.Pdfs;
import io.filmgate.testing.Peer;
import io.filmgate.testing.ScriptedIppPrinter;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaperPrintTest {
    @TempDir
    Path folder;

    private final Jobs.Journal journal = new Jobs.Journal();
    private Film film;

    /** A red square above a blue one, on A4. */
    @BeforeEach
    void makeFilm() throws IOException {
        film = Films.film(Films.colour(folder, 40, 80, (column, row) -> row < 40 ? 0xFF0000 : 0x0000FF))
                .with(PrintAttributes.NONE.with(Tag.FILM_SIZE_ID, "A4"));
    }

    private PrintOutcome print(String uri, List<Film> films, String... keys) throws IOException {
        journal.accepted = 0;
        return PrintClient.print(
                PrintRequestFactory.uncorrected(
                        PrintJob.of(PrintAttributes.NONE, films), Films.paperPrinter(uri, keys)),
                journal);
    }

    private Film sized(String millimetres) {
        return Jobs.withBoxAttribute(film, Tag.REQUESTED_IMAGE_SIZE, millimetres);
    }

    @Test
    void ippeveprinterCompletesOnePdfOverTlsOnceItIsTrusted() throws Exception {
        try (IppEvePrinter office = IppEvePrinter.start(folder, "application/pdf,image/pwg-raster", "/bin/true")) {
            String uri = office.uri().replace("ipp:", "ipps:");
            assertThat(print(uri, List.of(film)).code()).isEqualTo(ProblemCode.TLS_FAILED);

            PrintOutcome outcome = print(
                    uri,
                    List.of(film, film),
                    "SupportsColor = true",
                    "[[GENERAL]]",
                    "[TLS]",
                    "CACertificateDirectory = " + folder.resolve("keys"));

            assertThat(outcome.reason()).isEmpty();
            assertThat(journal.marks).containsExactly("sending 2", "confirmed 2");
            assertThat(Pdfs.pages(Files.readAllBytes(office.documents(".pdf").get(0))))
                    .hasSize(2)
                    .allSatisfy(page -> {
                        assertThat(List.of(page.getWidth(), page.getHeight())).containsExactly(210, 297);
                        assertThat(List.of(Pdfs.rgb(page, 10, 10), Pdfs.rgb(page, 105, 50), Pdfs.rgb(page, 105, 250)))
                                .containsExactly(0xFFFFFF, 0xFF0000, 0x0000FF);
                    });
            assertThat(PrinterProbe.probe(Films.paperPrinter(office.uri())).ready())
                    .isTrue();
        }
    }

    /** The second takes PDF too, but cannot be told to leave its size alone. */
    @ParameterizedTest
    @ValueSource(strings = {"image/pwg-raster", "application/pdf,image/pwg-raster"})
    void rasterGoesWherePdfWillNotDo(String formats) throws Exception {
        try (IppEvePrinter office =
                IppEvePrinter.start(folder, formats, Dcmtk.require("ippeveps").toString())) {
            assertThat(print(office.uri(), List.of(sized("100"))).warnings())
                    .containsExactly("colour was printed in grey: OFFICE does not have SupportsColor");

            assertThat(journal.marks).containsExactly("sending 1", "confirmed 1");
            // CUPS lists the rows that are not white, from the foot: 200 mm of them at 300 dpi.
            assertThat(Files.readString(office.documents(".prn").get(0), US_ASCII))
                    .contains("/DeviceGray", "/Width 2480/", "\n2963 L\n", "\n602 L\n", "%%EOF")
                    .doesNotContain("\n2964 L\n", "\n600 L\n");
        }
    }

    @Test
    void anAbortedJobIsInDoubt() throws Exception {
        try (IppEvePrinter office = IppEvePrinter.start(folder, "application/pdf", "/bin/false")) {
            PrintOutcome outcome = print(office.uri(), List.of(film));

            assertThat(outcome.verdict()).isEqualTo(Verdict.UNCONFIRMED);
            assertThat(outcome.code()).isEqualTo(ProblemCode.PRINT_FAILED);
            assertThat(outcome.reason()).contains("aborted");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"CROP", "DECIMATE"})
    void anImageThatMayBeResizedPrintsWithAWarning(String behaviour) throws IOException {
        try (ScriptedIppPrinter office = new ScriptedIppPrinter()) {
            PrintOutcome outcome = print(
                    office.uri(),
                    List.of(Jobs.withBoxAttribute(sized("140"), Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR, behaviour)));
            assertThat(outcome.code()).isEqualTo(ProblemCode.PRINTED);
            assertThat(outcome.warnings()).anyMatch(warning -> warning.contains("as the job asks"));
        }
    }

    @Test
    void cupsIsWaitedForOnlyWhileItIsStoppedOrAcceptsNothing() throws Exception {
        try (CupsServer cups = CupsServer.start(
                Files.createDirectory(folder.resolve("cups")),
                Map.of(
                        "stale", "State Idle\nAccepting Yes\nReason media-empty-error",
                        "stopped", "State Stopped\nAccepting Yes",
                        "closed", "State Idle\nAccepting No"))) {
            assertThat(print(cups.uri("stopped"), List.of(film)).reason()).contains("FAILURE (stopped");
            assertThat(print(cups.uri("closed"), List.of(film)).reason()).contains("FAILURE (not accepting jobs");
            assertThat(print(cups.uri("missing"), List.of(film)).reason()).contains("check IppUri");

            PrintOutcome outcome = print(cups.uri("stale"), List.of(film, film));

            assertThat(outcome.reason()).isEmpty();
            assertThat(outcome.warnings()).contains("the printer's status is WARNING (media-empty-error)");
            assertThat(journal.marks).containsExactly("sending 2", "confirmed 2");
            assertThat(cups.documents()).hasSize(1);
            assertThat(Pdfs.pages(Files.readAllBytes(cups.documents().get(0)))).hasSize(2);
        }
    }

    @Test
    void aPrinterOfIpp10GetsItsVersionAndItsPaperNames() throws IOException {
        try (ScriptedIppPrinter office = new ScriptedIppPrinter()) {
            office.status = request ->
                    request.getVersionNumber() == 0x0100 ? Status.successfulOk : Status.serverErrorVersionNotSupported;
            office.papers = List.of("na-letter", "iso-a4-white");

            assertThat(print(office.uri(), List.of(film)).reason()).isEmpty();

            assertThat(office.jobs)
                    .extracting(job -> job.request().getString(com.hp.jipp.encoding.Tag.jobAttributes, Types.media))
                    .containsExactly("iso-a4-white");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0x0400, 0x0401, 0x0500, 0x0501, 0})
    void aJobWhoseStatusCannotBeHadCountsAsAccepted(int status) throws IOException {
        try (ScriptedIppPrinter office = new ScriptedIppPrinter()) {
            office.status = request ->
                    Status.Companion.get(request.getOperation().equals(Operation.getJobAttributes) ? status : 0);
            office.damage = (operation, answer) ->
                    status == 0 && operation.equals(Operation.getJobAttributes) ? Arrays.copyOf(answer, 20) : answer;

            assertThat(print(office.uri(), List.of(film)).warnings())
                    .anyMatch(warning -> warning.contains("cannot give its job's status"));
            assertThat(journal.marks).containsExactly("sending 1", "accepted 1");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aForgottenJobCountsAsAcceptedUnlessThePrinterRestarted(boolean restarts) throws IOException {
        try (ScriptedIppPrinter office = new ScriptedIppPrinter()) {
            office.jobState = JobState.pending;
            AtomicInteger questions = new AtomicInteger();
            office.status = request -> {
                if (request.getOperation().equals(Operation.getJobAttributes) && questions.incrementAndGet() > 1) {
                    office.upTime = restarts ? 1 : office.upTime + 1;
                    return Status.clientErrorNotFound;
                }
                return Status.successfulOk;
            };

            PrintOutcome outcome = print(office.uri(), List.of(film));

            assertThat(outcome.verdict()).isEqualTo(restarts ? Verdict.UNCONFIRMED : Verdict.PRINTED);
            assertThat(outcome.reason() + outcome.warnings()).contains(restarts ? "no longer knows" : "forgotten");
        }
    }

    @Test
    void aMalformedAnswerIsBlamedOnThePrinterAndAWebPageOnTheAddress() throws IOException {
        try (ScriptedIppPrinter office = new ScriptedIppPrinter()) {
            office.damage = (operation, answer) -> Arrays.copyOf(answer, answer.length / 2);
            PrintOutcome outcome = print(office.uri(), List.of(film));
            assertThat(outcome.code()).isEqualTo(ProblemCode.PROTOCOL_ERROR);
            assertThat(outcome.reason())
                    .contains("Get-Printer-Attributes is malformed")
                    .doesNotContain("IppUri");

            office.damage = (operation, answer) -> "<html>Welcome</html>".getBytes(US_ASCII);
            assertThat(print(office.uri(), List.of(film)).reason()).contains("check IppUri");

            office.damage =
                    (operation, answer) -> operation.equals(Operation.printJob) ? Arrays.copyOf(answer, 20) : answer;
            assertThat(print(office.uri(), List.of(film)).verdict()).isEqualTo(Verdict.UNCONFIRMED);
            assertThat(office.jobs).hasSize(1);
        }
    }

    @Test
    void nothingIsSentToAPrinterThatCannotPrintIt() throws IOException {
        try (ScriptedIppPrinter office = new ScriptedIppPrinter()) {
            assertThat(print("ipp://127.0.0.1:" + Peer.freePort() + "/", List.of(film))
                            .code())
                    .isEqualTo(ProblemCode.PRINTER_UNREACHABLE);
            assertThat(print(office.uri(), List.of(film, sized("140"))).reason())
                    .contains("film 2", "140 mm");
            office.scaling = "fit";
            assertThat(print(office.uri(), List.of(sized("100"))).code()).isEqualTo(ProblemCode.NOT_TRUE_SIZE);
            office.papers = List.of("roll");
            assertThat(print(office.uri(), List.of(film)).code()).isEqualTo(ProblemCode.NO_PAPER_SIZE);
            office.format = "text/plain";
            assertThat(print(office.uri(), List.of(film)).code()).isEqualTo(ProblemCode.NO_DOCUMENT_FORMAT);
            office.format = "application/pdf";
            office.papers = List.of("iso_a4_210x297mm");
            office.state = PrinterState.stopped;
            assertThat(print(office.uri(), List.of(film)).verdict()).isEqualTo(Verdict.UNAVAILABLE);
            office.login = "ward:s3cret";
            assertThat(print(office.uri(), List.of(film), "IppUser = ward", "IppPassword = wrong")
                            .code())
                    .isEqualTo(ProblemCode.NOT_ALLOWED);

            assertThat(journal.marks).isEmpty();
            assertThat(office.jobs).isEmpty();
        }
    }

    @Test
    void eachPaperSizeIsAJobOfItsOwnBehindThePassword() throws IOException {
        try (ScriptedIppPrinter office = new ScriptedIppPrinter()) {
            office.login = "ward:s3cret";
            List<Film> films = Stream.of("14INX17IN", "A4", "A3")
                    .map(size -> film.with(film.attributes().with(Tag.FILM_SIZE_ID, size)))
                    .toList();

            PrintOutcome outcome = print(office.uri().replace("//", "//ward:s3cret@"), films);

            assertThat(journal.marks).containsExactly("sending 2", "confirmed 2", "sending 3", "confirmed 3");
            assertThat(office.jobs)
                    .extracting(job -> job.request().getString(com.hp.jipp.encoding.Tag.jobAttributes, Types.media))
                    .containsExactly("iso_a4_210x297mm", "iso_a3_297x420mm");
            assertThat(outcome.warnings()).anyMatch(warning -> warning.contains("14INX17IN"));
        }
    }

    @Test
    void aRefusalClearsTheMarkAndALostAnswerDoesNot() throws IOException {
        try (ScriptedIppPrinter office = new ScriptedIppPrinter()) {
            office.printStatus = Status.serverErrorBusy;
            assertThat(print(office.uri(), List.of(film)).verdict()).isEqualTo(Verdict.UNAVAILABLE);
            office.printStatus = Status.successfulOk;
            office.losesAnswer = true;
            assertThat(print(office.uri(), List.of(film)).verdict()).isEqualTo(Verdict.UNCONFIRMED);

            assertThat(journal.marks).containsExactly("sending 1", "refused", "sending 1");
            assertThat(office.jobs).hasSize(1);
        }
    }

    @Test
    void aFaultySectionSaysWhatToChangeAndKeepsThePasswordToItself() throws IOException {
        assertThat(Films.paperPrinter("ipp://ward:s3cret@office.invalid/").problems())
                .singleElement()
                .asString()
                .contains("line 2", "ipps://")
                .doesNotContain("s3cret");
        assertThat(Films.paperPrinter("lpd://office.invalid").problems())
                .singleElement()
                .asString()
                .contains("IppUri");
        assertThat(Films.paperPrinter("ipps://office.invalid", "Calibrate = true", "Output = pdf")
                        .problems())
                .hasSize(2);
    }
}
