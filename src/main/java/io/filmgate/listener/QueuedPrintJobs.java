package io.filmgate.listener;

import io.filmgate.options.OptionTable;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.scp.PrintJobStatus;
import io.filmgate.scp.PrintJobStatus.Execution;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.function.Function;

/**
 * The queue's jobs as one sender sees them through the Print Job class. A job's UID is its ID as a number, so it can be
 * asked about on any association.
 *
 * @param troubleOf a printer's Printer Status Info, by its name
 */
record QueuedPrintJobs(JobStore store, String sender, Function<String, Optional<String>> troubleOf) {
    private static final String ROOT = "2.25.";
    private static final String CHECK = "CHECK PRINTER";

    static String uidOf(String jobId) {
        return ROOT + new BigInteger(jobId.replace("-", ""), 16);
    }

    Optional<PrintJobStatus> find(String uid) throws IOException {
        if (!uid.matches("2\\.25\\.[1-9]\\d{0,38}")) {
            return Optional.empty();
        }
        String id = new BigInteger(uid.substring(ROOT.length()))
                .toString(16)
                .replaceFirst("(.{8})(.{6})(.{6})", "$1-$2-$3-");
        for (int tries = 0; tries < 3; tries++) {
            try {
                // A job that an operator brings back into the queue can slip past one search.
                Optional<JobFolder> job = store.find(id);
                Optional<Receipt> receipt = job.isEmpty() ? Optional.empty() : store.receipt(job.get());
                if (receipt.isPresent()) {
                    return receipt.get().details().sender().equals(sender)
                            ? Optional.of(statusOf(job.get(), receipt.get()))
                            : Optional.empty();
                }
            } catch (NoSuchFileException moved) {
                // Look again.
            }
        }
        return Optional.empty();
    }

    private PrintJobStatus statusOf(JobFolder job, Receipt receipt) throws IOException {
        String priority = job.recordOrStandIn().session().getOrDefault(OptionTable.PRIORITY.keyword(), "MED");
        PrintJobStatus status = new PrintJobStatus(
                uidOf(job.id()), Execution.PENDING, PrintJobStatus.QUEUED, priority, receipt.printer());
        // A sender must not wait weeks for a release, with its association open and its next films behind this one.
        if (receipt.wentAsAsked() || !receipt.details().releasedAt().isEmpty()) {
            return status.with(Execution.DONE, PrintJobStatus.NORMAL);
        }
        if (receipt.is(JobState.FAILED) || receipt.has(ProblemCode.PRINT_FAILED)) {
            return status.with(
                    Execution.FAILURE, receipt.has(ProblemCode.CANCELLED) ? PrintJobStatus.CANCELLED : CHECK);
        }
        // A held film may exist, or be approved, so its sender must not be invited to send it again.
        if (receipt.is(JobState.HELD)) {
            return status.with(Execution.PENDING, CHECK);
        }
        if (!receipt.code().isEmpty()) {
            return status.with(
                    Execution.PENDING, troubleOf.apply(receipt.printer()).orElse(PrintJobStatus.QUEUED));
        }
        return receipt.filmsAccepted() > 0 || job.journal().unconfirmed() > 0
                ? status.with(Execution.PRINTING, PrintJobStatus.NORMAL)
                : status;
    }
}
