package io.filmgate.cli;

import io.filmgate.config.BundledResources;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.gateway.Gateway;
import io.filmgate.queue.JobId;
import io.filmgate.support.FileNames;
import io.filmgate.support.FileOperations;
import io.filmgate.support.TimeSource;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate demo}. */
public final class DemoCommand extends Subcommand {
    /** The samples are whole before the gateway starts. */
    private static final List<String> NO_WAITING = List.of("filmgate.settle=100ms", "filmgate.long-settle=200ms");

    public DemoCommand() {
        super("demo [--home DIR]", "Print the sample jobs on the virtual printer, and export the sample curves.");
        option("home", "DIR", "the home to set up (default: a fresh one under data/)");
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException, InterruptedException {
        words(line, 0, 0);
        Path folder = line.hasOption("home") ? homeFolder(line) : freshHome(homeFolder(line));
        BundledResources.copy("etc", folder.resolve("etc"));
        Home home = Home.read(folder, NO_WAITING);
        PrinterProfile printer = home.config().printers().stream()
                .filter(candidate -> candidate.has(PrinterProfile.Flag.VIRTUAL))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(
                                "bad-config",
                                home.root().resolve(Home.PRINTERS_FILE)
                                        + " has no printer with Virtual = true, and the demo uses no real film; give it another --home"));
        Logging.quiet();
        BundledResources.copy(
                "data/samples/print", home.inbox().resolve("print").resolve(FileNames.safe(printer.name(), 255)));
        BundledResources.copy("data/samples/curves", home.inbox().resolve("curves"));
        boolean all;
        try (Gateway gateway = Gateway.start(home, FileOperations.REAL)) {
            all = gateway.drain();
        }
        show("Films", home.films(), "", terminal);
        show("Curves and reports", home.outbox().resolve("curves"), "", terminal);
        show("Receipts", home.outbox(), "receipt.json", terminal);
        terminal.out()
                .println(
                        all
                                ? "Next: filmgate run --home " + home.root()
                                        + "\nThen drop an image or a PDF into its inbox/print/" + printer.name()
                                : "Not everything worked; see: filmgate jobs --home " + home.root());
        return all ? 0 : 1;
    }

    private static Path freshHome(Path parent) throws IOException {
        return Files.isWritable(parent)
                ? parent.resolve("data")
                        .resolve("demo-"
                                + new JobId.Generator(TimeSource.SYSTEM).next().substring(0, 22))
                : Files.createTempDirectory("filmgate-demo-");
    }

    private static void show(String title, Path folder, String ending, Terminal terminal) throws IOException {
        terminal.out().println(title + " in " + folder);
        if (Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                files.filter(file ->
                                Files.isRegularFile(file) && file.toString().endsWith(ending))
                        .sorted()
                        .forEach(file -> terminal.out().println("  " + folder.relativize(file)));
            }
        }
    }
}
