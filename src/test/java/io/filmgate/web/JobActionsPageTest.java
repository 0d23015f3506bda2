package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.Images;
import io.filmgate.dicom.DicomFile;
import io.filmgate.testing.Films;
import io.filmgate.testing.Pdfs;
import io.filmgate.testing.ScriptedIppPrinter;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.TestHome;
import io.filmgate.text.ProblemCode;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;

class JobActionsPageTest extends ConsolePageTest {
    @Test
    void namesAndShowsTheFilmInDoubt() throws Exception {
        try (Console console = new Console(folder, "")) {
            console.printer.onTurn(2, "action film", ScriptedPrinter.Fault.DROP);
            String id = submitFilms(console, "", "Adler^Ann", "Berg^Bo", "Cole^Cy");
            console.awaitState(id, "held");
            open(console, "");
            assertThat(browser.text("#jobs .advice"))
                    .contains("film 2 of 3 (Berg, Bo, ID P-Berg)")
                    .doesNotContain("Adler");
            click("#jobs .link");
            browser.await(FILM_SHOWN);
            assertThat(browser.holds("document.querySelector('#job-film img').src.endsWith('/films/2')"))
                    .isTrue();
            assertThat(browser.text("#job-film-pages")).contains("Film 2 of 3", "In doubt · Berg, Bo");
            browser.screenshot(SHOTS.resolve("job-in-doubt.png"));
            click("#job [aria-label^='Mark as printed']");
            browser.awaitText("#confirm", "seen film 2 of 3 (Berg, Bo, ID P-Berg)");
            browser.screenshot(SHOTS.resolve("confirm.png"));
            click("#confirm-yes");
            console.awaitState(id, "done");
            assertThat(console.printer.films()).hasSize(3);
        }
    }

    @Test
    void keepsEveryPageInDoubtInSightAndAsksWhichCameOut() throws Exception {
        try (ScriptedIppPrinter office = new ScriptedIppPrinter();
                Console console = new Console(folder, "[OFFICE]\nIppUri = " + office.uri() + "\n")) {
            office.losesAnswer = true;
            String id = submitFilms(console, "printer=OFFICE", "Adler^Ann", "Adler^Ann", "Adler^Ann");
            console.awaitState(id, "held");
            assertThat(console.post("/api/jobs/" + id + "/move?printer=LAB").status())
                    .isEqualTo(409);
            assertThat(console.post("/api/jobs/" + id + "/printed?films=").status())
                    .isEqualTo(400);
            open(console, "");
            ask("Cancel job");
            click("#confirm-yes");
            browser.awaitText("#jobs .advice", "Films 1 to 3 of 3 (Adler, Ann, ID P-Adler) may have printed");
            open(console, "?job=" + id);
            browser.awaitText("#job-film-pages", "In doubt");
            browser.screenshot(SHOTS.resolve("job-cancelled-in-doubt.png"));
            open(console, "");
            assertThat(ask("Retry")).contains("Films 1 to 3 of 3", "will exist twice");
            click("#confirm-yes");
            updateUntil("#jobs", "Mark as printed");

            office.losesAnswer = false;
            assertThat(ask("Mark as printed")).contains("films 1 to 3 of 3", "Film 1", "Film 2", "Film 3");
            assertThat(browser.holds("document.getElementById('confirm-yes').disabled"))
                    .isTrue();
            click("[name=all]");
            click("[name=films][value='2']");
            browser.await("[...document.querySelectorAll('#confirm img')].every(image => image.naturalWidth)");
            browser.screenshot(SHOTS.resolve("confirm-pages.png"));
            click("#confirm-yes");

            console.awaitState(id, "done");
            assertThat(console.get("/api/jobs/" + id).json().get("filmsMarked")).hasToString("[1,3]");
            assertThat(office.jobs)
                    .extracting(job -> Pdfs.pages(job.document()).size())
                    .containsExactly(3, 3, 1);
        }
    }

