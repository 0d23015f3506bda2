package io.filmgate.gateway;

import static io.filmgate.testing.Ris.field;
import static io.filmgate.testing.Ris.group;
import static io.filmgate.testing.Ris.order;
import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.cli.Main;
import io.filmgate.pacs.FolderPacs;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.LogCapture;
import io.filmgate.testing.Mutations;
import io.filmgate.testing.Ris;
import io.filmgate.testing.Run;
import io.filmgate.testing.Studies;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** HL7 through the shipped routes of one gateway, with a RIS, a PACS and a printer. Only the studies A1 to A3 exist. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class Hl7OrderTest {
    private final LogCapture log = new LogCapture();
    private volatile boolean diskFails;
    private TestHome home;
    private FolderPacs pacs;
    private Ris ris;
    private Gateway gateway;
    private int port;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        home = new TestHome(folder.resolve("home"));
        pacs = FolderPacs.start(folder.resolve("pacs"));
        Studies.write(folder.resolve("pacs"), 1, 1);
        Studies.write(folder.resolve("pacs"), 2, 1);
        Studies.write(folder.resolve("pacs"), 3, 1);
        ris = new Ris();
        home.configure(Films.section("LAB", home.printer.port(), "Caption = false")
                + Films.section("WARD", home.printer.port(), "Caption = false")
                + pacs.section("PACS"));
        drop(home.root.resolve("routes"), "rules.yaml", """
                - route:
                    from:
                      uri: direct:filmgate-rules
                      steps:
                        - choice:
                            when:
                              - simple: "${header.FilmgateOrderProcedureCode} == 'WARD'"
                                steps: [{setHeader: {name: FilmgatePrinter, constant: WARD}}]
                              - simple: "${header.FilmgateOrderProcedureCode} == 'NOFILM'"
                                steps: [{bean: {ref: discard}}]
                """);
        gateway = home.start(
                new FileOperations(() -> {
                    if (diskFails && Thread.currentThread().getName().contains("HL7")) {
                        throw new IOException("Input/output error");
                    }
                }),
                "filmgate.hl7.port=0",
                "filmgate.hl7.max-message-kb=8",
                "filmgate.hl7.allow=RIS@127.0.0.1",
                ris.setting());
        port = gateway.hl7Port().orElseThrow();
    }

    @AfterEach
    void noLogNamesThePatient() {
        assertThat(log.lines).noneMatch(line -> line.contains("Private") || line.contains("internal error"));
    }

    @AfterAll
    void stop() throws IOException {
        log.close();
        home.close();
        pacs.close();
        ris.close();
    }

    private String code(String message) throws IOException {
        return field(Ris.send(port, message), "MSA", 1);
    }

    private List<Receipt> jobs(String placer) throws IOException {
        List<Receipt> found = new ArrayList<>();
        for (JobState state : JobState.values()) {
            for (String id :
                    gateway.context().store().ids(state).stream().sorted().toList()) {
                gateway.context()
                        .store()
                        .receipt(gateway.context().store().job(state, id))
                        .filter(job -> placer.equals(job.details().order().get("FilmgateOrderPlacerNumber")))
                        .ifPresent(found::add);
            }
        }
        return found;
    }

    private void awaitStates(String placer, String... states) {
        home.advanceUntil(Duration.ofSeconds(2), () -> ris.states(placer).size() >= states.length);
        assertThat(ris.states(placer)).containsExactly(states);
    }

    @Test
    void anOrderThatComesAgainPrintsOnceAndIsReportedAsComplete() throws Exception {
        String message = order("NW", "1\\F\\1", "A1", "P1").replace("FILM^", "WARD^");
        String ack = Ris.send(port, message);
        assertThat(ack)
                .matches(
                        "MSH\\|\\^~\\\\&\\|LAB\\|XRAY\\|RIS\\|SITE\\|[-+\\d]{19}\\|\\|ACK\\^O01\\|\\w{20}\\|P\\|2.3.1\rMSA\\|AA\\|M1\\\\F\\\\1");
        assertThat(code(message)).isEqualTo("AA");
        awaitStates("1\\F\\1", "CM");
        assertThat(code(order("NW", "1\\F\\1", "A2", "P2"))).isEqualTo("AA");

        assertThat(jobs("1|1"))
                .singleElement()
                .extracting(Receipt::state, Receipt::printer, Receipt::filmsAccepted)
                .containsExactly("done", "WARD", 1);
        assertThat(ris.statuses)
                .anyMatch(status -> status.contains("\rPID|1||P1||Private^Person\rORC|SC|1\\F\\1|||CM"));
        assertThat(field(Ris.send(port, order("CA", "1\\F\\1", "", "")), "ERR", 1))
                .startsWith("^^^206&");
    }

    @Test
    void anOrderForTheWrongPatientIsHeldUntilAChangeMendsIt() throws Exception {
        assertThat(code(order("NW", "2", "A2", "P1"))).isEqualTo("AA");
        awaitStates("2", "HD");
        String id = jobs("2").get(0).id();
        assertThat(code(order("XO", "2", "A2", "P2"))).isEqualTo("AA");
        awaitStates("2", "HD", "CM");
        for (String patient : List.of("P1", "P2")) {
            assertThat(Run.of(new Main(), "audit", "--home", home.root, "--patient", patient)
                            .out()
                            .lines())
                    .anyMatch(line -> line.contains(" change ") && line.contains(id));
        }
    }

    @Test
    void aCancellationEndsEveryStudyOfItsPlacerAndNoOtherOrder() throws Exception {
        assertThat(code(order("NW", "3", "B1", "P1") + group("NW", "3", "B2") + group("NW", "4", "B3")))
                .isEqualTo("AA");
        assertThat(jobs("3")).extracting(job -> job.details().accession()).containsExactly("B1", "B2");
        assertThat(List.of(code(order("CA", "3", "", "")), code(order("CA", "3", "", ""))))
                .containsOnly("AA");
        awaitStates("3", "CA", "CA");
        assertThat(jobs("3")).extracting(Receipt::cause).containsOnly("cancelled by the system that ordered it");
        assertThat(jobs("4")).extracting(Receipt::state).containsExactly("queued");
    }

    @Test
    void aStatusThatIsRefusedIsSentAgainEvenOnceItsJobIsDeletedAndHoldsUpNoOtherOrder() throws Exception {
        ris.answer = status -> field(status, "ORC", 2).equals("5") ? "AE" : "AA";
        for (String placer : List.of("5", "6")) {
            code(order("NW", placer, "B" + placer, "P1"));
            code(order("CA", placer, "", ""));
        }
        gateway.context().admin("test").delete(jobs("5").get(0).id());
        awaitStates("6", "CA");
        assertThat(ris.states("5")).isEmpty();
        ris.answer = status -> "AA";
        awaitStates("5", "CA");
        assertThat(ris.refused).hasSizeGreaterThan(1).allMatch(ris.statuses::contains);
    }

    @Test
    void aRefusalNamesItsCause() throws Exception {
        String good = order("NW", "7", "B7", "P1");
        for (Map.Entry<String, String> bad : Map.of(
                        good.replace("ORM^O01", "ADT^A01"),
                        "AR|M7|MSH-9",
                        good.replace("2.3.1", "2.2"),
                        "AR|M7|MSH-12",
                        good.replace("|RIS|", "|OTHER|"),
                        "AR|M7|this MSH-3",
                        good + "NTE|1||" + "Private ".repeat(2000),
                        "AR|M7|the message is larger",
                        good.replace("ORC|NW", "ORC|SC"),
                        "AE|M7|ORC-1",
                        good.replace("ORC|NW", "ORC|XO"),
                        "AE|M7|order 7: no order",
                        good.replace("||P1||", "||||"),
                        "AE|M7|PID-3",
                        good + group("NW", "8", ""),
                        "AE|M7|the order has no accession number in IPC-1 or OBR-18")
                .entrySet()) {
            assertThat(Ris.send(port, bad.getKey())).contains("\rMSA|" + bad.getValue(), "\rERR|^^^");
        }
        diskFails = true;
        assertThat(code(good)).isEqualTo("AR");
        diskFails = false;
        assertThat(code(good.replace("FILM^", "NOFILM^"))).isEqualTo("AA");
        assertThat(jobs("7")).isEmpty();

        assertThat(Ris.send(port, good.replace("|LAB|", "|NOWHERE|").replace("2.3.1", "2.5.1")))
                .contains("MSA|AE", "NOWHERE", "ERR|||207^");
        awaitStates("7", "ER");
        assertThat(code(good)).isEqualTo("AA");
        assertThat(jobs("7")).extracting(Receipt::state).containsExactly("queued", "failed");
    }

    @Test
    void aTrainingOrDebuggingMessageNeitherPlacesNorCancelsAnOrder() throws Exception {
        assertThat(code(order("NW", "14", "B14", "P1").replace("|P|", "||"))).isEqualTo("AA");
        for (String id : List.of("T", "D", "t^T")) {
            for (String message : List.of(order("NW", "15", "B15", "P1"), order("CA", "14", "", ""))) {
                assertThat(Ris.send(port, message.replace("|P|", "|" + id + "|")))
                        .contains("\rMSA|AR|", "|MSH-11 is", "\rERR|^^^202&");
            }
        }
        assertThat(jobs("15")).isEmpty();
        assertThat(jobs("14")).extracting(Receipt::state).containsExactly("queued");
    }

    @Test
    void messagesThatArriveTogetherAmongStrayBytesAreAllTaken() throws Exception {
        try (Socket link = Ris.connect(port)) {
            link.getOutputStream()
                    .write(("Private\u000B" + order("NW", "9", "B9", "P1") + "\u001C\rPrivate\u000B"
                                    + order("NW", "10", "B10", "P1") + "\u001C\r\u000BPrivate")
                            .getBytes(UTF_8));
            assertThat(List.of(Ris.read(link), Ris.read(link)))
                    .extracting(ack -> field(ack, "MSA", 1) + field(ack, "MSA", 2))
                    .containsExactly("AAM9", "AAM10");
        }
        soon().until(() -> log.lines.stream().anyMatch(line -> line.contains("no whole MLLP block")));
    }

    @Test
    void everyDamagedMessageIsAnsweredOnTheSameConnection() throws Exception {
        try (Socket link = Ris.connect(port)) {
            for (long seed = 0; seed < 100; seed++) {
                byte[] damaged = Mutations.of(order("NW", "fuzz", "B11", "P1").getBytes(UTF_8), seed);
                for (int at = 0; at < damaged.length; at++) {
                    damaged[at] = damaged[at] == 0x1C ? (byte) '|' : damaged[at];
                }
                assertThat(field(Ris.send(link, damaged), "MSA", 1))
                        .as("seed " + seed)
                        .isIn("AA", "AE", "AR");
            }
        }
        assertThat(gateway.problems()).isEmpty();
    }

    @Test
    void aDroppedFileIsForItsFolderAndKeepsItsRefusedMessages() throws Exception {
        Path folder = home.inbox.resolveSibling("WARD");
        String sound = order("NW", "12", "A3", "P3").replace("\r", "\r\n");
        drop(folder, "orders.txt", sound + order("NW", "13", "", "P1"));
        awaitStates("12", "CM");
        assertThat(jobs("12")).extracting(Receipt::printer).containsExactly("WARD");
        soon().untilAsserted(() -> assertThat(home.receipts("failed"))
                .filteredOn(job -> job.code().equals("bad-hl7"))
                .singleElement()
                .extracting(Receipt::reason)
                .asString()
                .contains("orders.txt: the message at line 5: the order has no accession", "1 of its 2 messages"));

        drop(folder, "mended.hl7", sound + order("NW", "13", "A2", "P2"));
        awaitStates("13", "CM");
        soon().until(() -> TestHome.entries(folder).isEmpty());
        assertThat(jobs("12")).hasSize(1);
        assertThat(Files.readString(home.root.resolve("data/audit.log"))).doesNotContain("Private");
    }
}
