package io.filmgate.queue;

import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Holds the jobs that were waiting when a backup was made, in a restored home that no gateway has opened yet. */
public final class RestoredJobs {
    private RestoredJobs() {}

    public static JobOutcome outcome(String backupTime) {
        return JobOutcome.of(
                JobState.HELD,
                new Problem(
                        ProblemCode.RESTORED,
                        "it was waiting when the backup of " + backupTime + " was made, so it may have printed since",
                        "if its films exist, mark the job as printed; if not, retry it"));
    }

    /**
     * Gives their number. They make no event, and lose those that they had: a RIS or a route may have heard since that the
     * job is done, and must not hear after that that it waits.
     */
    public static int hold(JobStore store, String backupTime) throws IOException {
        List<JobFolder> waiting = new ArrayList<>();
        for (JobState state : JobState.values()) {
            if (!hasEnded(state)) {
                store.ids(state).forEach(id -> waiting.add(store.job(state, id)));
            }
        }
        Set<String> held = new HashSet<>();
        for (JobFolder job : waiting) {
            Optional<Receipt> before = job.storedReceipt();
            Optional<JobState> ending = before.flatMap(receipt -> JobState.of(receipt.state()));
            if (job.state() == JobState.QUEUED && ending.equals(Optional.of(JobState.DONE))) {
                store.finishRetiring(job, JobState.DONE);
            } else {
                hold(store, job, before, backupTime);
                held.add(job.id());
            }
        }
        for (Path folder : store.eventLog().folders()) {
            for (String event : FileOperations.names(folder)) {
                if (held.contains(event.substring(event.lastIndexOf('.') + 1))) {
                    store.disk().delete(folder.resolve(event));
                }
            }
        }
        return held.size();
    }

    private static boolean hasEnded(JobState state) {
        return state == JobState.DONE || state == JobState.FAILED;
    }

    private static void hold(JobStore store, JobFolder job, Optional<Receipt> before, String backupTime)
            throws IOException {
        JobJournal journal = job.journal();
        before.filter(receipt -> !receipt.cause().isEmpty())
                .ifPresent(receipt -> journal.noteWarning(
                        "at the time of the backup it was " + receipt.state() + ": " + receipt.cause()));
        journal.noteRedelivered();
        journal.flush(false);
        Receipt receipt = job.receipt(job.recordOrStandIn(), outcome(backupTime), journal, store.now());
        store.disk().replace(job.receiptFile(), Json.text(receipt));
        if (job.state() != JobState.HELD) {
            store.disk().rename(job.path(), store.job(JobState.HELD, job.id()).path());
        }
    }
}
