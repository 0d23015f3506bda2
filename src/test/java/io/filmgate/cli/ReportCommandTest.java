package io.filmgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.curve.Gsdf;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.JavaProcess;
import io.filmgate.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

class ReportCommandTest {
    @TempDir
    Path folder;

    public static void main(String[] arguments) {
        System.exit(new ReportCommand().run(List.of(arguments), Terminal.system()));
    }

    @ParameterizedTest
    @CsvSource({"18, 1.00, 0", "18, 1.015, 0", "18, 1.05, 3", "256, 1.00, 0"})
    void aMonitorIsJudgedByContrast(int rows, double errorInTheMiddle, int status) throws IOException {
        String text = IntStream.range(0, rows)
                .mapToObj(row -> String.format(
                        Locale.ROOT,
                        "%d %.2f\n",
                        row * 255 / (rows - 1),
                        Gsdf.luminance(80 + 580.0 * row / (rows - 1)) * (row == 9 ? errorInTheMiddle : 1)))
                .collect(Collectors.joining("", "max 255\n", ""));
        Run run = Run.of(new ReportCommand(), Files.writeString(folder.resolve("m.lut"), text), "--strict");
        assertThat(run.status()).as(run.out()).isEqualTo(status);
        assertThat(run.out()).contains("(monitor)", "within 10%");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "max 1 0 1 1 2",
                "max 9 0 90 9 1",
                "max 9 0 5 4 90 9 5",
                "max 9 0 1 1 1 8 1 9 300",
                "max 65535 9 1 10 2",
                "max 9 lum 2000 0 0.2 9 3",
                "max 9 lum 2000 amb 10 0 900 9 0",
                "max 9 lum 2000 amb 1 0 1 4 3 9 1",
                "max 9 lum 100 amb 1 4 2 5 1",
                "max 255 ord 3 amb 0.1 0 0 9 0 20 0 99 1 255 3000"
            })
    void oddCurvesGetAReportOrAMessage(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("odd.lut"), text + "\n");
        Run run = Run.of(new ReportCommand(), file, "--type", text.contains("lum") ? "printer" : "camera");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(folder.resolve("odd.json")).content().doesNotContain("NaN", "Infinity");
    }

    @Test
    void aReportNeverTouchesTheSystemsFonts() throws Exception {
        Path classes = folder.resolve("classes.log");
        Process report = JavaProcess.of(
                        List.of("-Xmx128m", "-Xlog:class+load:file=" + classes),
                        ReportCommandTest.class,
                        "data/samples/curves/printer/sample.lut",
                        "--out",
                        folder)
                .start();
        assertThat(report.waitFor()).isZero();
        assertThat(Files.readAllLines(classes))
                .anyMatch(line -> line.contains("XYPlot"))
                .noneMatch(line -> line.contains("FontManager"));
    }

    @Test
    void aBrowserShowsThePageWithUsersTextAsText() throws IOException {
        String notes = "# by: <b id=x>R&D</b>\n# instrument: Meter 7\n# measured: 2026-03-01\n";
        Path file = Files.writeString(
                folder.resolve("Süd & co.lut"),
                notes + Files.readString(Path.of("data/samples/curves/printer/sample.lut")));
        Run.of(new ReportCommand(), file);
        ChromeDriver browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Dcmtk.require("chromedriver").toFile())
                        .build(),
                new ChromeOptions()
                        .setBinary(Dcmtk.require("chromium").toFile())
                        .addArguments("--headless", "--no-sandbox"));
        try {
            browser.get(folder.resolve("Süd & co.html").toUri().toString());
            assertThat(browser.getTitle()).isEqualTo("Printer report: Süd & co");
            assertThat(browser.findElement(By.id("verdict")).getText()).contains("FAIL", "within 0.03");
            assertThat(browser.findElement(By.id("predicted")).getText()).contains("no verdict");
            assertThat(browser.findElement(By.tagName("main")).getText())
                    .contains("<b id=x>R&D</b>", "Meter 7", "Signature", "10 cd/m², added", "233.3 to 847.2");
            assertThat(browser.findElements(By.cssSelector("#readings tbody tr")))
                    .hasSize(33);
            assertThat(browser.findElements(By.cssSelector("figure image[href^='data:image/png']")))
                    .hasSize(3);
            assertThat(browser.findElements(By.cssSelector("script, link, [src]")))
                    .isEmpty();
        } finally {
            browser.quit();
        }
    }
}
