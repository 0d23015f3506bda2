package io.filmgate.intake;

import io.filmgate.access.audit.JobAuditEvents;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.IdempotencyKeyStore;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobEvents;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.Optional;

/** Makes a draft real, at most once for each idempotency key, and then tells the listeners. */
public final class JobCommitter {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");
    private static final String UNSYNCED = "the disk did not confirm the job, so a power cut now could lose it";

    /** Queues, holds or fails the draft. */
    interface Commit {
        JobDraft.Committed run() throws IOException;
    }

    /** Tells a repeat from another job with the same key. It is asked only if there is a key. */
    interface Fingerprint {
        String get() throws IOException;
    }

    private final JobStore store;
    private final JobEvents events;
    private final IdempotencyKeyStore keys;

    public JobCommitter(JobStore store, JobEvents events) {
        this.store = store;
        this.events = events;
        this.keys = new IdempotencyKeyStore(store);
    }

    /** The job that has this key already, if any. */
    Optional<Submitted> findRepeat(String key, Fingerprint content) throws IOException {
        Optional<String> known = key.isEmpty() ? Optional.empty() : keys.find(key, content.get());
        return known.isEmpty()
                ? Optional.empty()
                : store.receipt(store.job(JobState.QUEUED, known.get())).map(receipt -> new Submitted(receipt, true));
    }

    Submitted commit(JobDraft draft, String key, Fingerprint content, Commit commit) throws IOException {
        if (key.isEmpty()) {
            return commit(draft, commit);
        }
        HomeLocks.Lease lock = keys.lock(key);
        try {
            Optional<Submitted> repeat = findRepeat(key, content);
            if (repeat.isPresent()) {
                return repeat.get();
            }
            keys.put(key, draft.id(), content.get());
            return commit(draft, commit);
        } finally {
            release(lock);
        }
    }

    Submitted commit(JobDraft draft, Commit commit) throws IOException {
        JobDraft.Committed job = commit.run();
        store.audit().recordQuickly(JobAuditEvents.arrival(job.record().spec().submitter(), job.receipt()));
        if (job.receipt().is(JobState.QUEUED)) {
            store.announceQueued(store.job(JobState.QUEUED, draft.id()));
        }
        draft.close(); // Frees the job's lock, so that its lane need not wait for it.
        Receipt receipt = job.receipt();
        if (receipt.is(JobState.QUEUED)) {
            events.queued(draft.id(), job.record());
        } else {
            events.finished(receipt);
        }
        if (draft.syncFailure().isPresent()) {
            LOG.log(Level.WARNING, "job " + draft.id() + ": " + UNSYNCED);
            receipt = receipt.withWarning(UNSYNCED);
        }
        return new Submitted(receipt, false);
    }

    private static void release(HomeLocks.Lease lock) {
        try {
            lock.close();
        } catch (IOException alreadyLost) {
            // The job may be queued, so this must not reach its sender as a failure.
        }
    }
}