    @Test
    void aMoveShowsTheNewPlanBeforeItCanBeConfirmed() throws Exception {
        try (ScriptedPrinter single = new ScriptedPrinter();
                Console console = new Console(
                        folder,
                        Films.section("SINGLE", single.port(), "DisplayFormat = 1,1")
                                + Films.section("PLAIN", single.port(), "MediumType = PAPER"))) {
            console.post("/api/printers/LAB/pause");
            Path slices = Files.write(
                    folder.resolve("slices.dcm"), DicomFile.encode(Images.grey(2, 1, 0, 1, 1, 0, 0, 1, 1, 0)));
            String id = console.send(
                            "POST", "/api/jobs?name=slices.dcm&mediumtype=BLUE+FILM", BodyPublishers.ofFile(slices))
                    .at("/id");
            open(console, "");
            ask("Move: slices.dcm");

            choosePrinter("PLAIN");
            browser.awaitText("#confirm", "PLAIN has no mediumtype");
            assertThat(browser.holds("document.getElementById('confirm-yes').disabled"))
                    .isTrue();
            choosePrinter("SINGLE");
            browser.awaitText("#confirm", "On SINGLE this uses 4 sheets");
            browser.await("document.querySelector('#confirm img[src$=SINGLE]').naturalWidth > 0");
            browser.screenshot(SHOTS.resolve("move.png"));
            assertThat(console.get("/api/jobs/" + id).at("/films")).isEqualTo("1");
            click("#confirm-yes");

            console.awaitState(id, "done");
            assertThat(single.films()).hasSize(4);
            browser.errors(); // The refused plan is one.
        }
    }

    @Test
    void refusesAConfirmationOfAJobThatHasChanged() throws Exception {
        try (Console console = new Console(folder, "")) {
            String id = console.heldJob("chest.dcm");
            open(console, "");
            ask("Retry");
            console.site.clock.advance(Duration.ofSeconds(1));
            console.printer.once("action film", ScriptedPrinter.Fault.DROP);
            console.post("/api/jobs/" + id + "/retry");
            soon().until(() -> console.printer.films().size() == 2);
            console.awaitState(id, "held");
            click("#confirm-yes");
            browser.awaitText("#toast", "Nothing was done: the job has changed");
            assertThat(console.audited()).containsExactly("submit", "retry");
        }
    }

    @Test
    void aReprintNamesItsSheetsAndIsSeenOnAPhone() throws Exception {
        try (Console console = new Console(folder, "")) {
            String id = submitFilms(console, "copies=3", "Adler^Ann");
            console.awaitState(id, "done");
            browser.open(console.server.url() + "/?job=" + id, 360, 480);
            browser.await(FILM_SHOWN);
            browser.press("Reprint");
            browser.awaitText("#confirm", "3 sheets (1 film × 3 copies)");
            assertThat(browser.text("#confirm")).contains("Adler, Ann", "ID P-Adler", "Accession A-Adler", "CT");
            browser.driver.executeScript("document.querySelector('#job').scrollTop = 9999");
            click("#confirm-yes");
            browser.awaitText("#job .outcome", "A reprint of 3 sheets");
            assertThat(browser.holds("document.querySelector('#job').scrollTop > 100"))
                    .isTrue();
            assertThat(browser.holds("(notice => { const box = notice.getBoundingClientRect();"
                            + " return box.bottom < 480 && notice.contains(document.elementFromPoint(180, box.top + 2)) })"
                            + "(document.querySelector('#job .outcome'))"))
                    .isTrue();
            browser.screenshot(SHOTS.resolve("phone-reprint.png"));
        }
    }

