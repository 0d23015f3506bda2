package io.filmgate.cli;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dispatch.LaneStatus;
import io.filmgate.printer.PrinterProbe;
import io.filmgate.printer.PrinterProbe.Result;
import io.filmgate.support.Json;
import io.filmgate.text.Problem;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.commons.cli.CommandLine;

/** {@code filmgate printers}. It writes nothing, so it is safe beside a running gateway. */
final class PrintersCommand extends Subcommand {
    private static final int PROBES_AT_ONCE = 32;

    record Report(int format, List<String> warnings, List<Row> printers) {}

    record Row(
            String name,
            String host,
            int port,
            String aeTitle,
            boolean virtual,
            boolean paper,
            @JsonUnwrapped Result probe) {}

    PrintersCommand() {
        super(
                "printers [NAME...] [options]",
                "Checks the configuration, and asks each printer for C-ECHO and its status. Exits with 1 if one is not ready.\n"
                        + "See also: filmgate printers add --help; filmgate printers calibrate --help");
        flag("json", "print JSON");
        homeOptions();
    }

    /** With {@code add} or {@code calibrate} first, it is another command. A printer of such a name is checked as ADD. */
    static Command orSubcommand() {
        return (arguments, terminal) -> switch (arguments.isEmpty() ? "" : arguments.get(0)) {
            case "add" -> new AddPrinterCommand().run(arguments.subList(1, arguments.size()), terminal);
            case "calibrate" -> new CalibratePrinterCommand().run(arguments.subList(1, arguments.size()), terminal);
            default -> new PrintersCommand().run(arguments, terminal);
        };
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException {
        Home home = home(line);
        PrintersConfig config = home.config();
        List<PrinterProfile> chosen = new ArrayList<>(line.getArgList().isEmpty() ? config.printers() : List.of());
        for (String name : line.getArgList()) {
            chosen.add(config.printer(name));
        }
        if (chosen.isEmpty()) {
            config.warnings().forEach(warning -> terminal.err().println("warning: " + warning));
            throw config.unknownPrinter("there is no printer to check");
        }
        List<String> warnings = new ArrayList<>(config.warnings());
        chosen.forEach(printer -> LaneStatus.suspensionNotice(home, printer).ifPresent(warnings::add));
        Report report = new Report(1, warnings, probeAll(chosen));
        if (line.hasOption("json")) {
            terminal.out().print(Json.text(report));
        } else {
            print(report, terminal.out());
        }
        return report.printers().stream().allMatch(row -> row.probe().ready()) ? 0 : 1;
    }

    private static List<Row> probeAll(List<PrinterProfile> printers) {
        ExecutorService threads = Executors.newFixedThreadPool(PROBES_AT_ONCE);
        try {
            List<CompletableFuture<Row>> probes = printers.stream()
                    .map(printer -> CompletableFuture.supplyAsync(() -> probe(printer), threads))
                    .toList();
            return probes.stream().map(CompletableFuture::join).toList();
        } finally {
            threads.shutdown();
        }
    }

    private static Row probe(PrinterProfile printer) {
        boolean virtual = printer.has(Flag.VIRTUAL);
        Result result = virtual && printer.problems().isEmpty()
                ? new Result(true, false, "", "", "", Optional.empty(), List.of())
                : PrinterProbe.probe(printer);
        return new Row(
                printer.name(),
                printer.host(),
                printer.port(),
                printer.calledAeTitle(),
                virtual,
                printer.isPaper(),
                result);
    }

    private static void print(Report report, PrintStream out) {
        int width =
                report.printers().stream().mapToInt(row -> row.name().length()).reduce(1, Math::max);
        String columns = "%-" + width + "s  %-9s  %s%n";
        for (Row row : report.printers()) {
            out.printf(
                    columns,
                    row.name(),
                    row.probe().ready() ? "ready" : "NOT READY",
                    row.probe().ready() ? summary(row) : row.probe().reason());
            row.probe().warnings().stream()
                    .filter(warning -> !warning.equals(
                            row.probe().problem().map(Problem::cause).orElse("")))
                    .forEach(warning -> out.printf(columns, "", "warning", warning));
        }
        report.warnings().forEach(warning -> out.println("warning: " + warning));
    }

    private static String summary(Row row) {
        if (row.virtual()) {
            return "virtual: the gateway plays it";
        }
        return (row.paper() ? "IPP" : row.aeTitle()) + " at " + row.host() + ":" + row.port()
                + (row.probe().model().isEmpty() ? "" : " (" + row.probe().model() + ")")
                + (row.paper() ? "" : row.probe().echo() ? ", C-ECHO ok" : ", no C-ECHO")
                + ", status "
                + (row.probe().status().isEmpty() ? "not given" : row.probe().status());
    }
}
