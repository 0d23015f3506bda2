package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.admin.DayRange;
import io.filmgate.admin.JobAdminService;
import io.filmgate.admin.JobQueryService;
import io.filmgate.admin.UsageReport;
import io.filmgate.calibration.export.CurveRegenerator;
import io.filmgate.cli.Main;
import io.filmgate.config.Home;
import io.filmgate.dicom.Tag;
import io.filmgate.pacs.FolderPacs;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Ris;
import io.filmgate.testing.Run;
import io.filmgate.testing.Studies;
import io.filmgate.web.ConsoleServer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Opens a home of the third release, which was stopped while its PACS and its RIS were down and SPARE was paused. */
class StoredHomeRelease3Test extends GatewayTestBase {
    private static final Instant STOPPED = Instant.parse("2026-12-31T10:37:00Z");
    private static final String SENDERS_TOKEN = "49cb17ac32db7b3c6b40145801731fcc56a50100037fca971ca0563ada482ade";

    private static final String COMPOSED = "20261231-102749-567125-c647";
    private static final String WAITING_ORDER = "20261231-102944-103000-15b4";
    private static final String IDENTIFIED = "20261231-102944-281941-2e07";
    private static final String UNARCHIVED = "20261231-103612-433183-506e";
    private static final String RELEASED = "20261231-103613-348822-760c";
    private static final String UNMATCHED = "20261231-103613-590052-6ea4";

    private FolderPacs pacs;
    private Ris ris;
    private Gateway gateway;

    /** The clock goes back to that day, so that nothing has expired. */
    @BeforeEach
    void unpackHome() throws IOException {
        unpack(Path.of("src/test/resources/release-3"));
        pacs = FolderPacs.start(outside);
        ris = new Ris();
        String printers = Files.readString(home.root.resolve(Home.PRINTERS_FILE));
        home.configure(printers.substring(0, printers.indexOf("[PACS]")) + pacs.section("PACS"));
        home.clock.shift(Duration.between(Instant.now(), STOPPED));
        try (Stream<Path> files = Files.walk(home.root)) {
            for (Path file : files.toList()) {
                Files.setLastModifiedTime(file, FileTime.from(STOPPED));
            }
        }
    }

    @AfterEach
    void stopPeers() throws IOException {
        pacs.close();
        ris.close();
    }

    @Test
    void itsJobsKeysAccountsAuditAndQualityRecordsAreReadWhole() throws Exception {
        assertThat(RouteValidator.check(home.home()).faults()).isEmpty();
        assertThat(home.home().settings().warnings()).isEmpty();
        assertThat(home.home().config().warnings()).isEmpty();
        assertThat(command("audit", "--verify")).startsWith("intact: 117 lines");
        assertThat(command("audit", "--patient", "TP1001").lines())
                .anyMatch(line -> line.matches(".* anna .* release .*"));
        start();

        try (ConsoleServer console = ConsoleServer.start(gateway)) {
            assertThat(send(request(console, "/sign-in")
                                    .header("Content-Type", "application/x-www-form-urlencoded")
                                    .POST(BodyPublishers.ofString("username=anna&password=desk-password-1")))
                            .headers()
                            .firstValue("Set-Cookie"))
                    .isPresent();
            Path wrist =
                    gateway.context().store().job(JobState.QUEUED, RELEASED).input("wrist.dcm");
            HttpResponse<String> repeat = send(request(console, "/api/jobs?printer=LATER&name=wrist.dcm")
                    .headers("Authorization", "Bearer " + SENDERS_TOKEN, "Idempotency-Key", "wrist-1")
                    .POST(BodyPublishers.ofFile(wrist)));
            assertThat(repeat.statusCode()).isEqualTo(200);
            assertThat(repeat.body()).contains(RELEASED);
            String admin = "Bearer "
                    + Files.readString(home.root.resolve("data/admin.token")).strip();
            assertThat(send(request(console, "/api/qc/printer/SPARE?year=2026").header("Authorization", admin))
                            .body())
                    .contains("Base plus fog 0.20, Mid-density 1.24", "20261231T103024Z-0153f6");
        }
        assertThat(Ris.field(
                        Ris.send(gateway.hl7Port().orElseThrow(), Ris.order("NW", "501", "ACC7002", "TP1001")),
                        "MSA",
                        1))
                .isEqualTo("AA");

        assertThat(search(""))
                .extracting(job -> String.join(
                        " | ",
                        job.source(),
                        job.state(),
                        job.code(),
                        job.details().patientId(),
                        job.details().releasedBy()))
                .containsExactlyInAnyOrder(
                        "order ACC7002 | done | printed | TP1001 | anna",
                        "report.pdf | done | printed | TP1001 | anna",
                        "print-20261231-102654-986477-5db2 | done | printed | TP1001 | anna",
                        "order ACC7006 | done | printed | TP3003 | kiosk",
                        "report.pdf | done | printed | TP1001 | ",
                        "hand.dcm | done | printed | TP3003 | ",
                        "order ACC7099 | queued | waiting | TP1001 | ",
                        "wrist.dcm | queued |  | TP2002 | kiosk",
                        "order ACC7007 | awaiting-release |  | TP3003 | ",
                        "letter.pdf | awaiting-release |  | TP2002 | ",
                        "label.pdf | awaiting-release |  |  | ",
                        "chest-pa.dcm | held | unconfirmed | TP1001 | ",
                        "order ACC7007 | held | needs-approval | TP3003 | ",
                        "notes.txt | failed | unknown-format |  | ",
                        "order ACC7098 | failed | cancelled | TP2002 | ");
        assertThat(search("26731223")).extracting(Receipt::id).containsExactly(UNMATCHED);
        assertThat(UsageReport.of(gateway.context().store().usage(), DayRange.ALL, "year", "")
                        .rows())
                .extracting(row -> row.printer() + " " + row.sheets())
                .containsExactly("LAB 1", "LAB 9", "SPARE 2");
        assertThat(new CurveRegenerator(home.home()).regenerate()).isEmpty();
        assertThat(home.root.resolve("outbox/curves/monitor/desk.gsdf.txt")).exists();
        assertThat(printer.films()).isEmpty();
    }

