package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.calibration.export.CurveRegenerator;
import io.filmgate.dicom.Tag;
import io.filmgate.testing.Films;
import io.filmgate.testing.SimulatedPrinter;
import io.filmgate.web.Console.Answer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrationApiTest {
    private static final String LINEAR = SimulatedPrinter.LINEAR.readings();
    private static final String CORRECT = SimulatedPrinter.CORRECT.readings(4095, 18, 2, () -> 0);

    @TempDir
    Path folder;

    @Test
    void aWedgeThatWaitedIsCreditedToTheCalibrationThatItGot() throws Exception {
        try (Console console = new Console(folder, "Calibrate = true\n")) {
            console.upload("/api/curves/printer?name=LAB.lut", LINEAR);
            console.post("/api/printers/LAB/pause");
            Answer wedge = console.post("/api/printers/LAB/wedge?kind=verification");
            console.upload("/api/curves/printer?name=lab.txt", SimulatedPrinter.GAMMA_DARK.readings());
            String second = console.get("/api/printers/LAB").at("/calibration/id");
            console.post("/api/printers/LAB/resume");
            console.awaitState(wedge.at("/job/id"), "done");
            assertThat(console.get("/api/jobs/" + wedge.at("/job/id")).at("/calibration"))
                    .isEqualTo(second);
            assertThat(console.get("/api/printers/LAB/wedges/" + wedge.at("/id"))
                            .text())
                    .isEqualTo(wedge.at("/readings"));

            Answer answer = console.upload(
                    "/api/curves/verify?name=LAB+(1).lut", "# wedge: " + wedge.at("/id") + "\n" + CORRECT);
            assertThat(answer.at("/report/name")).isEqualTo("LAB");
            assertThat(answer.at("/report/calibration")).isEqualTo(second);
            assertThat(answer.at("/report/verdict")).isEqualTo("pass");
            assertThat(console.get("/api/printers/LAB/calibration").json().get("wedges"))
                    .isEmpty();

            console.site.clock.shift(Duration.ofDays(3));
            assertThat(console.post("/api/printers/LAB/calibration/use?id=").status())
                    .isEqualTo(400);
            assertThat(console.post("/api/printers/LAB/calibration/use").at("/calibrations/1/inForce"))
                    .isEqualTo("true");
            assertThat(new CurveRegenerator(console.home).regenerate()).isEmpty();
            Answer reports = console.get("/api/reports");
            assertThat(reports.json().findValuesAsText("name")).containsExactly("LAB", "LAB");
            assertThat(reports.at("/reports/1/verdict")).isEqualTo("superseded");
            assertThat(reports.at("/reports/1/writtenAt")).isEqualTo(answer.at("/report/writtenAt"));
            assertThat(console.get("/api/reports/verify/LAB.html").text())
                    .contains(">SUPERSEDED<")
                    .doesNotContain("PASS");

            Files.writeString(console.home.data().resolve("calibration/LAB/in-force.json"), "{");
            assertThat(console.get("/api/printers/LAB").at("/calibration/verdict"))
                    .isEqualTo("unreadable");
            assertThat(console.get("/health").text()).contains("DOWN", "the calibration of LAB cannot be read");
            console.post("/api/printers/LAB/calibration/use?id=" + second);
            assertThat(console.get("/health").at("/status")).isEqualTo("UP");
            assertThat(console.get("/api/reports").at("/reports/1/verdict")).isEqualTo("pass");
        }
    }

    @Test
    void anUploadIsAnsweredWithItsReportOrTheReason() throws Exception {
        try (Console console = new Console(folder, "")) {
            Answer cut = console.upload("/api/curves/monitor?name=a.lut", "max 255\n0 1\n25");
            assertThat(cut.status()).isEqualTo(422);
            assertThat(cut.at("/message")).contains("a.lut, line 3");
            assertThat(console.upload("/api/curves/monitor?name=a.lut", "max 255\n0 1\n255 300")
                            .at("/report/verdict"))
                    .isEqualTo("inconclusive");
            assertThat(console.get("/api/jobs").json().get("jobs")).isEmpty();
            Answer uncorrected = console.upload("/api/curves/verify?name=LAB.lut", CORRECT);
            assertThat(uncorrected.at("/report/verdict")).isEqualTo("pass");
            assertThat(uncorrected.at("/report/calibration")).isEmpty();
            assertThat(console.upload("/api/curves/printer/check?name=x", "max 255\n0 3\n15 28\n")
                            .at("/doubts/0/level"))
                    .isEqualTo("15");

            Answer wedge = console.post("/api/printers/LAB/wedge?medium=paper");
            assertThat(wedge.at("/readings")).contains("\nlum 150\namb 0\n");
            console.awaitState(wedge.at("/job/id"), "done");
            assertThat(console.post("/api/printers/LAB/wedges/" + wedge.at("/id") + "/close")
                            .json()
                            .get("wedges"))
                    .isEmpty();
            assertThat(console.post("/api/printers/LAB/wedges/C1/close").status())
                    .isEqualTo(404);
            console.awaitState(
                    console.post("/api/printers/LAB/pattern?kind=uniform").at("/id"), "done");
            assertThat(console.printer.films().get(0).session().text(Tag.MEDIUM_TYPE))
                    .isEqualTo("PAPER");
        }
    }

    @Test
    void aKeyMakesOneWedgeOrPatternOfManyRequests() throws Exception {
        try (Console console = new Console(folder, "")) {
            for (String film : List.of("wedge", "pattern")) {
                Callable<Answer> press = () -> console.post("/api/printers/LAB/" + film, "Idempotency-Key", film);
                FutureTask<Answer> other = new FutureTask<>(press);
                new Thread(other).start();
                List<Answer> answers = List.of(press.call(), other.get(), press.call());

                assertThat(answers).extracting(Answer::status).containsExactlyInAnyOrder(201, 200, 200);
                assertThat(answers)
                        .extracting(answer -> answer.at("/id"))
                        .containsOnly(other.get().at("/id"));
                assertThat(console.post("/api/printers/LAB/" + film + "?medium=PAPER", "Idempotency-Key", film)
                                .at("/code"))
                        .isEqualTo("key-reused");
            }
            assertThat(console.get("/api/jobs").json().get("jobs")).hasSize(2);
            assertThat(console.get("/api/printers/LAB/calibration").json().get("wedges"))
                    .hasSize(1);
            assertThat(console.audited()).containsExactly("submit", "submit");
        }
    }

    @Test
    void aCancelledWedgeWaitsForNoReadingsUntilItIsRetried() throws Exception {
        try (Console console = new Console(folder, Films.section("OTHER", 1))) {
            console.post("/api/printers/LAB/pause");
            String job = console.post("/api/printers/LAB/wedge").at("/job/id");
            console.post("/api/jobs/" + job + "/cancel");
            assertThat(console.get("/api/printers/LAB/calibration").json().get("wedges"))
                    .isEmpty();
            console.post("/api/jobs/" + job + "/retry");
            assertThat(console.get("/api/printers/LAB/calibration").at("/wedges/0/job"))
                    .isEqualTo("queued");

            String film =
                    console.post("/api/printers/LAB/pattern?kind=constancy").at("/id");
            assertThat(console.post("/api/jobs/" + film + "/move?printer=OTHER").at("/code"))
                    .isEqualTo("cannot-move");
        }
    }

    @Test
    void theSchedulesQueueOneVerificationWedgeAndOneConstancyFilmAtATime() throws Exception {
        try (Console console = new Console(
                folder, "Calibrate = true\n", "calibration.verify-cron=* * * * * ?", "qc.constancy-cron=* * * * * ?")) {
            console.post("/api/printers/LAB/pause");
            console.upload("/api/curves/printer?name=LAB.lut", LINEAR);
            soon().during(Duration.ofMillis(1500))
                    .untilAsserted(() -> assertThat(
                                    console.get("/api/jobs?state=queued").json().get("jobs"))
                            .map(job -> job.get("source").asText().split(" ")[0])
                            .containsExactlyInAnyOrder("verification", "constancy"));
            assertThat(console.get("/api/printers/LAB/calibration").at("/wedges/0/kind"))
                    .isEqualTo("verification");
        }
    }
}
