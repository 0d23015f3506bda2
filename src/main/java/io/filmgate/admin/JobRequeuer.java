package io.filmgate.admin;

import io.filmgate.compose.Input;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.JobContent;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.Order;
import io.filmgate.compose.plan.PlannedJob;
import io.filmgate.compose.plan.Planner;
import io.filmgate.compose.plan.PrinterFit;
import io.filmgate.config.Destination;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.intake.InputClassifier;
import io.filmgate.intake.JobPlanner;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.OrderTicket;
import io.filmgate.intake.ProgressRegistry;
import io.filmgate.queue.FilmNumbers;
import io.filmgate.queue.JobEvents;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobOutcome;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.JobWriter;
import io.filmgate.queue.OrderRequeuer;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Sends a job on: to its own printer, or to another. The caller holds the job's lock, and has checked its state. */
public record JobRequeuer(Home home, JobStore store, JobEvents events, JobSubmitter submitter) {
    private static final Set<ProblemCode> FROM_RULES =
            EnumSet.of(ProblemCode.REJECTED, ProblemCode.DISCARDED, ProblemCode.NOT_QUEUED);

    public JobReplanner replanner() {
        return new JobReplanner(home, store, submitter);
    }

    /**
     * From its first film that was not accepted. Input that has no plan yet is read afresh.
     *
     * @param approves a person has approved the sheets that they saw
     * @param seenSheets if not 0, the job goes on only with a plan of that many; otherwise they saw the plan that it has
     */
    void requeue(JobFolder job, Optional<PrinterProfile> other, boolean approves, int seenSheets) throws IOException {
        requeue(job, other, approves, seenSheets, Optional.empty());
    }

    /** For a job that awaits release. It is held if its plan for that printer needs an approval that it does not have. */
    void release(JobFolder job, PrinterProfile printer, int seenSheets, Actor by) throws IOException {
        requeue(job, Optional.of(printer), false, seenSheets, Optional.of(by));
    }

    private void requeue(
            JobFolder job, Optional<PrinterProfile> other, boolean approves, int seenSheets, Optional<Actor> releaser)
            throws IOException {
        JobReplanner.requireUnexpired(job);
        job.journal().requireIntact();
        JobRecord stored = HomeMigration.migrate(job, home.config());
        JobJournal journal = job.journal();
        List<Integer> doubtful = job.receipt().details().filmsInDoubt();
        if (stored.spec().kind() == JobSpec.Kind.CURVE) {
            throw new BadInputException(
                    ProblemCode.WRONG_STATE, "the job is a curve file", "correct it and drop it again");
        }
        if (stored.waitsForStudy()) {
            fetchAgain(job, other);
            return;
        }
        if (job.state() == JobState.QUEUED) {
            // A lane that is connecting sees the journal change, and a gateway in another process sees the file.
            journal.noteChange();
            journal.flush(true);
            store.markMoved(job.id());
        }
        if (other.isPresent()) {
            store.noteUsage(job);
        }
        int approved = !approves ? journal.approvedSheets() : seenSheets > 0 ? seenSheets : stored.sheets();
        JobRecord record = amend(job, stored, other, approved, seenSheets);
        sendOn(job, stored, record, doubtful, approves, approved, releaser);
    }

    /** Gives a held job that has sent nothing the plan that a person has made. It goes on unless it still needs approval. */
    void recompose(JobFolder job, Destination sentTo, FilmPlan composed) throws IOException {
        job.journal().requireIntact();
        JobRecord stored = HomeMigration.migrate(job, home.config());
        JobSpec spec = stored.spec().with(sentTo).withComposed(composed);
        int approved = job.journal().approvedSheets();
        JobWriter writer = new JobWriter(job);
        JobRecord record;
        try (ProgressRegistry.Entry progress =
                submitter.composing().open(job.id(), "", composed.printer(), spec.name())) {
            List<Input> inputs = job.inputs(spec);
            JobPlanner.Work work = new JobPlanner.Work(
                    InputClassifier.classify(inputs).workload(),
                    writer::workFolder,
                    progress,
                    plan -> stored.keepingLimit(plan).drawsAtOnce(approved));
            PlannedJob planned = submitter
                    .planner()
                    .plan(spec, new JobContent.Images(inputs), home.config().printer(composed.printer()), work);
            record = writer.amend(stored, planned.with(stored.keepingLimit(planned.plan())));
        } finally {
            writer.deleteWorkFolder();
        }
        sendOn(job, stored, record, List.of(), false, approved, Optional.empty());
    }

    /** Queues a job whose record has just been amended, or has it wait for approval or release. */
    private void sendOn(
            JobFolder job,
            JobRecord stored,
            JobRecord record,
            List<Integer> doubtful,
            boolean approves,
            int approved,
            Optional<Actor> releaser)
            throws IOException {
        JobFolder queued = store.moveToQueue(job);
        JobJournal journal = queued.journal();
        if (releaser.isPresent()) {
            // It reaches the disk after the old receipt has gone. A crash before that sends the job back to wait.
            journal.noteRelease(store.now(), releaser.get().user());
        } else {
            noteHistory(journal, stored, record);
        }
        Optional<JobOutcome> hold = record.reasonToWait(approved, journal.isReleased());
        if (hold.isEmpty()) {
            store.deleteReceipt(queued);
        }
        if (approves) {
            journal.noteApproval(approved);
        }
        if (hold.isPresent()) {
            if (!doubtful.isEmpty() && journal.doubtfulFilms(record.films()).isEmpty()) {
                journal.noteRedelivered(); // Only the receipt knew of the doubt, and it is about to be replaced.
            }
            events.finished(store.retire(queued, record, hold.get(), journal));
            return;
        }
        // A receipt that waits for approval lists no film in doubt, though its journal may.
        warnOfResending(journal, doubtful.isEmpty() ? journal.doubtfulFilms(record.films()) : doubtful);
        journal.noteRetry();
        journal.flush(true);
        events.queued(job.id(), record);
    }

