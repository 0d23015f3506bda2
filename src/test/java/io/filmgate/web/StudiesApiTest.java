package io.filmgate.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.Tag;
import io.filmgate.pacs.FolderPacs;
import io.filmgate.testing.Peer;
import io.filmgate.testing.Studies;
import io.filmgate.web.Console.Answer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudiesApiTest {
    private static FolderPacs pacs;
    private static Console console;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        Path studies = folder.resolve("pacs");
        Studies.write(studies, 1, 3, 2);
        Studies.write(studies, 2, image -> image.put(Tag.STUDY_DATE, "20210301").put(Tag.PATIENT_NAME, "Doe^Jane"), 1);
        pacs = FolderPacs.start(studies);
        String down = pacs.section("DOWN").replace("Port = " + pacs.port(), "Port = " + Peer.freePort());
        console = new Console(folder.resolve("home"), pacs.section("MAIN") + down);
    }

    @AfterAll
    static void stop() throws Exception {
        console.close();
        pacs.close();
    }

    @Test
    void findsStudiesAndTheirSeries() throws Exception {
        assertThat(accessions("patientname=doe%20j")).containsExactly("A2");
        assertThat(accessions("patientid=P1&pacs=main")).containsExactly("A1");
        assertThat(accessions("accession=A*")).isEmpty();
        assertThat(accessions("from=2020-01")).as("newest first").containsExactly("A2", "A1");
        assertThat(accessions("to=2020-12-31")).containsExactly("A1");
        assertThat(console.get("/api/studies?from=2020-01&limit=1").at("/more")).isEqualTo("true");
        assertThat(console.get("/api/studies?accession=A1").at("/studies/0/instances"))
                .isEqualTo("5");

        Answer series = console.get("/api/studies/" + Studies.uid(1) + "/series");
        assertThat(series.json().findValuesAsText("description")).containsExactly("Series 1", "Series 2");
        assertThat(series.json().findValuesAsText("instances")).containsExactly("3", "2");
    }

    @Test
    void aSearchIsAuditedWithoutItsWords() throws Exception {
        console.get("/api/studies?patientname=Secretname");

        assertThat(Files.readString(console.home.data().resolve("audit.log")))
                .contains("\"search\"", "MAIN")
                .doesNotContain("Secretname");
    }

    @Test
    void saysWhyItCannotSearch() throws Exception {
        assertThat(refusal("accession=%20")).isEqualTo("400 bad-request");
        assertThat(refusal("accession=A1&pacs=OTHER")).isEqualTo("404 unknown-pacs");
        assertThat(refusal("accession=A1&pacs=DOWN")).isEqualTo("502 pacs-unavailable");
    }

    private static List<String> accessions(String query) throws Exception {
        Answer answer = console.get("/api/studies?" + query);
        assertThat(answer.status()).isEqualTo(200);
        return answer.json().findValuesAsText("accession");
    }

    private static String refusal(String query) throws Exception {
        Answer answer = console.get("/api/studies?" + query);
        return answer.status() + " " + answer.at("/code");
    }
}
