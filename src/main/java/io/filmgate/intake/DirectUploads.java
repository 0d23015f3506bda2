package io.filmgate.intake;

import io.filmgate.compose.plan.JobSpec;
import io.filmgate.config.Home;
import io.filmgate.queue.JobState;
import io.filmgate.support.Sha256;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** Uploads that are queued with no preview. One with no key is held if it repeats another whose answer was not delivered. */
public final class DirectUploads {
    /** The first of two may still be composing, and the server tells of every answer, so the second can afford to wait. */
    private static final Duration PATIENCE = Duration.ofHours(1);

    /** @param delivered must be told once whether the sender got the answer */
    public record Queued(Submitted job, Consumer<Boolean> delivered) {}

    private final UploadHandler handler;
    private final UnansweredJobs unanswered;

    public DirectUploads(Home home, UploadHandler handler) throws IOException {
        this.handler = handler;
        this.unanswered = new UnansweredJobs(
                home.data().resolve("unanswered"), handler.submitter().store(), home.clock(), PATIENCE);
    }

    /** See {@link UploadHandler#submit(JobRequest, InputStream, long)}. */
    public Queued submit(JobRequest request, InputStream content, long maxBytes) throws IOException {
        if (!request.key().isEmpty()) {
            return new Queued(handler.submit(request, content, maxBytes), delivered -> {});
        }
        // A checksum costs a large study no time, and a false match only asks for an approval.
        CheckedInputStream summed = new CheckedInputStream(content, new CRC32C());
        try (IntakeTransaction transaction = handler.submitter().begin(request, summed, maxBytes)) {
            return submit(
                    transaction, request, Long.toString(summed.getChecksum().getValue()));
        }
    }

    /** The same for an order, whose transaction is closed afterwards. */
    public Queued submitOrder(JobRequest request, IntakeTransaction order) throws IOException {
        try (order) {
            return request.key().isEmpty()
                    ? submit(order, request, "order")
                    : new Queued(handler.submit(order), delivered -> {});
        }
    }

    private Queued submit(IntakeTransaction transaction, JobRequest request, String content) throws IOException {
        UnansweredJobs.Pending pending = unanswered.begin(
                transaction.id(),
                Sha256.hex(List.of(request.submitter().user(), request.printer(), request.options(), content)));
        try {
            return submit(transaction, pending);
        } catch (IOException | RuntimeException | Error failed) {
            pending.leaveUnconfirmed(); // It counts only if the job exists all the same.
            throw failed;
        }
    }

    private Queued submit(IntakeTransaction transaction, UnansweredJobs.Pending pending) throws IOException {
        pending.duplicateOf()
                .ifPresent(earlier -> transaction.hold(new JobSpec.Hold(
                        ProblemCode.POSSIBLE_DUPLICATE.word(),
                        (transaction.asked().order() == null
                                        ? "the same file was uploaded"
                                        : "the same order was placed")
                                + " before, as job " + earlier + ", and its sender did not get our answer")));
        Submitted job = handler.submit(transaction);
        return new Queued(job, delivered -> {
            if (job.repeat() || job.receipt().is(JobState.FAILED)) {
                pending.withdraw();
            } else if (delivered) {
                pending.confirm();
            } else {
                pending.leaveUnconfirmed();
            }
        });
    }
}
