package io.filmgate.admin;

import io.filmgate.access.audit.AuditEvent;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.Order;
import io.filmgate.compose.plan.Placer;
import io.filmgate.config.Destination;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.options.NumberRanges;
import io.filmgate.options.Option;
import io.filmgate.queue.ArchiveStatus;
import io.filmgate.queue.FilmNumbers;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.IdempotencyKeyStore;
import io.filmgate.queue.JobEvents;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobId;
import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.PrinterPauseStore;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What a person can do to jobs and printers, from any process. Each action is audited with its outcome, and
 * gives the job as it then stands. One that does not fit the job's state fails with the code {@code wrong-state}.
 */
public final class JobAdminService {
    private static final List<JobState> UNFINISHED = List.of(JobState.QUEUED, JobState.FAILED, JobState.HELD);

    private interface Action {
        Receipt on(JobFolder job) throws IOException;
    }

    /**
     * How a job looked to the person who acts on it.
     *
     * @param state empty to act whatever its state
     * @param version its {@code finishedAt}, which tells one hold from the next; empty for any
     * @param sheets those of the plan that they were shown; 0 for any
     */
    public record Seen(String state, String version, int sheets) {
        public Seen(String state, String version) {
            this(state, version, 0);
        }

        static final Seen ANYHOW = new Seen("", "");
    }

    /** What became of a printer's queue. Each refusal names its job. */
    public record QueueMove(int moved, List<String> refusals) {}

    private final Home home;
    private final JobStore store;
    private final JobEvents events;
    private final PrinterPauseStore pauses;
    private final JobRequeuer requeuer;
    private final JobQueryService jobs;
    private final Actor actor;
    private final Seen seen;

    public JobAdminService(JobRequeuer requeuer, JobQueryService jobs, PrinterPauseStore pauses, Actor actor) {
        this(requeuer, jobs, pauses, actor, Seen.ANYHOW);
    }

    private JobAdminService(
            JobRequeuer requeuer, JobQueryService jobs, PrinterPauseStore pauses, Actor actor, Seen seen) {
        this.home = requeuer.home();
        this.store = requeuer.store();
        this.events = requeuer.events();
        this.requeuer = requeuer;
        this.jobs = jobs;
        this.pauses = pauses;
        this.actor = actor;
        this.seen = seen;
    }

    /** The same service, whose actions fail with {@code job-changed} unless the job is still as it was seen. */
    public JobAdminService ifUnchanged(Seen state) {
        return new JobAdminService(requeuer, jobs, pauses, actor, state);
    }

    /**
     * Sends a failed or held job on from its first film that was not accepted, to another printer unless that is empty, and with
     * a DIMSE trace if asked. Refused input is read afresh.
     */
    public Receipt retry(String id, String printer, boolean trace) throws IOException {
        Optional<PrinterProfile> target =
                printer.isEmpty() ? Optional.empty() : Optional.of(target("retry", id, printer));
        return act(event("retry", id, target), id, List.of(JobState.FAILED, JobState.HELD), job -> {
            if (trace) {
                store.disk().append(job.traceFile(), "");
            }
            return retry(job, target);
        });
    }

    /** Prints a job that was held with nothing sent. */
    public Receipt approve(String id) throws IOException {
        return act("approve", id, List.of(JobState.HELD), job -> {
            if (!job.receipt().awaitsApproval()) {
                throw wrongState(
                        "the job is held because its film may exist",
                        "look at the printer, then mark it as printed or retry it");
            }
            return requeue(job, Optional.empty(), true);
        });
    }

    /** Prints a job that awaits release: on that printer or, if that is empty, on the one that its receipt names. */
    public Receipt release(String id, String printer) throws IOException {
        Optional<PrinterProfile> chosen =
                printer.isEmpty() ? Optional.empty() : Optional.of(target("release", id, printer));
        return act(event("release", id, chosen), id, List.of(JobState.AWAITING_RELEASE), job -> {
            PrinterProfile target = chosen.isPresent()
                    ? chosen.get()
                    : home.config().printer(job.receipt().printer());
            requeuer.release(job, target, seen.sheets(), actor);
            return jobs.show(id);
        });
    }

