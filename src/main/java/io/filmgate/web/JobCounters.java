package io.filmgate.web;

import io.filmgate.config.Home;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What has finished since the start, by printer. It counts without Micrometer, which only a scrape loads. */
final class JobCounters {
    /** Films and seconds are those of the done jobs. */
    record Sum(long done, long failed, long held, long films, double seconds) {
        static final Sum NOTHING = new Sum(0, 0, 0, 0, 0);
    }

    /** Stands for curve files and unknown printers, whose names are users' text. */
    static final String NO_PRINTER = "";

    private final Home home;
    private final Instant start;
    private final Map<String, Sum> sums = new LinkedHashMap<>();

    JobCounters(Home home) {
        this.home = home;
        this.start = home.clock().now();
        sums.put(NO_PRINTER, Sum.NOTHING);
    }

    synchronized void add(Receipt receipt) {
        addNewPrinters();
        String printer = sums.containsKey(receipt.printer()) ? receipt.printer() : NO_PRINTER;
        Sum was = of(printer);
        boolean done = receipt.is(JobState.DONE);
        sums.put(
                printer,
                new Sum(
                        was.done() + (done ? 1 : 0),
                        was.failed() + (receipt.is(JobState.FAILED) && !receipt.wentAsAsked() ? 1 : 0),
                        was.held() + (receipt.is(JobState.HELD) ? 1 : 0),
                        was.films() + (done ? receipt.filmsAccepted() : 0),
                        was.seconds() + (done ? secondsSince(receipt.receivedAt()) : 0)));
    }

    synchronized List<String> printers() {
        addNewPrinters();
        return List.copyOf(sums.keySet());
    }

    synchronized Sum of(String printer) {
        return sums.getOrDefault(printer, Sum.NOTHING);
    }

    Instant start() {
        return start;
    }

    private void addNewPrinters() {
        home.config().printers().forEach(printer -> sums.putIfAbsent(printer.name(), Sum.NOTHING));
    }

    private double secondsSince(String time) {
        try {
            return Math.max(
                    0, Duration.between(Instant.parse(time), home.clock().now()).toMillis() / 1000.0);
        } catch (DateTimeParseException damagedRecord) {
            return 0;
        }
    }
}
