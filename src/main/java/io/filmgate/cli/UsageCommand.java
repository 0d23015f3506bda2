package io.filmgate.cli;

import io.filmgate.admin.DayRange;
import io.filmgate.admin.UsageReport;
import io.filmgate.queue.UsageLog;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.text.SafeText;
import java.io.IOException;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate usage}. */
final class UsageCommand extends Subcommand {
    UsageCommand() {
        super("usage [options]", "Count the sheets that were printed, copies included.");
        option("from", "DATE", "the first day or month, such as 2026-12-01 or 2026-12");
        option("to", "DATE", "the last day or month");
        option("by", "PERIOD", "day, month or year (default: month)");
        option("printer", "NAME", "only this printer's");
        flag("csv", "write CSV, for a spreadsheet");
        flag("json", "write JSON");
        homeOptions();
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        words(line, 0, 0);
        if (line.hasOption("csv") && line.hasOption("json")) {
            throw new ParseException("give --csv or --json, not both");
        }
        UsageReport report = UsageReport.of(
                UsageLog.of(home(line), FileOperations.REAL),
                DayRange.parse(value(line, "from", ""), value(line, "to", "")),
                value(line, "by", "month"),
                value(line, "printer", ""));
        if (line.hasOption("csv") || line.hasOption("json")) {
            terminal.out().print(line.hasOption("csv") ? report.csv() : Json.text(report));
            return 0;
        }
        String row = "%-10s  %-12s  %-12s  %-16s  %-16s  %-16s  %6s%n";
        terminal.out().printf(row, "PERIOD", "PRINTER", "SIZE", "MEDIUM", "OWNER", "SENDER", "SHEETS");
        report.rows()
                .forEach(sum -> terminal.out()
                        .printf(
                                row,
                                sum.cells().stream()
                                        .map(cell -> SafeText.mask(cell, '?'))
                                        .toArray()));
        terminal.out().printf(row, "total", "", "", "", "", "", report.sheets());
        return 0;
    }
}
