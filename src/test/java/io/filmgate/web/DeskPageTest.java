package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.Images;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.pacs.FolderPacs;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.Studies;
import java.io.ByteArrayOutputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** A day at the desk, signed in with that role, and with only a scanner and a keyboard. */
class DeskPageTest extends ConsolePageTest {
    private static final String PASSWORD = "correct horse battery";
    private static final String ASKING = "document.querySelector('#question').open";

    private Console console;
    private String[] sender;

    @Test
    void fromScannerToTray() throws Exception {
        Path studies = files.resolve("pacs");
        try (ScriptedPrinter paper = new ScriptedPrinter();
                FolderPacs pacs = FolderPacs.start(studies);
                Console opened = new Console(
                        folder, Films.section("PAPER", paper.port()) + pacs.section("PACS"), "http.open=false")) {
            console = opened;
            sender = console.token("mirth", "sender");
            keepFilm("17", "19700102", "A1");
            keepFilm("17", "19700102", "A2");
            keepFilm("170", "19881224", "A3");
            keepReport("patientid=17&accession=A1");
            Studies.write(studies, 9, 1);
            Studies.write(studies, 8, image -> image.put(Tag.PATIENT_ID, "P9").put(Tag.STUDY_DATE, "20190101"), 1);
            signIn();
            browser.reach("Reports to");
            browser.type(Keys.DOWN, Keys.DOWN);

            tellsNamesakesApart();
            aScanAnswersNoQuestion();
            assertThat(console.auditedBy()).noneMatch(line -> line.contains("release"));
            releasesAllAndShowsAJam();
            assertThat(console.printer.films()).hasSize(2);
            assertThat(paper.films()).hasSize(1);
            clearsItselfAndKeepsOnlyThePrinters();
            offersThePacs();
            browser.driver.executeScript("localStorage.clear()");
        }
    }

    private void tellsNamesakesApart() throws Exception {
        browser.type("doe jane", Keys.ENTER);
        browser.awaitText("#choices", "Born 1988-12-24");
        assertThat(browser.text("#choices")).contains("Born 1970-01-02");
        browser.screenshot(SHOTS.resolve("desk-namesakes.png"));
        browser.press("Doe, Jane");
        browser.awaitText("#patient", "Release all");
    }

    private void aScanAnswersNoQuestion() {
        scan("A1", "Release all: 3 sheets");
        browser.type(Keys.ENTER, Keys.ENTER);
        assertThat(browser.holds(ASKING)).isFalse();
        // With the question open: a plain scan, one that starts with a space, and one that starts with Enter.
        for (CharSequence prefix : new CharSequence[] {"", " ", Keys.ENTER}) {
            scan("A1", "Release all: 3 sheets");
            askToRelease();
            browser.type(prefix, "170", Keys.ENTER, Keys.ENTER);
            browser.awaitText("#patient", "Born 1988-12-24");
            assertThat(browser.holds(ASKING)).isFalse();
        }
        browser.reach("Films to");
        scan("A1", "Release all: 3 sheets");
        assertThat(browser.holds("!document.querySelector('select').value")).isTrue();
    }

    private void releasesAllAndShowsAJam() throws Exception {
        scan("a1", "Release all: 3 sheets");
        assertThat(browser.text("#patient"))
                .contains("Born 1970-01-02", "A2", "1 sheet to PAPER")
                .doesNotContain("A3");
        browser.await("[...document.images].every(image => image.naturalWidth)");
        browser.screenshot(SHOTS.resolve("desk.png"));
        console.printer.printerStatus = "FAILURE";
        console.printer.printerStatusInfo = "FILM JAM";
        askToRelease();
        browser.screenshot(SHOTS.resolve("desk-question.png"));
        browser.type(Keys.ENTER, Keys.ENTER);
        browser.awaitText("#notices", "LAB has a jam");
        browser.awaitText("#progress", "0 of 1 sheet on LAB");
        browser.screenshot(SHOTS.resolve("desk-jam.png"));
        browser.type(Keys.ESCAPE);
        assertThat(browser.text("main")).contains("0 of 1 sheet on LAB").doesNotContain("Doe", "A1");

        console.printer.printerStatus = "NORMAL";
        console.printer.printerStatusInfo = "NORMAL";
        console.gateway.dispatcher().tryNow("LAB");
        console.site.awaitReceipts("done", 3);
        assertThat(console.auditedBy())
                .filteredOn(line -> line.contains("release"))
                .hasSize(3)
                .containsOnly("ana release ok");
    }

    private void clearsItselfAndKeepsOnlyThePrinters() {
        scan("17", "Doe, Jane");
        browser.driver.executeScript("const now = Date.now; Date.now = () => now() + 91000");
        soon().until(() -> !browser.text("main").contains("Doe"));
        assertThat(String.valueOf(browser.driver.executeScript(
                        "return JSON.stringify([location.search, location.hash, localStorage, sessionStorage])")))
                .isEqualTo("[\"\",\"\",{\"desk printers reports\":\"PAPER\"},{\"user\":\"ana\"}]");
        browser.driver.navigate().refresh();
        browser.await("document.querySelectorAll('select')[1]?.value === 'PAPER'");
        scan("17", "Nothing is waiting");
        assertThat(browser.text("#before")).contains("by ana", "Report");
    }

    private void offersThePacs() throws Exception {
        browser.type("A9", Keys.ENTER);
        browser.awaitText("#pacs", "A8");
        browser.screenshot(SHOTS.resolve("desk-pacs.png"));
        browser.press("Print 2020-01-15");
        awaitQuestion();
        browser.type(Keys.ENTER);
        browser.awaitText("#notices", "LAB has taken 1 sheet");
    }

    private static void scan(String code, String shown) {
        browser.type(code, Keys.ENTER);
        browser.awaitText("#patient", shown);
    }

    private static void askToRelease() {
        browser.type(Keys.F2);
        awaitQuestion();
    }

    /** The page takes no answer sooner than a person could give one. */
    private static void awaitQuestion() {
        browser.await(ASKING);
        browser.driver.executeAsyncScript("setTimeout(arguments[0], 310)");
    }

    private void signIn() {
        console.command(PASSWORD + "\n" + PASSWORD + "\n", "users", "add", "ana", "--role", "desk");
        browser.open(console.server.url() + "/desk.html", 1280, 900);
        browser.awaitText("main", "User name");
        browser.reach("User name");
        browser.type("ana", Keys.TAB, PASSWORD, Keys.ENTER);
        browser.await("document.querySelector('select')?.length === 3");
    }

    private void keepFilm(String id, String born, String accession) throws Exception {
        byte[] image = DicomFile.encode(Images.plain(256, 256)
                .put(Tag.PATIENT_NAME, "Doe^Jane")
                .put(Tag.PATIENT_ID, id)
                .put(Tag.PATIENT_BIRTH_DATE, born)
                .put(Tag.ACCESSION_NUMBER, accession)
                .put(Tag.MODALITY, "CT"));
        keep("", image);
    }

    private void keepReport(String identity) throws Exception {
        ByteArrayOutputStream pdf = new ByteArrayOutputStream();
        try (PDDocument report = new PDDocument()) {
            report.addPage(new PDPage());
            report.save(pdf);
        }
        keep("&" + identity, pdf.toByteArray());
    }

    private void keep(String options, byte[] content) throws Exception {
        assertThat(console.send(
                                "POST",
                                "/api/jobs?name=file&release=on" + options,
                                BodyPublishers.ofByteArray(content),
                                sender)
                        .at("/state"))
                .isEqualTo("awaiting-release");
    }
}
