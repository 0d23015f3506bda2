package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

class JobListPageTest extends ConsolePageTest {
    @Test
    void rowsHoldStillUnderThePointerAndTheFocus() throws Exception {
        try (Console console = new Console(folder, "")) {
            console.job("first.dcm", "done");
            open(console, "");
            WebElement aim = browser.driver.findElement(By.cssSelector("#jobs .link"));
            new Actions(browser.driver).moveToElement(aim).perform();
            double top = topOf("first.dcm");
            submitNotes(console, 1, 1);
            updateUntil("#attention", "1 job failed");
            assertThat(browser.text("#new-jobs")).isEqualTo("Show 1 new job");
            assertThat(topOf("first.dcm")).isCloseTo(top, within(1.0));
            new Actions(browser.driver).click().perform();
            browser.awaitText("#job-title", "first.dcm");

            browser.type(Keys.ESCAPE);
            soon().until(browser::focused, "first.dcm"::equals);
            submitNotes(console, 2, 2);
            updateUntil("#attention", "2 jobs failed");
            assertThat(browser.text("#jobs")).doesNotContain("note-2");
            click("#new-jobs button");
            browser.awaitText("#jobs", "note-2");
        }
    }

    @Test
    void keepsTheViewTheScrollAndTheFocus() throws Exception {
        try (Console console = new Console(folder, "")) {
            submitNotes(console, 1, 36);
            open(console, "");
            click("[data-key='state failed']");
            browser.driver.findElement(By.id("search")).sendKeys("note");
            browser.await("history.state && sessionStorage.getItem('words ' + history.state.entry) === 'note'");
            assertThat(browser.driver.getCurrentUrl()).endsWith("/?state=failed");
            browser.awaitText("#pages", "Page 1");
            soon().until(() -> {
                browser.driver.findElement(By.cssSelector("[data-key=older]")).sendKeys(Keys.ENTER);
                return browser.holds("location.search.includes('before=')");
            });
            browser.awaitText("#pages", "Page 2");
            assertThat(topOf("note-16")).isBetween(0.0, 400.0);
            assertThat(browser.holds("document.activeElement.id === 'jobs-title'"))
                    .isTrue();
            browser.driver
                    .findElement(By.cssSelector("[aria-label='Delete: note-3']"))
                    .sendKeys("");
            Object scroll = browser.driver.executeAsyncScript(
                    "scrollTo(0, 700); requestAnimationFrame(() => arguments[0](scrollY))");
            assertThat(scroll).isEqualTo(700L);

            browser.driver.navigate().refresh();
            browser.await("scrollY === 700");
            assertThat(browser.focused()).isEqualTo("Delete: note-3");
            assertThat(browser.text("#pages")).contains("Page 2");
            assertThat(browser.text("#states [aria-pressed=true]")).startsWith("Failed");
            assertThat(browser.driver.findElement(By.id("search")).getDomProperty("value"))
                    .isEqualTo("note");

            browser.type(Keys.ENTER);
            browser.awaitText("#confirm", "note-3");
            browser.press("Delete");
            soon().until(browser::focused, "note-2"::equals);
            browser.type(Keys.ENTER);
            browser.awaitText("#job-title", "note-2");
            browser.driver.navigate().back();
            browser.await("!document.querySelector('#job').open");
            browser.driver.navigate().back();
            browser.awaitText("#jobs", "note-36");
        }
    }