    /** Ends a job that nobody released in time, and deletes its images. */
    Receipt expire(String id) throws IOException {
        return act("expire", id, List.of(JobState.AWAITING_RELEASE), job -> {
            JobFolder queued = store.moveToQueue(job);
            Problem expired =
                    new Problem(ProblemCode.EXPIRED, "nobody released it in time, and its images were deleted");
            Receipt receipt = store.retire(queued, JobOutcome.failed(expired), queued.journal());
            events.finished(receipt);
            return receipt;
        });
    }

    /** Sends a job's unprinted films to another printer. One that may exist needs {@code resend}. A job that awaits approval still does. */
    public Receipt move(String id, String printer, boolean resend) throws IOException {
        return move(id, target("move", id, printer), UNFINISHED, resend);
    }

    /** Moves every job that is queued for one printer, which need not be in the configuration any more. */
    public QueueMove moveQueue(String from, String to, boolean resend) throws IOException {
        PrinterProfile target = target("move", "", to);
        List<String> ids =
                jobs.ids(new JobQueryService.Query(Set.of(JobState.QUEUED), from, "", "", Integer.MAX_VALUE));
        if (ids.isEmpty()) {
            home.config().printer(from);
        }
        List<String> refusals = new ArrayList<>();
        for (String id : ids.stream().sorted().toList()) {
            try {
                // A job may have become held since it was listed.
                move(id, target, List.of(JobState.QUEUED, JobState.HELD), resend);
            } catch (BadInputException refused) {
                refusals.add("job " + id + ": " + refused.getMessage());
            }
        }
        return new QueueMove(ids.size() - refusals.size(), refusals);
    }

    /**
     * Prints a done job's films again, as a new job: on another printer unless that is empty, and only some films, as in
     * "1, 3-5", unless that is. With both empty, it retries a failed or held job.
     */
    public Receipt reprint(String id, String printer, String films) throws IOException {
        Optional<PrinterProfile> other =
                printer.isEmpty() ? Optional.empty() : Optional.of(target("reprint", id, printer));
        List<JobState> allowed = other.isEmpty() && films.isEmpty()
                ? List.of(JobState.DONE, JobState.FAILED, JobState.HELD)
                : List.of(JobState.DONE);
        return act(event("reprint", id, other), id, allowed, job -> {
            if (job.state() != JobState.DONE) {
                return retry(job, Optional.empty());
            }
            List<Integer> all =
                    IntStream.rangeClosed(1, job.record().films()).boxed().toList();
            return requeuer.reprint(job, other, films.isEmpty() ? all : chosen(films, all, "in the job"), actor);
        });
    }

    /**
     * A job whose printer is being connected to, or is getting its pixels, is stopped before its next N-ACTION. Of a done job
     * that the PACS has not taken, it gives up the archiving. A RIS that cancels too late does not mean that.
     */
    public Receipt cancel(String id) throws IOException {
        if (!actor.way().equals(Actor.HL7) && JobId.isValid(id) && failsToArchive(store.job(JobState.DONE, id))) {
            return act("cancel", id, List.of(JobState.DONE), job -> {
                if (failsToArchive(job)) {
                    ArchiveStatus archive = job.receipt().archive();
                    job.noteArchive(archive.ended("an operator gave up archiving its films", archive.films()));
                }
                return jobs.show(id);
            });
        }
        return cancel(id, "");
    }

    /** The same, for a partial study whose images have gone into {@code laterJob}, unless that is empty. */
    public Receipt cancel(String id, String laterJob) throws IOException {
        return act(
                "cancel",
                id,
                List.of(JobState.QUEUED, JobState.HELD, JobState.AWAITING_RELEASE),
                job -> cancel(job, laterJob));
    }

