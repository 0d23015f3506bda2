package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.dicom.Tag;
import io.filmgate.support.FileOperations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules file, and what becomes of the route files that earlier releases put into a home. */
class RouteFilesTest extends GatewayTestBase {
    private static final String FIRST = "release-1-routes";
    private static final String SECOND = "release-2";
    private static final String TWO_COPIES = """
            - route:
                from:
                  uri: direct:filmgate-rules
                  steps: [{setHeader: {name: FilmgateCopies, constant: "2"}}]
            """;

    private Path routes;

    @BeforeEach
    void makeFolder() throws IOException {
        routes = Files.createDirectories(home.root.resolve("routes"));
    }

    private static Path folderOf(String release) {
        return Path.of("src/test/resources", release, "routes");
    }

    private List<String> copyRoutes(String release) throws IOException {
        List<String> names = FileOperations.names(folderOf(release));
        for (String name : names) {
            Files.copy(folderOf(release).resolve(name), routes.resolve(name));
        }
        return names;
    }

    private void edit(String name, String from, String to) throws IOException {
        String text = Files.readString(routes.resolve(name));
        assertThat(text).contains(from);
        Files.writeString(routes.resolve(name), text.replace(from, to));
    }

    private RouteValidator.Findings findings() throws IOException {
        return RouteValidator.check(home.home());
    }

    private String copiesOfADroppedFilm() throws Exception {
        drop(home.inbox, "film", home.storedPrintBytes());
        assertThat(home.start().drain()).isTrue();
        return printer.films().get(0).session().text(Tag.NUMBER_OF_COPIES);
    }

    @ParameterizedTest
    @ValueSource(strings = {FIRST, SECOND})
    void uneditedFilesAreSetAsideSoThatTheRulesApply(String release) throws Exception {
        List<String> names = copyRoutes(release);
        drop(routes, "rules.yaml", TWO_COPIES);
        assertThat(findings()).isEqualTo(new RouteValidator.Findings(List.of(), List.of()));
        assertThat(FileOperations.names(routes)).containsAll(names);

        assertThat(copiesOfADroppedFilm()).isEqualTo("2");
        for (String name : names) {
            assertThat(routes.resolve(name)).doesNotExist();
            assertThat(routes.resolve(name + ".unused"))
                    .hasSameBinaryContentAs(folderOf(release).resolve(name));
        }
    }

    @Test
    void otherLineEndingsAndByteOrderMarksAreNoEditAndNothingIsOverwritten() throws Exception {
        copyRoutes(FIRST);
        edit("intake.yaml", "\n", "\r\n");
        edit("curves.yaml", "# Characteristics", "\uFEFF# Characteristics");
        Files.writeString(routes.resolve("print.yaml"), Files.readString(routes.resolve("print.yaml")), UTF_16);
        Files.writeString(routes.resolve("print.yaml.unused"), "mine");
        Files.copy(Path.of("routes/examples/webhook.yaml"), routes.resolve("webhook.yaml"));
        RouteFiles.setAsideUnedited(home.root);
        assertThat(FileOperations.names(routes))
                .containsExactlyInAnyOrder(
                        "intake.yaml.unused",
                        "curves.yaml.unused",
                        "print.yaml.unused",
                        "print.yaml.unused-2",
                        "webhook.yaml");
        assertThat(routes.resolve("print.yaml.unused")).hasContent("mine");
    }

    @Test
    void anInstallFolderKeepsItsFilesAlsoWhenAHomeLinksToThem() throws Exception {
        List<String> names = copyRoutes(SECOND);
        drop(home.root.resolve("bin"), "filmgate", "#!/bin/sh\n");
        RouteFiles.setAsideUnedited(home.root);
        Files.createSymbolicLink(outside.resolve("routes"), routes);
        RouteFiles.setAsideUnedited(outside);
        assertThat(FileOperations.names(routes)).containsExactlyInAnyOrderElementsOf(names);
    }

    @Test
    void anEditedSharedIntakeKeepsRunningAndIsNamedOnceThereAreRulesThatItSkips() throws Exception {
        copyRoutes(SECOND);
        edit("shared-intake.yaml", "# Your rules go here:", "- setHeader: {name: FilmgateCopies, constant: \"3\"} #");
        Files.copy(Path.of("routes/rules.yaml"), routes.resolve("rules.yaml"));
        assertThat(findings().warnings()).isEmpty();
        Files.writeString(routes.resolve("rules.yaml"), TWO_COPIES);
        assertThat(findings().warnings())
                .singleElement()
                .asString()
                .contains("routes/shared-intake.yaml", "skip your rules", "to: direct:filmgate-rules");
        assertThat(copiesOfADroppedFilm()).isEqualTo("3");
        assertThat(routes.resolve("shared-intake.yaml")).exists();
    }

    @Test
    void anEditedFirstReleaseIntakeRunsBesideTheShippedFilesAndIsNamed() throws Exception {
        copyRoutes(FIRST);
        edit("intake.yaml", "uri: direct:filmgate-submit", "uri: direct:mine");
        drop(routes, "rules.yaml", TWO_COPIES);
        assertThat(findings().faults())
                .singleElement()
                .asString()
                .contains("direct:filmgate-submit", "copy the route submit");
        assertThat(findings().warnings())
                .hasSize(2)
                .allMatch(text -> text.startsWith("routes/intake.yaml") && text.contains("to: direct:filmgate-intake"));
        assertThat(copiesOfADroppedFilm()).isNotEqualTo("2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"- bean: {ref: regenerateCurves}", "- to: {uri: \"bean:regenerateCurves\"}"})
    void anEditedFirstReleaseCurvesFileIsToldWhatReplacesItsBean(String step) throws Exception {
        copyRoutes(FIRST);
        edit("curves.yaml", "- bean:\n            ref: regenerateCurves", step + " # mine");
        assertThat(findings().faults())
                .singleElement()
                .asString()
                .contains("routes/curves.yaml", "keptCurves, readCurve");
        assertThat(findings().warnings()).singleElement().asString().contains("uploaded readings skip its rules");
        assertThatThrownBy(home::start).hasMessageContaining("copy the route curve-regeneration");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "# No rules yet.\n\n", "---\n", "[]\n"})
    void aRulesFileWithoutRoutesMeansNoRules(String text) throws Exception {
        drop(routes, "rules.yaml", text);
        assertThat(findings()).isEqualTo(new RouteValidator.Findings(List.of(), List.of()));
        assertThat(copiesOfADroppedFilm()).isNotEqualTo("2");
    }

    @Test
    void aRulesFileThatStartsElsewhereIsNamedAndStopsNoJob() throws Exception {
        drop(routes, "rules.yaml", TWO_COPIES.replace("filmgate-rules", "filmgate-rule"));
        assertThat(findings().warnings())
                .singleElement()
                .asString()
                .contains("no route starts from direct:filmgate-rules");
        assertThat(copiesOfADroppedFilm()).isNotEqualTo("2");
    }

    @Test
    void rulesMayBeInAFileOfAnotherName() throws Exception {
        drop(routes, "site.yaml", TWO_COPIES);
        assertThat(copiesOfADroppedFilm()).isEqualTo("2");
    }

    @Test
    void aShippedRouteThatLosesItsIdToAnotherIsNamed() throws Exception {
        drop(routes, "zz.yaml", "- route: {id: print-folders, from: {uri: \"direct:mine\", steps: [{stop: {}}]}}");
        assertThat(findings().warnings())
                .singleElement()
                .asString()
                .contains("routes/intake.yaml: route print-folders", "the same ID");
    }
}
