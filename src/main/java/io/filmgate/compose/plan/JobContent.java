package io.filmgate.compose.plan;

import io.filmgate.compose.Input;
import io.filmgate.film.PrintJob;
import java.util.List;

/** What a job's films are made from. */
public sealed interface JobContent {
    /** Files, folders and ZIPs, whose images have yet to be laid out. Stored Prints among them print as they are. */
    record Images(List<Input> inputs) implements JobContent {}

    /** Films that came laid out, as a Stored Print or by DICOM Print. The job's options have yet to be applied. */
    record Films(PrintJob films) implements JobContent {}

    /** Films that were made for that printer, such as a wedge or a job's own. No option applies to them any more. */
    record Drawn(PrintJob films, String printer) implements JobContent {}
}