    /** Has an order that has sent no film wait for its study again. One that a rule refused then goes on as it is. */
    void fetchAgain(JobFolder job, Optional<PrinterProfile> other) throws IOException {
        JobSpec spec = job.record().spec();
        spec = job.state() == JobState.FAILED ? replanner().readdressed(job, spec, other) : spec;
        OrderTicket.check(spec, home.config());
        Order order = Objects.requireNonNull(spec.order());
        boolean refusedByRule = job.state() == JobState.FAILED
                && ProblemCode.ofWord(job.receipt().code())
                        .map(FROM_RULES::contains)
                        .orElse(true);
        new OrderRequeuer(store, events)
                .requeue(
                        job,
                        spec.withOrder(new Order(
                                order.placer(),
                                order.headers(),
                                order.request(),
                                order.passesRules()
                                        && !refusedByRule
                                        && !spec.destination().printers().isEmpty(),
                                other.map(PrinterProfile::name).orElse(order.movedTo()),
                                job.state() == JobState.QUEUED ? order.since() : store.now())));
    }

    /** Queues films of a done job as a new job. They are not laid out anew, so another printer must take them as they are. */
    Receipt reprint(JobFolder job, Optional<PrinterProfile> other, List<Integer> films, Actor actor)
            throws IOException {
        JobRecord stored = job.record();
        PrinterProfile printer = other.isPresent() ? other.get() : home.config().printer(stored.printer());
        if (!printer.name().equals(stored.printer())) {
            JobReplanner.requireMovable(stored);
        }
        try {
            return submitter.reprint(job, printer, films, actor);
        } catch (PrinterFit.UnfitFilmsException unfit) {
            throw JobReplanner.unfitReprint(unfit);
        }
    }

    /** For a queued job that waited for disk space. One whose input turns out to be bad fails. */
    void composeDeferred(JobFolder job) throws IOException {
        try {
            requeue(job, Optional.empty(), false, 0);
        } catch (BadInputException bad) {
            if (bad.code() == ProblemCode.NO_SPACE) {
                throw bad;
            }
            events.finished(store.retire(job, JobOutcome.failed(bad), job.journal()));
        }
    }

    /** Gives the job its new plan, drawn unless it needs approval. If that throws, the job is as it was. */
    private JobRecord amend(
            JobFolder job, JobRecord stored, Optional<PrinterProfile> other, int approved, int seenSheets)
            throws IOException {
        JobWriter writer = new JobWriter(job);
        String place = other.map(PrinterProfile::name).orElse(stored.printer());
        try (ProgressRegistry.Entry progress =
                submitter.composing().open(job.id(), "", place, stored.spec().name())) {
            PlannedJob planned = replanner()
                    .plan(
                            job,
                            stored,
                            other,
                            writer::workFolder,
                            progress,
                            plan -> stored.keepingLimit(plan).drawsAtOnce(approved));
            FilmPlan plan = planned.plan();
            if (seenSheets > 0 && plan.sheets() != seenSheets) {
                throw new BadInputException(
                        ProblemCode.JOB_CHANGED,
                        "the job would now use " + plan.sheets() + " sheets, not " + seenSheets,
                        "look at it again");
            }
            if (!(planned.content() instanceof JobContent.Drawn)) {
                return writer.amend(stored, planned);
            }
            JobSpec spec = other.map(printer -> stored.spec()
                            .with(Planner.withArchiveOf(printer, stored.spec().options())))
                    .orElse(stored.spec());
            JobRecord record = stored.with(spec, plan.printer(), plan.filmSizes(), plan.medium());
            if (!record.equals(stored)) {
                writer.replaceRecord(record);
            }
            return record;
        } finally {
            writer.deleteWorkFolder();
        }
    }

    static void warnOfResending(JobJournal journal, List<Integer> doubtful) {
        if (!doubtful.isEmpty()) {
            journal.noteWarning(FilmNumbers.inWords(doubtful)
                    + (doubtful.size() > 1
                            ? " may have printed already and were queued again, so they"
                            : " may have printed already and was queued again, so it")
                    + " may exist twice");
        }
    }

    private static void noteHistory(JobJournal journal, JobRecord stored, JobRecord record) {
        stored.warnings().stream()
                .filter(warning -> !record.warnings().contains(warning))
                .forEach(journal::noteWarning);
        if (stored.films() > 0 && !stored.printer().equals(record.printer())) {
            int printed = journal.filmsAccepted();
            journal.noteWarning("moved from " + stored.printer()
                    + (printed == 0
                            ? ""
                            : ", where the first " + (printed == 1 ? "film was" : printed + " films were")
                                    + " printed"));
        }
    }
}
