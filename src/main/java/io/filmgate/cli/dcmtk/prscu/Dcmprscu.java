package io.filmgate.cli.dcmtk.prscu;

import io.filmgate.cli.Terminal;
import io.filmgate.cli.dcmtk.tool.Arguments;
import io.filmgate.cli.dcmtk.tool.DcmtkTool;
import io.filmgate.cli.dcmtk.tool.OptionSpec;
import io.filmgate.cli.dcmtk.tool.ToolLog;
import io.filmgate.cli.dcmtk.tool.UsageException;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dcmtk.DicomFolderIndex;
import io.filmgate.dicom.net.DimseListener;
import io.filmgate.film.PrintAttributes;
import io.filmgate.options.JobOptions;
import io.filmgate.options.Option;
import io.filmgate.options.OptionTable;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** {@code dcmprscu}: prints Stored Print files, or the commands in a spool folder. */
public final class Dcmprscu extends DcmtkTool {
    /** DCMTK's exit status for a configuration that cannot be used. */
    private static final int BAD_SETUP = 10;

    public Dcmprscu() {
        super("dcmprscu", "Print Stored Print objects on a DICOM printer", "[dcmfile-in...]");
    }

    public static void main(String[] arguments) {
        System.exit(new Dcmprscu().run(List.of(arguments), Terminal.system()));
    }

    @Override
    protected void describe(OptionSpec syntax) {
        syntax.section("print options")
                .option("", "--noprint", "", "send everything but N-ACTION, so that no film is made")
                .option("", "--session-print", "", "send N-ACTION to the film session, not the film box")
                .option("", "--monochrome1", "", "send images as MONOCHROME1")
                .section("mode options")
                .option("+p", "--print", "", "print the files, - being standard input (default)")
                .option("+s", "--spool", "NAME", "print the spool commands with this prefix")
                .section("processing options")
                .option("-c", "--config", "FILE", "the configuration file (required)")
                .option("-p", "--printer", "NAME", "the printer (default: the file's first)")
                .option("+d", "--dump", "", "log every DIMSE message")
                .section("spooler options (only with --spool)")
                .option("", "--sleep", "SECONDS", "the pause between looks at the folder (default: 1)")
                .section("film session options (not with --spool)")
                .option("", "--copies", "N", "the number of copies, 1 to 100")
                .option("", "--medium-type", "VALUE", "the medium, such as \"BLUE FILM\"")
                .option("", "--destination", "VALUE", "the film destination, such as BIN_1")
                .option("", "--label", "VALUE", "the film session's label")
                .option("", "--priority", "VALUE", "HIGH, MED or LOW")
                .option("", "--owner", "VALUE", "the owner ID");
    }

    @Override
    protected int run(Arguments arguments, ToolLog log, Terminal terminal) throws UsageException {
        boolean spooling = arguments.rightmost("--print", "--spool").equals("--spool");
        PrintAttributes session = session(arguments, spooling);
        if (!spooling && arguments.has("--sleep")) {
            throw new UsageException("--sleep not allowed with --print");
        }
        Duration sleep = Duration.ofSeconds(arguments.integer("--sleep", 0, Integer.MAX_VALUE, 1));
        try {
            PrintersConfig config = config(arguments, log);
            if (spooling && Spooler.gatewayWatches(config.directory("PRINT", "."), log)) {
                return 0;
            }
            DimseListener listener =
                    arguments.has("--dump") ? new DimseDump(log, Dictionary.ofEnvironment()) : DimseListener.NONE;
            PrintAttemptRunner runner =
                    new PrintAttemptRunner(printer(config, arguments, log), arguments.has("--noprint"), listener, log);
            DicomFolderIndex database = new DicomFolderIndex(config.directory("DATABASE", "."));
            if (!spooling) {
                return new FilePrinter(runner, database, session, terminal.in()).printAll(arguments.parameters());
            }
            if (!arguments.parameters().isEmpty()) {
                log.warn("files on the command line are ignored with --spool");
            }
            SpoolFolder folder = new SpoolFolder(
                    config, arguments.text("--spool", ""), runner.printer().name());
            try (database) {
                database.watch();
                Spooler.serve(folder, runner, database, sleep);
            }
            return 0;
        } catch (IOException problem) {
            log.fatal(describe(problem));
            return BAD_SETUP;
        }
    }

    private static PrintAttributes session(Arguments arguments, boolean spooling) throws UsageException {
        arguments.integer("--copies", 1, 100, 1);
        List<KeywordLine> lines = new ArrayList<>();
        for (Option<?> option : OptionTable.OF_SESSION) {
            String flag = "--" + option.dcmtkFlag();
            if (arguments.has(flag)) {
                if (spooling) {
                    throw new UsageException(flag + " not allowed with --spool");
                }
                lines.add(new KeywordLine(option.keyword(), arguments.text(flag, ""), flag));
            }
        }
        try {
            return PrintAttributes.of(JobOptions.of(lines).checked());
        } catch (BadInputException wrong) {
            throw new UsageException("Invalid value for option " + wrong.getMessage());
        }
    }

    private static PrintersConfig config(Arguments arguments, ToolLog log) throws IOException {
        if (!arguments.has("--config")) {
            throw new BadInputException(
                    ProblemCode.BAD_CONFIG, "no configuration file specified", "name one with --config");
        }
        PrintersConfig config = PrintersConfig.read(
                Path.of(arguments.text("--config", "")), Path.of("").toAbsolutePath());
        for (String warning : config.warnings()) {
            log.warn(warning);
        }
        return config;
    }

    private static PrinterProfile printer(PrintersConfig config, Arguments arguments, ToolLog log) throws IOException {
        PrinterProfile printer = config.printer(arguments.text("--printer", ""));
        if (!printer.problems().isEmpty()) {
            throw new BadInputException(ProblemCode.BAD_CONFIG, String.join("\n", printer.problems()));
        }
        if (printer.port() == 0) {
            throw new BadInputException(
                    ProblemCode.BAD_CONFIG,
                    printer.name()
                            + " is a virtual printer with no Port, which only the gateway can reach. Give it a Port"
                            + " and run the gateway or \"filmgate virtual-printer --port N\", or choose another with --printer");
        }
        if (printer.has(Flag.CALIBRATE)) {
            log.warn(
                    printer.name()
                            + " has Calibrate = true, but dcmprscu prints uncorrected; only the gateway applies the calibration");
        }
        log.info("printer " + printer.name() + ": " + printer.calledAeTitle() + " at " + printer.host() + ", port "
                + printer.port() + (printer.tls().isPresent() ? ", with TLS" : ""));
        printer = arguments.has("--monochrome1") ? printer.with(Flag.MONOCHROME1) : printer;
        return arguments.has("--session-print") ? printer.with(Flag.SESSION_PRINT) : printer;
    }
}
