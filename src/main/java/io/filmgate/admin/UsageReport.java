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

/** Sheets by period, printer, film size, medium, owner and sender. */
public record UsageReport(List<Row> rows, long sheets) {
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
        Map<List<String>, Long> sums =
                new TreeMap<>(Comparator.comparing((List<String> key) -> String.join("\0", key)));
        log.forEach(used -> {
            LocalDate day = days.dayOf(used.at());
            if (days.contains(used.at()) && (printer.isEmpty() || printer.equalsIgnoreCase(used.printer()))) {
                sums.merge(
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
        List<Row> rows = new ArrayList<>();
        sums.forEach((key, sum) ->
                rows.add(new Row(key.get(0), key.get(1), key.get(2), key.get(3), key.get(4), key.get(5), sum)));
        return new UsageReport(rows, rows.stream().mapToLong(Row::sheets).sum());
    }

    /** As RFC 4180 has it. */
    public String csv() {
        return Stream.concat(Stream.of(COLUMNS), rows.stream().map(Row::cells))
                .map(Csv::row)
                .collect(Collectors.joining());
    }
}