    /** Gives a job that awaits approval, and has sent nothing, the plan that a person has made of its images. */
    public Receipt compose(String id, Destination sentTo, FilmPlan plan) throws IOException {
        return act(event("compose", id, Optional.empty()).printer(plan.printer()), id, List.of(JobState.HELD), job -> {
            if (!job.receipt().awaitsApproval() || job.journal().hasBegun()) {
                throw wrongState("films of the job may exist", "look at it again");
            }
            requeuer.recompose(job, sentTo, plan);
            return jobs.show(id);
        });
    }

    /**
     * Queues a new job with such a plan. A held one is then cancelled, and goes on saying which of its films may exist. If it
     * is an order, the new job takes over its placer number, so that the sender hears how that job ends and can cancel it.
     */
    public Receipt composeAnew(String id, JobSpec composed) throws IOException {
        PrinterProfile printer = home.config()
                .printer(Objects.requireNonNull(composed.composed()).printer());
        return act(event("compose", id, Optional.of(printer)), id, List.of(JobState.HELD, JobState.DONE), job -> {
            JobSpec earlier = job.record().spec();
            Order order = job.state() == JobState.HELD ? earlier.order() : null;
            JobSpec spec = order == null
                    ? composed
                    : composed.withOrder(order)
                            .with(composed.options().then(earlier.options().only(Option.Scope.ORDER)));
            Receipt later = requeuer.submitter()
                    .submitComposed(spec.by(actor), job.inputs(earlier), printer)
                    .receipt();
            if (order != null && !order.placer().equals(Placer.NONE)) {
                String key = order.placer().key();
                IdempotencyKeyStore keys = new IdempotencyKeyStore(store);
                try (HomeLocks.Lease unused = keys.lock(key)) {
                    keys.put(key, later.id(), key);
                }
            }
            if (job.state() == JobState.HELD) {
                cancel(job, later.id());
            }
            return later;
        });
    }

    private static boolean failsToArchive(JobFolder job) throws IOException {
        return job.storedReceipt()
                .map(Receipt::archive)
                .filter(archive -> archive.waits() && !archive.reason().isEmpty())
                .isPresent();
    }

    private Receipt cancel(JobFolder job, String laterJob) throws IOException {
        Receipt before = job.receipt();
        JobFolder queued = store.moveToQueue(job);
        JobJournal journal = queued.journal();
        String doubt = "";
        if (before.has(ProblemCode.REDELIVERED)) {
            journal.noteRedelivered();
            doubt = "another gateway may have printed it";
        } else if (!before.details().filmsInDoubt().isEmpty()) {
            doubt = FilmNumbers.inWords(before.details().filmsInDoubt()) + " may have printed"
                    + (journal.printerJob().isEmpty() || journal.halt().isPresent()
                            ? ""
                            : " or still be in the printer's own queue");
        }
        if (!doubt.isEmpty()) {
            journal.noteWarning("when the job was cancelled, " + doubt + ", so a film may exist already");
        }
        journal.noteChange();
        // A film that may exist is for a person to look at, so that job must not expire.
        queued.markReplaced(!laterJob.isEmpty() && doubt.isEmpty());
        String cause = laterJob.isEmpty()
                ? "cancelled by " + (actor.way().equals(Actor.HL7) ? "the system that ordered it" : "an operator")
                : "replaced by job " + laterJob + ", which has its images";
        Receipt receipt = store.retire(
                queued,
                JobOutcome.failed(new Problem(ProblemCode.CANCELLED, cause + (doubt.isEmpty() ? "" : "; " + doubt))),
                journal);
        events.finished(receipt);
        return receipt;
    }

