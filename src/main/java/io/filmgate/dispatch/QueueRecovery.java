package io.filmgate.dispatch;

import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.queue.JobEvents;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;

/** Reads a job that was found in the queue, and ends it if its outcome was decided before a crash, even if its printer is down. */
record QueueRecovery(Home home, JobStore store, JobEvents events) {
    /** Gives its record if it is still to be printed. The caller holds the job's lock. */
    Optional<JobRecord> recover(JobFolder job) throws IOException {
        if (Files.exists(job.receiptFile())) {
            finishRetiring(job);
            return Optional.empty();
        }
        JobJournal journal = job.journal();
        Optional<JobOutcome> ending;
        try {
            JobRecord record = job.record();
            Optional<PrinterProfile> printer = home.config().find(record.printer());
            journal.requireIntact();
            ending = DecidedOutcome.of(
                    journal,
                    record,
                    printer.filter(PrinterProfile::reprintsUnconfirmed).isPresent());
            if (ending.isEmpty()) {
                if (printer.isEmpty()) {
                    journal.noteWaiting(
                            record.printer() + " is no longer in the configuration",
                            "move the job to another printer, or cancel it");
                    journal.flush(false);
                }
                return Optional.of(record);
            }
        } catch (BadInputException bad) {
            ending = Optional.of(DecidedOutcome.heldOr(journal, JobOutcome.failed(bad)));
        }
        events.finished(store.retire(job, ending.orElseThrow(), journal));
        return Optional.empty();
    }

    /** It was on its way out of the queue. If its receipt is damaged, only the journal can say where to. */
    private void finishRetiring(JobFolder job) throws IOException {
        Optional<Receipt> receipt = job.storedReceipt();
        Optional<JobState> state =
                receipt.flatMap(stored -> JobState.of(stored.state())).filter(stored -> stored != JobState.QUEUED);
        if (state.isPresent()) {
            store.finishRetiring(job, state.get());
            events.finished(receipt.orElseThrow());
            return;
        }
        JobJournal journal = job.journal();
        JobOutcome ending = DecidedOutcome.of(journal, job.recordOrStandIn().films(), false)
                .orElse(JobOutcome.failed(new Problem(
                        ProblemCode.DAMAGED,
                        "the job had ended, but its receipt is damaged",
                        "retry it if it should print")));
        events.finished(store.retire(job, ending, journal));
    }
}
