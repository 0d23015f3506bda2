package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.admin.AlertTask;
import io.filmgate.gateway.HomeContext;
import io.filmgate.health.HealthRegistry;
import io.filmgate.support.FileOperations;
import io.filmgate.web.Console.Answer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CurvesApiTest {
    @TempDir
    Path folder;

    /** This gateway has every metric that the shipped Prometheus rules use. */
    private static void assertAlertsTellOfTheOverdueCalibration(Console console) throws Exception {
        HomeContext context = console.gateway.context();
        new AlertTask(context.home(), context.store(), console.gateway.dispatcher(), new HealthRegistry()).run();
        assertThat(FileOperations.names(context.store().eventLog().openTroubles()))
                .contains("calibration-overdue.printer-LAB");
        String metrics = console.get("/metrics").text();
        assertThat(Pattern.compile("filmgate_\\w+")
                        .matcher(Files.readString(Path.of("etc/prometheus-alerts.yml")))
                        .results())
                .isNotEmpty()
                .allSatisfy(name -> assertThat(metrics).containsPattern("(?m)^" + name.group() + "[{ ]"));
    }

    @Test
    void showsTheAgeAndVerdictOfACalibration() throws Exception {
        try (Console console = new Console(folder, "Calibrate = true\n", "alert-after=0")) {
            assertThat(console.post("/api/printers/LAB/wedge?kind=verification").at("/code"))
                    .isEqualTo("no-calibration");
            Answer wedge = console.post("/api/printers/LAB/wedge?steps=20");
            console.awaitState(wedge.at("/job/id"), "done");
            assertThat(console.upload("/api/curves/printer?name=LAB.lut", Console.measured(wedge.at("/readings")))
                            .status())
                    .isEqualTo(202);
            soon().until(() -> console.get("/api/reports").at("/reports/0/name"), "LAB"::equals);
            assertThat(console.get("/api/printers/LAB").at("/calibration/overdue"))
                    .isEqualTo("false");
            console.site.clock.advance(Duration.ofDays(91));
            assertThat(console.get("/api/printers/LAB").at("/calibration/overdue"))
                    .isEqualTo("true");
            assertThat(console.get("/api/reports/printer/LAB.json").json().get("readings"))
                    .hasSize(20);
            assertThat(console.get("/metrics").text()).contains("filmgate_calibration_age_days{printer=\"LAB\"} 91.0");
            assertAlertsTellOfTheOverdueCalibration(console);

            String verification =
                    console.post("/api/printers/LAB/wedge?kind=verification").at("/readings");
            console.upload("/api/curves/verify?name=LAB.lut", Console.measured(verification));
            soon().until(() -> console.get("/api/reports").at("/reports/1/verdict"), "fail"::equals);
            soon().until(() -> console.get("/api/printers/LAB").at("/calibration/verdict"), "fail"::equals);
            assertThat(console.audited()).containsExactly("submit", "upload-curve", "submit", "upload-curve");
        }
    }

    @Test
    void keepsToTheCurveFolders() throws Exception {
        try (Console console = new Console(folder.resolve("home"), "")) {
            Path reports = Files.createDirectories(console.home.outbox().resolve("curves/monitor"));
            Files.writeString(reports.resolve("Room 1+2.html"), "<p>report");
            Path outside = Files.writeString(folder.resolve("outside.html"), "private");
            Files.createSymbolicLink(reports.resolve("link.html"), outside);
            Files.deleteIfExists(reports.resolveSibling("camera"));
            Files.createSymbolicLink(reports.resolveSibling("camera"), folder);

            assertThat(console.get("/api/reports").json().findValuesAsText("name"))
                    .containsExactly("Room 1+2");
            assertThat(console.get("/api/reports/monitor/Room%201+2.html").header("Content-Security-Policy"))
                    .contains("default-src 'none'")
                    .doesNotContain("script-src");
            for (String path : List.of(
                    "monitor/link.html",
                    "camera/outside.html",
                    "monitor/..%2F..%2F..%2F..%2Foutside.html",
                    "../outside.html")) {
                assertThat(console.get("/api/reports/" + path).status())
                        .as(path)
                        .isEqualTo(404);
            }
            for (String name : List.of("", "..", "../x.lut", "..%5Cx.lut", "x.tmp")) {
                assertThat(console.upload("/api/curves/monitor?name=" + name, "max 255")
                                .status())
                        .as(name)
                        .isEqualTo(400);
            }
        }
    }

    @Test
    void uploadsGoThroughTheRulesOfTheSharedCurvesRoute(@TempDir Path root) throws Exception {
        Files.writeString(Files.createDirectories(root.resolve("routes")).resolve("shared-curves.yaml"), """
                - route:
                    errorHandler: {noErrorHandler: {}}
                    from:
                      uri: direct:filmgate-curve
                      steps:
                        - filter:
                            expression:
                              simple:
                                expression: "${header.FilmgateName} startsWith 'trial'"
                            steps:
                              - stop: {}
                        - to:
                            uri: "file:{{filmgate.home}}/archive"
                        - bean:
                            ref: intake
                """);
        try (Console console = new Console(root, "")) {
            String readings = "max 2\n0 1\n1 50\n2 200\n";
            assertThat(console.upload("/api/curves/monitor?name=desk.lut", readings)
                            .at("/report/name"))
                    .isEqualTo("desk");
            assertThat(root.resolve("archive/desk.lut")).hasContent(readings);

            assertThat(console.upload("/api/curves/monitor?name=trial.lut", readings)
                            .at("/code"))
                    .isEqualTo("discarded");
            assertThat(root.resolve("outbox/curves/monitor/trial.html")).doesNotExist();

            Console.Answer refused =
                    console.upload("/api/curves/monitor?name=wrong.lut", readings.replace("50", "fifty"));
            assertThat(refused.status()).isEqualTo(422);
            assertThat(refused.at("/message")).contains("fifty");
            assertThat(console.site.receipts("failed")).isEmpty();
        }
    }
}
