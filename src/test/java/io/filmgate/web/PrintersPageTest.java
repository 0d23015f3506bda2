package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.TestHome;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.interactions.Actions;

class PrintersPageTest extends ConsolePageTest {
    private static final Duration UNTIL_THE_NEXT_PROBE = Duration.ofSeconds(20);

    @Test
    void aSecondClickOnPauseDoesNotResume() throws Exception {
        try (Console console = new Console(folder, "")) {
            open(console, "");
            click("[aria-label='Pause LAB']");
            browser.awaitText("#printers", "Paused");
            new Actions(browser.driver).click().perform();
            console.submit("name=next.dcm");
            updateUntil("#printers", "1 job");
            assertThat(console.audited()).containsExactly("pause", "submit");
        }
    }

    @Test
    void aWarningStaysUntilItClears() throws Exception {
        try (Console console = new Console(folder, "")) {
            console.printer.printerStatus = "WARNING";
            console.printer.printerStatusInfo = "SUPPLY LOW";
            open(console, "");
            updateUntil("#printers .warnings", "SUPPLY LOW");
            console.job("chest.dcm", "done");
            open(console, "");
            assertThat(browser.text("#printers"))
                    .contains("Warning", "SUPPLY LOW")
                    .doesNotContain("Ready");
            browser.screenshot(SHOTS.resolve("printer-warning.png"));
            console.printer.printerStatus = "NORMAL";
            console.printer.printerStatusInfo = "NORMAL";
            console.site.clock.advance(UNTIL_THE_NEXT_PROBE);
            updateUntil("#printers", "Ready");

            console.printer.always("create session", ScriptedPrinter.status(0x0106));
            console.job("knee.dcm", "failed");
            console.site.clock.advance(UNTIL_THE_NEXT_PROBE);
            soon().until(() -> console.get("/api/printers/LAB").at("/status"), "NORMAL"::equals);
            open(console, "");
            assertThat(browser.text("#printers"))
                    .contains("Warning", "refused a job")
                    .doesNotContain("Ready");
            assertThat(console.get("/metrics").text()).contains("filmgate_printer_warning{printer=\"LAB\"} 1.0");
            console.printer.script(step -> ScriptedPrinter.OK);
            console.job("hand.dcm", "done");
            updateUntil("#printers", "Ready");
        }
    }

    @Test
    void movesAJobAndTheQueueOfARemovedPrinter() throws Exception {
        try (ScriptedPrinter spare = new ScriptedPrinter();
                Console console = new Console(folder, "[SPARE]\n" + keysOf(spare))) {
            console.post("/api/printers/LAB/pause");
            String first = console.job("first.dcm", "queued");
            String second = console.job("second.dcm", "queued");
            open(console, "");
            ask("Move: first.dcm");
            moveToSpare();
            console.awaitState(first, "done");

            console.site.configure(Films.section("SPARE", spare.port()));
            updateUntil("#attention", "1 job waiting for LAB, which is no longer");
            soon().untilAsserted(() -> assertThat(console.get("/metrics").text())
                    .contains(
                            "filmgate_printer_queued_jobs{printer=\"LAB\"} 1.0",
                            "filmgate_printer_up{printer=\"LAB\"} 0.0"));
            ask("Move queue of LAB");
            moveToSpare();
            browser.awaitText("#toast", "1 job moved to SPARE");
            console.awaitState(second, "done");
            assertThat(spare.films()).hasSize(2);
            assertThat(console.printer.films()).isEmpty();

            console.site.configure("[[COMMUNICATION]]\n[SPARE\n");
            updateUntil("#attention", "not in force");
            assertThat(browser.text("#attention")).contains("printers.cfg");

            browser.driver.findElement(By.linkText("Usage")).click();
            browser.awaitText("#usage", "SPARE");
            assertThat(browser.text("#total")).startsWith("2 sheets");
            browser.screenshot(SHOTS.resolve("usage.png"));
            assertThat(console.get("/"
                                    + browser.driver.findElement(By.id("csv")).getDomAttribute("href"))
                            .text())
                    .contains("SPARE");
            assertThat(console.get("/metrics").text())
                    .contains("filmgate_sheets_total{printer=\"SPARE\"} 2.0")
                    .doesNotContain("filmgate_printer_up{printer=\"LAB\"}");
        }
    }

    @Test
    void showsASuspendedPrinterAndAnOldHeldJob() throws Exception {
        TestHome.drop(folder.resolve("etc/presets"), "ANY.job", "printer LAB, SPARE\n");
        try (Console console = new Console(folder, "[SPARE]\nVirtual = true\n", "keep=1h")) {
            console.heldJob("chest.dcm");
            open(console, "");
            assertThat(browser.text("#attention")).doesNotContain("longer than");
            console.site.clock.advance(Duration.ofMinutes(61));
            updateUntil("#attention", "1 job left failed, cancelled or held for longer");
            updateUntil("#printers", "NORMAL");
            assertThat(browser.text("[aria-label=LAB]")).contains("Suspended", "Not ready", "pools pass it over");
            browser.screenshot(SHOTS.resolve("printer-suspended.png"));

            click("[aria-label='Resume LAB']");
            updateUntil("[aria-label=LAB]", "Ready");
            assertThat(console.submit("printer=ANY").at("/printer")).isEqualTo("LAB");
            browser.press("Show old jobs");
            browser.await("document.getElementById('to').value");
            updateUntil("#jobs", "chest.dcm");
        }
    }

    @Test
    void saysWhyAnInputWaitsAndRemovesIt() throws Exception {
        try (Console console = new Console(folder, "")) {
            TestHome.drop(console.site.inbox, "cut.dcm", Arrays.copyOf(Files.readAllBytes(Console.IMAGE), 3000));
            open(console, "");
            updateUntil("#inputs", "cut short");
            assertThat(browser.text("#inputs")).contains("cut.dcm").doesNotContain("byte");
            browser.screenshot(SHOTS.resolve("inputs.png"));
            ask("Remove: cut.dcm");
            click("#confirm-yes");
            updateUntil("#states", "Cancelled 1");
            assertThat(console.site.inbox.resolve("cut.dcm")).doesNotExist();
        }
    }

    private static String keysOf(ScriptedPrinter printer) {
        return Films.section("SPARE", printer.port()).split("\\[SPARE]\n", -1)[1];
    }

    private static void moveToSpare() {
        browser.driver.findElement(By.cssSelector("#confirm select")).sendKeys("SPARE");
        browser.await("!document.getElementById('confirm-yes').disabled");
        click("#confirm-yes");
    }
}
