package io.filmgate.admin;

import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.JobStore;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;

/** Keeps {@code data/index} in step with the job folders. Searches are right without it, so its failures are only logged. */
public final class SearchIndexTask implements PollingThread.PollTask {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");
    private static final Duration TURN = Duration.ofSeconds(1);
    private static final Duration REST = Duration.ofSeconds(5);
    private static final Duration SOON = Duration.ofMillis(100);
    private static final int LOCK_SECONDS = 30;

    private final JobStore store;
    private final List<JobIndex> indexes;
    private boolean failing;
    private volatile boolean caughtUp;

    SearchIndexTask(JobStore store, List<JobIndex> indexes) {
        this.store = store;
        this.indexes = indexes;
    }

    /** Reads the jobs that are new to the index, so that no search has to, and then saves it. */
    @Override
    public Duration run() {
        boolean unread = false;
        try {
            unread = readForOneTurn();
            if (!unread) {
                save(false);
            }
        } finally {
            if (!unread) {
                caughtUp = true; // An index that fails must not hold back retention for ever.
            }
        }
        return unread ? PollingThread.AT_ONCE : REST;
    }

    /** Whether some jobs are still unread. */
    private boolean readForOneTurn() {
        long deadline = System.nanoTime() + TURN.toNanos();
        for (JobIndex index : indexes) {
            try {
                if (index.readUntil(deadline)) {
                    return true;
                }
            } catch (IOException toldToWhoeverSearches) {
                // The other states' folders may still be readable.
            }
        }
        return false;
    }

    /** Reads the index's files on another thread, and no job's folder. Whatever needs them meanwhile waits for it. */
    public void startLoading() {
        PollingThread.daemon("search index", () -> {
                    try {
                        for (JobIndex index : indexes) {
                            index.load();
                        }
                    } catch (IOException toldToWhoeverSearches) {
                        // Each run tries again.
                    }
                })
                .start();
    }

    /** Holds back a task that looks into every job's folder until the index has done so, since people wait for searches. */
    public PollingThread.PollTask before(PollingThread.PollTask sweep) {
        return () -> caughtUp ? sweep.run() : SOON;
    }

    /** Takes the jobs that are gone out of the files. Any process may. */
    public void purge() {
        save(false);
    }

    /** The same, and adds every job that was read, for the next start. */
    public void flush() {
        save(true);
    }

    private synchronized void save(boolean all) {
        boolean failed = false;
        for (JobIndex index : indexes) {
            try (HomeLocks.Lease unused = store.locks()
                    .awaitJob("search index", LOCK_SECONDS)
                    .orElseThrow(() -> new IOException("another process is writing it"))) {
                index.save(all);
            } catch (IOException problem) {
                if (!failing && !failed) {
                    LOG.log(
                            Level.WARNING,
                            "the search index in " + store.searchIndex() + " was not saved: "
                                    + ErrorMessages.cause(problem));
                }
                failed = true;
            }
        }
        failing = failed;
    }
}
