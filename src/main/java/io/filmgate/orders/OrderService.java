package io.filmgate.orders;

import io.filmgate.access.audit.AuditEvent;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.JobSubject;
import io.filmgate.compose.plan.Placer;
import io.filmgate.config.Destination;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.Submitted;
import io.filmgate.intake.UploadHandler;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.IdempotencyKeyStore;
import io.filmgate.queue.JobEvents;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.OrderRequeuer;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.support.OutageException;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Places, changes and cancels orders. Each call returns once its result is on disk, and is harmless to repeat if it has a placer. */
public final class OrderService {
    private static final int LOCK_SECONDS = 10;

    /** Cancels a job as an operator would. */
    public interface Canceller {
        Receipt cancel(String id, Actor actor) throws IOException;
    }

    private final UploadHandler intake;
    private final JobStore store;
    private final IdempotencyKeyStore keys;
    private final OrderRequeuer requeuer;
    private final Canceller canceller;

    public OrderService(UploadHandler intake, JobEvents events, Canceller canceller) {
        this.intake = intake;
        this.store = intake.submitter().store();
        this.keys = new IdempotencyKeyStore(store);
        this.requeuer = new OrderRequeuer(store, events);
        this.canceller = canceller;
    }

    /** A bad order makes a failed job, which does not keep its placer. It throws if nothing was kept, as for {@code discarded}. */
    public Submitted place(OrderRequest request) throws IOException {
        Optional<Receipt> known = find(request.placer());
        return known.isPresent() ? new Submitted(known.get(), true) : intake.submit(begin(request));
    }

    /**
     * Gives the placer's job this content, and has it wait for its study again. If that throws, the job is as it was: with
     * {@code unknown-job}, with {@code wrong-state} once a film was sent, or because the new content is refused.
     */
    public Submitted change(OrderRequest request) throws IOException {
        String id = require(request.placer()).id();
        JobSpec changed;
        try (IntakeTransaction trial = begin(request)) {
            trial.beginTrial(Destination.unknown(""));
            intake.route().run(trial);
            changed = trial.triedOrder().orElseThrow(() -> refused(trial.refusal()));
        }
        Receipt before = require(request.placer());
        AuditEvent event = AuditEvent.of(request.job().submitter(), "change", before);
        // A change may give the order to another patient, and a search for either must find it.
        return store.audit()
                .attempt(
                        event,
                        () -> replace(id, changed),
                        after -> event.patients(JobSubject.joined(Stream.of(before, after.receipt())
                                .map(job -> job.details().patientId()))));
    }

    /** Fails with {@code unknown-job}, or with {@code wrong-state} if the job is done. One that has failed stays as it is. */
    public Receipt cancel(Placer placer, Actor actor) throws IOException {
        Receipt job = require(placer);
        return job.is(JobState.FAILED) ? job : canceller.cancel(job.id(), actor);
    }

    /** How the placer's job stands, for as long as it is kept. */
    public Optional<Receipt> find(Placer placer) throws IOException {
        Optional<String> id = placer.equals(Placer.NONE) ? Optional.empty() : keys.find(placer.key());
        return id.isEmpty() ? Optional.empty() : store.receipt(store.job(JobState.QUEUED, id.get()));
    }

    /** For a source that has more to do before the order takes its route. */
    public IntakeTransaction begin(OrderRequest request) throws IOException {
        IntakeTransaction transaction =
                intake.submitter().beginOrder(request.asJob(), request.placer(), request.headers());
        if (request.job().redelivered()) {
            transaction.markRedelivered();
        }
        return transaction;
    }

    private Submitted replace(String id, JobSpec changed) throws IOException {
        try (HomeLocks.Lease unused = store.locks()
                .awaitJob(id, LOCK_SECONDS)
                .orElseThrow(() -> new OutageException("job " + id + " is in use"))) {
            JobFolder job = store.find(id).orElseThrow(OrderService::unknown);
            Receipt receipt = job.receipt();
            JobSpec stored = job.record().spec();
            // One that has ended with no study may be a change that a crash cut short.
            boolean resumes = stored.kind() == JobSpec.Kind.ORDER
                    && job.state() != JobState.QUEUED
                    && !receipt.has(ProblemCode.CANCELLED)
                    && !receipt.has(ProblemCode.RESTORED);
            if (!resumes
                    && Objects.requireNonNull(stored.order())
                            .request()
                            .equals(Objects.requireNonNull(changed.order()).request())) {
                return new Submitted(receipt, true);
            }
            JobJournal journal = job.journal();
            journal.requireIntact();
            if (journal.hasBegun() || journal.hasBeenInDoubt() || receipt.has(ProblemCode.CANCELLED)) {
                throw new BadInputException(
                        ProblemCode.WRONG_STATE,
                        "the order cannot be changed: "
                                + (receipt.has(ProblemCode.CANCELLED)
                                        ? "it was cancelled"
                                        : receipt.has(ProblemCode.RESTORED)
                                                ? "it was restored from a backup, and may have printed"
                                                : "its films have been sent to the printer"),
                        "place a new order");
            }
            requeuer.requeue(job, changed);
            return new Submitted(store.job(JobState.QUEUED, id).receipt(), false);
        }
    }

    private Receipt require(Placer placer) throws IOException {
        return find(placer).orElseThrow(OrderService::unknown);
    }

    private static BadInputException unknown() {
        return new BadInputException(ProblemCode.UNKNOWN_JOB, "no order from this sender has that placer number");
    }

    private static BadInputException refused(JobOutcome refusal) {
        return new BadInputException(
                ProblemCode.ofWord(refusal.code()).orElse(ProblemCode.REJECTED), refusal.cause(), refusal.remedy());
    }
}
