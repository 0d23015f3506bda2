package io.filmgate.orders;

import io.filmgate.compose.Input;
import io.filmgate.compose.Progress;
import io.filmgate.compose.plan.JobContent;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.PlannedJob;
import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.intake.Classification;
import io.filmgate.intake.DiskBudget;
import io.filmgate.intake.InputClassifier;
import io.filmgate.intake.InputKind;
import io.filmgate.intake.JobPlanner;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.pacs.PacsClient;
import io.filmgate.pacs.PacsException;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.support.BackgroundSync;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileStamp;
import io.filmgate.support.OutageException;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Takes one order as far as it can go now: asks the PACS, and if the study is ready, fetches, checks and composes it. */
final class OrderAttempt {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");
    private static final int MOST_TRIES = 3;
    private static final long MEGABYTE = 1 << 20;

    /** What the order waits for next. */
    sealed interface Next {}

    /** The order needs no further attempt. */
    record Finished() implements Next {}

    record AskAgain(Duration after) implements Next {}

    /** Its study is ready, but as many are being fetched as may be. */
    record AwaitTurn() implements Next {}

    private final JobSubmitter submitter;
    private final Home home;
    private final Optional<OrderRules> rules;
    private final WaitingJob job;
    private final StudyWatch watch;
    private final PacsClient pacs;
    private final String pacsName;
    private volatile boolean cancelled;

    OrderAttempt(
            JobSubmitter submitter,
            Optional<OrderRules> rules,
            WaitingJob job,
            StudyWatch watch,
            PacsClient pacs,
            String pacsName) {
        this.submitter = submitter;
        this.home = submitter.planner().home();
        this.rules = rules;
        this.job = job;
        this.watch = watch;
        this.pacs = pacs;
        this.pacsName = pacsName.equals("PACS") ? "the PACS" : "PACS " + pacsName;
    }

    WaitingJob job() {
        return job;
    }

    /** From any thread. The attempt ends soon, and changes nothing more. */
    void cancel() {
        cancelled = true;
        pacs.cancel();
    }

    /** {@code turn} is asked whether it may fetch now. It throws only if the job's own files cannot be written. */
    Next run(BooleanSupplier turn) throws IOException {
        try (pacs) {
            return ask(turn);
        } catch (OrderRules.RefusedException refused) {
            return end(refused.outcome());
        } catch (BadInputException bad) {
            return end(JobOutcome.of(
                    JobOutcome.APPROVAL_CODES.contains(bad.code()) ? JobState.HELD : JobState.FAILED, bad.problem()));
        } catch (PacsException trouble) {
            if (!cancelled && !job.folder().isStalled()) {
                LOG.log(Level.WARNING, "job " + job.id() + " waits: " + trouble.getMessage());
            }
            return stall(trouble.problem());
        } catch (IOException trouble) {
            return stall(new Problem(
                    ProblemCode.DISK_TROUBLE, "its study cannot be fetched now: " + ErrorMessages.cause(trouble)));
        }
    }

    private Next ask(BooleanSupplier turn) throws IOException, OrderRules.RefusedException {
        StudyListing listing = look();
        if (!listing.hasImages()) {
            if (isOverdue()) {
                throw new BadInputException(
                        ProblemCode.STUDY_NOT_FOUND,
                        pacsName + " had no images of the study after "
                                + home.settings().text(Setting.ORDERS_WAIT),
                        "check the order, and retry the job once the study is there");
            }
            return stall(new Problem(ProblemCode.WAITING, pacsName + " has no images of the study yet"));
        }
        Duration left = watch.untilQuiet(home.settings().duration(Setting.ORDERS_QUIET), home.clock());
        if (!left.isZero() && !givesUpOnGrowth()) {
            return awaitQuiet(left);
        }
        if (watch.needsBytes() > 0 && !submitter.planner().disk().hasRoomFor(watch.needsBytes())) {
            return stallForSpace();
        }
        if (!turn.getAsBoolean()) {
            note("its study is ready, and waits its turn to be fetched from " + pacsName);
            return new AwaitTurn();
        }
        note("its study is being fetched from " + pacsName);
        JobStore store = submitter.store();
        try (JobDraft scratch = store.draft(store.newId())) {
            StudyDownload download = new StudyDownload(
                    pacs,
                    listing,
                    scratch.inputPath("study"),
                    submitter.planner().disk());
            try {
                return fetch(listing, download, scratch);
            } catch (DiskBudget.NoSpaceException full) {
                watch.needs(download.bytes() + full.neededBytes());
                return stallForSpace();
            } catch (OutageException outage) {
                if (submitter.planner().disk().hasRoomFor(MEGABYTE)) {
                    throw outage;
                }
                // It needs more than there was, and must not fill the disk again at every poll.
                watch.needs(FileStamp.ofTree(download.folder()).size() + 2 * MEGABYTE);
                return stallForSpace();
            }
        }
    }

