package io.filmgate.cli;

import io.filmgate.admin.PrinterSetupService;
import io.filmgate.config.Home;
import io.filmgate.config.NewSection;
import io.filmgate.gateway.HomeContext;
import io.filmgate.support.Actor;
import java.io.IOException;
import java.util.Map;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate printers add}. */
final class AddPrinterCommand extends Subcommand {
    AddPrinterCommand() {
        super(
                "printers add NAME (--host H --port P --ae AE | --ipp URI) [options]",
                "Asks a printer what it takes, and adds its section to etc/printers.cfg. It prints nothing.");
        option("host", "H", "a film printer's name or IP address");
        option("port", "P", "its DICOM port, often 104");
        option("ae", "AE", "its AE title");
        option("ipp", "URI", "a paper printer's address, such as ipp://HOST/ipp/print");
        option("key", "KEY=VALUE", "another key for its section, such as UseTLS=true; may be repeated");
        homeOptions();
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        String name = words(line, 1, 1).get(0);
        Map<String, String> keys = pairs(line, "key", "write --key as KEY=VALUE");
        keys.replaceAll((key, typed) -> typed.strip());
        PrinterSetupService.Address address = new PrinterSetupService.Address(
                value(line, "host", "").strip(),
                value(line, "port", "").strip(),
                value(line, "ae", "").strip(),
                value(line, "ipp", "").strip(),
                keys);
        Home home = home(line);
        try (HomeContext context = HomeContext.open(home)) {
            NewSection section = new PrinterSetupService(home, context.store(), Actor.shell()).add(name, address);
            section.lines().forEach(terminal.out()::println);
            terminal.out()
                    .println("\nAdded to " + home.root().resolve(Home.PRINTERS_FILE)
                            + ". Nothing was printed. To print a test film:\n  filmgate pattern " + section.name()
                            + " --home \"" + home.root() + "\"");
        }
        return 0;
    }
}
