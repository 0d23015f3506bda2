package io.filmgate.scp;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.dicom.net.PresentationContext;
import io.filmgate.dicom.net.SopReference;
import io.filmgate.scp.PrintJobStatus.Execution;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The Print Job class (PS3.4 H.4.5) of one association: tells its sender how the backend's jobs stand. */
final class PrintJobService {
    private static final int MOST_JOBS_KEPT = 1024;
    private static final Duration CHECK_EVERY = Duration.ofMillis(250);

    private final Association association;
    private final PrintBackend backend;
    private final Optional<PresentationContext> context;

    /** By UID. Jobs outlast their last event, for senders that only ask. */
    private final Map<String, PrintJobStatus> jobs = new LinkedHashMap<>();

    /** The jobs whose end the sender has not been told. */
    private final Set<String> awaited = new LinkedHashSet<>();

    private final Set<String> unreported = new LinkedHashSet<>();
    private int lastId;
    private boolean replyDue;

    PrintJobService(Association association, PrintBackend backend) {
        this.association = association;
        this.backend = backend;
        this.context = association.context(Uid.PRINT_JOB);
    }

    /** Names a new job in the answer to its N-ACTION, if the class was negotiated. */
    void add(PrintJobStatus job, DataSet answer) {
        if (context.isEmpty()) {
            return;
        }
        jobs.put(job.uid(), job.with(Execution.PENDING, PrintJobStatus.QUEUED));
        awaited.add(job.uid());
        note(job);
        if (jobs.size() > MOST_JOBS_KEPT) {
            String oldest = jobs.keySet().iterator().next();
            jobs.remove(oldest);
            awaited.remove(oldest);
            unreported.remove(oldest);
        }
        answer.put(Tag.REFERENCED_PRINT_JOB_SEQUENCE, List.of(SopReference.to(Uid.PRINT_JOB, job.uid())));
    }

    Set<String> awaited() {
        return Set.copyOf(awaited);
    }

    /**
     * Sends events until the sender speaks, or has nothing left to wait for. One that waits for a film is silent, so an
     * event is repeated before the idle limit, and its reply shows that the sender is still there.
     */
    void reportUntilSenderSpeaks() throws IOException {
        long start = System.nanoTime();
        long idle = association.timeout().toNanos();
        report();
        while (!awaited.isEmpty() && !association.awaitInput(CHECK_EVERY)) {
            long silent = System.nanoTime() - start;
            if (silent > idle) {
                throw new SocketTimeoutException("no reply to an event report");
            }
            for (String uid : awaited) {
                current(uid).ifPresent(this::note);
            }
            if (silent > idle / 2 && !replyDue) {
                unreported.add(awaited.iterator().next());
            }
            report();
        }
    }

    /** True if the message is the reply to an event. */
    boolean takeReply(DimseMessage message) {
        boolean reply = lastId > 0 && message.isResponse() && message.is(DimseCommand.N_EVENT_REPORT);
        replyDue &= !reply;
        return reply;
    }

    /** A job of an earlier association can be asked about too, if the backend knows it. */
    ScpResponse get(String uid, Set<Integer> asked) throws DimseStatusException {
        PrintJobStatus job = current(uid).orElseThrow(() -> DimseStatusException.noSuch("print job"));
        if (awaited.contains(uid)) {
            note(job);
        }
        if (job.hasEnded()) {
            awaited.remove(uid);
        }
        return ScpResponse.toGet(
                eventData(job)
                        .put(Tag.EXECUTION_STATUS, job.execution().name())
                        .put(Tag.PRINT_PRIORITY, job.priority()),
                asked);
    }

    private Optional<PrintJobStatus> current(String uid) {
        Optional<PrintJobStatus> known = Optional.ofNullable(jobs.get(uid));
        try {
            return known.filter(PrintJobStatus::hasEnded).isPresent()
                    ? known
                    : backend.printJob(uid)
                            .or(() -> known.map(deleted -> deleted.with(Execution.FAILURE, PrintJobStatus.CANCELLED)));
        } catch (IOException diskTrouble) {
            return known;
        }
    }

    private void note(PrintJobStatus job) {
        PrintJobStatus before = jobs.put(job.uid(), job);
        if (before == null
                || before.execution() != job.execution()
                || !before.info().equals(job.info())) {
            unreported.add(job.uid());
        }
    }

    /** Only one of our requests may be unanswered at a time (PS3.7 D.3.3.3). */
    private void report() throws IOException {
        if (replyDue || unreported.isEmpty()) {
            return;
        }
        PrintJobStatus job =
                Objects.requireNonNull(jobs.get(unreported.iterator().next()));
        unreported.remove(job.uid());
        if (job.hasEnded()) {
            awaited.remove(job.uid());
        }
        lastId = lastId % 0xFFFF + 1;
        DimseMessage event = DimseMessage.request(
                context.orElseThrow(), DimseCommand.N_EVENT_REPORT, lastId, Uid.PRINT_JOB, job.uid());
        event.command().put(Tag.EVENT_TYPE_ID, job.execution().ordinal() + 1);
        replyDue = true;
        association.send(event, eventData(job));
    }

    private static DataSet eventData(PrintJobStatus job) {
        return new DataSet().put(Tag.EXECUTION_STATUS_INFO, job.info()).put(Tag.PRINTER_NAME, job.printerName());
    }
}
