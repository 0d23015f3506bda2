package io.filmgate.dispatch;

import io.filmgate.config.PrinterProfile;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.net.DimseListener;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.printer.dimse.DimseText;
import io.filmgate.queue.JobFolder;
import io.filmgate.support.TimeSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;

/** Writes the messages of one attempt into its job's trace. Pixels are left out. */
final class DimseTrace implements DimseListener {
    private static final long MOST_BYTES = 8 << 20;

    private final JobFolder job;
    private final TimeSource clock;

    private DimseTrace(JobFolder job, TimeSource clock) {
        this.job = job;
        this.clock = clock;
    }

    /** A job is traced if its printer has {@code Trace}, or if it has a trace already. */
    static DimseListener of(JobFolder job, PrinterProfile printer, TimeSource clock) {
        if (!printer.has(PrinterProfile.Flag.TRACE) && !job.traceFile().toFile().exists()) {
            return DimseListener.NONE;
        }
        DimseTrace trace = new DimseTrace(job, clock);
        trace.write("attempt on " + printer.name() + " (" + printer.calledAeTitle() + "@" + printer.host() + ":"
                + printer.port() + ")");
        return trace;
    }

    @Override
    public void sent(DimseMessage message, DataSet data) {
        write("sent " + DimseText.of(message, data, DimseTrace::name));
    }

    @Override
    public void received(DimseMessage message, DataSet data) {
        write("received " + DimseText.of(message, data, DimseTrace::name));
    }

    private static String name(int code) {
        return Stream.of(Tag.values())
                .filter(tag -> tag.code() == code)
                .findFirst()
                .map(Tag::name)
                .orElse("");
    }

    private void write(String text) {
        long size = job.traceFile().toFile().length();
        try {
            if (size < MOST_BYTES) {
                String entry = clock.now() + " " + text + "\n\n";
                Files.writeString(
                        job.traceFile(),
                        size + entry.length() < MOST_BYTES ? entry : entry + "The trace is full.\n",
                        StandardOpenOption.CREATE,
                        StandardOpenOption.APPEND);
            }
        } catch (IOException movedOrFull) {
            // A trace must never stop a film.
        }
    }
}
