package io.filmgate.cli.dcmtk.prscu;

import static io.filmgate.cli.dcmtk.prscu.SpoolerFixture.assertExitsZero;
import static io.filmgate.cli.dcmtk.prscu.SpoolerFixture.await;
import static io.filmgate.testing.ScriptedPrinter.status;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dcmtk.FolderLock;
import io.filmgate.dicom.Tag;
import io.filmgate.testing.Films;
import io.filmgate.testing.Run;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.ScriptedPrinter.Fault;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
class SpoolerTest {
    private static final String DELETE = "DeletePrintJobs = true";

    private SpoolerFixture site;

    @BeforeEach
    void start(@TempDir Path home) throws IOException {
        site = new SpoolerFixture(home);
        site.configure(DELETE);
    }

    @AfterEach
    void stop() throws IOException {
        site.close();
    }

    @Test
    void printsItsOwnCommandsByPriorityAndNumberAndKeepsThemAsOld() throws IOException {
        site.configure("AlwaysDeleteTerminateJobs = true");
        site.command(1, "priority LOW");
        site.command(10);
        site.command(9);
        site.command(20, "priority HIGH");
        site.drop(0, "terminate");
        Files.writeString(site.spool.resolve("other_LAB_1.job"), Films.command(site.film));

        assertThat(site.spoolAll()).isEqualTo(new Run(0, "", ""));

        assertThat(site.printer.labels()).containsExactly("20", "9", "10", "1");
        assertThat(site.spoolNames())
                .containsExactlyInAnyOrder(
                        "lab_LAB_1.job.old",
                        "lab_LAB_9.job.old",
                        "lab_LAB_10.job.old",
                        "lab_LAB_20.job.old",
                        "other_LAB_1.job");
    }

    @Test
    void setsBadCommandsAsideAndGoesOn() throws IOException {
        site.command(1, "colour purple");
        site.drop(2, "");
        site.drop(3, Films.command(Films.newId()));
        site.command(4);
        site.command(5);
        site.printer.once("set image", status(0xC603));

        assertThat(site.spoolAll().status()).isZero();

        assertThat(site.printer.labels()).containsExactly("5");
        List<String> causes = List.of("colour", "no line for study", "no file in", "C603");
        for (int number = 1; number <= 4; number++) {
            assertThat(site.spool.resolve("lab_LAB_" + number + ".job.failed")).exists();
            assertThat(site.spool.resolve("lab_LAB_" + number + ".job.failed.txt"))
                    .content()
                    .contains(causes.get(number - 1));
        }
        assertThat(site.spoolNames()).hasSize(8);
    }

    @Test
    void aHalfWrittenCommandWaitsAndHoldsUpNoOther() throws Exception {
        String whole = "label 1\n" + Films.command(site.film) + "copies 2\n";
        int insideLastUid = whole.indexOf("\ncopies") - 3;
        Path half = site.drop(1, whole.substring(0, insideLastUid));
        site.command(2);
        CompletableFuture<Run> spooler = CompletableFuture.supplyAsync(() -> site.run("--spool", "lab", "--sleep", 0));
        await().until(() -> site.printer.films().size() == 1);

        Files.writeString(half, whole.substring(insideLastUid), StandardOpenOption.APPEND);
        site.drop(3, "terminate\n");

        assertThat(spooler.get()).isEqualTo(new Run(0, "", ""));
        assertThat(site.printer.labels()).containsExactly("2", "1");
        assertThat(site.printer.films().get(1).session().text(Tag.NUMBER_OF_COPIES))
                .isEqualTo("2");
    }

