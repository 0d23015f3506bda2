package io.filmgate.queue;

import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.JobSubject;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;

/** Has an order wait for its study afresh, as after a change or a retry. */
public record OrderRequeuer(JobStore store, JobEvents events) {
    static final Problem NOT_ASKED_YET =
            new Problem(ProblemCode.WAITING, "its study has yet to be fetched from the PACS");

    /** The caller holds the job's lock, and has checked that no film of it was sent. */
    public void requeue(JobFolder job, JobSpec order) throws IOException {
        JobJournal journal = job.journal();
        journal.noteChange();
        journal.noteApproval(0); // Nobody has seen the images that will come.
        journal.withdrawRelease();
        journal.flush(true);
        if (job.state() == JobState.QUEUED) {
            store.markMoved(job.id());
        }
        boolean unfetched = order.kind() == JobSpec.Kind.ORDER;
        JobSpec spec = order.with(
                        JobSpec.Kind.ORDER,
                        JobSubject.UNKNOWN.withKind(order.subject().kind()).identifiedBy(order.options()))
                .from(order.sender(), unfetched ? order.hold() : null, order.warnings());
        JobRecord record = new JobWriter(job).reopenOrder(job.record(), spec);
        job.markStalled(false);
        JobFolder queued = store.moveToQueue(job);
        store.deleteReceipt(queued);
        journal = queued.journal();
        journal.noteRetry();
        journal.noteWaiting(NOT_ASKED_YET.cause(), "");
        journal.flush(false);
        events.queued(job.id(), record);
    }
}
