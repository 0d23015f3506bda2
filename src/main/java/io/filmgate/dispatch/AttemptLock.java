package io.filmgate.dispatch;

import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobStore;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A lane's lock on the job in hand. The lane lets go of it while no N-ACTION is out, so that an operator can cancel or
 * move the job however long the printer takes to answer.
 */
final class AttemptLock implements HomeLocks.Lease {
    private final JobStore store;
    private final JobFolder job;
    private final JobJournal journal;
    private HomeLocks.@Nullable Lease lease;
    private boolean lost;

    AttemptLock(JobStore store, JobFolder job, JobJournal journal, HomeLocks.Lease lease) {
        this.store = store;
        this.job = job;
        this.journal = journal;
        this.lease = lease;
    }

    boolean isHeld() {
        return lease != null;
    }

    /** Whether {@link #reacquire} would give false. It does not take the lock. */
    boolean isSuperseded() {
        try {
            return lost || lease == null && journal.isStale();
        } catch (IOException gone) {
            return true;
        }
    }

    /** Whether the job's receipt says so. What cannot be read is no cancellation. */
    boolean wasCancelled() {
        try {
            // Taking the lock waits for the operator, who writes the receipt after the journal.
            if (!isSuperseded() || reacquire()) {
                return false;
            }
            Optional<JobFolder> now = store.find(job.id());
            return now.isPresent()
                    && now.get()
                            .storedReceipt()
                            .filter(receipt -> receipt.has(ProblemCode.CANCELLED))
                            .isPresent();
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** False if somebody has changed the job meanwhile. The attempt must then leave it alone. */
    boolean reacquire() throws IOException {
        if (lease == null && !lost) {
            while (lease == null) {
                lease = store.locks().awaitJob(job.id(), 1).orElse(null);
            }
            try {
                lost = Files.exists(job.receiptFile()) || journal.isStale();
            } catch (NoSuchFileException gone) {
                lost = true;
            }
            if (lost) {
                close();
            }
        }
        return !lost;
    }

    @Override
    public void close() throws IOException {
        HomeLocks.Lease held = lease;
        lease = null;
        if (held != null) {
            held.close();
        }
    }
}
