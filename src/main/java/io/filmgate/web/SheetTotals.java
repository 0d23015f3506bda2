package io.filmgate.web;

import io.filmgate.queue.UsageLog;
import io.filmgate.support.FileStamp;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Sheets by printer, from the usage log: receipts would count a job again each time that it is retried or moved. */
final class SheetTotals {
    private static final FileStamp NO_FILE = FileStamp.stored(0, 0, 0);

    private final UsageLog log;
    private final Map<String, Long> totals = new HashMap<>();
    private UsageLog.Tail tail;
    private long saved;
    private FileStamp read = NO_FILE;

    SheetTotals(UsageLog log) {
        this.log = log;
        this.tail = log.tail();
    }

    /** Those of expired jobs, as of the last {@link #byPrinter}. */
    long saved() {
        return saved;
    }

    /** Reads what was added since the last call, unless the log was cut or replaced. Empty while the log is damaged. */
    Optional<Map<String, Long>> byPrinter() throws IOException {
        FileStamp now = Files.exists(log.file()) ? FileStamp.of(log.file()) : NO_FILE;
        if (now.inode() != read.inode() || now.size() < read.size() || read.equals(NO_FILE)) {
            tail = log.tail();
            totals.clear();
            saved = 0;
        }
        read = NO_FILE; // After a failure, the next call starts afresh.
        try {
            tail.forEachNew(entry -> {
                if (entry.saved()) {
                    saved += entry.sheets();
                } else {
                    totals.merge(entry.printer(), (long) entry.sheets(), Long::sum);
                }
            });
            read = now;
            return Optional.of(totals);
        } catch (BadInputException damaged) {
            return Optional.empty(); // The usage report names the damage. It must not hide the other metrics.
        }
    }
}
