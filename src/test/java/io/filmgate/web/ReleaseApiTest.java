package io.filmgate.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.filmgate.testing.Run;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleaseApiTest {
    @TempDir
    Path folder;

    @Test
    void aJobIsReleasedOnceHoweverManyAsk() throws Exception {
        try (Console console = new Console(folder, "", "http.open=false")) {
            String[] sender = console.token("mirth", "sender");
            String[] keyed = {sender[0], sender[1], "Idempotency-Key", "K"};
            String[] desk = console.token("anna", "desk");
            assertThat(console.upload("/api/jobs?name=bad&release=on", "no image", sender)
                            .status())
                    .isEqualTo(422);
            Console.Answer kept = console.submit("name=a&release=on", keyed);
            String id = kept.at("/id");
            assertThat(kept.at("/state")).isEqualTo("awaiting-release");
            assertThat(console.submit("name=a&release=on", keyed).at("/id")).isEqualTo(id);
            assertThat(console.get("/metrics").text())
                    .contains("filmgate_jobs{state=\"awaiting-release\"} 1", "filmgate_jobs{state=\"held\"} 0");
            assertThat(console.post("/api/jobs/" + id + "/release", sender).status())
                    .isEqualTo(403);

            Callable<Integer> click =
                    () -> console.post("/api/jobs/" + id + "/release", desk).status();
            ExecutorService desks = Executors.newFixedThreadPool(8);
            List<Integer> statuses = new ArrayList<>();
            for (Future<Integer> answer : desks.invokeAll(Collections.nCopies(8, click))) {
                statuses.add(answer.get());
            }
            desks.shutdown();

            assertThat(statuses).containsOnly(200, 409).containsOnlyOnce(200);
            assertThat(console.site.awaitReceipts("done", 1).get(0).details().releasedBy())
                    .isEqualTo("anna");
            assertThat(console.printer.films()).hasSize(1);
            assertThat(console.auditedBy()).containsOnlyOnce("anna release ok");
        }
    }

    @Test
    void jobsAreOnePatientsOnlyWhereNothingIsInDoubt() throws Exception {
        try (Console console = new Console(folder, "")) {
            keep(console, "north", "patientid=17&issuer=N&patientname=Doe%5EJane&birthdate=19700102&accession=A1");
            keep(console, "report", "patientid=17&patientname=JANE+DOE");
            keep(console, "same-study", "patientid=17&accession=A1");
            keep(console, "bare", "patientid=17");
            keep(console, "longer", "patientid=170&patientname=Doe%5EJane&accession=A17");
            keep(console, "no-id", "patientname=Doe%5EJane");
            keep(console, "no-id-either", "patientname=Doe%5EJane");
            keep(console, "doe.png", "copies=1");
            assertThat(patients(console, "a1")).containsExactly("bare north report same-study");
            assertThat(patients(console, "7")).isEmpty();
            assertThat(patients(console, "jane, doe"))
                    .containsExactlyInAnyOrder("bare north report same-study", "longer", "no-id", "no-id-either");
            assertThat(names(console.get("/api/patients?q=doe").json().get("others")))
                    .containsExactly("doe.png");

            keep(console, "south", "patientid=17&issuer=S&patientname=Doe%5EJane");
            assertThat(patients(console, "17"))
                    .containsExactlyInAnyOrder("north", "south", "report", "same-study", "bare");

            for (int number = 0; number < 16; number++) {
                keep(console, "x", "patientname=Wang&patientid=W" + number);
            }
            assertThat(patients(console, "wang")).hasSize(15);
            assertThat(console.get("/api/patients?q=wang").at("/more")).isEqualTo("true");

            keep(console, "mother", "patientid=5&patientname=Roe%5EAnn&birthdate=19500101");
            keep(console, "daughter", "patientid=5&patientname=Roe%5EAnn&birthdate=19800101");
            keep(console, "issued", "patientid=6&issuer=N");
            keep(console, "unissued", "patientid=6");
            assertThat(patients(console, "5")).containsExactlyInAnyOrder("mother", "daughter");
            assertThat(patients(console, "6")).containsExactlyInAnyOrder("issued", "unissued");
        }
    }

    private static void keep(Console console, String name, String options) throws Exception {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(8, 8, BufferedImage.TYPE_BYTE_GRAY), "png", png);
        Console.Answer job = console.send(
                "POST",
                "/api/jobs?release=on&name=" + name + "&" + options,
                BodyPublishers.ofByteArray(png.toByteArray()));
        assertThat(job.at("/state")).as(job.text()).isEqualTo("awaiting-release");
    }

    /** Each as the names of their jobs. */
    private static List<String> patients(Console console, String text) throws Exception {
        List<String> patients = new ArrayList<>();
        for (JsonNode patient :
                console.get("/api/patients?q=" + text.replace(' ', '+')).json().get("patients")) {
            patients.add(String.join(" ", names(patient)));
        }
        return patients;
    }

    /** The sources of the receipts below that node. */
    private static TreeSet<String> names(JsonNode node) {
        TreeSet<String> names = new TreeSet<>();
        node.findParents("identity")
                .forEach(receipt -> names.add(receipt.get("source").asText()));
        return names;
    }

    @Test
    void anExpiredJobCountsAsSavedAndNotAsAFailure() throws Exception {
        try (Console console = new Console(folder, "")) {
            String id = console.submit("name=a&release=on&copies=3").at("/id");
            console.site.clock.advance(Duration.ofDays(31));
            console.awaitState(id, "failed");
            assertThat(console.get("/metrics").text())
                    .contains("filmgate_saved_sheets_total 3.0", "filmgate_sheets_total{printer=\"LAB\"} 0.0");
            assertThat(console.get("/api/jobs").at("/subtotals/expired")).isEqualTo("1");
            assertThat(console.get("/api/usage").at("/savedSheets")).isEqualTo("3");
            assertThat(console.get("/api/jobs/" + id + "/films/1").status()).isEqualTo(409);
            assertThat(console.command("", "usage").out()).containsPattern("saved +3");
        }
    }

    @Test
    void commandsKeepAJobAndReleaseIt() throws Exception {
        try (Console console = new Console(folder, "")) {
            Run print = console.command("", "print", "--printer", "LAB", "--release", "on", Console.IMAGE);
            String id = console.get("/api/jobs?state=awaiting-release").at("/jobs/0/id");
            assertThat(print.out()).contains("filmgate jobs release " + id);
            assertThat(print.status()).isZero();
            assertThat(console.command("", "jobs", "release", id).out()).contains("released");
            console.awaitState(id, "done");
        }
    }
}
