package io.filmgate.intake;

import io.filmgate.film.PrintJob;
import io.filmgate.queue.JobOrigin;

/** Films, and an origin that names the printer that they were made for. */
public record AddressedJob(JobOrigin origin, PrintJob job) {}
