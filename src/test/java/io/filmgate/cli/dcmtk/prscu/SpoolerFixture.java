package io.filmgate.cli.dcmtk.prscu;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.film.ObjectId;
import io.filmgate.testing.Films;
import io.filmgate.testing.JavaProcess;
import io.filmgate.testing.Run;
import io.filmgate.testing.ScriptedPrinter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** A DCMTK site with one scripted printer, LAB, and one film in its database. */
final class SpoolerFixture implements AutoCloseable {
    final ScriptedPrinter printer = new ScriptedPrinter();
    final Path home;
    final Path config;
    final Path spool;
    final Path database;
    final ObjectId film;
    private final List<Process> processes = new ArrayList<>();

    SpoolerFixture(Path home) throws IOException {
        this.home = home;
        this.config = home.resolve("dcmpstat.cfg");
        this.spool = Files.createDirectory(home.resolve("spool"));
        this.database = home.resolve("database");
        this.film = Films.store(database, Films.film(Films.ramp(database)));
        configure("");
    }

    static ConditionFactory await() {
        return Awaitility.await().pollInterval(Duration.ofMillis(25)).atMost(Duration.ofMinutes(1));
    }

    static void assertExitsZero(Process process) throws InterruptedException {
        assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
        assertThat(process.exitValue()).isZero();
    }

    void configure(String printKeys, String... printerKeys) throws IOException {
        Files.writeString(
                config,
                "[[GENERAL]]\n[PRINT]\nDirectory = " + spool + "\n" + printKeys + "\n[DATABASE]\nDirectory = "
                        + database
                        + "\n[LUT]\nDirectory = " + home + "\n[[COMMUNICATION]]\n"
                        + Films.section("LAB", printer.port(), printerKeys)
                        + "[[LUT]]\n[SMALL]\nfilename = SMALL\n[LARGE]\nfilename = LARGE\n");
    }

    Path storedPrint() {
        return Films.storedPrintFile(database, film);
    }

    Run run(Object... arguments) {
        return Run.of(
                new Dcmprscu(),
                Stream.concat(Stream.of("-c", config), Stream.of(arguments)).toArray());
    }

    /** Runs a spooler in this JVM until it has dealt with what is there. */
    Run spoolAll() throws IOException {
        drop(9999, "terminate\n");
        return run("--spool", "lab");
    }

    Process startSpooler() throws IOException {
        ProcessBuilder command = JavaProcess.of(List.of(), Dcmprscu.class, "-c", config, "--spool", "lab");
        processes.add(command.redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(home.resolve("log").toFile()))
                .start());
        return processes.get(processes.size() - 1);
    }

    String log() throws IOException {
        return Files.readString(home.resolve("log"));
    }

    /** Drops a command whose label is its number. */
    void command(int number, String... options) throws IOException {
        drop(number, "label " + number + "\n" + Films.command(film, options));
    }

    Path drop(int number, String text) throws IOException {
        return Files.move(
                Files.writeString(home.resolve("draft"), text),
                spool.resolve("lab_LAB_" + number + ".job"),
                StandardCopyOption.ATOMIC_MOVE);
    }

    List<String> spoolNames() {
        return List.of(spool.toFile().list());
    }

    @Override
    public void close() throws IOException {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
        printer.close();
    }
}
