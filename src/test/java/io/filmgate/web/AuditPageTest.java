package io.filmgate.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.filmgate.cli.Main;
import io.filmgate.testing.Run;
import io.filmgate.testing.TestHome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

class AuditPageTest extends ConsolePageTest {
    /** Oldest first. */
    private static List<String> lines(Console console, String query) throws Exception {
        List<String> lines = new ArrayList<>();
        for (JsonNode line : console.get("/api/audit?" + query).json().get("lines")) {
            List<String> fields = List.of("action", "outcome", "code", "printer", "detail");
            lines.add(
                    0,
                    String.join(
                            " ",
                            fields.stream()
                                    .map(field -> line.get(field).asText())
                                    .filter(text -> !text.isEmpty())
                                    .toList()));
        }
        return lines;
    }

    @Test
    void saysWhoPrintedOrSawAPatientsFilmsAfterTheJobsAreGone() throws Exception {
        try (Console console = new Console(folder, "")) {
            String id = submitFilms(console, "", "Adler^Ann", "Berg^Bo");
            console.awaitState(id, "done");
            console.get("/api/jobs/" + id + "/films/2?size=256");
            console.get("/api/jobs/" + id + "/films.pdf?patient=1");
            console.post("/api/jobs/" + id + "/move?printer=LAB");
            console.post("/api/jobs/" + id + "/move?printer=NOWHERE");
            console.post("/api/jobs/Adler/cancel");
            console.get("/api/jobs?q=adler");
            console.get("/api/jobs?q=adler");
            TestHome.drop(console.site.inbox, "berg.dcm", Files.readAllBytes(image("berg", "Berg^Bo", 1)));
            console.site.awaitReceipts("done", 2);
            TestHome.drop(
                    Files.createDirectory(console.site.inbox.resolveSibling("Adler")),
                    "a.dcm",
                    Files.readAllBytes(image("c", "Cohn", 1)));
            console.site.awaitReceipts("failed", 1);
            console.site.advanceUntil(
                    Duration.ofDays(2), () -> console.site.receipts("done").isEmpty());

            assertThat(lines(console, "patient=P-Adler"))
                    .containsExactly(
                            "submit ok LAB",
                            "print ok LAB 2 of 2 films",
                            "view ok film 2",
                            "download ok PDF of patient 1",
                            "move refused wrong-state LAB",
                            "move refused unknown-printer NOWHERE");
            assertThat(lines(console, "user=inbox/print/LAB"))
                    .containsExactly("submit ok LAB", "print ok LAB 1 of 1 film");
            assertThat(lines(console, "action=search")).containsExactly("search ok");
            assertThat(Run.of(new Main(), "audit", "--patient", "P-Berg", "--home", folder)
                            .out())
                    .contains(id, "inbox/print/LAB");
            Path log = console.home.data().resolve("audit.log");
            assertThat(log).content().doesNotContainIgnoringCase("adler", "berg");

            browser.open(console.server.url() + "/audit.html", 1280, 900);
            browser.awaitText("#lines", "inbox/print/LAB");
            browser.driver.findElement(By.name("patient")).sendKeys("p-adler", Keys.ENTER);
            browser.await("document.querySelectorAll('#lines tbody').length === 6");
            assertThat(browser.driver.getCurrentUrl()).endsWith("/audit.html");
            browser.driver.navigate().refresh();
            browser.await("document.querySelectorAll('#lines tbody').length === 6");
            click("#verify");
            browser.awaitText("#notices", "intact");
            browser.screenshot(SHOTS.resolve("audit.png"));
            Files.writeString(log, Files.readString(log).replace("NOWHERE", "NOWHERF"));
            click("#verify");
            browser.awaitText("#notices", "it was changed");
            browser.driver.navigate().back();
            browser.awaitText("#lines", "inbox/print/LAB");
            browser.resize(360, 900);
            assertThat(browser.holds("document.documentElement.scrollWidth <= 360"))
                    .isTrue();
            browser.screenshot(SHOTS.resolve("audit-narrow.png"));
        }
    }

    @Test
    void reprintsOneFilmOnAnotherPrinterAndBackWithdrawsTheQuestion() throws Exception {
        try (Console console = new Console(folder, "\n[PDF]\nType = PRINTER\nVirtual = true\nAETitle = PDF\n")) {
            String id = submitFilms(console, "", "Adler^Ann", "Berg^Bo");
            console.awaitState(id, "done");
            open(console, "");
            click("#jobs .link");
            click("#job [aria-label^='Reprint']");
            browser.await("document.querySelector('#confirm').open");
            browser.driver.navigate().back();
            browser.await("!document.querySelector('dialog[open]')");

            assertThat(ask("Reprint")).contains("2 sheets on LAB");
            browser.driver
                    .findElement(By.cssSelector("#confirm [name=printer]"))
                    .sendKeys("PDF");
            click("#confirm [name=films] [value='2']");
            browser.awaitText("#confirm", "1 sheet on PDF");
            browser.await(FILM_SHOWN);
            browser.screenshot(SHOTS.resolve("reprint.png"));
            click("#confirm-yes");
            assertThat(console.site.awaitReceipts("done", 2).get(1))
                    .extracting("printer", "films", "details.patientId")
                    .containsExactly("PDF", 1, "P-Berg");
            assertThat(console.site.receipts("done").get(1).details().accession())
                    .doesNotContain("Adler");
            assertThat(console.printer.films()).hasSize(2);
            assertThat(lines(console, "action=reprint"))
                    .singleElement()
                    .asString()
                    .startsWith("reprint ok PDF as job");
            assertThat(console.post("/api/jobs/" + id + "/reprint?films=3").status())
                    .isEqualTo(409);
        }
    }
}
