package io.filmgate.cli;

import static io.filmgate.testing.TestHome.drop;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.testing.Films;
import io.filmgate.testing.JavaProcess;
import io.filmgate.testing.Ris;
import io.filmgate.testing.Run;
import io.filmgate.testing.Studies;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RulesCommandTest {
    private static final String STUDY = "data/samples/print/study";

    private TestHome home;

    @BeforeEach
    void makeHome(@TempDir Path root) throws IOException {
        home = new TestHome(root);
        home.configure(Films.section("LAB", home.printer.port())
                + Films.section("TWO", home.printer.port())
                + Studies.section(home.printer.port()));
        drop(root.resolve("routes"), "rules.yaml", """
                - route:
                    from:
                      uri: direct:filmgate-rules
                      steps:
                        - log: "a step saw ${header.FilmgateKind}"
                        - to: "log:mine?showBody=false"
                        - to: "file:{{filmgate.home}}/copies"
                        - choice:
                            when:
                              - simple: "${header.FilmgateFolder} == 'theatre' || ${header.FilmgateOrderPlacerNumber} == '2'"
                                steps:
                                  - setHeader: {name: FilmgatePrinter, constant: TWO}
                                  - setHeader: {name: FilmgateCopies, constant: "2"}
                                  - setHeader: {name: FilmgateLayout, constant: "2 2"}
                              - simple: "${header.FilmgateCallingAe} == 'US1'"
                                steps: [{bean: {ref: reject}}]
                              - simple: "${header.FilmgateCallingAe} == 'QA'"
                                steps: [{bean: {ref: discard}}]
                """);
        home.command(1);
    }

    @AfterEach
    void nothingWasPrintedOrKept() throws IOException {
        home.close();
        assertThat(home.printer.steps()).isEmpty();
        assertThat(TestHome.entries(home.spool)).hasSize(1);
        assertThat(List.of("data/queue", "data/drafts", "outbox/failed"))
                .allSatisfy(folder -> assertThat(home.root.resolve(folder)).isEmptyDirectory());
        assertThat(home.root.resolve("copies")).doesNotExist();
    }

    @Test
    void itShowsWhatAFolderWouldGetAndRefusals() {
        Run theatre = Run.of(new Main(), "rules", "try", STUDY, "--folder", "theatre", "--home", home.root);
        assertThat(theatre.out())
                .contains(
                        "FilmgateKind = folder",
                        "Printer  TWO",
                        "copies",
                        "Sheets   4",
                        "film 2: STANDARD\\2,2",
                        "2 images",
                        "Outcome  queued");
        Run rejected =
                Run.of(new Main(), "rules", "try", STUDY, "--header", "FilmgateCallingAe=US1", "--home", home.root);
        assertThat(List.of(theatre.status(), rejected.status())).containsExactly(0, 1);
        assertThat(rejected.out()).contains("Outcome  failed (rejected)");
        assertThat(Run.of(
                                new Main(),
                                "rules",
                                "try",
                                STUDY,
                                "--header",
                                "FilmgateCallingAe=QA",
                                "--json",
                                "--home",
                                home.root)
                        .out())
                .contains("\"outcome\" : \"discarded\"");
    }

    @Test
    void itShowsEachOrderOfAnHl7FileAndWhatLogStepsSay() throws Exception {
        Path file = drop(home.root, "a.hl7", Ris.order("NW", "1", "A1", "P1") + Ris.group("NW", "2", "A2"));
        Process process = JavaProcess.of(List.of(), Main.class, "rules", "try", file, "--home", home.root)
                .redirectErrorStream(true)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("INFO a step saw order", "INFO Exchange[")
                .containsSubsequence(
                        "FilmgateAccession = A1", "Printer  LAB", "FilmgateAccession = A2", "Printer  TWO");
    }
}
