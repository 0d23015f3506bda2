package io.filmgate.listener;

import io.filmgate.compose.plan.JobSpec;
import io.filmgate.config.Destination;
import io.filmgate.config.PrinterProfile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.net.Caller;
import io.filmgate.film.PrintJob;
import io.filmgate.intake.IntakeRoute;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.Submitted;
import io.filmgate.intake.UnansweredJobs;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.scp.DimseStatusException;
import io.filmgate.scp.IncomingFolder;
import io.filmgate.scp.PrintBackend;
import io.filmgate.scp.PrintJobStatus;
import io.filmgate.scp.PrintRules;
import io.filmgate.support.Actor;
import io.filmgate.support.Sha256;
import io.filmgate.text.ProblemCode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.Condition;
import java.util.function.Predicate;

/** Queues the films that one association prints: one job for each N-ACTION. */
public final class PrintForwarder implements PrintBackend, Closeable {
    /** Gives a printer's trouble as a Printer Status Info, or nothing. */
    public interface Troubles {
        Optional<String> troubleOf(PrinterProfile printer);
    }

    /** What all associations have in common. */
    record Shared(
            JobSubmitter submitter,
            IntakeRoute route,
            IncomingFolder incoming,
            UnansweredJobs unanswered,
            Troubles printers,
            ListenerCounters counters) {}

    private record Sent(String printJob, String fingerprint, UnansweredJobs.Pending pending) {}

    private final Shared shared;
    private final JobStore store;
    private final Caller caller;
    private final CalledTarget target;
    private final QueuedPrintJobs jobs;
    private final List<Sent> unconfirmed = new ArrayList<>();

    /** The sender has our answer to these, and waits to hear how they end. */
    private final List<Sent> answered = new ArrayList<>();

    PrintForwarder(Shared shared, Caller caller, CalledTarget target) {
        this.shared = shared;
        this.store = shared.submitter().store();
        this.caller = caller;
        this.target = target;
        this.jobs = new QueuedPrintJobs(
                store,
                caller.aeTitle(),
                name -> target.printers().stream()
                        .filter(printer -> printer.name().equals(name))
                        .findFirst()
                        .flatMap(shared.printers()::troubleOf));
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
    public PrintJobStatus print(PrintJob sent) throws DimseStatusException, IOException {
        try (JobDraft draft = store.draft(store.newId())) {
            queue(draft.id(), new ReceivedFilms(sent, target.overrides(), draft));
            shared.counters().take(ListenerCounters.Taken.FILM, sent.films().size());
            return new PrintJobStatus(
                    QueuedPrintJobs.uidOf(draft.id()),
                    PrintJobStatus.Execution.PENDING,
                    PrintJobStatus.QUEUED,
                    sent.session().get(Tag.PRINT_PRIORITY).orElse("MED"),
                    target.name());
        }
    }

    @Override
    public Optional<PrintJobStatus> printJob(String uid) throws IOException {
        return jobs.find(uid);
    }

    /** A sender that gives up waiting for a job's end may send its film again, as one does that got no answer at all. */
    @Override
    public void answersReceived(Set<String> awaited) {
        unconfirmed.forEach(film -> film.pending().leaveUnconfirmed());
        answered.addAll(unconfirmed);
        unconfirmed.clear();
        confirmAnswered(film -> !awaited.contains(film.printJob()));
    }

    @Override
    public void close() {
        unconfirmed.forEach(film -> film.pending().leaveUnconfirmed());
    }

    private void confirmAnswered(Predicate<Sent> known) {
        answered.stream().filter(known).forEach(film -> film.pending().confirm());
        answered.removeIf(known);
    }

    private void queue(String id, ReceivedFilms films) throws DimseStatusException, IOException {
        String fingerprint = Sha256.hex(List.of(caller.toString(), target.name(), films.digest()));
        // A sender that is following the first of two like films means to have both.
        confirmAnswered(film -> film.fingerprint().equals(fingerprint));
        UnansweredJobs.Pending pending = shared.unanswered().begin(id, fingerprint);
        Sent sent = new Sent(QueuedPrintJobs.uidOf(id), fingerprint, pending);
        unconfirmed.add(sent);
        Optional<Receipt> job;
        try (IntakeTransaction transaction = shared.submitter().begin(specOf(id, pending.duplicateOf()), films)) {
            job = shared.route().run(transaction).map(Submitted::receipt);
        } catch (IOException problem) {
            unconfirmed.remove(sent);
            pending.withdraw();
            throw problem;
        }
        if (job.isEmpty() || job.get().is(JobState.FAILED)) {
            unconfirmed.remove(sent);
            pending.withdraw();
            throw new DimseStatusException(
                    DimseStatusException.PROCESSING_FAILURE,
                    job.map(failed -> "job " + id + " failed: " + failed.code())
                            .orElse("a rule in the gateway's routes discarded the film"));
        }
    }

    private JobSpec specOf(String id, Optional<String> earlier) {
        Optional<JobSpec.Hold> hold = earlier.map(job -> new JobSpec.Hold(
                ProblemCode.POSSIBLE_DUPLICATE.word(),
                caller.aeTitle() + " sent the same film before, as job " + job + ", and may not have got our answer"));
        return JobSpec.of(JobSpec.Kind.FILMS, "print-" + id, Destination.unknown(target.name()))
                .from(caller.aeTitle(), hold.orElse(null), List.of())
                .by(Actor.dicom(caller.aeTitle(), caller.address().getHostAddress()));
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
}
