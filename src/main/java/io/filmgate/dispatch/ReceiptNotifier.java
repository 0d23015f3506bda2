package io.filmgate.dispatch;

import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.support.PollingThread;
import io.filmgate.support.TimeSource;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Hands each finished job's receipt onward at least once, across restarts, and off the lanes' threads. */
public final class ReceiptNotifier {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");
    private static final long LONGEST_PAUSE_SECONDS = 60;

    /** Throws if the receipt has to be offered again. */
    public interface Listener {
        void hear(Receipt receipt) throws IOException;
    }

    private record Retry(long at, long seconds) {}

    private final JobStore store;
    private final TimeSource clock;
    private final BooleanSupplier anyoneListens;
    private final Listener listener;
    private final Map<String, Retry> retries = new HashMap<>();

    public ReceiptNotifier(JobStore store, TimeSource clock, BooleanSupplier anyoneListens, Listener listener) {
        this.anyoneListens = anyoneListens;
        this.store = store;
        this.clock = clock;
        this.listener = listener;
    }

    /** A {@link PollingThread.PollTask}. */
    public synchronized Duration poll() {
        try {
            for (String id :
                    FileOperations.names(store.notices()).stream().sorted().toList()) {
                Retry retry = retries.get(id);
                if (!anyoneListens.getAsBoolean()) {
                    store.disk().delete(store.notices().resolve(id));
                } else if (retry == null || clock.nanoTime() - retry.at() >= 0) {
                    offer(id, retry == null ? 1 : Math.min(LONGEST_PAUSE_SECONDS, 2 * retry.seconds()));
                }
            }
        } catch (IOException diskTrouble) {
            // The lanes report the disk, and the notices stay.
        }
        return Duration.ofMillis(250);
    }

    private void offer(String id, long pauseSeconds) throws IOException {
        Optional<JobFolder> job = store.find(id);
        if (job.isPresent() && job.get().state() == JobState.QUEUED) {
            return;
        }
        Optional<Receipt> receipt = job.isPresent() ? job.get().storedReceipt() : Optional.empty();
        try {
            if (receipt.isPresent()) {
                listener.hear(receipt.get());
            }
        } catch (IOException refused) {
            if (retries.put(id, new Retry(clock.nanoTime() + pauseSeconds * 1_000_000_000, pauseSeconds)) == null) {
                LOG.log(
                        Level.WARNING,
                        "direct:filmgate-finished failed for job " + id + " (" + ErrorMessages.cause(refused)
                                + "); it will be offered again");
            }
            return;
        }
        retries.remove(id);
        // An operator may have changed the job meanwhile, and then its notice is a new one.
        store.locks().ifFree(id, () -> {
            Optional<JobFolder> now = store.find(id);
            if (now.isEmpty()
                    || now.get().state() != JobState.QUEUED
                            && now.get().storedReceipt().equals(receipt)) {
                store.disk().delete(store.notices().resolve(id));
            }
        });
    }
}
