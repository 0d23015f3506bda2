package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.support.FileOperations;
import io.filmgate.web.Console.Answer;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UploadsApiTest {
    @TempDir
    Path folder;

    @Test
    void printsOnceWhatWasLastPreviewed() throws Exception {
        try (Console console = new Console(folder, "MaxFilms = 4\n")) {
            String upload = add(console);
            assertThat(console.post(upload + "/preview?copies=5").at("/needsApproval"))
                    .isEqualTo("true");
            Answer preview = console.post(upload + "/preview?copies=2&layout=2x2&window=100+50");
            assertThat(preview.at("/sheets")).isEqualTo("2");
            byte[] seen = console.get(upload + "/films/1?size=256&version=2")
                    .response()
                    .body();
            assertThat(console.post(upload + "/print?version=1").at("/code")).isEqualTo("preview-changed");
            assertThat(console.get("/api/jobs").json().get("jobs")).isEmpty();

            Answer printed = console.post(upload + "/print?version=2");
            String id = printed.at("/job/id");
            assertThat(printed.at("/asPreviewed")).isEqualTo("true");
            console.awaitState(id, "done");
            assertThat(console.get("/api/jobs/" + id + "/films/1?size=256")
                            .response()
                            .body())
                    .isEqualTo(seen);
            assertThat(console.post(upload + "/print?version=2").at("/job/id")).isEqualTo(id);
            console.post(upload + "/preview");
            assertThat(console.post(upload + "/print?version=3").status()).isEqualTo(409);
            assertThat(console.printer.films()).hasSize(1);
            assertThat(console.get("/metrics").text()).contains("filmgate_sheets_total{printer=\"LAB\"} 2.0");
        }
    }

    @Test
    void aBadFileMakesNoJob() throws Exception {
        try (Console console = new Console(folder, "")) {
            String upload = "/api/uploads/"
                    + console.upload("/api/uploads?name=note.txt", "no image ".repeat(20))
                            .at("/id");
            Answer refused = console.post(upload + "/preview");
            assertThat(refused.status()).isEqualTo(422);
            assertThat(refused.at("/message")).contains("note.txt");
            assertThat(console.post(upload + "/print?version=1").status()).isEqualTo(409);
            console.post(upload + "/discard");
            assertThat(console.post(upload + "/preview").at("/code")).isEqualTo("unknown-upload");
            assertThat(drafts()).isEmpty();
            assertThat(console.get("/api/jobs").json().get("jobs")).isEmpty();
        }
    }

    private void rules(String steps) throws Exception {
        Files.writeString(
                Files.createDirectories(folder.resolve("routes")).resolve("rules.yaml"),
                "- route:\n    from:\n      uri: direct:filmgate-rules\n      steps:\n" + steps.indent(8));
    }

    @Test
    void aPreviewRunsTheRulesWithoutTheirSideEffectsAndIsNotComposedAgain() throws Exception {
        rules("""
            - setHeader: {name: FilmgateCopies, constant: "3"}
            - to: {uri: "file:{{filmgate.home}}/copies"}
            - toD: {uri: "file:{{filmgate.home}}/more"}
            - idempotentConsumer:
                constant: same
                idempotentRepository: "#class:org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository"
                steps: [{to: {uri: "file:{{filmgate.home}}/first"}}]
            """);
        try (Console console = new Console(folder, "")) {
            String upload = add(console);
            assertThat(console.post(upload + "/preview?window=100+50&rotate=90").at("/sheets"))
                    .isEqualTo("3");
            assertThat(List.of("copies", "more")).noneMatch(name -> Files.exists(folder.resolve(name)));
            Object drawn;
            try (Stream<Path> files = Files.walk(folder.resolve("data/drafts"))) {
                drawn = Files.getAttribute(
                        files.filter(file -> file.endsWith("HG_1.dcm"))
                                .findFirst()
                                .orElseThrow(),
                        "fileKey");
            }

            Answer printed = console.post(upload + "/print?version=1");

            assertThat(printed.at("/asPreviewed")).isEqualTo("true");
            console.awaitState(printed.at("/job/id"), "done");
            assertThat(Files.getAttribute(
                            folder.resolve("outbox/done/" + printed.at("/job/id") + "/image-1.dcm"), "fileKey"))
                    .isEqualTo(drawn);
            assertThat(folder.resolve("first/chest.dcm")).exists();
            assertThat(folder.resolve("copies/chest.dcm")).hasSameBinaryContentAs(Console.IMAGE);
        }
    }

    @ParameterizedTest
    @CsvSource({"reject, rejected", "discard, discarded"})
    void aPreviewThatARuleRefusesLeavesNoTrace(String bean, String code) throws Exception {
        rules("- bean: {ref: " + bean + "}");
        try (Console console = new Console(folder, "")) {
            assertThat(console.post(add(console) + "/preview").at("/code")).isEqualTo(code);

            assertThat(console.get("/api/jobs").json().get("jobs")).isEmpty();
            assertThat(folder.resolve("data/audit.log")).doesNotExist();
            assertThat(drafts()).hasSize(1);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"{setHeader: {name: FilmgateWindow, constant: 100 50}}", "{convertBodyTo: {type: \"byte[]\"}}"})
    void saysWhenARuleChangedWhatWasPreviewed(String step) throws Exception {
        rules("- filter: {simple: \"${header.FilmgatePreview} == null\", steps: [" + step + "]}");
        try (Console console = new Console(folder, "")) {
            String upload = add(console);
            console.post(upload + "/preview");
            assertThat(console.post(upload + "/print?version=1").at("/asPreviewed"))
                    .isEqualTo("false");
        }
    }

    @Test
    void aPlanThatWaitsForApprovalIsShownAsItWillPrint() throws Exception {
        try (Console console = new Console(folder, "MaxFilms = 1\n")) {
            String upload = add(console);
            assertThat(console.post(upload + "/preview?windows=100+50,900+300&layout=1x1")
                            .at("/needsApproval"))
                    .isEqualTo("true");
            byte[] previewed = console.get(upload + "/films/2?size=256&version=1")
                    .response()
                    .body();
            String id = console.post(upload + "/print?version=1").at("/job/id");
            String second = "/api/jobs/" + id + "/films/2?size=256";
            assertThat(console.get(second).response().body()).isEqualTo(previewed);
            assertThat(console.get("/api/jobs/" + id + "/films").json().get("films"))
                    .hasSize(2);
            assertThat(console.get("/api/jobs/" + id + "/films.pdf").status()).isEqualTo(200);

            console.post("/api/jobs/" + id + "/approve");

            console.awaitState(id, "done");
            assertThat(console.get(second).response().body()).isEqualTo(previewed);
            assertThat(console.get(second.replace("/2?", "/1?")).response().body())
                    .isNotEqualTo(previewed);
        }
    }

    @Test
    void keepsFewUploadsAndNotForLong() throws Exception {
        try (Console console = new Console(folder, "")) {
            String oldest = add(console);
            console.site.clock.advance(Duration.ofSeconds(1));
            for (int more = 0; more < UploadStore.MOST_UPLOADS; more++) {
                add(console);
            }
            soon().until(() -> drafts().size() == UploadStore.MOST_UPLOADS);
            assertThat(console.post(oldest + "/preview").status()).isEqualTo(404);
            console.site.clock.advance(UploadStore.KEPT_UNUSED.plusSeconds(1));
            soon().until(() -> drafts().isEmpty());
            add(console);
        }
        assertThat(drafts()).isEmpty();
    }

    private List<String> drafts() throws Exception {
        return FileOperations.names(folder.resolve("data/drafts"));
    }

    private static String add(Console console) throws Exception {
        return "/api/uploads/"
                + console.send("POST", "/api/uploads?name=chest.dcm", BodyPublishers.ofFile(Console.IMAGE))
                        .at("/id");
    }
}
