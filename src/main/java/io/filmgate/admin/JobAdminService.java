package io.filmgate.admin;

import io.filmgate.dcmtk.DicomFolderIndex;
import io.filmgate.dcmtk.SpoolName;
import io.filmgate.film.PrintJob;
import io.filmgate.intake.HomeContext;
import io.filmgate.intake.PrintJobFactory;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobId;
import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobOrigin;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.JobWriter;
import io.filmgate.queue.Receipt;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.List;

/**
 * What a person can do to jobs and printers, from any process. Each action is audited before it takes effect, and
 * gives the job as it then stands. One that does not fit the job's state fails with the code {@code wrong-state}.
 */
public final class JobAdminService {
    private interface Action<T> {
        T on(JobFolder job) throws IOException;
    }

    private final HomeContext site;
    private final JobStore store;
    private final JobQueryService list;
    private final String actor;

    /** {@code actor} is who the audit log names. */
    public JobAdminService(HomeContext site, String actor) {
        this.site = site;
        this.store = site.store();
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
            return queue(
                    JobOrigin.of(
                            JobOrigin.Kind.COMPOSED,
                            record.origin().printer(),
                            record.origin().source()),
                    films);
        });
    }

    public Receipt cancel(String id) throws IOException {
        return act("cancel", id, List.of(JobState.QUEUED, JobState.HELD), job -> {
            JobFolder queued = job.state() == JobState.QUEUED ? job : store.reopen(job);
            JobJournal journal = queued.journal();
            String doubt = journal.unconfirmed() > 0 ? "; film " + journal.unconfirmed() + " may have printed" : "";
            site.finished(store.retire(
                    queued, new JobOutcome(JobState.FAILED, "cancelled", "cancelled by an operator" + doubt), journal));
            return id;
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
                site.queued(id, record);
            } else {
                site.finished(store.retire(queued, JobOutcome.PRINTED, journal));
            }
            return id;
        });
    }

    /** Removes a failed job with its input, and gives the receipt that it had. */
    public Receipt delete(String id) throws IOException {
        return locked("delete", id, List.of(JobState.FAILED), job -> {
            Receipt receipt = job.receipt();
            store.discard(job.path());
            return receipt;
        });
    }

    /** A paused printer finishes the film in hand, and its jobs queue up. */
    public void pause(String printer, boolean paused) throws IOException {
        String name = site.home().config().printer(printer).name();
        AuditLog.record(site.home(), actor, paused ? "pause" : "resume", name);
        site.pauses().set(name, paused);
    }

    /** The action gives the ID of the job to show. */
    private Receipt act(String name, String id, List<JobState> allowed, Action<String> action) throws IOException {
        return list.show(locked(name, id, allowed, action));
    }

    private <T> T locked(String name, String id, List<JobState> allowed, Action<T> action) throws IOException {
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
            AuditLog.record(site.home(), actor, name, id);
            return action.on(job);
        }
    }

    private String requeue(JobFolder job) throws IOException {
        job.journal().requireIntact();
        JobRecord stored = job.record();
        JobRecord record = stored.films() == 0 ? readAfresh(job, stored) : stored;
        site.home().config().printer(record.origin().printer());
        job.load(record);
        JobJournal journal = store.reopen(job).journal();
        journal.noteRetry();
        journal.flush(true);
        site.queued(job.id(), record);
        return job.id();
    }

    private JobRecord readAfresh(JobFolder job, JobRecord record) throws IOException {
        JobOrigin was = record.origin();
        if (was.kind() == JobOrigin.Kind.CURVE) {
            throw wrongState("job " + job.id() + " is a curve file; correct it and drop it again");
        }
        String named = was.kind() == JobOrigin.Kind.COMMAND && was.printer().isEmpty()
                ? SpoolName.parse(was.source(), site.home().config())
                        .map(SpoolName::printer)
                        .orElse("")
                : was.printer();
        String printer = site.home()
                .config()
                .find(named)
                .orElseThrow(() -> site.home().config().unknownPrinter(was.source() + " is for no known printer"))
                .name();
        JobOrigin origin = new JobOrigin(was.kind(), printer, was.source(), was.key(), was.options());
        JobWriter writer = new JobWriter(job);
        try (DicomFolderIndex beside = new DicomFolderIndex(job.input())) {
            PrintJob films =
                    new PrintJobFactory(site).read(origin, job.input(was.source()), beside, writer::workFolder);
            return writer.amend(origin, record.receivedAt(), films);
        }
    }

    private String queue(JobOrigin origin, PrintJob films) throws IOException {
        try (JobDraft draft = store.draft(JobId.next())) {
            site.queued(draft.id(), draft.queue(origin, films));
            return draft.id();
        }
    }

    private static BadInputException wrongState(String message) {
        return new BadInputException("wrong-state", message);
    }
}