    /**
     * Says which of the films that a held job has in doubt did come out, as in "1, 3-5"; empty means all. The others are sent
     * again, and the job goes on with any further films.
     */
    public Receipt markPrinted(String id, String films) throws IOException {
        return act("printed", id, List.of(JobState.HELD), job -> {
            Receipt held = job.receipt();
            if (held.awaitsApproval()) {
                throw wrongState("nothing of the job was printed", "approve it or cancel it");
            }
            // Going by the receipt makes this safe to repeat after a crash, when the journal has the films already.
            List<Integer> doubtful = held.details().filmsInDoubt();
            List<Integer> printed = films.isEmpty() ? doubtful : chosen(films, doubtful, "in doubt");
            JobRecord record = job.record();
            JobFolder queued = store.moveToQueue(job);
            JobJournal journal = queued.journal();
            if (!printed.isEmpty()) {
                journal.noteWarning("an operator marked " + FilmNumbers.inWords(printed)
                        + " as printed; the printer never confirmed " + (printed.size() == 1 ? "it" : "them"));
                journal.noteMarked(printed);
            }
            JobRequeuer.warnOfResending(
                    journal,
                    doubtful.stream().filter(film -> !journal.isMarked(film)).toList());
            journal.flush(true);
            if (Math.max(journal.filmsAccepted(), held.filmsAccepted() + printed.size()) < record.films()) {
                store.deleteReceipt(queued);
                events.queued(id, record);
            } else {
                events.finished(store.retire(queued, JobOutcome.PRINTED, journal));
            }
            return jobs.show(id);
        });
    }

    /** Removes a failed job with its input, and gives the receipt that it had. */
    public Receipt delete(String id) throws IOException {
        return act("delete", id, List.of(JobState.FAILED), job -> {
            Receipt receipt = job.receipt();
            store.delete(job);
            jobs.indexTask().purge();
            return receipt;
        });
    }

    /** A paused printer finishes the film in hand, and its jobs queue up. Resuming also puts a printer back into its pools. */
    public void pause(String printer, boolean paused) throws IOException {
        String name = home.config().printer(printer).name();
        store.audit().attempt(AuditEvent.of(actor, paused ? "pause" : "resume", name), () -> {
            pauses.set(name, paused);
            return paused;
        });
    }

    /** For a move that no person asked for, so that nobody has looked in the printer's tray. */
    void moveUnlessInDoubt(String id, PrinterProfile target) throws IOException {
        move(id, target, List.of(JobState.QUEUED), false);
    }

    private Receipt move(String id, PrinterProfile target, List<JobState> allowed, boolean resend) throws IOException {
        return act(event("move", id, Optional.of(target)), id, allowed, job -> {
            Receipt receipt = job.receipt();
            if (receipt.mayHavePrinted() && !resend) {
                job.journal().requireIntact();
                List<Integer> doubtful = receipt.details().filmsInDoubt();
                throw wrongState(
                        "the job is " + receipt.state() + ", and "
                                + (doubtful.isEmpty() ? "its films" : FilmNumbers.inWords(doubtful))
                                + " may exist already",
                        "look at the printer. To print that again on " + target.name() + ", move the job with resend");
            }
            return requeue(job, Optional.of(target), false);
        });
    }

    private static List<Integer> chosen(String films, List<Integer> offered, String what) throws BadInputException {
        NumberRanges named = NumberRanges.parse(films)
                .orElseThrow(() -> new BadInputException(
                        ProblemCode.BAD_REQUEST,
                        TextFile.quote(films) + " names no films",
                        "give their numbers, as in 1,3-5"));
        for (NumberRanges.Range range : named.ranges()) {
            long found = offered.stream()
                    .filter(film -> film >= range.first() && film <= range.last())
                    .count();
            if (found <= range.last() - range.first()) {
                throw wrongState(
                        TextFile.quote(films) + " names a film that is not " + what,
                        offered.isEmpty() ? "name none" : "choose among " + FilmNumbers.inWords(offered));
            }
        }
        return offered.stream().filter(named::contains).toList();
    }