    @Test
    void waitsOutAnOutageOfThePrinterAndOfTheDatabase() throws Exception {
        site.printer.stop();
        Path away = Files.move(site.database, site.home.resolve("away"));
        site.command(1);
        site.command(2);
        site.drop(3, "terminate\n");
        Process spooler = site.startSpooler();

        await().until(() -> site.log().contains("will keep trying"));
        Files.move(away, site.database);
        await().until(() -> site.log().contains("cannot connect"));
        site.printer.start();

        assertExitsZero(spooler);
        assertThat(site.printer.labels()).containsExactly("1", "2");
        assertThat(site.spoolNames()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hold", "reprint"})
    void anUnconfirmedFilmIsHeld(String onUnconfirmed) throws IOException {
        site.configure(DELETE, "OnUnconfirmed = " + onUnconfirmed);
        site.printer.always("action film", Fault.DROP);
        site.command(1);

        assertThat(site.spoolAll().err()).contains("is held as lab_LAB_1.job.held");
        assertThat(site.printer.films()).hasSize(onUnconfirmed.equals("hold") ? 1 : 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"set image", "action film", "delete film"})
    void aKillLosesNothingAndDoublesNothing(String step) throws Exception {
        site.printer.once(step, Fault.STALL);
        site.command(1);
        site.command(2);
        Process doomed = site.startSpooler();
        await().until(() -> site.printer.count(step) == 1);
        doomed.destroyForcibly().waitFor();

        assertThat(site.spoolAll().status()).isZero();

        assertThat(site.printer.labels()).containsExactly("1", "2");
        assertThat(site.spoolNames())
                .containsExactlyInAnyOrderElementsOf(
                        step.equals("action film")
                                ? List.of("lab_LAB_1.job.held", "lab_LAB_1.job.held.txt")
                                : List.of());
    }

    @Test
    void takesOverFromADeadSpoolerOfDcmpsprtButNotFromALivingOne() throws Exception {
        site.printer.once("set image", Fault.STALL);
        site.command(1);
        site.startSpooler();
        await().until(() -> site.printer.count("set image") == 1);
        Files.writeString(
                site.spool.resolve(".dcmprscu-0123456789ab-10-1700000000_LAB_0000.job"),
                Films.command(site.film, "label orphan"));

        assertThat(site.spoolAll().status()).isZero();

        assertThat(site.printer.labels()).containsExactly("orphan");
    }

    @Test
    void sigtermFinishesTheFilmInHandAndLeavesTheRest() throws Exception {
        site.command(1);
        site.command(2);
        CompletableFuture<Process> spooler = new CompletableFuture<>();
        site.printer.script(step -> {
            if (step.equals("create session")) {
                spooler.join().toHandle().destroy();
                await().until(() -> site.log().contains("stopping"));
            }
            return ScriptedPrinter.OK;
        });
        spooler.complete(site.startSpooler());

        assertExitsZero(spooler.get());
        assertThat(site.printer.labels()).containsExactly("1");
        assertThat(site.spoolNames()).containsExactly("lab_LAB_2.job");
    }

    @Test
    void sigtermInAnOutageGivesTheCommandItsNameBack() throws Exception {
        site.printer.stop();
        site.command(1);
        Process spooler = site.startSpooler();
        await().until(() -> site.log().contains("cannot connect"));

        spooler.destroy();

        assertExitsZero(spooler);
        assertThat(site.spoolNames()).containsExactly("lab_LAB_1.job");
    }

    @Test
    void severalSpoolersPrintEachCommandOnce() throws Exception {
        List<Process> spoolers = List.of(site.startSpooler(), site.startSpooler(), site.startSpooler());
        await().until(() -> site.spoolNames().size() == 3);
        for (int number = 0; number < 60; number++) {
            site.command(number);
        }
        await().until(() -> site.printer.films().size() >= 60);

        for (int left = 2; left >= 0; left--) {
            site.drop(100 + left, "terminate\n");
            int expected = left;
            await().until(() -> spoolers.stream().filter(Process::isAlive).count() == expected);
        }

        assertThat(site.printer.labels())
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, 60).mapToObj(String::valueOf).toList());
        assertThat(site.log()).isEmpty();
        assertThat(site.spoolNames()).isEmpty();
    }

    @Test
    void leavesAWatchedFolderToTheGateway() throws IOException {
        Files.writeString(
                site.config,
                "[[GENERAL]]\n[PRINT]\nDirectory = " + site.spool + "\n[[COMMUNICATION]]\n[LAB]\nVirtual = true\n");
        site.command(1);
        try (Closeable ignored = FolderLock.hold(site.spool)) {
            assertThat(site.spoolAll())
                    .matches(run -> run.status() == 0 && run.err().contains("gateway watches"));
        }
        assertThat(site.spoolNames()).containsExactlyInAnyOrder("lab_LAB_1.job", "lab_LAB_9999.job");
    }

    @Test
    void aMissingFolderExitsTen() throws IOException {
        Files.delete(site.spool);

        assertThat(site.run("--spool", "lab"))
                .matches(run -> run.status() == 10 && run.err().contains("spool: no such file"));
    }
}
