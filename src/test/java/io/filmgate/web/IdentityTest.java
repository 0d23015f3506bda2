package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.Tag;
import io.filmgate.identify.DrawnFilms;
import io.filmgate.pacs.FolderPacs;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Studies;
import java.io.ByteArrayOutputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Whose a film is: by options, by reading it and by a person, with a real gateway and PACS. */
class IdentityTest extends ConsolePageTest {
    private static final String LATER = "release=on&name=scan.png";

    private static String submit(Console console, String query, String... lines) throws Exception {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(DrawnFilms.plain(lines), "png", png);
        return console.send("POST", "/api/jobs?" + query, BodyPublishers.ofByteArray(png.toByteArray()))
                .at("/id");
    }

    private static Console.Answer form(Console console, String path, String fields) throws Exception {
        return console.upload(path, fields, "Content-Type", "application/x-www-form-urlencoded");
    }

    private static List<String> found(Console console, String query) throws Exception {
        return console.get("/api/jobs?" + query).json().get("jobs").findValuesAsText("id");
    }

    private static String whose(Console console, String id) throws Exception {
        Console.Answer job = console.get("/api/jobs/" + id);
        return String.join(
                        " ",
                        job.at("/patientName"),
                        job.at("/patientId"),
                        job.at("/accession"),
                        job.at("/identity/source"))
                .strip();
    }

    private void addStudy() throws Exception {
        Studies.write(
                files,
                1,
                image -> image.put(Tag.PATIENT_NAME, "Doe^Jane")
                        .put(Tag.PATIENT_BIRTH_DATE, "19700412")
                        .put(Tag.PATIENT_ID, "4812623")
                        .put(Tag.ACCESSION_NUMBER, "26731223"),
                1);
    }

    @Test
    void aFilmIsSearchableAtOnceAndGetsItsPatientWhenTheStudyArrivesEvenAfterARestart() throws Exception {
        Dcmtk.require("tesseract");
        try (FolderPacs pacs = FolderPacs.start(files)) {
            String id;
            try (Console console = new Console(folder, Studies.section(pacs.port()), "ocr=true")) {
                id = submit(console, LATER + "&archive=PACS", "Doe, Jane", "ID 4812623", "Acc 26731223");
                soon().until(() -> found(console, "identity=none&q=26731223").contains(id));
                assertThat(console.get("/api/jobs/" + id).at("/identity/note")).contains("no study or order");
                console.post("/api/jobs/" + id + "/release");
                soon().until(() ->
                        console.get("/api/jobs/" + id).at("/archive/state").equals("skipped"));
            }
            addStudy();
            try (Console console = new Console(folder, Studies.section(pacs.port()), "ocr=true")) {
                console.site.advanceUntil(
                        Duration.ofSeconds(30),
                        () -> found(console, "identity=film").contains(id));

                assertThat(whose(console, id)).isEqualTo("Doe^Jane 4812623 26731223 film");
                soon().until(() ->
                        console.get("/api/jobs/" + id).at("/archive/state").equals("done"));
                assertThat(console.get("/api/jobs/" + id).json().get("warnings"))
                        .isEmpty();
                assertThat(console.get("/api/audit?patient=4812623&action=identify")
                                .at("/lines/0/user"))
                        .isEqualTo("ocr");
                assertThat(form(console, "/api/jobs/" + id + "/unidentify", "replaces=4812623")
                                .at("/warnings/0"))
                        .contains("archived under its earlier patient");
            }
        }
    }

    @Test
    void anOrderIsEnoughToMatch() throws Exception {
        Dcmtk.require("tesseract");
        try (FolderPacs pacs = FolderPacs.start(files);
                Console console = new Console(folder, Studies.section(pacs.port()), "ocr=true")) {
            String order = console.post("/api/orders?accession=26731223&patientid=4812623&patientname=Doe%5EJane")
                    .at("/id");
            String id = submit(console, "name=scan.png", "Doe, Jane", "ID 4812623", "Acc 26731223");

            soon().until(() -> found(console, "identity=film").contains(id));
            assertThat(whose(console, order)).isEqualTo("Doe^Jane 4812623 26731223 order");
        }
    }

