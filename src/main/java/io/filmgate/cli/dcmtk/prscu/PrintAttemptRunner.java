package io.filmgate.cli.dcmtk.prscu;

import io.filmgate.cli.dcmtk.tool.ToolLog;
import io.filmgate.config.PrinterProfile;
import io.filmgate.dicom.net.DimseListener;
import io.filmgate.film.PrintJob;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.film.tone.PrintRequestFactory;
import io.filmgate.printer.FilmJournal;
import io.filmgate.printer.PrintClient;
import io.filmgate.printer.PrintOutcome;
import java.util.List;

/**
 * What both modes do with a job.
 *
 * @param dryRun no N-ACTION is sent
 */
record PrintAttemptRunner(PrinterProfile printer, boolean dryRun, DimseListener listener, ToolLog log) {
    /** Makes one attempt and logs its warnings; {@code name} is what the log calls the job. */
    PrintOutcome attempt(PrintJob job, FilmJournal journal, String name) {
        log.info("sending " + name);
        PrintRequest request = PrintRequestFactory.uncorrected(job, printer);
        PrintOutcome outcome =
                dryRun ? PrintClient.dryRun(request, listener) : PrintClient.print(request, journal, listener);
        warn(name, outcome.warnings());
        if (outcome.verdict() == PrintOutcome.Verdict.PRINTED) {
            warn(name, job.warnings());
            log.info(name + (dryRun ? " was sent and, as asked, not printed" : " was accepted by the printer"));
        }
        return outcome;
    }

    private void warn(String name, List<String> warnings) {
        for (String warning : warnings) {
            log.warn(name + ": " + warning);
        }
    }
}
