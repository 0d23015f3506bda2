package io.filmgate.cli;

import io.filmgate.compose.pattern.TestPattern;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate pattern}. */
final class PatternCommand extends Subcommand {
    PatternCommand() {
        super(
                "pattern PRINTER [quality|uniform|grid|constancy] [options]",
                "Prints a test film: a general quality pattern (the default), a uniform field, a true-size grid"
                        + " or the daily constancy film.");
        option("level", "PERCENT", "the uniform field's grey, from 0 (black) to 100 (default: 50)");
        option("medium", "TYPE", "such as \"BLUE FILM\" (default: DefaultMedium)");
        option("film-size", "ID", "such as 14INX17IN (default: DefaultFilmSize)");
        homeOptions();
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException, InterruptedException {
        List<String> words = words(line, 1, 2);
        Home home = home(line);
        PrinterProfile printer = home.config().printer(words.get(0));
        Map<String, String> options = new HashMap<>();
        TestPattern.OPTIONS.stream().filter(line::hasOption).forEach(name -> options.put(name, value(line, name, "")));
        TestPattern pattern = new TestPattern(printer, words.size() > 1 ? words.get(1) : "quality", options);
        return ForegroundPrint.print(
                home,
                printer,
                pattern.name(),
                folder -> pattern.compose(folder, home.clock().now()),
                terminal);
    }
}
