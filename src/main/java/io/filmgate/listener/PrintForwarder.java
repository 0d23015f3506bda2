package io.filmgate.listener;

import io.filmgate.config.PrinterProfile;
import io.filmgate.dicom.net.Caller;
import io.filmgate.film.PrintJob;
import io.filmgate.film.storedprint.StoredPrintFolder;
import io.filmgate.intake.SourceNotes;
import io.filmgate.intake.Submitted;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.scp.DimseStatusException;
import io.filmgate.scp.IncomingFolder;
import io.filmgate.scp.PrintBackend;
import io.filmgate.scp.PrintRules;
import io.filmgate.support.Sha256;
import io.filmgate.text.ProblemCode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.Condition;

/** Queues the films that one association prints: one job for each N-ACTION. */
final class PrintForwarder implements PrintBackend, Closeable {
    /** What all associations have in common. */
    record Shared(
            ReceivedJobIntake intake,
            IncomingFolder incoming,
            UnansweredPrints unanswered,
            PrinterStatusInfo printers,
            ListenerCounters counters) {}

    private final Shared shared;
    private final JobStore store;
    private final Caller caller;
    private final CalledTarget target;
    private final List<UnansweredPrints.Pending> unconfirmed = new ArrayList<>();

    PrintForwarder(Shared shared, Caller caller, CalledTarget target) {
        this.shared = shared;
        this.store = shared.intake().store();
        this.caller = caller;
        this.target = target;
    }

    @Override
    public PrintRules rules() {
        return target.rules();
    }

    /** A sender may stop printing on FAILURE, so that is only for when we could not queue its film. */
    @Override
    public Condition status() {
        if (shared.incoming().trouble().isPresent() || !canQueue()) {
            return condition("FAILURE", "PRINTER DOWN");
        }
        String info = "";
        for (PrinterProfile printer : target.printers()) {
            Optional<String> trouble = shared.printers().troubleOf(printer);
            if (trouble.isEmpty()) {
                return condition("NORMAL", "NORMAL");
            }
            info = info.isEmpty() ? trouble.get() : info;
        }
        return condition("WARNING", info);
    }

    @Override
    public void print(PrintJob sent) throws DimseStatusException, IOException {
        String id = store.newId();
        Path folder = shared.incoming().path().resolve(id);
        try {
            String films = StoredPrintFolder.write(target.overrides().applyTo(sent), folder, store.disk());
            queue(id, folder, sent, Sha256.hex(List.of(caller.toString(), target.name(), films)));
            shared.counters().take(ListenerCounters.Taken.FILM, sent.films().size());
        } finally {
            deleteQuietly(folder);
        }
    }

    @Override
    public void answersReceived() {
        unconfirmed.forEach(UnansweredPrints.Pending::confirm);
        unconfirmed.clear();
    }

    @Override
    public void close() {
        unconfirmed.forEach(UnansweredPrints.Pending::leaveUnconfirmed);
    }

    private void queue(String id, Path folder, PrintJob sent, String fingerprint)
            throws DimseStatusException, IOException {
        UnansweredPrints.Pending pending = shared.unanswered().begin(id, fingerprint);
        unconfirmed.add(pending);
        Optional<Receipt> job;
        try {
            job = shared.intake()
                    .submit(describe(id, folder, sent, pending.duplicateOf()))
                    .map(Submitted::receipt);
        } catch (IOException problem) {
            unconfirmed.remove(pending);
            pending.withdraw();
            throw problem;
        }
        if (job.isEmpty() || job.get().is(JobState.FAILED)) {
            unconfirmed.remove(pending);
            pending.withdraw();
            throw new DimseStatusException(
                    DimseStatusException.PROCESSING_FAILURE,
                    job.map(failed -> "job " + id + " failed: " + failed.code())
                            .orElse("a rule in the gateway's routes discarded the film"));
        }
    }

    private ReceivedJob describe(String id, Path folder, PrintJob sent, Optional<String> earlier) {
        String reason = earlier.map(job -> caller.aeTitle() + " sent the same film before, as job " + job
                        + ", and may not have got our answer")
                .orElse("");
        SourceNotes notes = new SourceNotes(
                caller.aeTitle(), earlier.map(job -> ProblemCode.POSSIBLE_DUPLICATE), reason, sent.warnings());
        return new ReceivedJob(id, ReceivedJob.Service.PRINT, folder, target.name(), notes);
    }

    private boolean canQueue() {
        try {
            store.draft(store.newId()).close();
            return Files.isDirectory(store.folder(JobState.QUEUED));
        } catch (IOException diskTrouble) {
            return false;
        }
    }

    private Condition condition(String status, String info) {
        return new Condition(target.name(), "Gateway", status, info);
    }

    /** The job may be queued, so this must not reach the sender as a failure. */
    private void deleteQuietly(Path folder) {
        try {
            store.disk().delete(folder);
        } catch (IOException leftBehind) {
            // The incoming folder is emptied at the next start.
        }
    }
}