    /** An action that names no known printer is recorded as refused. */
    private PrinterProfile target(String action, String id, String printer) throws BadInputException {
        try {
            if (printer.isEmpty()) {
                throw home.config().unknownPrinter("name the printer to move to");
            }
            return home.config().printer(printer);
        } catch (BadInputException unknown) {
            store.audit()
                    .record(event(action, id, Optional.empty()).printer(printer).refused(unknown.code()));
            throw unknown;
        }
    }

    /** An order that is held for what the PACS gave is fetched again, since the PACS may have been mended. Only approval prints it as it is. */
    private Receipt retry(JobFolder job, Optional<PrinterProfile> target) throws IOException {
        Receipt receipt = job.receipt();
        if ((receipt.has(ProblemCode.PATIENT_MISMATCH) || receipt.has(ProblemCode.PARTIAL_STUDY))
                && job.record().spec().order() != null) {
            requeuer.fetchAgain(job, target);
            return jobs.show(job.id());
        }
        return requeue(job, target, receipt.awaitsApproval());
    }

    private Receipt requeue(JobFolder job, Optional<PrinterProfile> target, boolean approve) throws IOException {
        requeuer.requeue(job, target, approve, seen.sheets());
        return jobs.show(job.id());
    }

    /** What is typed in place of an ID may be a patient's name, so only a real one is recorded. */
    private AuditEvent event(String name, String id, Optional<PrinterProfile> target) {
        AuditEvent event = AuditEvent.of(actor, name, JobId.isValid(id) ? id : "");
        try {
            event = AuditEvent.of(actor, name, jobs.show(id));
        } catch (IOException toldByTheAction) {
            // The job's printer and patients stay unknown.
        }
        return target.map(PrinterProfile::name).map(event::printer).orElse(event);
    }

    private Receipt act(String name, String id, List<JobState> allowed, Action action) throws IOException {
        return act(event(name, id, Optional.empty()), id, allowed, action);
    }

    private Receipt act(AuditEvent event, String id, List<JobState> allowed, Action action) throws IOException {
        return store.audit()
                .attempt(
                        event,
                        () -> actOnLocked(event.action(), id, allowed, action),
                        job -> job.id().equals(id) ? event : event.detail("as job " + job.id()));
    }

    private Receipt actOnLocked(String name, String id, List<JobState> allowed, Action action) throws IOException {
        jobs.folder(id);
        try (HomeLocks.Lease unused = store.locks()
                .awaitJob(id, 3)
                .orElseThrow(() -> wrongState("the job is being sent to the printer", "wait for the outcome"))) {
            JobFolder job = jobs.folder(id);
            requireAsSeen(job);
            if (job.state() == JobState.QUEUED && Files.exists(job.receiptFile())) {
                throw wrongState("the job has ended, and a running gateway will put it in the outbox", "");
            }
            if (!allowed.contains(job.state())) {
                throw wrongState(
                        "the job is " + job.state().word() + ", and " + name + " is for jobs that are "
                                + String.join(
                                        " or ",
                                        allowed.stream().map(JobState::word).toList()),
                        "");
            }
            Receipt after = action.on(job);
            new WedgeJobs(home, jobs).follow(job.state(), after);
            return after;
        }
    }

    private void requireAsSeen(JobFolder job) throws IOException {
        if (!seen.state().isEmpty() && !seen.state().equals(job.state().word())
                || !seen.version().isEmpty()
                        && !seen.version().equals(job.receipt().finishedAt())) {
            throw new BadInputException(
                    ProblemCode.JOB_CHANGED,
                    "the job has changed since you saw it, and is now "
                            + job.state().word(),
                    "look at it again");
        }
    }

    private static BadInputException wrongState(String cause, String remedy) {
        return new BadInputException(ProblemCode.WRONG_STATE, cause, remedy);
    }
}
