package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.testing.SimulatedPrinter;
import io.filmgate.testing.TestHome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** Leaves screenshots in target/screenshots. */
class CalibrationPageTest {
    private static final Path SHOTS = Path.of("target/screenshots");
    private static final String STICKS_OUT = "document.documentElement.scrollWidth > 390";
    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        browser = new Browser();
    }

    @AfterEach
    void sawNoErrors() {
        browser.driver.get("about:blank");
        assertThat(browser.errors()).isEmpty();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void leadsFromWedgeToReportAndBack() throws Exception {
        try (Console console = new Console(folder, "Calibrate = true\n")) {
            browser.open(console.server.url() + "/calibration.html?printer=lab", 1280, 1300);
            browser.awaitText("[aria-current=step]", "Print a calibration wedge");
            browser.press("Print a calibration wedge");
            browser.awaitText("#wedges", "Download LAB.lut");
            browser.press("Enter readings");
            List<String> densities = values(SimulatedPrinter.LINEAR.readings(4095, 33, 2, () -> 0));
            paste(String.join("\r\n", densities.subList(0, 32)).replace('.', ','));
            browser.driver.findElement(By.cssSelector("[data-level='4095']")).sendKeys("0.02", Keys.ENTER);
            browser.awaitText("#doubt", "Level 4095: 0.02 looks mistyped");
            browser.screenshot(SHOTS.resolve("calibration.png"));
            browser.type(Keys.ENTER);
            browser.awaitText("#confirm", "Measure level 4095 again");
            assertThat(browser.text("#confirm")).doesNotContain("LAB.lut", "line");
            browser.driver.findElement(By.name("again")).sendKeys("0.20", Keys.ENTER);
            browser.screenshot(SHOTS.resolve("calibration-again.png"));
            browser.press("Go back");
            soon().until(browser::focused, "Density of level 4095"::equals);
            assertThat(browser.text("#readings-outcome"))
                    .contains("Nothing is saved")
                    .doesNotContain("confirm:", "LAB.lut");

            browser.driver.navigate().refresh();
            browser.awaitText("#wedges", "Enter readings");
            browser.press("Enter readings");
            browser.driver.findElement(By.cssSelector("[data-level='4095']")).clear();
            browser.driver.findElement(By.cssSelector("[data-level='4095']")).sendKeys("0.20", Keys.ENTER, Keys.ENTER);
            browser.awaitText("#history", "In force");
            browser.awaitText("[aria-current=step]", "Print a verification wedge");

            click("[value=verification]");
            browser.awaitText("#wedges", "Through calibration");
            click("[data-key^=enter]");
            paste("Level;Density\n"
                    + SimulatedPrinter.CORRECT.readings(4095, 18, 2, () -> 0).replace(' ', ';'));
            browser.await("document.querySelectorAll('#plot circle').length === 18");
            click("#save");
            browser.awaitText("[aria-current=step]", "sign it");
            console.post("/api/printers/LAB/wedge?kind=verification");
            browser.awaitText("#wedges", "Printed");

            upload(Files.writeString(folder.resolve("from the meter.txt"), SimulatedPrinter.GAMMA_DARK.readings()));
            browser.awaitText("#reports", "Superseded");
            browser.awaitText("#wedges", "no longer in force");
            browser.awaitText("[aria-current=step]", "Print a verification wedge");
            click("[data-key^=use]");
            click("#confirm-yes");
            browser.awaitText("#reports", "Pass");
            click("#history [data-key^=sign]");
            browser.driver.findElements(By.cssSelector("#confirm [name=by]")).forEach(name -> name.sendKeys("Ada"));
            click("#confirm-yes");
            browser.awaitText("#steps", "Signed off by");
            browser.screenshot(SHOTS.resolve("calibration-done.png"));

            browser.open(console.server.url() + "/api/reports/verify/LAB.html", 390, 3200);
            browser.screenshot(SHOTS.resolve("phone-report.png"));
            assertThat(browser.text("#verdict")).contains("PASS");
            assertThat(
                            browser.holds(
                                    STICKS_OUT + " || [...document.querySelectorAll('.numbers td')].some(cell => {"
                                            + " const range = new Range(); range.selectNodeContents(cell);"
                                            + " return range.getClientRects().length > 1 || cell.getBoundingClientRect().right > 390; })"))
                    .isFalse();
        }
    }

    @Test
    void takesAMonitorsReadingsOnAPhoneAndSaysWhenCalibrateIsOff() throws Exception {
        try (Console console = new Console(folder, "")) {
            browser.open(console.server.url() + "/calibration.html?printer=LAB", 390, 1400);
            browser.awaitText("#attention", "Calibrate is off for LAB");
            console.post("/api/printers/LAB/pause");
            click("[value=calibration]");
            browser.awaitText("[aria-current=step]", "Waiting to print");
            click("[data-key^=close]");
            click("#confirm-yes");
            browser.awaitText("[aria-current=step]", "Print a calibration wedge");
            assertThat(console.get("/api/jobs").at("/jobs/0/code")).isEqualTo("cancelled");
            upload(Files.writeString(folder.resolve("cut.lut"), "max 4095\nlum 2000\n0 3.0\n12"));
            browser.awaitText("#outcome", "ends before the value");
            browser.screenshot(SHOTS.resolve("phone-calibration.png"));
            assertThat(browser.holds(STICKS_OUT)).isFalse();

            browser.driver.findElement(By.linkText("Monitors")).click();
            browser.awaitText("#readings-title", "monitor");
            browser.driver.findElement(By.name("device")).sendKeys("<b>Room 3/left");
            paste(Files.readString(Path.of("data/samples/curves/monitor/sample.lut")));
            browser.await("document.querySelectorAll('#plot circle').length > 16");
            browser.screenshot(SHOTS.resolve("phone-monitor.png"));
            assertThat(browser.holds(STICKS_OUT)).isFalse();
            click("#save");
            browser.awaitText("#reports", "<b>Room 3/left");

            browser.awaitText("#outcome", "The readings are saved");
            paste("Luminance (fL)\n1\n\n10");
            browser.await("document.querySelector('[data-level=\"30\"]').value === '34.2626'");
            paste("Luminance (cd/m2)\r\n0.8\r\n2.5");
            browser.await("document.querySelector('[data-level=\"15\"]').value === '2.5'");
            paste("DDL\tBefore\tAfter\n0\t1\t2\n85\t30\t40\n170\t90\t100\n255\t300\t310");
            browser.awaitText("#confirm", "Which column?");
            browser.screenshot(SHOTS.resolve("phone-column.png"));
            click("[name=choice][value=C]");
            click("#confirm-yes");
            browser.await("document.querySelector('[data-level=\"85\"]')?.value === '40'");
            browser.driver.findElement(By.name("max")).sendKeys("1023");
            browser.await("document.querySelector('[data-level=\"341\"]')?.value === '40'");
            click("#save");
            browser.awaitText("#readings-outcome", "Give the monitor a name");
            assertThat(browser.text("#outcome")).isEmpty();

            upload(Files.writeString(
                    folder.resolve("desk.csv"), "DDL,Reading 1,Reading 2\n0,1,2\n128,60,70\n255,300,310\n"));
            click("[name=choice][value=average]");
            click("#confirm-yes");
            browser.awaitText("#reports", "desk");
            assertThat(console.get("/api/reports/monitor/desk.json").at("/figures/maxLuminance"))
                    .isEqualTo("305.0");
            browser.open(console.server.url() + "/api/reports/monitor/desk.html", 1000, 1000);
            browser.screenshot(SHOTS.resolve("sheet-report.png"));
        }
    }

    @Test
    void readingsThatCameWhileCalibrateWasOffCanBeUsed() throws Exception {
        try (Console console = new Console(folder, "")) {
            console.upload("/api/curves/printer?name=LAB.lut", SimulatedPrinter.LINEAR.readings());
            assertThat(console.get("/api/curves/printer/saved?printer=LAB").at("/usable"))
                    .isEqualTo("false");
            Files.writeString(folder.resolve("etc/printers.cfg"), "Calibrate = true\n", StandardOpenOption.APPEND);
            browser.open(console.server.url() + "/calibration.html?printer=LAB", 1280, 900);
            browser.awaitText("#saved-readings", "no correction has been made");
            browser.screenshot(SHOTS.resolve("saved-readings.png"));
            browser.press("Use the saved readings");
            browser.awaitText("#history", "In force");
            soon().until(() -> browser.text("#saved-readings"), String::isEmpty);
        }
    }

    @Test
    void refusedReadingsAreNoFailedPrintAndCanBeConfirmed() throws Exception {
        try (Console console = new Console(folder, "Calibrate = true\n")) {
            console.site.clock.shift(Duration.ofDays(-1).plusMinutes(1));
            console.upload("/api/curves/printer?name=LAB.lut", SimulatedPrinter.LINEAR.readings());
            console.site.clock.shift(Duration.ofDays(1).minusMinutes(1));
            TestHome.drop(
                    console.home.inbox().resolve("curves/printer"),
                    "LAB.lut",
                    SimulatedPrinter.LINEAR.readings().replace("\n0 3.000", "\n0 3.300"));
            browser.open(console.server.url(), 1280, 900);
            browser.awaitText("#jobs", "Refused readings");
            browser.awaitText("#attention", "readings refused");
            assertThat(browser.text("#attention")).doesNotContain("will not print");
            assertThat(browser.text("#jobs")).doesNotContain("Retry");
            assertThat(browser.text("#printers")).contains("Yesterday");

            browser.driver.findElement(By.linkText("Show refused readings")).click();
            browser.awaitText("#refused", "DDL 0");
            click("[data-key^=printer]");
            browser.awaitText("#confirm", "Measure level 0 again");
            browser.driver.findElement(By.name("again")).sendKeys("3,31");
            click("#confirm-yes");
            browser.awaitText("#outcome", "The readings are saved");
            assertThat(console.get("/api/printers/LAB").at("/calibration/id")).contains("-2-");
            assertThat(console.get("/api/refused-readings").json().get("refused"))
                    .isEmpty();
        }
    }

    private static List<String> values(String readings) {
        return readings.lines().skip(3).map(line -> line.split(" ")[1]).collect(Collectors.toList());
    }

    private static void click(String selector) {
        soon().ignoreExceptions()
                .untilAsserted(() ->
                        browser.driver.findElement(By.cssSelector(selector)).click());
    }

    private static void upload(Path file) {
        browser.driver.findElement(By.name("file")).sendKeys(file.toString());
        click("#upload-form button");
    }

    /** A headless browser has no clipboard. */
    private static void paste(String text) {
        browser.driver.executeScript(
                "const clipboardData = new DataTransfer(); clipboardData.setData('text', arguments[0]);"
                        + "document.querySelector('#rows input').dispatchEvent("
                        + "new ClipboardEvent('paste', {clipboardData, bubbles: true, cancelable: true}))",
                text);
    }
}
