package io.filmgate.cli;

import io.filmgate.admin.PrinterSetupService;
import io.filmgate.config.Home;
import io.filmgate.gateway.HomeContext;
import io.filmgate.support.Actor;
import java.io.IOException;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate printers calibrate}. */
final class CalibratePrinterCommand extends Subcommand {
    CalibratePrinterCommand() {
        super(
                "printers calibrate NAME on|off [options]",
                "Sets Calibrate in the printer's section of etc/printers.cfg, and changes nothing else there.");
        homeOptions();
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        List<String> words = words(line, 2, 2);
        if (!words.get(1).matches("on|off")) {
            throw new ParseException("say on or off, not " + words.get(1));
        }
        Home home = home(line);
        String name = home.config().printer(words.get(0)).name();
        try (HomeContext context = HomeContext.open(home)) {
            new PrinterSetupService(home, context.store(), Actor.shell())
                    .setCalibrate(name, words.get(1).equals("on"));
        }
        terminal.out().println("Calibrate is " + words.get(1) + " for " + name);
        return 0;
    }
}
