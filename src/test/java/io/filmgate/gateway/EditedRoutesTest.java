package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class EditedRoutesTest extends GatewayTestBase {
    private void editPrintRoute(String from, String to) throws Exception {
        String shipped = Files.readString(Path.of("routes/print.yaml"));
        assertThat(shipped).contains(from);
        drop(site.root.resolve("routes"), "print.yaml", shipped.replace(from, to));
    }

    @Test
    void aRouteThatSkipsANeededStepPrintsNothing() throws Exception {
        editPrintRoute("        - bean:\n            ref: encoding\n", "");
        site.start();
        site.command(1);
        Receipt failed = site.awaitReceipts("failed", 1).get(0);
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
        site.start();
        site.command(1);
        site.awaitReceipts("done", 1);
        assertThat(printer.labels()).containsExactly("1");
    }

    @Test
    void aBrokenRouteFileStopsTheStartAndIsNamed() throws Exception {
        drop(
                site.root.resolve("routes"),
                "mine.yaml",
                "- route:\n    from:\n      uri: direct:x\n      steps:\n        - nonsense: 1\n");
        assertThatThrownBy(site::start).hasMessageContaining("mine.yaml").hasMessageContaining("nonsense");
    }

    @Test
    void finishedJobsAreOfferedUntilTheSitesRouteTakesThem() throws Exception {
        drop(site.root.resolve("routes"), "onward.yaml", """
                - route:
                    from:
                      uri: direct:filmgate-finished
                      steps:
                        - to:
                            uri: "file:{{filmgate.home}}/onward?fileName=${header.FilmgateState}.json"
                """);
        Path obstacle = Files.createFile(site.root.resolve("onward"));
        Gateway first = site.start();
        site.command(1);
        String id = site.awaitReceipts("done", 1).get(0).id();
        first.close();
        Files.delete(obstacle);
        site.start();
        soon().until(() ->
                FileOperations.names(site.root.resolve("data/notices")).isEmpty());
        assertThat(obstacle.resolve("done.json")).content().contains(id);
    }

    @Test
    void theScheduleExportsEditedCurvesAgain() throws Exception {
        site.start("filmgate.curves.cron=* * * * * ?");
        drop(site.root.resolve("inbox/curves/monitor"), "desk.lut", "max 2\n0 1\n1 50\n2 200\n");
        Path export = site.root.resolve("outbox/curves/monitor/desk.gsdf.txt");
        soon().until(() -> Files.exists(export));
        Files.writeString(site.root.resolve("data/curves/monitor/desk.lut"), "max 2\n0 1\n1 50\n2 321\n");
        soon().untilAsserted(() -> assertThat(export).content().contains("321.000000"));
    }
}
