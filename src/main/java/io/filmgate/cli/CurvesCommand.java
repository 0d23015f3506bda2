package io.filmgate.cli;

import io.filmgate.calibration.CalibrationService;
import io.filmgate.calibration.export.CurveRegenerator;
import io.filmgate.config.Home;
import java.io.IOException;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate curves regenerate}. */
public final class CurvesCommand extends Subcommand {
    public CurvesCommand() {
        super("curves regenerate [options]", "Exports every curve under data/curves again. No correction changes.");
        homeOptions();
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        String action = words(line, 1, 1).get(0);
        if (!action.equals("regenerate")) {
            throw new ParseException("unexpected: " + action);
        }
        Home home = home(line);
        Logging.quiet();
        List<String> failures = new CurveRegenerator(home).regenerate();
        failures.forEach(failure -> terminal.err().println("filmgate: " + failure));
        for (String notice : new CalibrationService(home).overdueNotices()) {
            terminal.err().println("filmgate: warning: " + notice);
        }
        terminal.out()
                .println("Exported the kept curves to " + home.outbox().resolve("curves")
                        + (failures.isEmpty() ? "" : ", except " + failures.size() + " whose last exports stay"));
        return failures.isEmpty() ? 0 : 1;
    }
}
