package io.filmgate.film.tone;

import io.filmgate.config.PrinterProfile;
import io.filmgate.film.PrintJob;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Prepares jobs for printing, in the same way for the gateway, the Camel component and the commands. */
public final class PrintRequestFactory {

    /** Adds the printer's correction to a request, or a warning that says why not. */
    public interface Corrections {
        PrintRequest apply(PrintRequest request) throws IOException;
    }

    private final Corrections corrections;

    public PrintRequestFactory(Corrections corrections) {
        this.corrections = corrections;
    }

    /** With the printer's defaults filled in, and no tone steps yet. */
    public static PrintRequest begin(PrintJob job, PrinterProfile printer) {
        return new PrintRequest(job.withDefaultsOf(printer), printer, List.of(), Optional.empty());
    }

    /** With every step and no correction, for the stand-ins of DCMTK's tools, which know no home. */
    public static PrintRequest uncorrected(PrintJob job, PrinterProfile printer) {
        return new PrintRequest(job.withDefaultsOf(printer), printer, ToneMapping.STEPS, Optional.empty());
    }

    public PrintRequest add(PrintRequest request, ToneStep step) throws IOException {
        return (step instanceof CalibrationStep ? corrections.apply(request) : request).then(step);
    }

    /** What the shipped print route does, for printing without it. */
    public PrintRequest addEveryStep(PrintRequest begun) throws IOException {
        PrintRequest request = begun;
        for (ToneStep step : ToneMapping.STEPS) {
            request = add(request, step);
        }
        return request;
    }

    public PrintRequest prepare(PrintJob job, PrinterProfile printer) throws IOException {
        return addEveryStep(begin(job, printer));
    }
}
