package io.filmgate.admin;

import io.filmgate.queue.UsageLog;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Csv;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sheets by period, printer, film size, medium, owner and sender: those printed, and those saved because their jobs expired. */
public record UsageReport(List<Row> rows, long sheets, List<Row> savedRows, long savedSheets) {
    /** Text that a job did not give is empty. */
    public record Row(
            String period, String printer, String filmSize, String medium, String owner, String sender, long sheets) {
        public List<String> cells() {
            return List.of(period, printer, filmSize, medium, owner, sender, Long.toString(sheets));
        }
    }

    public static final List<String> COLUMNS =
            List.of("period", "printer", "filmSize", "medium", "owner", "sender", "sheets");

    /** {@code by} is day, month or year. An empty printer is any. */
    public static UsageReport of(UsageLog log, DayRange days, String by, String printer) throws IOException {
        int periodLength = switch (by) {
            case "day" -> "2026-12-25".length();
            case "month" -> "2026-12".length();
            case "year" -> "2026".length();
            default ->
                throw new BadInputException(
                        ProblemCode.BAD_REQUEST, "a period is a day, month or year, not " + TextFile.quote(by));
        };
        Comparator<List<String>> order = Comparator.comparing(key -> String.join("\0", key));
        Map<List<String>, Long> sums = new TreeMap<>(order);
        Map<List<String>, Long> saved = new TreeMap<>(order);
        log.forEach(used -> {
            LocalDate day = days.dayOf(used.at());
            if (days.contains(used.at()) && (printer.isEmpty() || printer.equalsIgnoreCase(used.printer()))) {
                (used.saved() ? saved : sums)
                        .merge(
                                List.of(
                                        day.toString().substring(0, periodLength),
                                        used.printer(),
                                        used.filmSize(),
                                        used.medium(),
                                        used.owner(),
                                        used.sender()),
                                (long) used.sheets(),
                                Long::sum);
            }
        });
        return new UsageReport(rowsOf(sums), total(sums), rowsOf(saved), total(saved));
    }

    private static long total(Map<List<String>, Long> sums) {
        return sums.values().stream().mapToLong(Long::longValue).sum();
    }

    private static List<Row> rowsOf(Map<List<String>, Long> sums) {
        List<Row> rows = new ArrayList<>();
        sums.forEach((key, sum) ->
                rows.add(new Row(key.get(0), key.get(1), key.get(2), key.get(3), key.get(4), key.get(5), sum)));
        return rows;
    }

    /** The printed or the saved sheets, as RFC 4180 has it. */
    public String csv(boolean saved) {
        return Stream.concat(
                        Stream.of(COLUMNS), (saved ? savedRows : rows).stream().map(Row::cells))
                .map(Csv::row)
                .collect(Collectors.joining());
    }
}
