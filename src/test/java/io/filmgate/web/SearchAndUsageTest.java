package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.cli.Main;
import io.filmgate.compose.Images;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.testing.Run;
import io.filmgate.testing.ScriptedPrinter;
import java.io.ByteArrayOutputStream;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SearchAndUsageTest {
    @TempDir
    Path folder;

    private static String print(Console console, String name, String id, String query) throws Exception {
        DataSet image = Images.plain(8, 8)
                .put(Tag.SPECIFIC_CHARACTER_SET, "ISO_IR 192")
                .put(Tag.PATIENT_NAME, name, CharacterSet.UNICODE)
                .put(Tag.PATIENT_ID, id)
                .put(Tag.ACCESSION_NUMBER, "ACC-" + id)
                .put(Tag.MODALITY, "MG");
        String job = console.send(
                        "POST", "/api/jobs?" + query, HttpRequest.BodyPublishers.ofByteArray(DicomFile.encode(image)))
                .at("/id");
        console.awaitState(job, "done");
        return job;
    }

    private static List<String> found(Console console, String query) throws Exception {
        return console.get("/api/jobs?" + query).json().get("jobs").findValuesAsText("id");
    }

    @Test
    void aPatientsFilmIsFoundByWordsInAnyOrderAndByDate() throws Exception {
        try (Console console = new Console(folder, "")) {
            String first = print(console, "Müßig^Zoë", "P1", "");
            console.site.clock.advance(Duration.ofDays(3));
            String second = print(console, "Søren^Zoe", "P2", "");
            for (String words : List.of("mussig", "ZOË müßig", "Müßig, Zoe", "acc-p1", "mg p1")) {
                assertThat(found(console, "q=" + URLEncoder.encode(words, UTF_8)))
                        .as(words)
                        .containsExactly(first);
            }
            String[] parts = first.split("-", -1);
            assertThat(found(console, "q=" + parts[0].substring(4))).isEmpty();
            assertThat(found(console, "q=" + parts[0])).isEmpty();
            assertThat(found(console, "q=" + first)).containsExactly(first);
            assertThat(found(console, "q=" + parts[2] + "-" + parts[3])).containsExactly(first);
            assertThat(console.get("/api/jobs?q=zoe&state=held").at("/hidden")).isEqualTo("2");
            assertThat(console.get("/api/jobs?zone=Mars/Olympus").status()).isEqualTo(400);
            assertThat(found(console, "zone=Mars/Olympus,-05:00")).hasSize(2);
            assertThat(found(console, "q=zoe")).containsExactly(second, first);
            assertThat(found(console, "q=soren+p1")).isEmpty();
            LocalDate between = LocalDate.now().plusDays(1);
            assertThat(found(console, "from=" + between)).containsExactly(second);
            assertThat(found(console, "to=" + between)).containsExactly(first);
            assertThat(console.get("/api/jobs?from=25.12.2026").status()).isEqualTo(400);
            assertThat(console.get("/api/inputs").at("/total")).isEqualTo("0");
        }
    }

    @Test
    void everyPatientOfALargeJobIsFound() throws Exception {
        try (Console console = new Console(folder, "")) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
                for (int patient = 10; patient < 33; patient++) {
                    zip.putNextEntry(new ZipEntry("IM" + patient));
                    zip.write(DicomFile.encode(Images.plain(8, 8)
                            .put(Tag.SOP_INSTANCE_UID, "1.2.3." + patient)
                            .put(Tag.PATIENT_NAME, "Name" + patient)
                            .put(Tag.PATIENT_ID, "P" + patient)
                            .put(Tag.ACCESSION_NUMBER, "ACC" + patient)));
                }
            }
            console.post("/api/printers/LAB/pause");
            console.send("POST", "/api/jobs", HttpRequest.BodyPublishers.ofByteArray(bytes.toByteArray()));
            assertThat(found(console, "q=name10+p10+acc10+name32+p32+acc32")).hasSize(1);
        }
    }

    @Test
    void usageCountsCopiesOutlivesTheJobsAndStaysTextInASpreadsheet() throws Exception {
        try (Console console = new Console(folder, "DefaultMedium = PAPER\n")) {
            print(console, "Private^Name", "P1", "copies=3&owner_id=%3DSUM(1,2)&filmsize=A4");
            print(console, "Private^Name", "P1", "copies=2&owner_id=%3DSUM(1,2)&filmsize=A4");
            Path log = console.home.data().resolve("usage.log");
            Files.writeString(
                    log, "{\"format\":1,\"at" + Files.readAllLines(log).get(1) + "\n", StandardOpenOption.APPEND);
            console.site.advanceUntil(
                    Duration.ofDays(2), () -> found(console, "").isEmpty());
            assertThat(console.get("/api/usage").at("/sheets")).isEqualTo("5");
            assertThat(console.get("/api/usage.csv?by=year").text()).contains(",LAB,A4,PAPER,\"'=SUM(1,2)\",,5\r\n");
            assertThat(Run.of(new Main(), "usage", "--home", folder, "--to", "2001-01")
                            .out())
                    .containsPattern("total +0");
            assertThat(log).content().doesNotContain("Private", "P1");
        }
    }

    @Test
    void anActionIsRefusedIfTheJobIsNotAsItWasSeen() throws Exception {
        try (Console console = new Console(folder, "")) {
            String id = console.heldJob("a");
            String seen = "?ifState=held&ifFinishedAt="
                    + console.get("/api/jobs/" + id).at("/finishedAt");
            console.printer.once("action film", ScriptedPrinter.Fault.DROP);
            assertThat(console.post("/api/jobs/" + id + "/retry" + seen).status())
                    .isEqualTo(200);
            soon().until(() -> console.printer.films().size() == 2);
            console.awaitState(id, "held");
            assertThat(console.post("/api/jobs/" + id + "/retry" + seen).at("/code"))
                    .isEqualTo("job-changed");
        }
    }
}