    @Test
    void allThatWasWaitingGoesOn() throws Exception {
        Dcmtk.require("tesseract");
        addStudy(1, "ACC7099", "TP1001");
        addStudy(2, "26731223", "4810223");
        start();
        JobAdminService operator = gateway.context().admin("test");

        soon().until(() -> ris.states("510").equals(List.of("CA")));
        soon().until(() -> job(UNARCHIVED).archive().state().equals("done"));
        soon().until(() -> job(UNMATCHED).details().patientId().equals("4810223"));
        soon().until(() -> job(WAITING_ORDER).is(JobState.AWAITING_RELEASE));
        assertThat(printer.films()).isEmpty();

        for (String id : List.of(COMPOSED, IDENTIFIED)) {
            operator.release(id, "");
            soon().until(() -> job(id).is(JobState.DONE));
        }
        operator.pause("SPARE", false);
        soon().until(() -> job(RELEASED).is(JobState.DONE));
        assertThat(job(RELEASED).calibration()).isEqualTo("20261231-1-e8fe");
        assertThat(job(IDENTIFIED).details().patientId()).isEqualTo("TP2002");
        // The middle of slices 1 and 2, the letter's white part, and slice 1 through the calibration.
        assertThat(printer.films()).extracting(film -> film.pixels(1)[136]).containsExactly(2253, 2294, 4095, 2645);
        soon().until(() -> ris.states("504").equals(List.of("CM")));
    }

    private void start() throws Exception {
        gateway = home.start("filmgate.http.port=0", "filmgate.dicom.port=0", "filmgate.hl7.port=0", ris.setting());
    }

    private void addStudy(int number, String accession, String patient) throws IOException {
        Studies.write(
                outside,
                number,
                image -> image.put(Tag.ACCESSION_NUMBER, accession).put(Tag.PATIENT_ID, patient),
                1);
    }

    private Receipt job(String id) throws IOException {
        return gateway.context().jobs().show(id);
    }

    private List<Receipt> search(String words) throws IOException {
        return gateway.context()
                .jobs()
                .list(new JobQueryService.Query(Set.of(), "", words, "", 100))
                .jobs();
    }

    private String command(Object... words) {
        return Run.of(
                        new Main(),
                        Stream.concat(Stream.of(words), Stream.of("--home", home.root))
                                .toArray())
                .out();
    }

    private static HttpRequest.Builder request(ConsoleServer console, String path) {
        return HttpRequest.newBuilder(URI.create(console.url() + path));
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
