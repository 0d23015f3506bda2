package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** Leaves screenshots in target/screenshots; {@code -Dfilmgate.rewrite} renews those in the docs. */
class BrowserTest extends ConsolePageTest {
    @Test
    void everyActionWorksByKeyboard() throws Exception {
        try (Console console = new Console(folder, "")) {
            String held = console.heldJob("chest.dcm");
            String failed = console.failedJob("knee.dcm");
            browser.open(console.server.url(), 1280, 800);
            browser.awaitText("#attention", "1 job held");
            browser.awaitText("tbody.held", "Check the printer’s tray");

            browser.press("Mark as printed: chest.dcm");
            browser.press("Go back");
            assertThat(console.audited()).containsOnly("submit");
            confirm("Mark as printed", "chest.dcm");
            console.awaitState(held, "done");
            confirm("Retry", "knee.dcm");
            console.awaitState(failed, "done");

            browser.press("Pause LAB");
            browser.awaitText("#printers", "Paused");
            confirm("Reprint", "knee.dcm");
            confirm("Cancel job", "knee.dcm");
            browser.awaitText("#jobs", "Cancelled by an operator");
            confirm("Delete", "knee.dcm");
            browser.awaitText("#states", "Cancelled 0");
            browser.press("Resume LAB");
            soon().untilAsserted(() -> assertThat(console.audited())
                    .endsWith("printed", "retry", "pause", "submit", "reprint", "cancel", "delete", "resume"));
            assertThat(console.printer.films()).hasSize(2);
        }
    }

    @Test
    void signsInUploadsAndShowsTheFilm() throws Exception {
        try (Console console = new Console(folder, "", "http.token=open sesame")) {
            browser.open(console.server.url(), 1280, 800);
            browser.reach("Token");
            browser.type("wrong", Keys.ENTER);
            browser.awaitText("[role=alert]", "not this gateway’s token");
            browser.screenshot(SHOTS.resolve("sign-in.png"));
            browser.reach("Token");
            browser.type("open sesame", Keys.ENTER);
            browser.awaitText("#printers", "LAB");

            upload(Console.IMAGE, "Print on LAB");
            browser.awaitText("#jobs", "Done");
            browser.press("ordinary-image.dcm");
            browser.await(FILM_SHOWN);
            assertThat(browser.text("#job-facts")).contains("1 of 1 accepted");
            browser.type(Keys.ESCAPE);
            soon().until(browser::focused, "ordinary-image.dcm"::equals);

            browser.press("Sign out");
            browser.awaitText("main", "Token");
        }
    }

    @Test
    void searchesTurnsPagesAndShowsNamesAsText() throws Exception {
        String markup = "<img src=x onerror=alert(1)>.txt";
        try (Console console = new Console(folder, "Description = <b>Ward</b>\n")) {
            console.failedJob(markup);
            for (int number = 1; number <= 20; number++) {
                console.upload("/api/jobs?name=note-" + number, "no image ".repeat(20));
            }
            browser.open(console.server.url(), 1280, 800);
            browser.awaitText("#jobs", "note-20");
            browser.awaitText("#printers", "<b>Ward</b>");
            browser.driver.findElement(By.cssSelector("[data-key=older]")).sendKeys(Keys.ENTER);
            browser.awaitText("#jobs", markup);
            assertThat(browser.holds("document.querySelector('main img, main b')"))
                    .isFalse();
            browser.reach("Search jobs");
            browser.type("NOTE-17");
            browser.awaitText("#jobs", "note-17");
            browser.await("document.querySelectorAll('#jobs tbody').length === 1");
            console.server.close();
            browser.awaitText("#attention", "out of date");
        }
    }

    @Test
    void fitsADeskAndAPhone() throws Exception {
        String printers =
                "Calibrate = true\nDescription = Dry imager, second floor\n[VIRTUAL]\nVirtual = true\nAnnotation = 1\\LABEL\n"
                        + "Description = Built-in printer that writes PNG files\n";
        try (Console console = new Console(folder, printers)) {
            Console.Answer wedge = console.post("/api/printers/LAB/wedge");
            console.awaitState(wedge.at("/job/id"), "done");
            console.upload("/api/curves/printer?name=LAB.lut", Console.measured(wedge.at("/readings")));
            soon().until(() -> console.get("/api/printers/LAB").json().hasNonNull("calibration"));
            console.failedJob("long-leg.dcm");
            console.heldJob("chest-pa.dcm");
            dropSamples(console, "print", "phantom", "print/VIRTUAL");
            dropSamples(console, "curves/monitor", "", "curves/monitor");
            browser.open(console.server.url(), 1280, 1200);
            browser.awaitText("#states", "Done 2");
            browser.awaitText("#reports", "Monitor");
            browser.awaitText("#reports", "uncorrected");
            browser.screenshot(forTheDocs("console.png"));
            browser.press("phantom.dcm");
            browser.await(FILM_SHOWN);
            browser.screenshot(SHOTS.resolve("job.png"));

            browser.open(console.server.url(), 1280, 800);
            browser.awaitText("#health", "Watching");
            click("#upload-open");
            choose("file", Console.IMAGE);
            browser.driver.findElement(By.name("target")).sendKeys("Print on VIRTUAL");
            browser.await(FILM_SHOWN);
            browser.screenshot(forTheDocs("upload.png"));
            browser.resize(340, 700);
            browser.screenshot(SHOTS.resolve("phone-upload.png"));
            String sticksOut = "[...document.querySelectorAll('main :is(button, a, input, td), dialog[open] *')]"
                    + ".some(e => e.getBoundingClientRect().right > 340)";
            assertThat(browser.holds(sticksOut)).isFalse();
            click("#upload-discard");

            console.failedJob("a-very-long-name-".repeat(12));
            browser.open(console.server.url(), 340, 1800);
            browser.awaitText("#jobs", "a-very-long-name");
            browser.screenshot(SHOTS.resolve("phone.png"));
            assertThat(browser.holds(sticksOut)).isFalse();
            browser.press("chest-pa.dcm");
            browser.await(FILM_SHOWN);
            browser.screenshot(SHOTS.resolve("phone-job.png"));
            assertThat(browser.holds(sticksOut)).isFalse();
        }
    }

    private static Path forTheDocs(String name) {
        return (Boolean.getBoolean("filmgate.rewrite") ? Path.of("docs/images") : SHOTS).resolve(name);
    }

    private static void confirm(String action, String job) {
        browser.await("document.querySelector('[aria-label^=\"" + action + ": " + job + "\"]')");
        browser.press(action + ": " + job);
        browser.awaitText("#confirm", job);
        browser.press(action);
    }

    private static void upload(Path file, String target) {
        browser.press("Upload files");
        choose("file", file);
        browser.reach("What to do with it");
        browser.type(target);
        browser.awaitText("#upload-send", "Print 1 sheet");
        browser.press("Print 1 sheet");
    }

    private static void dropSamples(Console console, String from, String prefix, String into) throws Exception {
        try (var files = Files.newDirectoryStream(Path.of("data/samples", from), prefix + "*")) {
            for (Path file : files) {
                Files.copy(file, console.home.inbox().resolve(into).resolve(file.getFileName()));
            }
        }
    }
}