    @Test
    void aPersonNamesAndCorrectsThePatientAndNothingUndoesIt() throws Exception {
        addStudy();
        try (FolderPacs pacs = FolderPacs.start(files);
                Console console = new Console(folder, Studies.section(pacs.port()))) {
            String named = submit(console, LATER + "&patientid=P1&patientname=Roe%5EMark&accession=A1", "x");
            assertThat(whose(console, named)).isEqualTo("Roe^Mark P1 A1 option");
            assertThat(found(console, "q=roe+P1+A1")).containsExactly(named);
            String identify = "/api/jobs/" + named + "/identify";

            assertThat(form(console, identify, "patientid=P2&patientname=Poe").at("/code"))
                    .isEqualTo("job-changed");
            assertThat(form(console, identify, "patientid=P2&replaces=P1").status())
                    .isEqualTo(400);
            assertThat(form(console, identify, "patientid=P2&accession=26731223&replaces=P1")
                            .status())
                    .isEqualTo(400);
            form(console, identify, "patientid=4812623&accession=26731223&replaces=P1");
            console.post("/api/jobs/" + named + "/release");
            console.awaitState(named, "done");
            assertThat(whose(console, named)).isEqualTo("Doe^Jane 4812623 26731223 person");
            assertThat(found(console, "q=roe")).isEmpty();
            assertThat(console.get("/api/audit?patient=P1&action=identify").text())
                    .contains("patient replaced");
            String reprint = console.post("/api/jobs/" + named + "/reprint").at("/id");
            assertThat(whose(console, reprint)).isEqualTo("Doe^Jane 4812623 26731223 person");

            console.command("", "identify", named, "--nobody", "--replaces", "4812623");
            soon().until(() -> found(console, "identity=none").equals(List.of(named)));
            assertThat(console.command("", "identify").out()).contains(named).doesNotContain(reprint);

            String image = console.job("a.dcm", "done");
            assertThat(whose(console, image)).endsWith("image");
            assertThat(form(console, "/api/jobs/" + image + "/identify", "patientid=P2&patientname=Poe")
                            .at("/code"))
                    .isEqualTo("wrong-state");

            usePage(console, submit(console, LATER, "Doe, Jane", "ID 4812623", "Acc 26731223"));
        }
    }

    private static void usePage(Console console, String id) throws Exception {
        browser.open(console.server.url() + "/identify.html", 1280, 900);
        browser.awaitText("tbody", "scan.png");
        browser.screenshot(SHOTS.resolve("identify-list.png"));
        browser.press("Identify");
        browser.await("document.querySelector('img.film')?.naturalWidth");
        click("#search");
        browser.type("26731223", Keys.ENTER);
        browser.awaitText("main table", "Born 1970-04-12");
        browser.screenshot(SHOTS.resolve("identify.png"));
        click("main table button");
        click("dialog[open] button.primary");
        browser.awaitText(".card", "Named by");
        assertThat(whose(console, id)).isEqualTo("Doe^Jane 4812623 26731223 person");

        browser.press("Type the patient");
        click("dialog[open] [name=patientid]");
        browser.type("P9", Keys.TAB, "<b>Poe, Ann", Keys.ENTER);
        browser.awaitText(".card", "<b>Poe, Ann, ID P9");
        assertThat(whose(console, id)).isEqualTo("<b>Poe^Ann P9  person");

        open(console, "?job=" + id);
        browser.awaitText("#job-facts a[href^=identify]", "By person");
    }

    @Test
    void aStoredIdentityOpens() throws Exception {
        try (Console console = new Console(folder, "")) {
            String id = submit(console, LATER, "x");
            Path job = folder.resolve("data/awaiting-release").resolve(id);
            Files.copy(Path.of("src/test/resources/identity-1/identity.json"), job.resolve("identity.json"));

            console.post("/api/jobs/" + id + "/release");
            console.awaitState(id, "done");

            assertThat(whose(console, id)).isEqualTo("Doe^Jane 4812623 26731223 film");
        }
    }
}
