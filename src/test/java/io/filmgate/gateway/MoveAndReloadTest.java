package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.admin.DayRange;
import io.filmgate.admin.JobAdminService;
import io.filmgate.admin.UsageReport;
import io.filmgate.cli.Main;
import io.filmgate.compose.Images;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.intake.JobRequest;
import io.filmgate.queue.Receipt;
import io.filmgate.testing.Films;
import io.filmgate.testing.Run;
import io.filmgate.testing.ScriptedPrinter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MoveAndReloadTest extends GatewayTestBase {
    private static final byte[] TWO_FRAMES = DicomFile.encode(Images.grey(2, 1, 0, 1, 1, 0));

    private ScriptedPrinter spare;

    @BeforeEach
    void startSpare() throws IOException {
        spare = new ScriptedPrinter();
    }

    @AfterEach
    void stopSpare() throws IOException {
        spare.close();
    }

    private void configure(String... spareKeys) throws IOException {
        home.configure(Films.section("LAB", printer.port(), "DefaultFilmSize = A3")
                + Films.section("SPARE", spare.port(), spareKeys));
    }

    private static String upload(Gateway gateway, String destination) throws IOException {
        return gateway.newUploadHandler()
                .submit(
                        new JobRequest(destination, "upload", "layout 1 1", "", false),
                        new ByteArrayInputStream(TWO_FRAMES),
                        1 << 20)
                .receipt()
                .id();
    }

    @Test
    void aMovedJobIsComposedAgainForItsNewPrinter() throws Exception {
        configure("FilmSizeID = A4", "DefaultFilmSize = A4");
        printer.stop();
        Gateway gateway = home.start();
        gateway.context().admin("test").move(upload(gateway, "LAB"), "spare", false);
        Receipt done = home.awaitReceipts("done", 1).get(0);
        assertThat(List.of(done.printer(), done.details().filmSize())).containsExactly("SPARE", "A4");
        assertThat(spare.films())
                .extracting(film -> film.box().text(Tag.FILM_SIZE_ID))
                .containsExactly("A4", "A4");
    }

    @Test
    void aJobThatHasBegunMovesOnlyItsOtherFilmsOrSaysWhyNot() throws Exception {
        configure("FilmSizeID = A4");
        printer.onTurn(2, "set image", ScriptedPrinter.status(0xC603));
        Gateway gateway = home.start();
        String id = upload(gateway, "LAB");
        home.awaitReceipts("failed", 1);
        JobAdminService admin = gateway.context().admin("test");
        assertThatThrownBy(() -> admin.move(id, "SPARE", false))
                .hasMessageContainingAll("SPARE has no FilmSizeID \"A3\"", "begun to print");
        configure();
        soon().until(() -> gateway.context()
                .home()
                .config()
                .printer("SPARE")
                .allowed("FilmSizeID")
                .isEmpty());
        admin.retry(id, "SPARE", true);
        assertThat(home.awaitReceipts("done", 1).get(0).warnings())
                .contains("moved from LAB, where the first film was printed");
        assertThat(List.of(printer.films().size(), spare.films().size())).containsExactly(1, 1);
        assertThat(UsageReport.of(gateway.context().store().usage(), DayRange.ALL, "year", "")
                        .rows())
                .extracting(row -> row.printer() + " " + row.sheets())
                .containsExactly("LAB 1", "SPARE 1");
        assertThat(gateway.context().jobs().folder(id).traceFile())
                .content()
                .contains("attempt on SPARE", "FILM_SIZE_ID", "Status: ")
                .hasSizeLessThan(20_000);
    }

    /** A job that its operator saw queued may be held by the time the command runs, and a move would then repeat its film. */
    @Test
    void aMoveForAQueuedJobSparesOneThatHasSinceBeenHeld() throws Exception {
        configure();
        printer.once("action film", ScriptedPrinter.Fault.DROP);
        home.start();
        home.command(1);
        String id = home.awaitReceipts("held", 1).get(0).id();

        assertThat(Run.of(new Main(), "jobs", "move", id, "SPARE", "--if-state", "queued", "--home", home.root)
                        .err())
                .contains("is now held");
        assertThat(Run.of(new Main(), "jobs", "move", id, "SPARE", "--home", home.root)
                        .err())
                .contains("is held, and film 1 may exist", "resend");
        assertThat(Run.of(new Main(), "jobs", "cancel", id, "--home", home.root).out())
                .contains("in doubt     film 1");
        assertThat(Run.of(new Main(), "jobs", "move", id, "SPARE", "--home", home.root)
                        .err())
                .contains("is failed, and film 1 may exist");
        assertThat(Run.of(new Main(), "jobs", "move", "LAB", "SPARE", "--if-state", "queued", "--home", home.root)
                        .err())
                .contains("--if-state does not apply");

        Run.of(new Main(), "jobs", "move", id, "SPARE", "--resend", "--home", home.root);
        assertThat(home.awaitReceipts("done", 1).get(0).warnings())
                .anyMatch(warning -> warning.contains("may exist twice"));
        assertThat(List.of(printer.labels(), spare.labels())).containsOnly(List.of("1"));
    }

    @Test
    void aCommandInAnotherProcessMovesAWholeQueueEvenFromAHungPrinter() throws Exception {
        configure();
        printer.always("create session", ScriptedPrinter.Fault.STALL);
        home.launch(outside.resolve("log"));
        for (int number = 1; number <= 3; number++) {
            home.command(number);
        }
        soon().until(() -> home.queued().size() == 3 && printer.count("create session") == 1);
        assertThat(Run.of(new Main(), "jobs", "move", "lab", "SPARE", "--home", home.root)
                        .out())
                .contains("moved 3 jobs");
        home.awaitReceipts("done", 3);
        assertThat(spare.labels()).containsExactly("1", "2", "3");
        assertThat(Run.of(new Main(), "jobs", "cancel", "x", "--printer", "SPARE", "--home", home.root)
                        .err())
                .contains("--printer does not apply to cancel");
    }

    @Test
    void printersAndPresetsComeAndGoWhileItRunsAndABrokenEditChangesNothing() throws Exception {
        Gateway gateway = home.start();
        configure();
        Path preset = drop(home.root.resolve("etc/presets"), "WARD.job", "printer SPARE\nlabel good\n");
        soon().until(() -> Files.isDirectory(home.inbox.resolveSibling("WARD")));
        Files.writeString(preset, "printer SPARE\ncopies many\n");
        for (String broken : List.of("[SPARE\n", "[LAB]\nType = PRINTER\nHostname = 127.0", "")) {
            List<String> before = gateway.configProblems();
            home.configure(broken);
            soon().until(() -> gateway.configProblems().size() == 2
                    && !gateway.configProblems().equals(before));
        }
        drop(home.inbox.resolveSibling("WARD"), "film", home.storedPrintBytes());
        home.awaitReceipts("done", 1);
        assertThat(spare.labels()).containsExactly("good");
        assertThat(gateway.problems()).isEmpty();

        printer.stop();
        String id = upload(gateway, "LAB");
        home.configure(Films.section("SPARE", spare.port()));
        soon().until(() ->
                gateway.context().jobs().show(id).reason().contains("LAB is no longer in the configuration"));
        assertThat(gateway.dispatcher().statuses()).hasSize(1);
        home.configure(Films.section("LAB", spare.port()));
        assertThat(home.awaitReceipts("done", 2).get(1).printer()).isEqualTo("LAB");
        assertThat(spare.films()).hasSize(3);
    }
}
