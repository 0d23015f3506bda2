package io.filmgate.events;

import io.filmgate.queue.Receipt;
import io.filmgate.support.Json;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Path;

/**
 * An event as alert routes get it, with no patient data. Text that does not apply is empty.
 *
 * @param event its kind
 * @param since when a trouble began
 * @param id a job's
 * @param text one line for a person
 */
public record EventSummary(
        int format, String event, String at, String since, String printer, String id, String code, String text) {
    public static final int FORMAT = 1;

    public static EventSummary read(Path file) throws IOException {
        return Json.read(file, EventSummary.class, FORMAT);
    }

    public static EventSummary of(String kind, Receipt job) {
        // A job that nobody came for has not gone wrong.
        return new EventSummary(
                FORMAT,
                job.has(ProblemCode.EXPIRED) ? "job-expired" : kind,
                job.finishedAt(),
                "",
                job.knownPrinter(),
                job.id(),
                job.code(),
                job.toString());
    }
}
