package io.filmgate.config;

import io.filmgate.options.JobOptions;
import java.util.List;

/**
 * Where a job goes that was sent to a printer's or a preset's name. A job keeps it, so later edits do not reach that job.
 *
 * @param printers in order of preference; empty if the name could not be used
 * @param preset empty if it has none
 * @param options the preset's
 */
public record Destination(String name, List<String> printers, String preset, JobOptions options) {
    public static Destination of(String printer) {
        return new Destination(printer, List.of(printer), "", JobOptions.NONE);
    }

    public static Destination unknown(String name) {
        return new Destination(name, List.of(), "", JobOptions.NONE);
    }

    /** What a job's receipt names until a printer has been chosen. */
    public String firstPrinter() {
        return printers.isEmpty() ? name : printers.get(0);
    }
}
