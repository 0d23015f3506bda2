package io.filmgate.listener;

import io.filmgate.intake.Classification;
import io.filmgate.intake.DroppedInput;
import io.filmgate.intake.InputClassifier;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.Submitted;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobStore;
import io.filmgate.support.FileStamp;
import java.io.IOException;
import java.util.Optional;

/** Takes a received folder through intake as if it had been dropped, with the folder as its claim. */
public record ReceivedJobIntake(JobStore store, JobSubmitter submitter, Route route) {
    /** The Camel route. */
    public interface Route {
        /**
         * Ends the transaction, and gives its job, or empty if it was discarded.
         *
         * @throws IOException if it made no job, and is to be tried again
         */
        Optional<Submitted> run(IntakeTransaction transaction, JobRequest request, ReceivedJob received)
                throws IOException;
    }

    Optional<Submitted> submit(ReceivedJob received) throws IOException {
        FileStamp stamp = FileStamp.ofTree(received.folder());
        Classification found = InputClassifier.classify(received.folder(), received.name(), stamp.size());
        if (received.service() == ReceivedJob.Service.PRINT) {
            // Its sender is waiting and nothing is composed, so it must not queue behind large studies.
            found = new Classification(found.kind(), WorkloadClass.SLIGHT, found.attributes());
        }
        DroppedInput input = new DroppedInput(
                received.id(),
                received.folder(),
                received.name(),
                new DroppedInput.Address("", received.target(), ""),
                found,
                stamp,
                Optional.empty());
        try (JobDraft draft = store.draft(received.id());
                IntakeTransaction transaction = submitter.begin(input, draft)) {
            transaction.setNotes(received.notes());
            return route.run(transaction, new JobRequest(received.target(), received.name(), "", "", false), received);
        }
    }
}
