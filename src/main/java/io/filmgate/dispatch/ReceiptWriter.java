package io.filmgate.dispatch;

import io.filmgate.health.HealthRegistry;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.JobFolder;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.support.PollingThread;
import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Gets a lane's outcomes onto the disk. It retires a job while the next prints, and is never more than one behind. */
final class ReceiptWriter {
    private final HealthRegistry health;
    private final String subject;
    private final BooleanSupplier stopping;
    private final ExecutorService thread =
            Executors.newSingleThreadExecutor(work -> PollingThread.daemon("receipts", work));
    private volatile CompletableFuture<?> pending = CompletableFuture.completedFuture(true);

    ReceiptWriter(HealthRegistry health, String printer, BooleanSupplier stopping) {
        this.health = health;
        this.subject = "the queue of " + printer;
        this.stopping = stopping;
    }

    /** Retries until the journal is written: the printer's answer is recorded nowhere else. */
    void write(JobFolder job, FileOperations.IoAction work) throws IOException {
        pending.join();
        untilDone(job, work);
    }

    /**
     * Takes over the job's lock. If the work fails, the job is still in the queue, and is taken up again by what its
     * journal says.
     */
    void retire(JobFolder job, HomeLocks.Lease lock, FileOperations.IoAction work, Runnable afterwards) {
        pending.join();
        pending = CompletableFuture.runAsync(
                () -> {
                    try (lock) {
                        untilDone(job, work);
                    } catch (IOException problem) {
                        report(problem);
                    } catch (RuntimeException | OutOfMemoryError bug) {
                        PollingThread.logBug(bug);
                    } finally {
                        afterwards.run();
                    }
                },
                thread);
    }

    boolean isIdle() {
        return pending.isDone();
    }

    /** Waits for the receipt in hand. */
    void finish() {
        pending.join();
        thread.shutdown();
    }

    private void report(IOException problem) {
        health.report(subject, "cannot use the disk (" + ErrorMessages.withFolder(problem) + "); its jobs wait");
    }

    private void untilDone(JobFolder job, FileOperations.IoAction work) throws IOException {
        while (true) {
            try {
                work.run();
                health.clear(subject);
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
