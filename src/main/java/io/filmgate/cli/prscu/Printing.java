package io.filmgate.cli.prscu;

import io.filmgate.cli.tool.ToolLog;
import io.filmgate.config.PrinterProfile;
import io.filmgate.film.PrintJob;
import io.filmgate.film.PrintRequest;
import io.filmgate.printer.FilmJournal;
import io.filmgate.printer.PrintClient;
import io.filmgate.printer.PrintOutcome;
import io.filmgate.printer.Wiretap;
import java.util.List;

/**
 * What both modes do with a job.
 *
 * @param rehearsal no N-ACTION is sent
 */
record Printing(PrinterProfile printer, boolean rehearsal, Wiretap wiretap, ToolLog log) {
    /** Makes one attempt and logs its warnings; {@code name} is what the log calls the job. */
    PrintOutcome attempt(PrintJob job, FilmJournal journal, String name) {
        log.info("sending " + name);
        PrintRequest request = PrintRequest.of(job, printer).withEveryStep();
        PrintOutcome outcome =
                rehearsal ? PrintClient.rehearse(request, wiretap) : PrintClient.print(request, journal, wiretap);
        warn(name, outcome.warnings());
        if (outcome.verdict() == PrintOutcome.Verdict.PRINTED) {
            warn(name, job.warnings());
            log.info(name + (rehearsal ? " was sent and, as asked, not printed" : " was accepted by the printer"));
        }
        return outcome;
    }

    private void warn(String name, List<String> warnings) {
        for (String warning : warnings) {
            log.warn(name + ": " + warning);
        }
    }
}
