package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.Images;
import io.filmgate.dicom.Tag;
import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;

/** What the tests of the console's page have in common. They share one browser, which is slow to start. */
abstract class ConsolePageTest {
    static final Path SHOTS = Path.of("target/screenshots");
    static final String FILM_SHOWN = "document.querySelector('dialog[open] img.film')?.naturalWidth";
    static Browser browser;

    @TempDir
    Path folder;

    @TempDir
    Path files;

    @BeforeAll
    static void startBrowser() {
        if (browser == null) {
            browser = new Browser();
            Runtime.getRuntime().addShutdownHook(new Thread(browser::close));
        }
    }

    @AfterEach
    void sawNoErrors() {
        browser.driver.executeCdpCommand("Network.disable", Map.of());
        browser.driver.get("about:blank");
        assertThat(browser.errors()).isEmpty();
    }

    static void open(Console console, String view) {
        browser.open(console.server.url() + "/" + view, 1280, 900);
        browser.awaitText("#health", "Watching");
    }

    /** Spares the wait for the page's next update. */
    static void updateUntil(String selector, String text) {
        soon().ignoreExceptionsInstanceOf(WebDriverException.class)
                .until(
                        () -> {
                            browser.driver.executeScript("document.dispatchEvent(new Event('refresh'))");
                            return browser.text(selector);
                        },
                        shown -> shown.contains(text));
    }

    static void click(String selector) {
        soon().ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(() ->
                        browser.driver.findElement(By.cssSelector(selector)).click());
    }

    /** Presses a button that asks first, and gives the question. */
    static String ask(String label) {
        click("[aria-label^='" + label + "']");
        browser.await("document.querySelector('#confirm').open");
        return browser.text("#confirm");
    }

    /** The patient's ID is made of the family name. */
    Path image(String name, String patient, int number) throws IOException {
        String family = patient.split("\\^")[0];
        return Images.write(
                files.resolve(name),
                Images.plain(32, 32)
                        .put(Tag.SOP_INSTANCE_UID, "1.2.3." + Math.abs(name.hashCode()))
                        .put(Tag.STUDY_INSTANCE_UID, "1.2.4." + Math.abs(patient.hashCode()))
                        .put(Tag.INSTANCE_NUMBER, number)
                        .put(Tag.PATIENT_NAME, patient)
                        .put(Tag.PATIENT_ID, "P-" + family)
                        .put(Tag.ACCESSION_NUMBER, "A-" + family)
                        .put(Tag.MODALITY, "CT"));
    }

    /** Submits one film for each patient, as study.zip. */
    String submitFilms(Console console, String options, String... patients) throws Exception {
        Path zip = files.resolve("study.zip");
        try (OutputStream file = Files.newOutputStream(zip);
                ZipOutputStream out = new ZipOutputStream(file)) {
            for (int at = 0; at < patients.length; at++) {
                out.putNextEntry(new ZipEntry("IM" + at));
                Files.copy(image("IM" + at, patients[at], at + 1), out);
            }
        }
        return console.send("POST", "/api/jobs?name=study.zip&layout=1+1&" + options, BodyPublishers.ofFile(zip))
                .at("/id");
    }

    /** Failed jobs, which are the quickest to make. */
    static void submitNotes(Console console, int first, int last) throws Exception {
        for (int number = first; number <= last; number++) {
            console.upload("/api/jobs?name=note-" + number, "no image ".repeat(20));
        }
    }

    /** The file chooser is the system's, so WebDriver fills that field itself. */
    static void choose(String field, Path... chosen) {
        browser.driver
                .findElement(By.name(field))
                .sendKeys(String.join(
                        "\n",
                        Stream.of(chosen)
                                .map(path -> path.toAbsolutePath().toString())
                                .toList()));
    }
}
