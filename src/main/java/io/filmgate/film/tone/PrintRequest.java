package io.filmgate.film.tone;

import io.filmgate.config.PrinterProfile;
import io.filmgate.film.PrintJob;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A job on its way to a printer. Each tone bean adds its step; the steps fold into tables only once the association
 * shows what the printer can do itself.
 */
public record PrintRequest(
        PrintJob job, PrinterProfile printer, List<ToneStep> steps, Optional<Correction> correction) {
    public PrintRequest then(ToneStep step) {
        List<ToneStep> more = new ArrayList<>(steps);
        more.add(step);
        return new PrintRequest(job, printer, List.copyOf(more), correction);
    }

    public PrintRequest with(PrintJob newJob, Optional<Correction> newCorrection) {
        return new PrintRequest(newJob, printer, steps, newCorrection);
    }

    /** Keeps file names and patient data out of Camel's logs. */
    @Override
    public String toString() {
        return "PrintRequest for " + printer.name();
    }
}
