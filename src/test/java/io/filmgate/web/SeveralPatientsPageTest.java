package io.filmgate.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.film.ObjectId;
import io.filmgate.film.Patient;
import io.filmgate.testing.Films;
import io.filmgate.testing.Pdfs;
import io.filmgate.testing.TestHome;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SeveralPatientsPageTest extends ConsolePageTest {
    @Test
    void eachPatientGetsAPdfThatIsAsIfTheyHadComeAlone() throws Exception {
        try (Console console = new Console(folder, "Virtual = true\nOutput = pdf\n")) {
            String both = submitFilms(console, "caption=on", "Adler^Ann", "Berg^Bo", "Adler^Ann");
            console.awaitState(both, "done");
            Path films = console.home.films();
            assertThat(TestHome.entries(films)).containsExactlyInAnyOrder(both + "-1.pdf", both + "-2.pdf");
            String pdf = "/api/jobs/" + both + "/films.pdf";
            byte[] first = console.get(pdf + "?patient=1").response().body();
            assertThat(Pdfs.pages(first)).hasSize(2);
            assertThat(films.resolve(both + "-1.pdf")).hasBinaryContent(first);
            assertThat(console.get(pdf).at("/remedy")).contains("patient=2");
            assertThat(console.get(pdf + "?patient=3").status()).isEqualTo(404);

            // The same bytes show that the caption says "Film 1 of 1".
            Path image = image("IM1", "Berg^Bo", 2);
            String alone = console.send("POST", "/api/jobs?layout=1+1&caption=on", BodyPublishers.ofFile(image))
                    .at("/id");
            console.awaitState(alone, "done");
            assertThat(films.resolve(both + "-2.pdf")).hasSameBinaryContentAs(films.resolve(alone + ".pdf"));

            open(console, "?job=" + both);
            browser.awaitText("#job-downloads", "Download PDF 2: Berg, Bo");
            browser.screenshot(SHOTS.resolve("two-patients.png"));
        }
    }

    @Test
    void aFilmOfTwoPatientsWaitsForApprovalHoweverItComes() throws Exception {
        try (Console console = new Console(folder, "")) {
            Path database = console.site.database;
            Patient other = new Patient("T2", "", Films.PATIENT.name(), "");
            ObjectId film = Films.store(
                    database, Films.film(Films.ramp(database), Films.image(database, other, 8, 8, (x, y) -> x)));
            TestHome.drop(console.site.spool, "JOB_LAB_1.job", Films.command(film));
            String id = console.send(
                            "POST",
                            "/api/jobs?name=mixed",
                            BodyPublishers.ofFile(Films.storedPrintFile(database, film)))
                    .at("/id");
            assertThat(console.site.awaitReceipts("held", 2))
                    .allMatch(job -> job.code().equals("mixed-patients"));
            assertThat(console.printer.films()).isEmpty();

            open(console, "");
            browser.awaitText("#jobs", "A film shows more than one patient");
            browser.screenshot(SHOTS.resolve("mixed-patients.png"));
            ask("Approve: mixed");
            click("#confirm-yes");
            console.awaitState(id, "done");
            console.awaitState(console.post("/api/jobs/" + id + "/reprint").at("/id"), "done");
            assertThat(console.printer.films()).hasSize(2);
        }
    }
}
