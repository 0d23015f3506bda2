package io.filmgate.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.pacs.FolderPacs;
import io.filmgate.testing.Studies;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OrdersApiTest {
    @Test
    void answersLikeAnUpload(@TempDir Path folder, @TempDir Path studies) throws Exception {
        Studies.write(studies, 1, 2);
        try (FolderPacs pacs = FolderPacs.start(studies);
                Console console = new Console(folder, pacs.section("PACS"))) {
            String order = "/api/orders?printer=LAB&accession=A1&patientid=P1";
            Console.Answer placed = console.post(order, "Idempotency-Key", "one");
            assertThat(placed.status() + " " + placed.at("/code")).isEqualTo("201 waiting");
            console.awaitState(placed.at("/id"), "done");
            assertThat(console.post(order, "Idempotency-Key", "one").status()).isEqualTo(200);
            assertThat(console.post(order + "0", "Idempotency-Key", "one").status())
                    .isEqualTo(409);
            console.awaitState(
                    console.post("/api/orders?studyuid=" + Studies.uid(1)).at("/id"), "done");

            for (String wrong : List.of(
                    "",
                    "accession=",
                    "accession=+",
                    "studyuid=1.*",
                    "accession=A1&patientid=",
                    "accession=A1&colur=on")) {
                assertThat(console.post("/api/orders?" + wrong).status())
                        .as(wrong)
                        .isEqualTo(400);
            }
            assertThat(console.post("/api/orders?accession=A1&pacs=NONE").at("/code"))
                    .isEqualTo("unknown-pacs");
            String waiting = console.post("/api/orders?accession=A2").at("/id");
            assertThat(console.get("/api/jobs/" + waiting + "/plan").status()).isEqualTo(409);
            assertThat(console.get("/api/jobs/" + waiting + "/films/1").status())
                    .isBetween(404, 409);
            assertThat(console.post("/api/jobs/" + waiting + "/cancel").at("/code"))
                    .isEqualTo("cancelled");
            assertThat(console.printer.films()).hasSize(2);
        }
    }
}
