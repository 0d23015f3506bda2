package io.filmgate.cli;

import io.filmgate.cli.demo.DemoModality;
import io.filmgate.cli.demo.DemoPacs;
import io.filmgate.cli.demo.DemoSummary;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.config.BundledResources;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.gateway.Gateway;
import io.filmgate.queue.JobId;
import io.filmgate.support.FileNames;
import io.filmgate.support.FileOperations;
import io.filmgate.support.TimeSource;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate demo}. */
public final class DemoCommand extends Subcommand {
    /** The samples are whole, so nothing waits long. The listener is plain and on loopback, whatever the home says. */
    private static final List<String> SETTINGS = List.of(
            "filmgate.settle=100ms",
            "filmgate.long-settle=200ms",
            "filmgate.dicom.quiet=200ms",
            "filmgate.orders.quiet=0",
            "filmgate.dicom.host=" + DemoModality.HOST,
            "filmgate.dicom.port=0",
            "filmgate.dicom.allow=",
            "filmgate.dicom.tls.certificate=",
            "filmgate.dicom.tls.key=",
            "filmgate.dicom.tls.key-password=",
            "filmgate.dicom.tls.clients=");

    private static final int MAX_AE_TITLE = 16;

    public DemoCommand() {
        super(
                "demo [--home DIR]",
                "Print sample studies, a PDF, a series sent over DICOM and an order on the virtual printer, and report on sample curves.");
        option("home", "DIR", "the home to set up (default: a fresh one under data/)");
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException, InterruptedException {
        words(line, 0, 0);
        Path folder = line.hasOption("home") ? homeFolder(line) : freshHome(homeFolder(line));
        BundledResources.copy("etc", folder.resolve("etc"));
        Home home = Home.read(folder, SETTINGS);
        PrinterProfile printer = home.config().printers().stream()
                .filter(candidate -> candidate.has(PrinterProfile.Flag.VIRTUAL))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        ProblemCode.BAD_CONFIG,
                        home.root().resolve(Home.PRINTERS_FILE)
                                + " has no printer with Virtual = true, and the demo uses no real film",
                        "give it another --home"));
        Logging.quiet();
        DemoSummary summary = new DemoSummary(home);
        Path inbox = home.inbox().resolve("print").resolve(FileNames.safe(printer.name(), 255));
        BundledResources.copy("data/samples/print", inbox);
        BundledResources.copy("data/samples/pdf", inbox);
        BundledResources.copy("data/samples/curves", home.inbox().resolve("curves"));
        boolean all;
        try (Gateway gateway = Gateway.start(home, FileOperations.REAL)) {
            all = gateway.drain() && printOverDicom(gateway, printer.name(), terminal);
        }
        all &= printOrder(home, printer.name(), terminal);
        summary.print(terminal.out());
        terminal.out()
                .println(
                        all
                                ? "Next: " + launcher() + " run --home " + home.root()
                                        + "\nThen drop an image or a PDF into its inbox/print/" + printer.name()
                                : "Not everything worked; see: " + launcher() + " jobs --home " + home.root());
        return all ? 0 : 1;
    }

    /** Sends the sample series to the gateway's own listener. True once it is printed. */
    private static boolean printOverDicom(Gateway gateway, String printer, Terminal terminal)
            throws IOException, InterruptedException {
        Optional<Integer> port = gateway.listener().port();
        if (port.isEmpty() || printer.length() > MAX_AE_TITLE) {
            terminal.err()
                    .println(
                            "Nothing is sent over DICOM: that needs the listener's route, and a printer's name of at most "
                                    + MAX_AE_TITLE + " characters");
            return true;
        }
        CountDownLatch finished = new CountDownLatch(1);
        gateway.context().events().onFinished(receipt -> finished.countDown());
        Path series = Files.createTempDirectory("filmgate-demo-");
        try {
            DemoModality.send(BundledResources.copy("data/samples/modality", series), port.get(), printer);
        } finally {
            FileOperations.REAL.delete(series);
        }
        // Until the listener has noticed the study, the gateway would seem to have nothing left to do.
        return finished.await(1, TimeUnit.MINUTES) && gateway.drain();
    }

    /** As {@code filmgate print --accession} does. A gateway would read the home's files again, and so lose the demo's PACS. */
    private static boolean printOrder(Home home, String printer, Terminal terminal)
            throws IOException, InterruptedException {
        try (DemoPacs pacs = new DemoPacs()) {
            JobSpec order = DemoPacs.order(home.config().destination(printer));
            terminal.out().println("Ordering the study with accession number " + DemoPacs.ACCESSION + ":");
            return ForegroundPrint.print(pacs.addTo(home), submitter -> submitter.submitOrder(order), terminal) == 0;
        }
    }

    /** A newcomer has not put the launcher on the PATH yet. */
    private static String launcher() {
        String install = System.getProperty("filmgate.install");
        return install == null
                ? "filmgate"
                : Path.of(install, "bin", "filmgate").toString();
    }

    private static Path freshHome(Path parent) throws IOException {
        return Files.isWritable(parent)
                ? parent.resolve("data")
                        .resolve("demo-"
                                + new JobId.Generator(TimeSource.SYSTEM).next().substring(0, 22))
                : Files.createTempDirectory("filmgate-demo-");
    }
}
