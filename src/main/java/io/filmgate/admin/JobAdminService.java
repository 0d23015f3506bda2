package io.filmgate.admin;

import io.filmgate.config.Home;
import io.filmgate.film.PrintJob;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.JobEvents;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobOrigin;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.PrinterPauseStore;
import io.filmgate.queue.Receipt;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.List;

/**
 * What a person can do to jobs and printers, from any process. Each action is audited before it takes effect, and
 * gives the job as it then stands. One that does not fit the job's state fails with the code {@code wrong-state}.
 */
public final class JobAdminService {
    private interface Action {
        Receipt on(JobFolder job) throws IOException;
    }

    private final Home home;
    private final PrinterPauseStore pauses;
    private final JobEvents events;
    private final JobSubmitter submitter;
    private final JobStore store;
    private final JobQueryService list;
    private final String actor;

    /** {@code actor} is who the audit log names. */
    public JobAdminService(
            Home home,
            JobStore store,
            PrinterPauseStore pauses,
            JobEvents events,
            JobSubmitter submitter,
            String actor) {
        this.home = home;
        this.store = store;
        this.pauses = pauses;
        this.events = events;
        this.submitter = submitter;
        this.list = new JobQueryService(store);
        this.actor = actor;
    }

    /** Sends a failed or held job on from its first film that was not accepted. Refused input is read afresh. */
    public Receipt retry(String id) throws IOException {
        return act("retry", id, List.of(JobState.FAILED, JobState.HELD), this::requeue);
    }

    /** Prints a done job's films again, as a new job. For a failed or held one it is a retry. */
    public Receipt reprint(String id) throws IOException {
        return act("reprint", id, List.of(JobState.DONE, JobState.FAILED, JobState.HELD), job -> {
            if (job.state() != JobState.DONE) {
                return requeue(job);
            }
            JobRecord record = job.record();
            PrintJob films = job.load(record).withWarning("a reprint of job " + id);
            return submitter.submit(record.origin().printer(), record.origin().source(), films);
        });
    }

    public Receipt cancel(String id) throws IOException {
        return act("cancel", id, List.of(JobState.QUEUED, JobState.HELD), job -> {
            JobFolder queued = job.state() == JobState.QUEUED ? job : store.reopen(job);
            JobJournal journal = queued.journal();
            String doubt = journal.unconfirmed() > 0 ? "; film " + journal.unconfirmed() + " may have printed" : "";
            Receipt receipt = store.retire(
                    queued, new JobOutcome(JobState.FAILED, "cancelled", "cancelled by an operator" + doubt), journal);
            events.finished(receipt);
            return receipt;
        });
    }

    /** Says that a held job's film did come out. If it has more films, it goes on with them. */
    public Receipt markPrinted(String id) throws IOException {
        return act("printed", id, List.of(JobState.HELD), job -> {
            JobRecord record = job.record();
            JobFolder queued = store.reopen(job);
            JobJournal journal = queued.journal();
            int printed = journal.unconfirmed() > 0 ? journal.unconfirmed() : record.films();
            journal.noteWarning("an operator marked film " + printed + " as printed; the printer never confirmed it");
            journal.noteAccepted(printed);
            journal.flush(true);
            if (printed < record.films()) {
                events.queued(id, record);
            } else {
                events.finished(store.retire(queued, JobOutcome.PRINTED, journal));
            }
            return list.show(id);
        });
    }

    /** Removes a failed job with its input, and gives the receipt that it had. */
    public Receipt delete(String id) throws IOException {
        return act("delete", id, List.of(JobState.FAILED), job -> {
            Receipt receipt = job.receipt();
            store.discard(job.path());
            return receipt;
        });
    }

    /** A paused printer finishes the film in hand, and its jobs queue up. */
    public void pause(String printer, boolean paused) throws IOException {
        String name = home.config().printer(printer).name();
        AuditLog.record(home, actor, paused ? "pause" : "resume", name);
        pauses.set(name, paused);
    }

    private Receipt act(String name, String id, List<JobState> allowed, Action action) throws IOException {
        list.folder(id);
        try (HomeLocks.Lease unused = store.locks()
                .awaitJob(id, 3)
                .orElseThrow(() -> wrongState("job " + id + " is being sent to the printer; wait for the outcome"))) {
            JobFolder job = list.folder(id);
            if (!allowed.contains(job.state())) {
                throw wrongState("job " + id + " is " + job.state().word() + ", and " + name + " is for jobs that are "
                        + String.join(
                                " or ", allowed.stream().map(JobState::word).toList()));
            }
            AuditLog.record(home, actor, name, id);
            return action.on(job);
        }
    }

    private Receipt requeue(JobFolder job) throws IOException {
        job.journal().requireIntact();
        JobRecord stored = job.record();
        if (stored.origin().kind() == JobOrigin.Kind.CURVE) {
            throw wrongState("job " + job.id() + " is a curve file; correct it and drop it again");
        }
        JobRecord record = stored.films() == 0 ? submitter.readAgain(job, stored) : stored;
        home.config().printer(record.origin().printer());
        job.load(record);
        JobJournal journal = store.reopen(job).journal();
        journal.noteRetry();
        journal.flush(true);
        events.queued(job.id(), record);
        return list.show(job.id());
    }

    private static BadInputException wrongState(String message) {
        return new BadInputException("wrong-state", message);
    }
}
