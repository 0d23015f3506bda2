package io.filmgate.jobs;

import io.filmgate.spool.Disk;
import io.filmgate.spool.JobFolder;
import io.filmgate.spool.JobLocks;
import io.filmgate.text.Trouble;
import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Gets a lane's outcomes onto the disk. It retires a job while the next prints, and is never more than one behind. */
final class Clerk {
    private final Troubles troubles;
    private final String subject;
    private final BooleanSupplier stopping;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> Worker.daemon("receipts", work));
    private volatile CompletableFuture<?> inHand = CompletableFuture.completedFuture(true);

    Clerk(Troubles troubles, String printer, BooleanSupplier stopping) {
        this.troubles = troubles;
        this.subject = "the queue of " + printer;
        this.stopping = stopping;
    }

    /** Only memory knows what the printer answered, so this does not return until the disk has taken it. */
    void write(JobFolder job, Disk.Work work) throws IOException {
        inHand.join();
        untilDone(job, work);
    }

    /**
     * Takes over the job's lock. If the work fails, the job is still in the queue, and is taken up again by what its
     * journal says.
     */
    void retire(JobFolder job, JobLocks.Held lock, Disk.Work work, Runnable afterwards) {
        inHand.join();
        inHand = CompletableFuture.runAsync(
                () -> {
                    try (lock) {
                        untilDone(job, work);
                    } catch (IOException problem) {
                        report(problem);
                    } catch (RuntimeException | OutOfMemoryError bug) {
                        Worker.logBug(bug);
                    } finally {
                        afterwards.run();
                    }
                },
                thread);
    }

    boolean isIdle() {
        return inHand.isDone();
    }

    /** Waits for the receipt in hand. */
    void finish() {
        inHand.join();
        thread.shutdown();
    }

    void report(IOException problem) {
        troubles.report(subject, "cannot use the disk (" + Trouble.cause(problem) + "); its jobs wait");
    }

    private void untilDone(JobFolder job, Disk.Work work) throws IOException {
        while (true) {
            try {
                work.run();
                troubles.clear(subject);
                return;
            } catch (IOException problem) {
                if (stopping.getAsBoolean() || Files.notExists(job.path())) {
                    throw problem;
                }
                report(problem);
                LockSupport.parkNanos(500_000_000);
            }
        }
    }
}
