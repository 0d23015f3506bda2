package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.support.FileOperations;
import io.filmgate.testing.Dcmtk;
import io.filmgate.web.Console.Answer;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormUploadTest {
    private static final String END = "--cut--\r\n";

    private static Console console;
    private static String image;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        console = new Console(folder, "", "http.max-upload-mb=4");
        console.post("/api/printers/LAB/pause");
        image = Files.readString(Console.IMAGE, ISO_8859_1);
    }

    @AfterAll
    static void stop() throws Exception {
        console.close();
    }

    @Test
    void takesCurlsFormAsTheFileItself() throws Exception {
        String receipt = Dcmtk.run(
                Path.of("."),
                "curl",
                "-s",
                "--noproxy",
                "*",
                "-H",
                "Idempotency-Key: one",
                "-F",
                "file=@" + Console.IMAGE,
                "-F",
                "copies=2",
                console.server.url() + "/api/jobs");
        assertThat(Contract.JSON.readTree(receipt).at("/source").asText()).isEqualTo("ordinary-image.dcm");
        assertThat(console.submit("copies=2&name=ordinary-image.dcm", "Idempotency-Key", "one")
                        .status())
                .isEqualTo(200);
    }

    @Test
    void severalFilesAreOneJobAndTheSameOneEachTime() throws Exception {
        String picture = Files.readString(Path.of("docs/images/upload.png"), ISO_8859_1);
        String form = file("IM1", picture) + field("layout", "1x1") + file("IM1", picture) + file("", "") + END;
        Answer first = post("/api/jobs", form, "two");
        assertThat(first.at("/source")).isEqualTo("IM1 and 1 more");
        assertThat(first.at("/films")).isEqualTo("2");
        assertThat(post("/api/jobs", form, "two").at("/id")).isEqualTo(first.at("/id"));
    }

    @Test
    void refusesAFormThatIsCutOrUnclearAndKeepsNothing() throws Exception {
        String whole = field("copies", "1") + file("a", image) + file("b", image) + END;
        Random random = new Random(7);
        for (int cut = 0; cut < 20; cut++) {
            int length =
                    cut == 0 ? whole.length() - END.length() : 1 + random.nextInt(cut < 10 ? 200 : whole.length() - 12);
            assertThat(post("/api/jobs", whole.substring(0, length), "").status())
                    .as("cut at " + length)
                    .isEqualTo(400);
        }
        assertThat(post("/api/jobs?copies=2", whole, "").at("/cause")).contains("twice");
        assertThat(post("/api/jobs", field("label", "a\ncopies 9") + whole, "").status())
                .isEqualTo(400);
        assertThat(post("/api/jobs", field("file", image) + END, "").at("/remedy"))
                .contains("filename");
        assertThat(post("/api/jobs", field("copies", "1") + END, "").status()).isEqualTo(415);
        assertThat(post("/api/uploads", file("a", "x".repeat(3 << 20)).repeat(2) + END, "")
                        .status())
                .isEqualTo(413);
        assertThat(post("/api/uploads", file("a", "x").repeat(FormUpload.MOST_FILES + 1) + END, "")
                        .status())
                .isEqualTo(413);
        soon().until(() ->
                FileOperations.names(console.home.data().resolve("drafts")).isEmpty());
    }

    private static Answer post(String path, String form, String key) throws Exception {
        return console.send(
                "POST",
                path,
                BodyPublishers.ofString(form, ISO_8859_1),
                "Content-Type",
                "multipart/form-data; boundary=cut",
                "Idempotency-Key",
                key);
    }

    private static String field(String name, String value) {
        return "--cut\r\nContent-Disposition: form-data; name=\"" + name + "\"\r\n\r\n" + value + "\r\n";
    }

    private static String file(String name, String content) {
        return field("file\"; filename=\"" + name, content);
    }
}
