package io.filmgate.cli;

import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.calibration.wedge.WedgePlanner;
import io.filmgate.compose.WedgeComposer;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.ParseException;

/** {@code filmgate wedge}. */
final class WedgeCommand extends Subcommand {
    WedgeCommand() {
        super(
                "wedge PRINTER [options]",
                "Prints a step wedge with no correction, and writes the file for its readings under outbox/wedges.");
        flag("verify", "print through the correction, in its conditions");
        option(
                "steps",
                "N",
                "17 to 256 (default: " + WedgePlanner.STEPS + ", or " + WedgePlanner.VERIFICATION_STEPS
                        + " to verify)");
        option("medium", "TYPE", "such as \"BLUE FILM\" (default: DefaultMedium)");
        option("film-size", "ID", "such as 14INX17IN (default: DefaultFilmSize)");
        option("min-density", "D", "such as 0.20 (default: the printer's)");
        option("max-density", "D", "such as 3.00 (default: the printer's)");
        option("configuration", "TEXT", "Configuration Information (default: DefaultConfiguration)");
        option("illumination", "L", "the light box, in cd/m2 (default: 2000, or 150 for paper)");
        option("ambient", "L", "the light that the film reflects, in cd/m2 (default: 10, or 0 for paper)");
        homeOptions();
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException, InterruptedException {
        String name = words(line, 1, 1).get(0);
        Home home = home(line);
        PrinterProfile printer = home.config().printer(name);
        Map<String, String> options = new HashMap<>();
        Stream.of(line.getOptions())
                .filter(Option::hasArg)
                .forEach(option -> options.put(option.getLongOpt(), option.getValue()));
        WedgePlanner wedges = new WedgePlanner(home, printer);
        WedgePlan plan = wedges.plan(line.hasOption("verify"), options);
        Path readings = wedges.issue(plan);
        int status = ForegroundPrint.print(
                home, printer, "wedge " + plan.id(), folder -> WedgeComposer.compose(plan, folder), terminal);
        terminal.out().println("readings file: " + readings);
        if (status == 0 || status == ForegroundPrint.STILL_QUEUED) {
            terminal.out()
                    .println("Measure the " + plan.levels().size() + " steps, type the densities into that file, and"
                            + " drop it into " + home.root().resolve(plan.dropFolder()));
        }
        return status;
    }
}
