package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.compose.Images;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.intake.JobRequest;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs each recipe of docs/camel.md as it is printed there. */
class RecipesTest extends GatewayTestBase {

    private static final Pattern RECIPE = Pattern.compile("(?s)\n### ([^\n]*)\n(?:(?!\n#).)*?```yaml\n(.*?)```");

    private static Map<String, String> recipes() throws IOException {
        return RECIPE.matcher(Files.readString(Path.of("docs/camel.md")))
                .results()
                .collect(Collectors.toMap(found -> found.group(1), found -> found.group(2)));
    }

    private Gateway startWithRule(String recipe) throws Exception {
        String rule = recipes().get(recipe).indent(8);
        String shipped = Files.readString(Path.of("routes/rules.yaml"));
        drop(
                home.root.resolve("routes"),
                "rules.yaml",
                shipped.replaceFirst(" *# Your rules go here.*\n", Matcher.quoteReplacement(rule)));
        home.configure(Stream.of("LAB", "FILM2")
                .map(name -> Films.section(name, printer.port()))
                .collect(Collectors.joining()));
        assertThat(RouteValidator.check(home.home())).isEqualTo(new RouteValidator.Findings(List.of(), List.of()));
        return home.start();
    }

    private static byte[] image(String modality) {
        return DicomFile.encode(Images.plain(16, 16).put(Tag.MODALITY, modality));
    }

    @Test
    void everyRecipeHasATestHere() throws Exception {
        assertThat(recipes())
                .containsOnlyKeys("Route by modality", "Options for a folder", "Filter", "Archive exports");
    }

    @Test
    void routeByModality() throws Exception {
        Gateway gateway = startWithRule("Route by modality");
        drop(home.inbox, "dropped", image("MG"));
        drop(home.inbox, "other", image("CR"));
        gateway.newUploadHandler()
                .submit(
                        new JobRequest("LAB", "uploaded", "", "", false),
                        new ByteArrayInputStream(image("MG")),
                        1 << 24);
        assertThat(home.awaitReceipts("done", 3))
                .extracting(job -> job.source() + " " + job.printer())
                .containsExactlyInAnyOrder("dropped FILM2", "uploaded FILM2", "other LAB");
    }

    @Test
    void optionsForAFolder() throws Exception {
        startWithRule("Options for a folder");
        drop(home.inbox.resolveSibling("theatre"), "image", image("CR"));
        assertThat(home.awaitReceipts("done", 1).get(0).printer()).isEqualTo("FILM2");
        drop(home.inbox, "image", image("CR"));
        home.awaitReceipts("done", 2);
        assertThat(printer.films())
                .extracting(film -> film.session().text(Tag.NUMBER_OF_COPIES).equals("2"))
                .containsExactly(true, false);
    }

    @Test
    void filter() throws Exception {
        Gateway gateway = startWithRule("Filter");
        drop(home.inbox, "QA_daily", image("CR"));
        drop(home.inbox, "ultrasound", image("US"));
        Receipt failed = home.awaitReceipts("failed", 1).get(0);
        assertThat(List.of(failed.source(), failed.code(), failed.reason()))
                .containsExactly("ultrasound", "no-ultrasound", "Ultrasound is printed on the ward");
        assertThatThrownBy(() -> gateway.newUploadHandler()
                        .submit(JobRequest.named("QA_weekly"), new ByteArrayInputStream(image("CR")), 1 << 24))
                .hasMessageContaining("discarded");
        gateway.drain();
        assertThat(Files.readAllLines(home.root.resolve("data/audit.log")))
                .noneMatch(line -> line.contains("QA_"))
                .filteredOn(line -> line.contains("\"discard\""))
                .hasSize(2);
        assertThat(printer.films()).isEmpty();
        assertThat(home.inbox.resolve("QA_daily")).doesNotExist();
    }

    @Test
    void archiveExports() throws Exception {
        drop(home.root.resolve("routes"), "archive.yaml", recipes().get("Archive exports"));
        drop(home.root.resolve("inbox/curves/monitor"), "desk.lut", "max 2\n0 1\n1 50\n2 200\n");
        assertThat(home.start().drain()).isTrue();
        Path day = FileOperations.list(home.root.resolve("archive")).get(0);
        assertThat(FileOperations.names(day.resolve("monitor")))
                .containsExactlyInAnyOrderElementsOf(FileOperations.names(home.root.resolve("outbox/curves/monitor")))
                .hasSize(5);
    }
}
