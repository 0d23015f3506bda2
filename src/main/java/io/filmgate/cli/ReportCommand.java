package io.filmgate.cli;

import io.filmgate.calibration.CurveService;
import io.filmgate.calibration.report.StandaloneReport;
import io.filmgate.config.Home;
import io.filmgate.config.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate report}. */
final class ReportCommand extends Subcommand {
    private static final int FAILED_VERDICT = 3;

    ReportCommand() {
        super("report FILE [options]", "Writes the report and exports of a characteristics file. It needs no gateway.");
        option(
                "type",
                "TYPE",
                String.join(", ", CurveService.FOLDERS) + " (default: printer for densities, else monitor)");
        option("out", "DIR", "where to write (default: beside the file)");
        flag("strict", "exit with " + FAILED_VERDICT + " unless the verdict is pass");
        homeOptions();
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        Path file = Path.of(words(line, 1, 1).get(0));
        String type = value(line, "type", "").toLowerCase(Locale.ROOT);
        if (!type.isEmpty() && !CurveService.FOLDERS.contains(type)) {
            throw new ParseException("--type must be one of " + String.join(", ", CurveService.FOLDERS));
        }
        Settings settings = Settings.read(homeFolder(line).resolve(Home.SETTINGS_FILE), overrides(line));
        Path folder = line.hasOption("out") ? Path.of(value(line, "out", "")) : file.resolveSibling("");
        StandaloneReport report = StandaloneReport.write(file, type, settings, folder.toAbsolutePath());
        report.warnings().forEach(warning -> terminal.err().println("filmgate: warning: " + warning));
        terminal.out()
                .println(report.verdict().toUpperCase(Locale.ROOT) + " (" + report.kind() + "). " + report.summary());
        terminal.out().println(report.page());
        return report.verdict().equals("pass") || !line.hasOption("strict") ? 0 : FAILED_VERDICT;
    }
}
