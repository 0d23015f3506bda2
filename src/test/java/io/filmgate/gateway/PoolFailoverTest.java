package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.admin.JobAdminService;
import io.filmgate.cli.Main;
import io.filmgate.dispatch.Freshness;
import io.filmgate.dispatch.LaneStatus;
import io.filmgate.intake.JobRequest;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.Run;
import io.filmgate.testing.ScriptedPrinter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A pool of LAB and SPARE, whose films differ. */
class PoolFailoverTest extends GatewayTestBase {
    private ScriptedPrinter spare;

    @BeforeEach
    void makePool() throws IOException {
        spare = new ScriptedPrinter();
        home.configure(Films.section("LAB", printer.port(), "FilmSizeID = A4\\A3")
                + Films.section("SPARE", spare.port(), "FilmSizeID = A4"));
        drop(home.root.resolve("etc/presets"), "ANY.job", "printer LAB, SPARE\ncaption off\n");
    }

    @AfterEach
    void stopSpare() throws IOException {
        spare.close();
    }

    private static Receipt upload(Gateway gateway, String options) throws IOException {
        try (InputStream image = Files.newInputStream(Path.of("data/samples/print/ordinary-image.dcm"))) {
            return gateway.newUploadHandler()
                    .submit(new JobRequest("ANY", "upload", options, "", false), image, 1 << 24)
                    .receipt();
        }
    }

    /** With both printers paused, the pool takes its first. */
    private static void queueForLab(Gateway gateway, int jobs) throws IOException {
        JobAdminService admin = gateway.context().admin("test");
        admin.pause("LAB", true);
        admin.pause("SPARE", true);
        for (int job = 0; job < jobs; job++) {
            upload(gateway, "");
        }
        admin.pause("SPARE", false);
    }

    private static LaneStatus lab(Gateway gateway) {
        return gateway.dispatcher()
                .statuses(Freshness.INTERACTIVE, lane -> true)
                .get(0);
    }

    @Test
    void aPrinterThatConfirmsNothingCostsOneJobAndStaysOutUntilItPrints() throws Exception {
        printer.always("action film", ScriptedPrinter.status(0x0110));
        try (Gateway first = home.start("filmgate.failover=1h")) {
            queueForLab(first, 4);
            first.context().admin("test").pause("LAB", false);
            assertThat(home.awaitReceipts("done", 3))
                    .extracting(Receipt::printer)
                    .containsOnly("SPARE");
        }
        Gateway gateway = home.start("filmgate.failover=1h");
        soon().until(() -> lab(gateway).latest().isPresent());
        assertThat(lab(gateway).latest().orElseThrow().problem()).contains(LaneStatus.SUSPENDED);
        assertThat(upload(gateway, "").printer()).isEqualTo("SPARE");
        assertThat(printer.count("action film")).isOne();
        assertThat(Run.of(new Main(), "printers", "--home", home.root).out())
                .contains("LAB: it did not confirm a film");

        printer.script(step -> ScriptedPrinter.OK);
        gateway.context().admin("test").retry(home.receipts("held").get(0).id(), "", false);
        assertThat(home.awaitReceipts("done", 5).get(0).printer()).isEqualTo("LAB");
        assertThat(upload(gateway, "").printer()).isEqualTo("LAB");
    }

    @Test
    void aJobThatFitsNoOtherPrinterIsStillSentToASuspendedOne() throws Exception {
        Gateway gateway = home.start("filmgate.failover=1h");
        gateway.context().pauses().setSuspended("LAB", true);

        upload(gateway, "filmsize A3");

        assertThat(home.awaitReceipts("done", 1).get(0).printer()).isEqualTo("LAB");
        assertThat(lab(gateway).suspended()).isFalse();
    }

    @Test
    void aMoveThatFoundNoSpaceIsTriedAgain() throws Exception {
        AtomicLong free = new AtomicLong(Long.MAX_VALUE);
        Gateway gateway = home.start(new FileOperations(() -> {}, folder -> free.get()), "filmgate.failover=1h");
        queueForLab(gateway, 1);
        free.set(0);
        Path audit = home.root.resolve("data/audit.log");
        home.advanceUntil(Duration.ofMinutes(20), () -> Files.readString(audit).contains("\"move\""));
        String id = home.queued().get(0);
        gateway.context().store().locks().awaitJob(id, 30).orElseThrow().close();
        assertThat(gateway.context().jobs().show(id).printer()).isEqualTo("LAB");

        free.set(Long.MAX_VALUE);

        home.advanceUntil(Duration.ofMillis(200), () -> spare.films().size() == 1);
    }
}
