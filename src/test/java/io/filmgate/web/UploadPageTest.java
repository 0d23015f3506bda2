package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.options.Option;
import io.filmgate.options.OptionTable;
import io.filmgate.queue.Receipt;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

class UploadPageTest extends ConsolePageTest {
    @Test
    void showsAFoldersFilmsAndSheetsBeforeAnythingIsSent() throws Exception {
        Files.writeString(
                Files.createDirectories(folder.resolve("etc/presets")).resolve("WARD.job"),
                "printer LAB\nlayout 1 1\ncopies 2\n");
        try (Console console = new Console(folder, "")) {
            for (int number = 1; number <= 3; number++) {
                image("head/series/IM" + number, "Adler^Ann", number);
            }
            open(console, "");
            begin("Preset WARD", "folder", files.resolve("head"));
            browser.awaitText("#upload-status", "6 sheets (3 films × 2 copies) on LAB");
            assertThat(browser.holds("document.querySelector('#upload-windows [value=CT_LUNG]')"))
                    .isTrue();
            type("window", "CT_LUNG");
            type("images", "2-3");
            browser.awaitText("#upload-status", "4 sheets (2 films × 2 copies) on LAB");
            type("layout", "2x99");
            browser.awaitText("#upload-status", "Layout must be");
            assertThat(browser.holds("document.querySelector('#upload-send').ariaDisabled === 'true'"))
                    .isTrue();
            type("layout", "2x2");
            browser.awaitText("#upload-send", "Print 2 sheets");
            browser.await(FILM_SHOWN);
            assertThat(browser.text("#upload-film-pages")).contains("2 images · Adler, Ann");
            assertThat(console.get("/api/jobs").json().get("jobs")).isEmpty();

            click("#upload-send");
            Receipt job = console.site.awaitReceipts("done", 1).get(0);
            assertThat(job.source()).isEqualTo("head");
            assertThat(job.details().preset()).isEqualTo("WARD");
            assertThat(job.details().sheets()).isEqualTo(2);
            assertThat(console.printer.films())
                    .singleElement()
                    .satisfies(film -> assertThat(film.images()).hasSize(2));
            browser.awaitText("#toast", "head: It is queued for LAB: 2 sheets");
        }
    }

    @Test
    void offersEveryOptionOfTheTable() throws Exception {
        try (Console console = new Console(folder, "")) {
            open(console, "");
            begin("Print on LAB", "file", image("IM1", "Adler^Ann", 1));
            browser.awaitText("#upload-send", "Print 1 sheet");
            browser.await("document.querySelector('#upload-film img')?.naturalWidth > 0");
            click("#upload-options summary");
            browser.screenshot(SHOTS.resolve("upload-options.png"));
            for (Option<?> option : OptionTable.ALL) {
                assertThat(browser.driver.findElements(
                                By.cssSelector("#upload-options [name=" + option.keyword() + "]")))
                        .as(option.keyword())
                        .hasSize(option.scope() == Option.Scope.ORDER ? 0 : 1);
            }

            browser.driver.findElement(By.name("windows")).sendKeys("100 50, 900 300\t");

            browser.awaitText("#upload-film-pages", "2 images");
        }
    }

    @Test
    void countsTheImagesInTheDialogAndOnThePage() throws Exception {
        StallingDisk disk = new StallingDisk(folder);
        try (Console console = new Console(folder, disk.operations(), "");
                disk) {
            open(console, "");
            begin("Print on LAB", "file", image("<i>1", "Adler^Ann", 1), image("IM2", "Adler^Ann", 2));
            browser.awaitText("#upload-send", "Print 1 sheet");
            click("#upload-send");
            browser.awaitText("#upload-status", "2 of 2 images");
            click("#upload .close");
            updateUntil("#composing", "2 of 2 images");
            assertThat(browser.text("#composing")).contains("<i>1 and 1 more", "LAB");
            assertThat(browser.holds("document.querySelector('#composing progress').position === 1"))
                    .isTrue();

            disk.close();
            browser.await("!document.querySelector('progress')");
            assertThat(console.site.awaitReceipts("done", 1)).hasSize(1);
        }
    }

    @Test
    void printsTheWholeFileAfterACutOneOfThatName() throws Exception {
        try (Console console = new Console(folder, "")) {
            byte[] whole = Files.readAllBytes(Console.IMAGE);
            Path file = Files.write(files.resolve("chest.dcm"), Arrays.copyOf(whole, 3000));
            open(console, "");
            begin("Print on LAB", "file", file);
            browser.awaitText("#upload-status", "cut short");
            assertThat(browser.text("#upload-status"))
                    .startsWith("Copy the whole file again")
                    .doesNotContain("byte");
            choose("file", Files.write(file, whole));
            browser.awaitText("#upload-send", "Print 1 sheet");
            click("#upload-send");
            assertThat(console.site.awaitReceipts("done", 1).get(0).source()).isEqualTo("chest.dcm");
        }
    }

