package io.filmgate.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.Images;
import io.filmgate.dicom.Tag;
import io.filmgate.pacs.FolderPacs;
import io.filmgate.testing.Studies;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

class PacsPageTest extends ConsolePageTest {
    @Test
    void findsAStudyAndPrintsTheSeriesThatWerePreviewed() throws Exception {
        for (int number = 1; number <= 6; number++) {
            Images.write(
                    files.resolve("head" + number),
                    Images.plain(128, 128)
                            .put(Tag.PATIENT_NAME, "Adler^Ann")
                            .put(Tag.PATIENT_ID, "P1")
                            .put(Tag.PATIENT_BIRTH_DATE, "19701231")
                            .put(Tag.ACCESSION_NUMBER, "A1")
                            .put(Tag.STUDY_DESCRIPTION, "Head <b>native</b>")
                            .put(Tag.STUDY_DATE, "20200116")
                            .put(Tag.STUDY_TIME, "081500")
                            .put(Tag.STUDY_INSTANCE_UID, "2.25.1")
                            .put(Tag.SERIES_INSTANCE_UID, "2.25.1." + (number > 2 ? 2 : 1))
                            .put(Tag.SERIES_NUMBER, number > 2 ? 2 : 1)
                            .put(Tag.SERIES_DESCRIPTION, number > 2 ? "Axial 5 mm" : "Survey")
                            .put(Tag.SOP_INSTANCE_UID, "2.25.2." + number)
                            .put(Tag.INSTANCE_NUMBER, number));
        }
        Studies.write(files, 2, image -> image.put(Tag.PATIENT_NAME, "Berg^Bo"), 2);
        try (FolderPacs pacs = FolderPacs.start(files);
                Console console = new Console(folder, pacs.section("PACS"))) {
            browser.open(console.server.url() + "/pacs.html", 1280, 800);
            browser.awaitText("#summary", "Give a patient");
            browser.driver.findElement(By.name("from")).sendKeys("01012020", Keys.ENTER);
            browser.awaitText("#summary", "2 studies");
            browser.screenshot(SHOTS.resolve("pacs.png"));

            pacs.withhold(file -> file.data().text(Tag.INSTANCE_NUMBER).equals("2"));
            browser.press("Open: Berg");
            browser.awaitText("#study", "2 images");
            browser.press("Preview");
            browser.awaitText("#study-status", "sent 1 of the 2 objects");
            browser.type(Keys.ESCAPE);

            browser.driver.findElement(By.name("patientname")).sendKeys("adl", Keys.ENTER);
            browser.awaitText("#summary", "1 study");
            browser.driver.navigate().refresh();
            browser.awaitText("#studies", "Head <b>native</b>");
            assertThat(browser.driver.getCurrentUrl()).endsWith("/pacs.html");
            browser.press("Open: Adler");
            browser.awaitText("#study", "Axial 5 mm");
            browser.reach("1 · Survey");
            browser.type(Keys.SPACE);
            browser.press("Preview");
            browser.awaitText("#study-film-pages", "4 images");
            browser.driver.findElement(By.name("copies")).sendKeys("2");
            browser.awaitText("#study-next", "Print 2 sheets");
            browser.await(FILM_SHOWN);
            browser.screenshot(SHOTS.resolve("pacs-study.png"));
            browser.resize(360, 800);
            assertThat(
                            browser.holds(
                                    "document.querySelector('#study').scrollWidth <= 360 && document.documentElement.scrollWidth <= 360"))
                    .isTrue();
            browser.screenshot(SHOTS.resolve("pacs-study-narrow.png"));
            assertThat(console.printer.films()).isEmpty();

            Files.delete(files.resolve("head6")); // What was previewed prints, whatever the PACS has by now.
            browser.press("Print 2 sheets");
            browser.awaitText("#study-status", "Open the job");
            assertThat(console.site.awaitReceipts("done", 1).get(0).details())
                    .extracting("patientId", "accession", "sheets")
                    .containsExactly("P1", "A1", 2);
            assertThat(console.printer.films().get(0).images()).hasSize(4);
            click("#study-status a");
            browser.awaitText("#job", "Adler, Ann");

            String early = console.post("/api/orders?accession=A3").at("/id");
            Files.delete(files.resolve("2-1-2.dcm"));
            String held = console.post("/api/orders?accession=A2&patientid=P7").at("/id");
            console.awaitState(held, "held");
            open(console, "");
            browser.awaitText("#jobs", "has no images of the study yet");
            browser.screenshot(SHOTS.resolve("orders.png"));
            Studies.write(files, 2, image -> image.put(Tag.PATIENT_ID, "P7"), 1);
            assertThat(ask("Fetch again")).contains("order A2");
            click("#confirm-yes");
            console.awaitState(held, "done");
            console.awaitState(early, "queued");

            browser.open(console.server.url() + "/pacs.html", 1280, 800);
            browser.awaitText("#summary", "Give a patient");
            browser.driver.findElement(By.name("patientname")).sendKeys("adl", Keys.ENTER);
            browser.awaitText("#studies", "Head <b>native</b>");
            browser.press("Open: Adler");
            browser.awaitText("#study", "Axial 5 mm");
            browser.reach("1 · Survey");
            browser.type(Keys.SPACE);
            browser.press("Compose");
            browser.awaitText("main .series", "3 of 3 on film");
            browser.await("document.querySelector('#film').ariaBusy === 'false'");
            browser.press("Print 1 sheet");
            assertThat(console.site.awaitReceipts("done", 3)).hasSize(3);
        }
    }
}
