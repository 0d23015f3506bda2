package io.filmgate.web;

import io.filmgate.queue.UsageLog;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Sheets by printer, from the usage log: receipts would count a job again each time that it is retried or moved. */
final class SheetTotals {
    private final UsageLog log;
    private long lengthRead;
    private Map<String, Long> totals = Map.of();

    SheetTotals(UsageLog log) {
        this.log = log;
    }

    synchronized Map<String, Long> byPrinter() throws IOException {
        long length = log.file().toFile().length();
        if (length != lengthRead) {
            Map<String, Long> sums = new HashMap<>();
            log.forEach(entry -> sums.merge(entry.printer(), (long) entry.sheets(), Long::sum));
            totals = sums;
            lengthRead = length;
        }
        return totals;
    }
}
