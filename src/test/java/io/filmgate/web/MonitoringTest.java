package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.calibration.CalibrationService;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.web.Console.Answer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitoringTest {
    private Console console;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        console = new Console(folder, "");
    }

    @AfterEach
    void stop() throws Exception {
        console.close();
    }

    @Test
    void asksAnIdlePrinterForItsStatus() throws Exception {
        console.printer.printerStatus = "FAILURE";
        console.printer.printerStatusInfo = "FILM JAM";
        assertThat(console.printer.steps()).isEmpty();
        soon().until(() -> console.get("/api/printers").at("/printers/0/state"), "not-ready"::equals);
        Answer printer = console.get("/api/printers/lab");
        assertThat(printer.at("/reachable")).isEqualTo("true");
        assertThat(printer.at("/status")).isEqualTo("FAILURE: FILM JAM");
        assertThat(printer.at("/lastError/reason")).contains("FILM JAM");
    }

    @Test
    void neverProbesAPrinterThatIsPrinting() throws Exception {
        Semaphore go = new Semaphore(0);
        console.printer.script(step -> {
            if (step.equals("set image")) {
                go.acquireUninterruptibly();
            }
            return ScriptedPrinter.OK;
        });
        String id = console.job("a", "queued");
        soon().until(() -> console.printer.count("create film") == 1);
        String printing = console.get("/api/printers/LAB").at("/printing");
        go.release();
        console.awaitState(id, "done");
        assertThat(printing).isEqualTo("true");
        assertThat(console.printer.count("associate")).isOne();
    }

    @Test
    void aPrinterThatIsDownIsDetail() throws Exception {
        console.printer.stop();
        console.job("a", "queued");
        soon().until(() -> console.get("/health").at("/printers/0/state"), "unreachable"::equals);
        assertThat(console.get("/health").at("/status")).isEqualTo("UP");
        assertThat(console.get("/metrics").text())
                .contains(
                        "filmgate_printer_up{printer=\"LAB\"} 0.0",
                        "filmgate_printer_queued_jobs{printer=\"LAB\"} 1.0");
    }

    @Test
    void isDownWhileTheDiskTakesNoWrites() throws Exception {
        Path obstacle = Files.createDirectories(console.home.outbox().resolve(".writable/in the way"));
        soon().until(() -> console.get("/health").status() == 503);
        assertThat(console.get("/health").at("/problems/0")).contains("cannot be written");
        Files.delete(obstacle);
        Files.delete(obstacle.getParent());
        soon().until(() -> console.get("/health").status() == 200);
    }

    @Test
    void healthShowsWhatHappenedJustBeforeItWasAsked() throws Exception {
        Path obstacle = console.home.outbox().resolve(".writable");
        for (int round = 0; round < 3; round++) {
            Files.createDirectories(obstacle.resolve("in the way"));
            assertThat(console.get("/health").at("/status")).isEqualTo("DOWN");
            FileOperations.REAL.delete(obstacle);
            assertThat(console.get("/health").at("/status")).isEqualTo("UP");
        }
    }

    @Test
    void aSlowCheckThatBeganBeforeTheRepairAnswersNoLaterCaller() throws Exception {
        Path obstacle = Files.createDirectories(console.home.outbox().resolve(".writable/in the way"));
        Semaphore checked = new Semaphore(0);
        Semaphore mayAnswer = new Semaphore(0);
        HealthEndpoint health = new HealthEndpoint(
                () -> {
                    List<String> problems = console.gateway.problems();
                    checked.release();
                    mayAnswer.acquireUninterruptibly();
                    return problems;
                },
                new PrinterViews(console.gateway.dispatcher(), new CalibrationService(console.home)),
                WebSettings.of(console.home));
        FutureTask<List<String>> before = new FutureTask<>(health::problems);
        new Thread(before).start();
        checked.acquire();
        FileOperations.REAL.delete(obstacle.getParent());
        FutureTask<List<String>> after = new FutureTask<>(health::problems);
        Thread caller = new Thread(after);
        caller.start();
        soon().until(() -> LockSupport.getBlocker(caller) != null);
        mayAnswer.release(2);
        assertThat(before.get()).isNotEmpty();
        assertThat(after.get()).isEmpty();
    }

    @Test
    void isDownWhileAFolderIsNotWatched() throws Exception {
        Path spool = console.home.spool();
        soon().ignoreExceptions().until(() -> {
            FileOperations.REAL.delete(spool);
            return Files.createFile(spool) != null;
        });
        soon().until(() -> console.get("/health").at("/status"), "DOWN"::equals);
    }

    @Test
    void countsJobsWithoutNamingThem() throws Exception {
        console.job("Private.dcm", "done");
        console.heldJob("Private.dcm");
        soon().untilAsserted(() -> assertThat(console.get("/metrics").text())
                .contains(
                        "filmgate_jobs{state=\"held\"} 1.0",
                        "filmgate_jobs_finished_total{printer=\"LAB\",state=\"done\"} 1.0",
                        "filmgate_films_total{printer=\"LAB\"} 1.0",
                        "filmgate_job_duration_seconds_count{printer=\"LAB\"} 1",
                        "filmgate_healthy 1.0")
                .doesNotContain("Private"));
    }

    @Test
    void metersFollowTheirValuesAndTheConfigurationFromScrapeToScrape() throws Exception {
        assertThat(console.get("/metrics").text())
                .contains("filmgate_films_total{printer=\"LAB\"} 0.0", "filmgate_printer_paused{printer=\"LAB\"} 0.0");
        console.job("a", "done");
        console.post("/api/printers/LAB/pause");
        System.gc(); // Micrometer holds some objects weakly.
        soon().untilAsserted(() -> assertThat(console.get("/metrics").text())
                .contains(
                        "filmgate_films_total{printer=\"LAB\"} 1.0",
                        "filmgate_job_duration_seconds_count{printer=\"LAB\"} 1",
                        "filmgate_jobs{state=\"done\"} 1.0",
                        "filmgate_printer_paused{printer=\"LAB\"} 1.0"));
        console.site.configure(Films.section("NEW", console.printer.port()));
        soon().untilAsserted(() -> assertThat(console.get("/metrics").text())
                .contains("filmgate_printer_up{printer=\"NEW\"} 1.0", "filmgate_sheets_total{printer=\"LAB\"} 1.0")
                .doesNotContain("filmgate_printer_paused{printer=\"LAB\"}"));
    }

    @Test
    void sheetsAreCountedFromWhatIsAddedToTheUsageLog() throws Exception {
        String id = console.job("a", "done");
        Path log = console.home.data().resolve("usage.log");
        String line = Files.readString(log);
        for (int job = 0; job < 199; job++) {
            Files.writeString(log, line.replace(id, "job " + job), APPEND);
        }
        String last = line.replace(id, "last");
        Files.writeString(log, last.substring(0, 40), APPEND);
        assertSheets(200);
        // A scrape that read the whole log would meet this damage.
        String damaged = line.replaceFirst("\"at\":\".", "\"at\":\"x");
        Files.writeString(log, damaged, WRITE);
        Files.writeString(log, last.substring(40) + last, APPEND);
        assertSheets(201);

        Files.writeString(log, damaged);
        assertThat(console.get("/metrics").text()).contains("filmgate_healthy").doesNotContain("filmgate_sheets_total");
        Files.writeString(log, line);
        assertSheets(1);
        Files.delete(log);
        assertSheets(0);
    }

    private void assertSheets(int count) throws Exception {
        assertThat(console.get("/metrics").text()).contains("filmgate_sheets_total{printer=\"LAB\"} " + count + ".0");
    }

    @Test
    void theOpenApiFileHasEveryOperationAndNoOther() throws Exception {
        ApiDispatcher router =
                new ApiDispatcher(console.gateway, WebSettings.of(console.home), new JobCounters(console.home));
        assertThat(router.operations().stream()
                        .filter(route -> route.template().matches("/api/.*|/health|/metrics"))
                        .map(route -> route.method() + " " + route.template()))
                .containsExactlyInAnyOrderElementsOf(Contract.operations());
        assertThat(Contract.API.findParents("$ref"))
                .isNotEmpty()
                .allMatch(node -> Contract.resolve(node).isObject());
        assertThat(console.get("/api/openapi.yaml").text()).startsWith("openapi: 3.1");
    }

    @Test
    void aPrinterThatHasNoLaneYetIsUnavailableAndNoInternalError(@TempDir Path root) throws Exception {
        try (Console console = new Console(root, "")) {
            console.gateway.stopPrinting();
            console.site.configure(
                    Films.section("LAB", console.printer.port()) + Films.section("NEW", console.printer.port()));
            soon().until(() -> console.get("/api/configuration").text().contains("NEW"));

            assertThat(console.get("/api/printers/NEW").status()).isEqualTo(503);
        }
    }
}
