package io.filmgate.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.testing.Pdfs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobPdfApiTest {
    @Test
    void theDownloadIsTheFileThatTheVirtualPrinterWrote(@TempDir Path folder) throws Exception {
        try (Console console = new Console(folder, "Virtual = true\nOutput = pdf\n")) {
            String id = console.job("a.dcm", "done");

            Console.Answer answer = console.get("/api/jobs/" + id + "/films.pdf");

            assertThat(answer.header("Content-Type")).isEqualTo("application/pdf");
            assertThat(Pdfs.pages(answer.response().body())).hasSize(1);
            assertThat(console.home.films().resolve(id + ".pdf"))
                    .hasBinaryContent(answer.response().body());
            assertThat(console.get("/api/jobs/unknown/films.pdf").status()).isEqualTo(404);
        }
    }
}
