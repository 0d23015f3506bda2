package io.filmgate.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import io.filmgate.cli.Main;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.config.Destination;
import io.filmgate.config.Home;
import io.filmgate.film.ObjectId;
import io.filmgate.gateway.Gateway;
import io.filmgate.gateway.HomeContext;
import io.filmgate.intake.IntakeInput;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobRequest;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** A gateway's home with short waiting times, one scripted printer named LAB, and one small job in its database. */
public final class TestHome implements AutoCloseable {
    public final Path root;
    public final Path spool;
    public final Path inbox;
    public final Path database;
    public final ScriptedPrinter printer = new ScriptedPrinter();
    public final TestClock clock = new TestClock();
    public final ObjectId storedPrint;
    private final List<Gateway> gateways = new ArrayList<>();
    private final List<Process> processes = new ArrayList<>();

    /** The keys are LAB's, such as "Monochrome1 = true". */
    public TestHome(Path root, String... keys) throws IOException {
        this.root = root;
        spool = Files.createDirectories(root.resolve("inbox/spool"));
        inbox = Files.createDirectories(root.resolve("inbox/print/LAB"));
        database = Files.createDirectories(root.resolve("data/database"));
        storedPrint = Films.store(database, Films.film(Films.ramp(database)));
        configure(Films.section("LAB", printer.port(), keys));
        Files.writeString(root.resolve(Home.SETTINGS_FILE), """
                filmgate.settle = 100ms
                filmgate.long-settle = 400ms
                filmgate.http.port = 0
                filmgate.ocr = false
                """);
    }

    /** Generous, since a loaded machine must not fail a test. */
    public static ConditionFactory soon() {
        return await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(Integer.getInteger("filmgate.patience", 90)));
    }

    public void configure(String printersFile) throws IOException {
        Files.createDirectories(root.resolve("etc"));
        Files.writeString(root.resolve(Home.PRINTERS_FILE), printersFile);
    }

    /** Each override is key=value. */
    public Home home(String... overrides) throws IOException {
        Home read = Home.read(root, List.of(overrides));
        return new Home(read.root(), read.registry(), read.settings(), clock);
    }

    public Gateway start(String... overrides) throws IOException, InterruptedException {
        return start(FileOperations.REAL, overrides);
    }

    public Gateway start(FileOperations disk, String... overrides) throws IOException, InterruptedException {
        Gateway gateway = Gateway.start(home(overrides), disk);
        gateways.add(gateway);
        return gateway;
    }

    /** Starts {@code filmgate run} in a JVM of its own, and does not wait for it. */
    public Process launch(Path log, String... options) throws IOException {
        Object[] arguments = Stream.concat(Stream.of("run", "--home", root), Stream.of(options))
                .toArray();
        Process process = JavaProcess.of(List.of("-Xmx128m"), Main.class, arguments)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        processes.add(process);
        return process;
    }

    public static void awaitLine(Path log, String text) {
        soon().until(() -> Files.readString(log).contains(text));
    }

    /** Drops a command for the small job, labelled with its number. */
    public void command(int number, String... options) throws IOException {
        String lines = "label " + number + "\n" + Films.command(storedPrint, options);
        drop(spool, "test_LAB_" + number + ".job", lines);
    }

    /** Writes under a temporary name, then renames. */
    public static Path drop(Path folder, String name, String text) throws IOException {
        return drop(folder, name, text.getBytes(UTF_8));
    }

    /** Moves the clock on in steps, until the gateway has acted on it. */
    public void advanceUntil(Duration step, Callable<Boolean> condition) {
        soon().until(() -> {
            if (condition.call()) {
                return true;
            }
            clock.advance(step);
            return false;
        });
    }

    /** Takes the file in as a source does that wants a person to look before it prints. */
    public static void submitHeld(HomeContext context, String name, Path file, ProblemCode why) throws IOException {
        JobSpec spec = JobSpec.of(JobSpec.Kind.FILE, name, Destination.of("LAB"))
                .from("CT1", new JobSpec.Hold(why.word(), "its sender gave cause for doubt"), List.of());
        IntakeInput input =
                new IntakeInput(context.store().draft(context.store().newId()), file, null);
        try (IntakeTransaction transaction = context.submitter().begin(spec, input)) {
            transaction.complete(JobRequest.named(name));
        }
    }

    /** The Stored Print of the small job, whose image is in the database. */
    public byte[] storedPrintBytes() throws IOException {
        return Files.readAllBytes(Films.storedPrintFile(database, storedPrint));
    }

    public static Path drop(Path folder, String name, byte[] content) throws IOException {
        return Files.move(
                Files.write(Files.createDirectories(folder).resolve("draft.tmp"), content), folder.resolve(name));
    }

    /** Oldest first. */
    public List<Receipt> receipts(String state) throws IOException {
        List<Receipt> receipts = new ArrayList<>();
        Path folder = root.resolve("outbox").resolve(state);
        for (String id : FileOperations.names(folder).stream()
                .filter(name -> !name.startsWith("."))
                .sorted()
                .toList()) {
            receipts.add(Receipt.read(folder.resolve(id).resolve("receipt.json")));
        }
        return receipts;
    }

    public List<Receipt> awaitReceipts(String state, int count) throws IOException {
        soon().until(() -> FileOperations.names(root.resolve("outbox").resolve(state)).stream()
                        .filter(name -> !name.startsWith("."))
                        .count()
                >= count);
        return receipts(state);
    }

    /** What lies in a watched folder, apart from the gateway's lock. */
    public static List<String> entries(Path folder) throws IOException {
        return FileOperations.names(folder).stream()
                .filter(name -> !name.equals(".filmgate.lock"))
                .toList();
    }

    /** The files of the events that some reader has yet to pass. */
    public List<String> events() throws IOException {
        List<String> names = new ArrayList<>(FileOperations.names(root.resolve("data/events/new")));
        names.addAll(FileOperations.names(root.resolve("data/events/log")));
        return names;
    }

    public List<String> queued() throws IOException {
        return FileOperations.names(root.resolve("data/queue")).stream()
                .sorted()
                .toList();
    }

    @Override
    public void close() throws IOException {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
        printer.close();
        gateways.forEach(Gateway::close);
    }
}
