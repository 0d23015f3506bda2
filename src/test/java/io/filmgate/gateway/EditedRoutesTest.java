package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.dicom.Tag;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EditedRoutesTest extends GatewayTestBase {
    private void editPrintRoute(String from, String to) throws Exception {
        String shipped = Files.readString(Path.of("routes/print.yaml"));
        assertThat(shipped).contains(from);
        drop(home.root.resolve("routes"), "print.yaml", shipped.replace(from, to));
    }

    @Test
    void aRouteThatSkipsANeededStepPrintsNothing() throws Exception {
        editPrintRoute("        - bean:\n            ref: encoding\n", "");
        home.start();
        home.command(1);
        Receipt failed = home.awaitReceipts("failed", 1).get(0);
        assertThat(failed.code()).isEqualTo("bad-route");
        assertThat(failed.reason()).contains("skipped the encoding step");
        assertThat(printer.films()).isEmpty();
    }

    @Test
    void aRouteThatRepeatsThePrintStepAndThenFailsPrintsOnce() throws Exception {
        String print = "        - bean:\n            ref: printScu\n";
        editPrintRoute(
                print,
                print + print
                        + "        - throwException:\n            exceptionType: java.lang.IllegalStateException\n            message: late\n");
        home.start();
        home.command(1);
        home.awaitReceipts("done", 1);
        assertThat(printer.labels()).containsExactly("1");
    }

    @Test
    void aBrokenRouteFileStopsTheStartAndIsNamed() throws Exception {
        drop(
                home.root.resolve("routes"),
                "mine.yaml",
                "- route:\n    from:\n      uri: direct:x\n      steps:\n        - nonsense: 1\n");
        assertThatThrownBy(home::start).hasMessageContaining("mine.yaml").hasMessageContaining("nonsense");
    }

    @Test
    void finishedJobsAreOfferedUntilTheSitesRouteTakesThem() throws Exception {
        drop(home.root.resolve("routes"), "onward.yaml", """
                - route:
                    from:
                      uri: direct:filmgate-finished
                      steps:
                        - to:
                            uri: "file:{{filmgate.home}}/onward?fileName=${header.FilmgateState}.json"
                """);
        Path obstacle = Files.createFile(home.root.resolve("onward"));
        Gateway first = home.start();
        home.command(1);
        String id = home.awaitReceipts("done", 1).get(0).id();
        first.close();
        Files.delete(obstacle);
        home.start();
        soon().until(() -> home.events().isEmpty());
        assertThat(obstacle.resolve("done.json")).content().contains(id);
    }

    @Test
    void thePrintRouteSeesTheJobsHeadersAndWarnsOfAChangeThatComesTooLate() throws Exception {
        String print = "        - bean:\n            ref: printScu\n";
        editPrintRoute(print, """
        - validate: {simple: "${header.FilmgateName} == 'test_LAB_1.job' && ${header.FilmgateKind} == 'spool-command' && ${header.FilmgateCopies} == 2 && ${header.FilmgateFilms} == 1"}
        - setHeader: {name: FilmgateCopies, constant: "9"}
        """.indent(8) + print);
        home.start();
        home.command(1, "copies 2");
        assertThat(home.awaitReceipts("done", 1).get(0).warnings())
                .anyMatch(warning -> warning.contains("has no effect once a job is queued"));
        assertThat(printer.films().get(0).session().text(Tag.NUMBER_OF_COPIES)).isEqualTo("2");
    }

    private void printFolderRoute(String options, String steps) throws Exception {
        drop(home.root.resolve("routes"), "intake.yaml", """
        - route:
            from: {uri: "hot-folder:spool", steps: [{bean: {ref: intake}}]}
        - route:
            from:
              uri: "hot-folder:print%s"
              steps:
        """.formatted(options) + steps.indent(8));
    }

    @Test
    void aFilteredInputFailsAsNotQueuedAndCanBeRetried() throws Exception {
        printFolderRoute(
                "", "- filter: {simple: \"${header.CamelFileName} != 'unwanted'\", steps: [{bean: {ref: intake}}]}");
        Gateway gateway = home.start();
        drop(home.inbox, "unwanted", home.storedPrintBytes());
        Receipt failed = home.awaitReceipts("failed", 1).get(0);
        assertThat(failed.code()).isEqualTo("not-queued");
        assertThat(gateway.problems()).isEmpty();
        soon().until(() -> gateway.context().admin("test").retry(failed.id(), "", false) != null);
        assertThat(home.awaitReceipts("done", 1).get(0).source()).isEqualTo("unwanted");
    }

    @Test
    void aStepThatFailsOrWhoseFailureIsHandledLosesNoInput() throws Exception {
        printFolderRoute("", """
        - doTry:
            steps: [{throwException: {exceptionType: java.lang.IllegalStateException, message: mine}}]
            doCatch: [{exception: [java.lang.Exception], onWhen: {simple: "${header.CamelFileName} == 'handled'"}, steps: [{stop: {}}]}]
        """);
        home.start();
        drop(home.inbox, "handled", home.storedPrintBytes());
        drop(home.inbox, "thrown", home.storedPrintBytes());
        for (Receipt failed : home.awaitReceipts("failed", 2)) {
            assertThat(failed.code()).isEqualTo("not-queued");
            assertThat(home.root.resolve("outbox/failed/" + failed.id() + "/input/" + failed.source()))
                    .hasBinaryContent(home.storedPrintBytes());
        }
    }

    @Test
    void aDroppedBodyCanBeCopiedAndIsQueuedOnceHoweverOftenARouteAsks() throws Exception {
        printFolderRoute("", """
        - to: {uri: "file:{{filmgate.home}}/copies"}
        - bean: {ref: enqueue}
        - bean: {ref: intake}
        - to: {uri: "direct:filmgate-intake"}
        """);
        drop(home.inbox, "${body} film", home.storedPrintBytes());
        assertThat(home.start().drain()).isTrue();
        assertThat(printer.films()).hasSize(1);
        assertThat(home.root.resolve("copies/${body} film")).hasBinaryContent(home.storedPrintBytes());
    }

    @Test
    void theFileComponentsSelectionLeavesOtherFilesAlone() throws Exception {
        printFolderRoute("?include=.*[.]dcm&exclude=skip.*", "- bean: {ref: intake}");
        for (String name : List.of("a.dcm", "skip.dcm", "b.txt")) {
            drop(home.inbox, name, home.storedPrintBytes());
        }
        assertThat(home.start().drain()).isTrue();
        assertThat(home.receipts("done")).extracting(Receipt::source).containsExactly("a.dcm");
        assertThat(FileOperations.names(home.inbox)).contains("skip.dcm", "b.txt");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"delete=true", "move=done", "preMove=work", "moveFailed=bad", "noop=true", "readLock=rename"})
    void anOptionThatWouldMoveOrDeleteAnInputIsRefused(String option) throws Exception {
        printFolderRoute("?" + option, "- bean: {ref: intake}");
        String refusal = "cannot take the option " + option.split("=")[0];
        assertThat(RouteValidator.check(home.home()).faults()).anyMatch(problem -> problem.contains(refusal));
        assertThatThrownBy(home::start).hasMessageContaining(refusal);
    }

    @Test
    void aJobThatRunsOutOfMemoryInTheRouteFailsAndLetsTheNextPrint() throws Exception {
        String print = "        - bean:\n            ref: printScu\n";
        editPrintRoute(print, """
                        - filter:
                            simple: "${header.FilmgateLabel} == '1'"
                            steps:
                              - bean:
                                  beanType: %s
                """.formatted(Glutton.class.getName()) + print);
        home.start();
        home.command(1);
        home.command(2);
        home.advanceUntil(Duration.ofSeconds(1), () -> !home.receipts("done").isEmpty());
        assertThat(home.awaitReceipts("failed", 1).get(0).reason()).contains("memory ran out", "tried 3 times");
        assertThat(printer.labels()).containsExactly("2");
    }

    public static final class Glutton {
        public void run() {
            throw new OutOfMemoryError();
        }
    }

    @Test
    void theCheckNamesAMistypedBeanOrRoute() throws Exception {
        String shipped = Files.readString(Path.of("routes/curves.yaml"));
        drop(
                home.root.resolve("routes"),
                "curves.yaml",
                shipped.replace("ref: reject", "ref: rejekt").replace("filmgate-export-curve", "filmgate-export"));
        assertThat(RouteValidator.check(home.home()).faults())
                .anyMatch(
                        problem -> problem.contains("routes/curves.yaml: route curve-folders: there is no bean rejekt"))
                .anyMatch(
                        problem -> problem.contains("sends to direct:filmgate-export, and no route starts from there"));
    }
}