    @Test
    void aJobThatNeedsApprovalOrWasCancelledRaisesNoAlarm() throws Exception {
        try (Console console = new Console(folder, "MaxFilms = 2\n")) {
            String wanted = submitFilms(console, "copies=3", "Adler^Ann");
            String unwanted = submitFilms(console, "copies=4", "Berg^Bo");
            open(console, "");
            assertThat(browser.text("main"))
                    .contains("2 jobs waiting for approval", "It will use 4 sheets")
                    .doesNotContain("may or may not", "tray", "Mark as printed");
            ask("Cancel job: study.zip, Berg");
            click("#confirm-yes");
            browser.awaitText("#attention", "1 job waiting for approval");
            assertThat(ask("Approve")).contains("Adler, Ann", "3 sheets");
            click("#confirm-yes");
            console.awaitState(wanted, "done");

            updateUntil("#states", "Done 1");
            assertThat(browser.text("#states")).contains("Failed 0", "Cancelled 1");
            browser.await("!document.querySelector('main .failed, #attention *') && document.title === 'Filmgate'");
            assertThat(console.get("/api/jobs/" + unwanted).at("/state")).isEqualTo("failed");
            click("[data-key='state failed']");
            browser.awaitText("#jobs", "No job matches");
            click("[data-key='state cancelled']");
            browser.awaitText("#jobs", "Berg, Bo");
        }
    }

    @Test
    void aPartialStudyAndAPossibleDuplicateAskForApproval() throws Exception {
        try (Console console = new Console(folder, "")) {
            for (ProblemCode code : List.of(ProblemCode.PARTIAL_STUDY, ProblemCode.POSSIBLE_DUPLICATE)) {
                TestHome.submitHeld(console.gateway.context(), code.word(), Console.IMAGE, code);
            }
            open(console, "");
            assertThat(browser.text("main"))
                    .contains("2 jobs waiting for approval", "It will use 1 sheet", "may be incomplete", "sent before")
                    .doesNotContain("may or may not", "tray", "Mark as printed", "Retry");
            ask("Approve: partial-study");
            click("#confirm-yes");
            assertThat(console.site.awaitReceipts("done", 1).get(0).source()).isEqualTo("partial-study");
        }
    }

    @Test
    void asksAgainForAPictureThatFailed() throws Exception {
        try (Console console = new Console(folder, "")) {
            console.job("chest.dcm", "done");
            open(console, "");
            browser.driver.executeCdpCommand("Network.enable", Map.of());
            browser.driver.executeCdpCommand("Network.setBlockedURLs", Map.of("urls", List.of("*/films/1")));
            click("#jobs .link");
            browser.awaitText("#job-film", "did not load");
            browser.driver.executeCdpCommand("Network.setBlockedURLs", Map.of("urls", List.of()));
            browser.await(FILM_SHOWN);
        }
    }

    @Test
    void leadsWithTheRemedyAndRetriesWithATrace() throws Exception {
        try (Console console = new Console(folder, "")) {
            String id = console.failedJob("knee.dcm");
            open(console, "");
            assertThat(browser.text("#jobs .notes"))
                    .startsWith("Retry on another printer")
                    .contains("The printer said \"image too large for its box\" (image box 1)")
                    .doesNotContain("N-SET", "C603", "sent:", " = ");
            browser.screenshot(SHOTS.resolve("jobs-refused.png"));
            open(console, "?job=" + id);
            browser.awaitText("#job-facts", "image too large for its box");
            click("#job summary");
            browser.awaitText("#job-technical", "N-SET image box 1, status C603");
            browser.screenshot(SHOTS.resolve("job-refused.png"));
            open(console, "");
            ask("Retry");
            click("[name=trace]");
            click("#confirm-yes");
            console.awaitState(id, "done");
            open(console, "?job=" + id);
            browser.awaitText("#job-downloads", "Download the trace");
            assertThat(console.get("/api/jobs/" + id + "/trace").text()).contains("N-ACTION");
            String pdf =
                    browser.driver.findElement(By.partialLinkText("as PDF")).getDomAttribute("href");
            assertThat(console.get("/" + pdf).text()).startsWith("%PDF");
        }
    }

    private static void choosePrinter(String name) {
        browser.driver
                .findElement(By.xpath("//*[@id='confirm']//option[.='" + name + "']"))
                .click();
    }
}
