package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.calibration.qc.Device;
import io.filmgate.calibration.qc.DeviceStatus;
import io.filmgate.calibration.qc.QcLog;
import io.filmgate.calibration.qc.TypedCheck;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** Leaves screenshots in target/screenshots. */
class QcPageTest {
    private static final Path SHOTS = Path.of("target/screenshots");
    private static final String STICKS_OUT = "document.documentElement.scrollWidth > 360";
    private static final String PASSWORD = "four patches a day";
    private static final String MONITOR = "/api/qc/monitor/%3Cb%3EROOM%203%2Fleft";

    @Test
    void aDaysWorkIsDoneOnAPhone(@TempDir Path folder) throws Exception {
        try (Console console = new Console(folder, "", "http.open=false");
                Browser browser = new Browser()) {
            console.command(PASSWORD + "\n", "users", "add", "ada", "--role", "physicist");
            String[] token = console.token("meter", "physicist");
            // In July, so that the earlier films are of the same year.
            console.site.clock.shift(
                    Duration.ofDays(190 - DeviceStatus.today(console.home).getDayOfYear()));
            LocalDate day = DeviceStatus.today(console.home).minusDays(8);
            for (String mid : List.of("1.21", "1.19", "1.20", "1.22", "1.18", "1.20", "1.24", "1.21")) {
                new QcLog(console.home, new Device("printer", "LAB"))
                        .add(new TypedCheck(
                                "constancy", day.toString(), List.of("0.20", mid, "2.20", "3.00"), false, "", "ada"));
                day = day.plusDays(1);
            }
            browser.open(console.server.url() + "/qc.html", 360, 1300);
            browser.driver.findElement(By.name("username")).sendKeys("ada");
            browser.driver.findElement(By.name("password")).sendKeys(PASSWORD, Keys.ENTER);
            browser.awaitText("#devices", "Due today");
            browser.driver.findElement(By.tagName("summary")).click();
            browser.driver.findElement(By.name("name")).sendKeys("<b>Room 3/left");
            enter(browser, "#uniformity-form", "380 400 390 395 410 400 370 385 250");
            browser.awaitText(".outcome", "Bottom right is furthest off");
            browser.awaitText("#due-title", "Due on 2 devices");
            browser.screenshot(SHOTS.resolve("phone-qc.png"));
            assertThat(browser.holds(STICKS_OUT)).isFalse();

            browser.open(console.server.url() + "/qc.html?type=printer&name=lab", 360, 3000);
            browser.awaitText("#constancy", "Mid-density has risen");
            browser.press("Print the constancy film");
            browser.awaitText("#toast", "queued");
            soon().until(() -> console.printer.films().size() == 1);
            enter(browser, "#constancy-form", "0,20 1,42 2,42 3,00");
            browser.awaitText("#constancy .outcome", "Mid-density is 0.22 above");
            browser.await("document.querySelector('.chart rect')");
            browser.screenshot(SHOTS.resolve("phone-qc-printer.png"));
            assertThat(browser.holds(STICKS_OUT)).isFalse();

            browser.press("Strike out");
            browser.driver.findElement(By.name("reason")).sendKeys("wrong film", Keys.ENTER);
            browser.awaitText("#constancy", ": wrong film");
            browser.resize(1280, 1700);
            browser.screenshot(SHOTS.resolve("qc-printer.png"));

            String readings = Files.readString(Path.of("data/samples/curves/monitor/sample.lut"));
            console.upload("/api/curves/monitor?name=%3Cb%3Eroom+3/LEFT.lut", readings, token);
            browser.open(console.server.url() + "/qc.html?type=monitor&name=%3Cb%3ERoom+3/left", 1280, 1100);
            browser.awaitText("#status", "not signed off");
            browser.press("Sign off");
            browser.driver.findElement(By.name("comment")).sendKeys("seen", Keys.ENTER);
            browser.awaitText("#reports", "Signed off by ada");
            browser.screenshot(SHOTS.resolve("qc-monitor.png"));
            assertThat(browser.errors()).isEmpty();

            String report = MONITOR + "/reports/" + console.get(MONITOR, token).at("/reports/0/id");
            assertThat(console.get(report + "/report.html", token).text())
                    .contains("&lt;b&gt;Room 3/left", "Signed off by");
            assertThat(console.get(report + "/readings", token).text()).isEqualTo(readings);
            assertThat(console.get(report + "/summary.json", token).status()).isEqualTo(404);
            assertThat(console.get(MONITOR + "/record.csv", token).text()).hasLineCount(3);
            assertThat(console.get(MONITOR + "/record.pdf", token).text()).startsWith("%PDF");
            assertThat(console.post(MONITOR + "/retire", token).at("/retired")).isEqualTo("true");
            assertThat(console.get("/api/qc", token).at("/devices/1/checks/0/due"))
                    .isEqualTo("false");
            assertThat(console.get("/api/qc/printer/NONE", token).status()).isEqualTo(404);
            assertThat(console.post(report + "/sign-off?by=ben", token).status())
                    .isEqualTo(400);
            assertThat(console.auditedBy())
                    .contains("ada qc-entry ok", "ada qc-strike-out ok", "ada sign-off ok", "meter export-record ok");

            console.post("/api/printers/LAB/pause", console.token("otto", "operator"));
            String wedge = console.post("/api/printers/LAB/wedge", token).at("/id");
            console.post("/api/printers/LAB/wedges/" + wedge + "/close", token);
            assertThat(console.auditedBy()).contains("meter cancel ok");
        }
    }

    /** With the keypad alone: Enter moves on, and after the last reading it saves. */
    private static void enter(Browser browser, String form, String readings) {
        browser.driver.findElement(By.cssSelector(form + " [name=reading]")).click();
        for (String reading : readings.split(" ", -1)) {
            browser.type(reading, Keys.ENTER);
        }
    }
}