    @Test
    void findsAPatientByPastedWordsAndByDate() throws Exception {
        try (Console console = new Console(folder, "")) {
            submitFilms(console, "", "Adler^Ann");
            submitFilms(console, "", "Berg^Bo");
            open(console, "");
            click("#search");
            browser.driver.executeCdpCommand("Input.insertText", Map.of("text", "ann\tA-ADLER\t"));
            browser.await("document.querySelectorAll('#jobs tbody').length === 1");
            assertThat(browser.text("#jobs")).contains("Adler, Ann", "ID P-Adler · Accession A-Adler · CT");
            assertThat(browser.text("#health")).isEqualTo("Watching");
            click("[data-key='state held']");
            browser.awaitText("#hidden-jobs", "1 matching job hidden by the filter Held.");
            browser.screenshot(SHOTS.resolve("hidden-matches.png"));
            click("#hidden-jobs button");
            browser.awaitText("#jobs", "Adler");
            open(console, "?q=berg");
            browser.awaitText("#jobs", "Berg");
            assertThat(browser.driver.getCurrentUrl()).doesNotContain("berg");
            browser.driver.navigate().back();
            browser.awaitText("#jobs", "Adler");
            assertThat(browser.text("#jobs")).doesNotContain("Berg");

            // These two zones are 25 hours apart, so at least one has another day than the gateway.
            Instant received = Instant.parse(console.get("/api/jobs").at("/jobs/0/receivedAt"));
            for (String zone : List.of("Pacific/Kiritimati", "Pacific/Pago_Pago")) {
                browser.driver.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", zone));
                LocalDate day = LocalDate.ofInstant(received, ZoneId.of(zone));
                open(console, "?from=" + day + "&to=" + day);
                browser.awaitText("#jobs", "Berg");
            }
            browser.driver.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", ""));
            open(console, "?to=2001-01-31");
            browser.awaitText("#hidden-jobs", "2 jobs hidden by the dates.");
            open(console, "?from=yesterday");
            browser.awaitText("#jobs", "yesterday");
            browser.open(console.server.url() + "/usage.html?from=2026-02-01&to=2026-01-01", 1280, 900);
            browser.awaitText("#usage", "is after the last");
            assertThat(browser.driver.findElement(By.id("csv")).isDisplayed()).isFalse();
        }
    }

    @Test
    void aToastKeepsClearOfTheFocusedControl() throws Exception {
        try (Console console = new Console(folder, "")) {
            submitNotes(console, 1, 3);
            open(console, "");
            browser.resize(360, 640);
            browser.press("Delete: note-3");
            browser.awaitText("#confirm", "note-3");
            browser.press("Delete");
            browser.awaitText("#toast", "deleted");
            soon().until(browser::focused, "note-2"::equals);
            String gap =
                    "[document.activeElement, document.querySelector('#toast')].map(e => e.getBoundingClientRect())"
                            + ".sort((a, b) => a.top - b.top).reduce((a, b) => b.top - a.bottom) > 0";
            for (String edge : List.of("start", "end")) {
                browser.driver.executeScript(
                        "document.activeElement.scrollIntoView({block: arguments[0]});"
                                + "if (arguments[0] === 'end') scrollBy(0, 25)",
                        edge);
                browser.await("document.querySelector('#toast').textContent && " + gap);
            }
            browser.screenshot(SHOTS.resolve("toast-narrow.png"));
        }
    }

    @Test
    void signingInLeadsToThePageThatWasAskedFor() throws Exception {
        try (Console console = new Console(folder, "", "http.token=sesame")) {
            Files.copy(
                    Path.of("data/samples/curves/monitor/sample.lut"),
                    console.home.inbox().resolve("curves/monitor/desk.lut"));
            String report = "/api/reports/monitor/desk.html";
            soon().until(() ->
                    console.get(report, "Authorization", "Bearer sesame").status() == 200);
            browser.open(console.server.url() + report, 1280, 900);
            browser.reach("Token");
            browser.type("wrong", Keys.ENTER);
            browser.awaitText("[role=alert]", "not this gateway’s token");
            browser.reach("Token");
            browser.type("sesame", Keys.ENTER);
            browser.awaitText("body", "desk");
            assertThat(browser.driver.getCurrentUrl()).endsWith(report);
            browser.driver.get(console.server.url() + "/sign-in");
            browser.awaitText("#printers", "LAB");
        }
    }

    private static double topOf(String name) {
        return ((Number) browser.driver.executeScript(
                        "return [...document.querySelectorAll('#jobs .link')].find(link => link.textContent === arguments[0])"
                                + ".getBoundingClientRect().top",
                        name))
                .doubleValue();
    }
}