    private Next fetch(StudyListing listing, StudyDownload download, JobDraft scratch)
            throws IOException, OrderRules.RefusedException {
        boolean partial = givesUpOnGrowth();
        JobSpec spec = job.spec();
        download.fetch(SeriesChoice.of(spec, home.config()), Progress.NONE);
        if (!look().hasSameSeries(listing)) {
            if (!givesUpOnGrowth()) {
                return awaitQuiet(home.settings().duration(Setting.ORDERS_QUIET));
            }
            partial = true;
        }
        boolean cameShort = download.shortfall().isPresent();
        if (cameShort && watch.countShortTry() < MOST_TRIES) {
            return tryAgain(download);
        }
        Classification found = classify(download);
        if (rules.isPresent() && job.order().passesRules()) {
            spec = rules.get().apply(job.id(), spec, download.folder(), found);
            download.fetch(SeriesChoice.of(spec, home.config()), Progress.NONE);
            if (!cameShort && download.shortfall().isPresent() && watch.countShortTry() < MOST_TRIES) {
                return tryAgain(download);
            }
        }
        pacs.close(); // Composing may take a while, and a PACS has few associations to give.
        spec = heldIfUnsound(spec.with(JobSpec.Kind.FILE, found.subject()), download, partial);
        compose(spec.hold() == null ? heldIfRepeated(spec, listing) : spec, download, found.workload(), scratch);
        return new Finished();
    }

    private JobSpec heldIfRepeated(JobSpec spec, StudyListing listing) throws IOException {
        return new RepeatedOrders(submitter.store(), home.clock())
                .claim(job, spec, listing)
                .map(other -> spec.heldAs(
                        ProblemCode.POSSIBLE_DUPLICATE,
                        "job " + other + " has the same films, under another placer number"))
                .orElse(spec);
    }

    private JobSpec heldIfUnsound(JobSpec spec, StudyDownload download, boolean stillGrowing) {
        Optional<String> missing = download.shortfall()
                .map(cause -> cause + ", at each of " + MOST_TRIES + " tries")
                .or(() -> Optional.of("the study was still growing after "
                                + home.settings().text(Setting.ORDERS_WAIT))
                        .filter(cause -> stillGrowing));
        JobSpec held = missing.map(cause -> spec.heldAs(ProblemCode.PARTIAL_STUDY, cause))
                .orElse(spec);
        return download.mismatch(spec.options())
                .map(cause -> held.heldAs(ProblemCode.PATIENT_MISMATCH, cause))
                .orElse(held);
    }

    private void compose(JobSpec spec, StudyDownload download, WorkloadClass workload, JobDraft scratch)
            throws IOException {
        BackgroundSync sync = download.sync();
        try {
            Progress progress = (done, total) -> requireWanted();
            JobPlanner.Work work = new JobPlanner.Work(workload, scratch::workFolder, progress);
            JobContent images = new JobContent.Images(List.of(new Input(download.folder(), spec.name(), true)));
            PlannedJob planned = job.order().movedTo().isEmpty()
                    ? submitter.planner().plan(spec, images, work)
                    : submitter
                            .planner()
                            .plan(
                                    spec,
                                    images,
                                    home.config().printer(job.order().movedTo()),
                                    work);
            sync.await();
            requireWanted();
            job.complete(planned, download.folder(), scratch.workPath());
        } catch (BadInputException bad) {
            JobSpec.Hold hold = spec.hold();
            // What is wrong with the study may be why it cannot be composed, so that is what a person must hear of.
            throw hold == null || spec.isHeldAs(ProblemCode.POSSIBLE_DUPLICATE)
                    ? bad
                    : new BadInputException(
                            ProblemCode.ofWord(hold.code()).orElseThrow(),
                            hold.cause() + "; " + bad.problem().cause(),
                            "retry the job to fetch its study again, or cancel it");
        }
    }

    private Classification classify(StudyDownload download) throws IOException {
        Classification folder =
                InputClassifier.classify(download.folder(), job.spec().name(), download.bytes());
        return new Classification(InputKind.ORDER, folder.workload(), folder.subject());
    }

    private StudyListing look() throws IOException {
        StudyListing listing = StudyListing.of(pacs, job.spec().options());
        watch.see(listing, home.clock().nanoTime());
        return listing;
    }

    private boolean isOverdue() {
        return !Instant.parse(job.order().since())
                .plus(home.settings().duration(Setting.ORDERS_WAIT))
                .isAfter(home.clock().now());
    }

    private boolean givesUpOnGrowth() {
        return watch.isGrowing() && isOverdue();
    }

    private Next awaitQuiet(Duration left) throws IOException {
        note("its study is in " + pacsName + ", and must stay unchanged for "
                + home.settings().text(Setting.ORDERS_QUIET) + " before it prints");
        return new AskAgain(Collections.min(List.of(left, poll())));
    }

    private Next tryAgain(StudyDownload download) throws IOException {
        note(download.shortfall().orElseThrow() + ", so the study will be fetched again");
        return new AskAgain(poll());
    }

    private Next stallForSpace() throws IOException {
        return stall(new Problem(
                ProblemCode.NO_SPACE,
                "its study needs at least " + (watch.needsBytes() / MEGABYTE + 1)
                        + " MB of disk, besides the queue's reserve",
                "free some space, or cancel the job"));
    }

    private Next stall(Problem reason) throws IOException {
        if (cancelled) {
            return new AskAgain(Duration.ZERO);
        }
        job.noteWaiting(reason, true);
        return new AskAgain(poll());
    }

    private void note(String cause) throws IOException {
        job.noteWaiting(new Problem(ProblemCode.WAITING, cause), false);
    }

    private Next end(JobOutcome outcome) throws IOException {
        if (!cancelled) {
            job.end(outcome);
        }
        return new Finished();
    }

    private void requireWanted() throws OutageException {
        if (cancelled) {
            throw new OutageException("the order has changed");
        }
    }

    private Duration poll() {
        return home.settings().duration(Setting.ORDERS_POLL);
    }
}
