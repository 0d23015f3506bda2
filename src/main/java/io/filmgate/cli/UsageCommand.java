package io.filmgate.cli;

import io.filmgate.admin.DayRange;
import io.filmgate.admin.UsageReport;
import io.filmgate.queue.UsageLog;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate usage}. */
final class UsageCommand extends Subcommand {
    UsageCommand() {
        super(
                "usage [options]",
                "Count the sheets that were printed, copies included, and those saved because nobody collected them.");
        option("from", "DATE", "the first day or month, such as 2026-12-01 or 2026-12");
        option("to", "DATE", "the last day or month");
        option("by", "PERIOD", "day, month or year (default: month)");
        option("printer", "NAME", "only this printer's");
        flag("csv", "write CSV, for a spreadsheet");
        flag("saved", "with --csv: the saved sheets, in place of the printed ones");
        flag("json", "write JSON");
        homeOptions();
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        words(line, 0, 0);
        if (line.hasOption("csv") && line.hasOption("json")) {
            throw new ParseException("give --csv or --json, not both");
        }
        if (line.hasOption("saved") && !line.hasOption("csv")) {
            throw new ParseException("--saved is for --csv; the table and the JSON always have the saved sheets");
        }
        UsageReport report = UsageReport.of(
                UsageLog.of(home(line), FileOperations.REAL),
                DayRange.parse(value(line, "from", ""), value(line, "to", "")),
                value(line, "by", "month"),
                value(line, "printer", ""));
        if (line.hasOption("csv") || line.hasOption("json")) {
            terminal.out().print(line.hasOption("csv") ? report.csv(line.hasOption("saved")) : Json.text(report));
            return 0;
        }
        printTable(terminal, report.rows(), "SHEETS", "total", report.sheets());
        if (report.savedSheets() > 0) {
            terminal.out().println();
            printTable(terminal, report.savedRows(), "SAVED", "saved", report.savedSheets());
        }
        return 0;
    }

    private static void printTable(
            Terminal terminal, List<UsageReport.Row> rows, String heading, String label, long total) {
        String row = "%-10s  %-12s  %-12s  %-16s  %-16s  %-16s  %6s%n";
        terminal.out().printf(row, "PERIOD", "PRINTER", "SIZE", "MEDIUM", "OWNER", "SENDER", heading);
        rows.forEach(sum -> terminal.out()
                .printf(
                        row,
                        sum.cells().stream()
                                .map(cell -> SafeText.mask(cell, '?'))
                                .toArray()));
        terminal.out().printf(row, label, "", "", "", "", "", total);
    }
}
