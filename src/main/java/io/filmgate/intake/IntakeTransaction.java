package io.filmgate.intake;

import io.filmgate.compose.Progress;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.JobContent;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.PlannedJob;
import io.filmgate.config.Destination;
import io.filmgate.film.PrintJob;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobState;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One input on its way into the queue. It ends once: queued, rejected or discarded. After that every step does nothing. A
 * step throws {@link BadInputException} if the input is at fault, and the caller then calls {@link #reject}. Any other
 * exception is an outage, and the input stays with its source.
 *
 * <p>A preview takes the same steps and ends in the same ways, but leaves no job. It can then be {@link #resume}d.
 */
public final class IntakeTransaction implements Closeable {
    private static final JobOutcome REDELIVERED = JobOutcome.of(
            JobState.HELD,
            new Problem(
                    ProblemCode.REDELIVERED,
                    "the message was delivered before, and another gateway may have queued it",
                    "if its film came out or is on its way, cancel this job; if not, retry it"));

    private final JobSubmitter submitter;
    private final JobSpecBuilder specs;
    private final IntakeInput input;
    private final JobDraft draft;

    private @Nullable InputKind readAs;
    private @Nullable PlannedJob planned;
    private DiskBudget.@Nullable NoSpaceException noSpace;
    private @Nullable Submitted result;
    private @Nullable JobOutcome refusal;

    /** Open until the job is on disk, since syncing many images takes a while too. */
    private ProgressRegistry.@Nullable Entry progress;

    private boolean preview;

    /** Its steps only find out what the routes make of an order. */
    private boolean trial;

    /** How its job is held because it may have printed already. Its source says so, whatever the headers do. */
    private @Nullable JobOutcome doubt;

    /** The order that is to be queued, once a step has checked it. */
    private @Nullable JobSpec checkedOrder;

    /** Its steps only find out what the routes make of the input, and read none of it. */
    private boolean specOnly;

    private @Nullable JobSpec routed;
    private boolean ended;

    IntakeTransaction(JobSubmitter submitter, JobSpec asked, IntakeInput input) {
        this.submitter = submitter;
        this.specs = new JobSpecBuilder(submitter.planner().home().config(), asked, input, submitter.store()::now);
        this.input = input;
        this.draft = input.draft;
    }

    /** The ID that its job will have. */
    public String id() {
        return draft.id();
    }

    /** What its source asked for, before any route. */
    public synchronized JobSpec asked() {
        return specs.asked();
    }

    public IntakeInput input() {
        return input;
    }

    /** What its job would be with that request. A destination that cannot be used has no printers. */
    public synchronized JobSpec spec(JobRequest request) throws IOException {
        return specs.build(request);
    }

    /** Where that request sends it. */
    public synchronized Destination destination(JobRequest request) {
        return specs.destination(request);
    }

    /** Takes what a route made of the input in its place. */
    public synchronized void replaceContent(InputStream replacement, JobRequest request) throws IOException {
        input.replace(replacement, request.name());
        readAs = null;
        planned = null;
        checkedOrder = null;
    }

    /** Plans the job and draws its films, taking the input to be of that kind. */
    public synchronized void read(InputKind kind, JobRequest request) throws IOException {
        if (!ended) {
            planned = kind == readAs ? planned : null;
            readAs = kind;
            InternalErrors.translate(request.name(), () -> plan(kind, spec(request)));
        }
    }

    /** Queues the films. They are made first if no step has read the input, or if the request has changed since. */
    public synchronized void enqueue(JobRequest request) throws IOException {
        if (!ended) {
            read(readAs == null ? input.classification(request.name()).kind() : readAs, request);
        }
        if (!ended && !preview) {
            // Films that are drawn later must come from the input as it is now, and its sender may still have it open.
            input.keepAs(request.name(), planned != null && planned.films().isEmpty());
            result = submitter
                    .committer()
                    .commit(
                            draft,
                            specs.keyOf(request),
                            input::fingerprint,
                            () -> InternalErrors.translate(request.name(), () -> commit(request)));
        }
        end();
    }

    /** Makes it a failed job that keeps the input. Throws only {@code key-reused}, and then nothing was kept. */
    public synchronized void reject(JobOutcome failure, JobRequest request) throws IOException {
        if (!ended && !preview && !trial) {
            Optional<PrintJob> films = input.keepForRetry(request.name());
            JobSpec spec = spec(request);
            Optional<PlannedJob> job =
                    films.isPresent() ? Optional.of(planForRetry(spec, films.get())) : Optional.empty();
            // An input with no sender to refuse must fail whatever its key.
            // A corrected order may have the same placer.
            result = submitter
                    .committer()
                    .commit(
                            draft,
                            input.wasSent() && !specs.hasPlacer() ? request.key() : "",
                            input::fingerprint,
                            () -> draft.end(spec, job, failure));
        }
        refusal = ended ? refusal : failure;
        end();
    }

    /** Does all that remains: queues the input, or rejects it if it is bad. */
    public synchronized void complete(JobRequest request) throws IOException {
        try {
            enqueue(request);
        } catch (BadInputException bad) {
            reject(JobOutcome.failed(bad), request);
        }
    }

    /** Ends it with no job. */
    public synchronized void discard() {
        planned = ended ? planned : null;
        routed = ended ? routed : null;
        checkedOrder = ended ? checkedOrder : null;
        end();
    }

    public synchronized boolean hasEnded() {
        return ended;
    }

    /** Empty until it has ended, and if it ended with no job. */
    public synchronized Optional<Submitted> result() {
        return Optional.ofNullable(result);
    }

    /** Present if its job might not survive a power cut, so that its source must keep the input for now. */
    public synchronized Optional<IOException> syncFailure() {
        return draft.syncFailure();
    }

    /** Has its job wait for approval. Call it before any step. */
    synchronized void hold(JobSpec.Hold why) {
        specs.amend(asked -> asked.from(asked.sender(), why, asked.warnings()));
    }

    /** Call it before any step. */
    public synchronized void beginPreview() {
        preview = true;
    }

    /** Has its job held unless its key is known. Call it before any step. */
    public void markRedelivered() {
        holdAs(REDELIVERED);
    }

    /** The same, with another reason why its films may exist. */
    public synchronized void holdAs(JobOutcome held) {
        doubt = held;
    }

    /** Has the routes run on an order that exists already, and make no job. If they send it where it went {@code earlier}, it keeps the preset as it was then. Call it before any step. */
    public synchronized void beginTrial(Destination earlier) {
        trial = true;
        specs.keep(earlier);
    }

    /** What a trial made of the order. Empty if it has a {@link #refusal}. */
    public synchronized Optional<JobSpec> triedOrder() {
        return Optional.ofNullable(refusal == null ? checkedOrder : null);
    }

    /** Why a trial gave no order. */
    public synchronized JobOutcome refusal() {
        return refusal != null ? refusal : JobOutcome.failed(discarded());
    }

    /** A preview that stops before planning, and gives {@link #routed}. Call it before any step. */
    public synchronized void beginRouting() {
        preview = true;
        specOnly = true;
    }

    /** What the routes have made of the request. It throws why that is no job. */
    public synchronized JobSpec routed() throws BadInputException {
        throwIfRefused();
        return Optional.ofNullable(routed).orElseThrow(this::discarded);
    }

    /** Has its job print that plan, whatever options the routes give it. Call it before any step. */
    public synchronized void useComposed(FilmPlan plan) {
        specs.amend(asked -> asked.withComposed(plan));
    }

    public synchronized boolean isPreview() {
        return preview;
    }

    /** What a preview would have queued. It throws why that is nothing. */
    public synchronized PlannedJob previewed() throws BadInputException {
        throwIfRefused();
        return Optional.ofNullable(planned).orElseThrow(this::discarded);
    }

    /** Opens a preview for real steps, which keep its films unless they ask for others. False if it can no longer be used. */
    public synchronized boolean resume() {
        boolean usable = preview && !input.wasReplaced();
        if (usable) {
            preview = false;
            ended = false;
            Optional.ofNullable(progress).ifPresent(ProgressRegistry.Entry::reopen);
        }
        return usable;
    }

    /** Whether its job is the one that was previewed. */
    public synchronized boolean hasPlanOf(PlannedJob seen) {
        return planned != null
                && refusal == null
                && !input.wasReplaced()
                && planned.plan().equals(seen.plan());
    }

    /** Leaves nothing of an input that has not become a job. */
    @Override
    public synchronized void close() {
        endProgress();
        draft.close();
    }

    private void throwIfRefused() throws BadInputException {
        if (refusal != null) {
            throw new BadInputException(
                    ProblemCode.ofWord(refusal.code()).orElse(ProblemCode.REJECTED), refusal.cause(), refusal.remedy());
        }
    }

    BadInputException discarded() {
        return new BadInputException(
                ProblemCode.DISCARDED, asked().name() + ": a rule in the gateway's routes discarded it");
    }

    /** Gives whether the input goes on. It ends here if it is a repeat, or if its source needs no job for it. */
    private boolean plan(InputKind kind, JobSpec spec) throws IOException {
        if (planned != null && planned.spec().equals(spec)) {
            return true;
        }
        planned = null;
        checkedOrder = null;
        result = preview || trial
                ? null
                : submitter
                        .committer()
                        .findRepeat(spec.key(), input::fingerprint)
                        .orElse(null);
        if (result != null || input.handleWithoutJob(kind, spec)) {
            end();
            return false;
        }
        specs.requireDestination(spec);
        if (spec.kind() == JobSpec.Kind.ORDER || trial) {
            checkOrder(spec);
            return true;
        }
        if (specOnly) {
            routed = spec;
            return true;
        }
        endProgress();
        progress = submitter
                .composing()
                .open(id(), spec.key(), asked().destination().name(), asked().name());
        JobPlanner.Work work =
                new JobPlanner.Work(input.classification(spec.name()).workload(), draft::workFolder, progress);
        try {
            planned = submitter.planner().plan(spec, input.read(kind, spec.name(), submitter.reader()), work);
        } catch (DiskBudget.NoSpaceException full) {
            if (preview) {
                throw full;
            }
            noSpace = full;
        }
        return true;
    }

    private void checkOrder(JobSpec spec) throws IOException {
        if (preview && !trial) {
            throw new BadInputException(
                    ProblemCode.NOT_AN_IMAGE,
                    spec.name() + ": it is an order, which has no images to show yet",
                    "find its study on the PACS page");
        }
        specs.requireOrder(spec);
        checkedOrder = spec;
        if (trial) {
            end();
        }
    }

    /** Films that were refused stay as they came if they have no plan, so that a retry can send them to another printer. */
    private PlannedJob planForRetry(JobSpec spec, PrintJob films) throws IOException {
        try {
            return submitter
                    .planner()
                    .plan(
                            spec,
                            new JobContent.Films(films),
                            new JobPlanner.Work(WorkloadClass.SLIGHT, draft::workFolder, Progress.NONE));
        } catch (BadInputException unfit) {
            String printer = spec.destination().firstPrinter();
            return PlannedJob.of(PlannedJob.judged(spec, FilmPlan.of(films, printer)), films, printer);
        }
    }

    private JobDraft.Committed commit(JobRequest request) throws IOException {
        if (request.redelivered() || doubt != null) {
            return draft.end(spec(request), Optional.ofNullable(planned), doubt == null ? REDELIVERED : doubt);
        }
        if (planned != null) {
            return draft.queue(planned);
        }
        if (checkedOrder != null) {
            return draft.queueOrder(checkedOrder);
        }
        DiskBudget.NoSpaceException full = Objects.requireNonNull(noSpace);
        return draft.defer(spec(request), full.neededBytes(), full.problem("free some space, or cancel the job"));
    }

    private void end() {
        ended = true;
        endProgress();
        if (!preview) {
            draft.close();
        }
    }

    private void endProgress() {
        if (progress != null) {
            progress.close();
        }
    }
}