    @Test
    void tracksTwoSlowUploadsEachWithItsOwnOutcome() throws Exception {
        try (Console console = new Console(folder, "")) {
            Path bad = Files.writeString(files.resolve("notes.txt"), "no image ".repeat(50_000));
            open(console, "");
            limitUploads(1000);
            begin("Print on LAB", "file", bad);
            browser.awaitText("#upload-status", "Sending");
            click("#upload .close");
            begin("Print on LAB", "file", Console.IMAGE, image("IM1", "Adler^Ann", 1));
            browser.await("document.querySelectorAll('#uploads progress[value]').length === 2");

            limitUploads(-1);
            browser.await("document.querySelector('#uploads .failed')?.textContent.includes('notes.txt')");
            browser.awaitText("#upload-status", "Not printed yet");
            assertThat(browser.text("#upload"))
                    .contains("2 files", "2 different patients")
                    .doesNotContain("notes.txt");
            click("#upload .close");
            browser.screenshot(SHOTS.resolve("uploads.png"));
            click("[aria-label='Discard: notes.txt']");
            click("[aria-label^='Open the upload']");
            click("#upload-send");
            assertThat(console.site.awaitReceipts("done", 1).get(0).source()).endsWith("and 1 more");
            browser.await("!document.querySelector('#uploads *')");
            soon().untilAsserted(() -> assertThat(folder.resolve("data/drafts")).isEmptyDirectory());
        }
    }

    @Test
    void refusesAnEmptyOrTooLargeFileInPlainWords() throws Exception {
        try (Console console = new Console(folder, "", "http.max-upload-mb=1")) {
            open(console, "");
            begin("Print on LAB", "file", Files.createFile(files.resolve("empty.dcm")));
            browser.awaitText("#upload-status", "Choose the whole file. empty.dcm is empty.");
            choose("file", Files.write(files.resolve("large.dcm"), new byte[2 << 20]));
            browser.awaitText("#upload-status", "Send it in parts. It has 2 MB, and the most is 1 MB.");
            click("#upload-discard");
        }
    }

    @Test
    void printsOnceWhenTheAnswerIsLost() throws Exception {
        try (Console console = new Console(folder, "")) {
            open(console, "");
            begin("Print on LAB", "file", Console.IMAGE);
            browser.awaitText("#upload-send", "Print 1 sheet");
            browser.driver.executeScript("const real = fetch; fetch = async (url, options) => {"
                    + " const answer = await real(url, options); if (!url.includes('/print?')) return answer;"
                    + " fetch = real; throw new TypeError('lost') }");
            click("#upload-send");
            browser.awaitText("#upload-status", "Press Print again");
            click("#upload-send");
            browser.awaitText("#toast", "1 sheet");
            assertThat(console.get("/api/jobs").json().get("jobs")).hasSize(1);
        }
    }

    @Test
    void theNoticeOfAHeldUploadFollowsItsJob() throws Exception {
        try (Console console = new Console(folder, "MaxFilms = 1\n")) {
            open(console, "");
            begin("Print on LAB", "file", image("IM1", "Adler^Ann", 1));
            type("copies", "2");
            browser.awaitText("#upload-send", "Print 2 sheets");
            click("#upload-send");
            browser.awaitText("#uploads", "Nothing has been printed");
            String job = "/api/jobs/" + console.get("/api/jobs").at("/jobs/0/id");

            console.post(job + "/approve");

            updateUntil("#uploads", "It was printed on LAB: 2 sheets");
            assertThat(browser.text("#uploads")).doesNotContain("Nothing");
        }
    }

    @Test
    void takesMeasurements() throws Exception {
        try (Console console = new Console(folder, "")) {
            open(console, "");
            begin("Monitor", "file", Path.of("data/samples/curves/monitor/sample.lut"));
            click("#upload-send");
            browser.awaitText("#upload .outcome", "The readings are saved");
            assertThat(console.get("/api/reports").at("/reports/0/type")).isEqualTo("monitor");
        }
    }

    private static void begin(String target, String field, Path... chosen) {
        click("#upload-open");
        choose(field, chosen);
        browser.driver.findElement(By.name("target")).sendKeys(target);
    }

    private static void type(String field, String text) {
        browser.driver.findElement(By.name(field)).sendKeys(Keys.chord(Keys.CONTROL, "a"), text, Keys.TAB);
    }

    private static void limitUploads(int bytesASecond) {
        browser.driver.executeCdpCommand("Network.enable", Map.of());
        browser.driver.executeCdpCommand(
                "Network.emulateNetworkConditions",
                Map.of("offline", false, "latency", 0, "downloadThroughput", -1, "uploadThroughput", bytesASecond));
    }
}
