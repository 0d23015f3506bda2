package io.filmgate.admin;

import io.filmgate.compose.Input;
import io.filmgate.compose.Progress;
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
import io.filmgate.config.PrintersConfig;
import io.filmgate.dcmtk.DicomFolderIndex;
import io.filmgate.dcmtk.SpoolName;
import io.filmgate.film.PrintJob;
import io.filmgate.intake.Classification;
import io.filmgate.intake.DiskBudget;
import io.filmgate.intake.InputClassifier;
import io.filmgate.intake.InputKind;
import io.filmgate.intake.JobPlanner;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.OrderTicket;
import io.filmgate.intake.ProgressRegistry;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.options.JobOptions;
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
import java.nio.file.Files;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Sends a job on: to its own printer, or to another. The caller holds the job's lock, and has checked its state. */
public record JobRequeuer(Home home, JobStore store, JobEvents events, JobSubmitter submitter) {
    /** A job that failed for one of these is retried because its preset has been mended. */
    private static final Set<ProblemCode> ABOUT_THE_PRESET = EnumSet.of(
            ProblemCode.BAD_OPTION, ProblemCode.BAD_CONFIG, ProblemCode.NOTHING_SELECTED, ProblemCode.NO_TRUE_SIZE);

    private static final Set<ProblemCode> FROM_RULES =
            EnumSet.of(ProblemCode.REJECTED, ProblemCode.DISCARDED, ProblemCode.NOT_QUEUED);

    /** The job's plan: the one that it has, or the one that it would get on another printer. It changes and draws nothing. */
    public PlannedJob preview(JobFolder job, Optional<PrinterProfile> other, JobPlanner.WorkFolder folder)
            throws IOException {
        requireUnexpired(job);
        JobRecord stored = job.record();
        if (stored.waitsForStudy()) {
            throw new BadInputException(
                    ProblemCode.WRONG_STATE, "the order has no films: its study has not been fetched");
        }
        if (other.isPresent() || !stored.hasDrawnFilms() || showsRejected(job, stored) && canLayOutAnew(job, stored)) {
            return plan(job, stored, other, folder, Progress.NONE, plan -> false);
        }
        return PlannedJob.of(stored.spec(), job.load(stored), stored.printer());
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
        requireUnexpired(job);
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
            noteHistory(journal, stored, record, doubtful);
        }
        Optional<JobOutcome> hold = record.reasonToWait(approved, journal.isReleased());
        if (hold.isEmpty()) {
            store.deleteReceipt(queued);
        }
        if (approves) {
            journal.noteApproval(approved);
        }
        if (hold.isPresent()) {
            events.finished(store.retire(queued, record, hold.get(), journal));
            return;
        }
        journal.noteRetry();
        journal.flush(true);
        events.queued(job.id(), record);
    }

    /** Has an order that has sent no film wait for its study again. One that a rule refused then goes on as it is. */
    void fetchAgain(JobFolder job, Optional<PrinterProfile> other) throws IOException {
        JobSpec spec = job.record().spec();
        spec = job.state() == JobState.FAILED ? readdressed(job, spec, other) : spec;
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
            requireMovable(stored);
        }
        try {
            return submitter.reprint(job, printer, films, actor);
        } catch (PrinterFit.UnfitFilmsException unfit) {
            throw unfitReprint(unfit);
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
            PlannedJob planned = plan(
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

    private PlannedJob plan(
            JobFolder job,
            JobRecord stored,
            Optional<PrinterProfile> other,
            JobPlanner.WorkFolder folder,
            Progress progress,
            Predicate<FilmPlan> draws)
            throws IOException {
        Optional<PrinterProfile> target =
                other.filter(printer -> stored.films() == 0 || !printer.name().equals(stored.printer()));
        if (target.isPresent()) {
            requireMovable(stored);
        }
        boolean begun = job.journal().hasBegun();
        boolean rejected = showsRejected(job, stored);
        if (rejected && !canLayOutAnew(job, stored)) {
            throw new BadInputException(
                    ProblemCode.IMAGE_REJECTED,
                    "the job's films show a rejected image, and cannot be laid out anew",
                    "cancel it and send the study again");
        }
        JobPlanner planner = submitter.planner();
        try {
            PlannedJob planned;
            if (stored.hasDrawnFilms() && !rejected && (begun || !needsNewLayout(job, stored, target))) {
                planned = planner.plan(
                        stored.spec(),
                        new JobContent.Drawn(job.load(stored), stored.printer()),
                        target.isPresent() ? target.get() : home.config().printer(stored.printer()),
                        new JobPlanner.Work(WorkloadClass.SLIGHT, folder, progress));
            } else {
                JobSpec spec = stored.films() == 0 ? readdressed(job, stored.spec(), target) : stored.spec();
                List<Input> inputs = job.inputs(spec);
                Classification found = spec.kind() == JobSpec.Kind.COMMAND
                        ? Classification.SPOOL_COMMAND
                        : InputClassifier.classify(inputs);
                JobContent content = contentOf(job, found.kind(), inputs);
                JobPlanner.Work work = new JobPlanner.Work(found.workload(), folder, progress, draws);
                if (target.isPresent()) {
                    planned = planner.plan(spec, content, target.get(), work);
                } else if (rejected) {
                    planned = planner.plan(spec, content, home.config().printer(stored.printer()), work);
                } else if (stored.plan() == null) {
                    planned = planner.plan(spec, content, work);
                } else {
                    planned = new PlannedJob(spec, content, stored.plan(), Optional.empty(), stored.warnings());
                    boolean needsInput =
                            draws.test(planned.plan()) || !store.rejections().isEmpty();
                    planned = needsInput ? planner.draw(planned, film -> true, work) : planned;
                }
            }
            return planned.with(stored.keepingLimit(planned.plan()));
        } catch (PrinterFit.UnfitFilmsException unfit) {
            throw job.state() == JobState.DONE
                    ? unfitReprint(unfit)
                    : new BadInputException(
                            ProblemCode.CANNOT_MOVE,
                            "the job cannot be moved: " + unfit.getMessage()
                                    + (begun
                                            ? ", and a job that has begun to print cannot be laid out anew"
                                            : ", and the job's layout is fixed"),
                            "send it again for that printer");
        } catch (DiskBudget.NoSpaceException full) {
            throw new BadInputException(full.problem("free some space first"));
        }
    }

    private static void requireUnexpired(JobFolder job) throws IOException {
        if (job.state() == JobState.FAILED && job.hasExpired()) {
            throw new BadInputException(
                    ProblemCode.WRONG_STATE, "the job has expired, and its images were deleted", "send it again");
        }
    }

    private static void requireMovable(JobRecord stored) throws BadInputException {
        if (stored.purpose() != PrintJob.Purpose.ORDINARY) {
            throw new BadInputException(
                    ProblemCode.CANNOT_MOVE,
                    "the job cannot be moved: it is a wedge or a test film, which measures its own printer");
        }
    }

    private static BadInputException unfitReprint(PrinterFit.UnfitFilmsException unfit) {
        return new BadInputException(
                ProblemCode.CANNOT_MOVE,
                "the films cannot be reprinted there: " + unfit.getMessage(),
                "send the images again for that printer");
    }

    private boolean showsRejected(JobFolder job, JobRecord stored) throws IOException {
        return stored.hasDrawnFilms()
                && !store.rejections().isEmpty()
                && store.rejections().holdFor(job.load(stored), job.journal()).isPresent();
    }

    private static boolean canLayOutAnew(JobFolder job, JobRecord stored) throws IOException {
        return !job.journal().hasBegun() && hasInput(job, stored);
    }

    private static boolean hasInput(JobFolder job, JobRecord stored) {
        return stored.spec().kind() == JobSpec.Kind.FILE
                && Files.exists(job.inputs(stored.spec()).get(0).path());
    }

    private boolean needsNewLayout(JobFolder job, JobRecord stored, Optional<PrinterProfile> target)
            throws BadInputException {
        PrintersConfig config = home.config();
        return target.isPresent()
                && hasInput(job, stored)
                && (config.find(stored.printer())
                                .filter(target.get()::composesLike)
                                .isEmpty()
                        || !config.defaultsOf(stored.printer())
                                .equals(config.defaultsOf(target.get().name())));
    }

    private JobContent contentOf(JobFolder job, InputKind kind, List<Input> inputs) throws IOException {
        try (DicomFolderIndex beside = new DicomFolderIndex(job.input())) {
            return inputs.size() > 1
                    ? new JobContent.Images(inputs)
                    : submitter.reader().read(kind, inputs.get(0), beside);
        }
    }

    /** For a job that was refused. It keeps the preset that it came with, unless that was missing or at fault. */
    private JobSpec readdressed(JobFolder job, JobSpec spec, Optional<PrinterProfile> target) throws IOException {
        if (spec.kind() == JobSpec.Kind.FILMS) {
            throw new BadInputException(ProblemCode.WRONG_STATE, "the job has no films", "send it again");
        }
        PrintersConfig config = home.config();
        Destination sentTo = spec.destination();
        String name = spec.kind() == JobSpec.Kind.COMMAND && sentTo.name().isEmpty()
                ? SpoolName.parse(spec.name(), config).map(SpoolName::printer).orElse("")
                : sentTo.name();
        if (config.destinationName(name).isEmpty()) {
            if (target.isEmpty() && sentTo.printers().isEmpty()) {
                throw config.unknownPrinter(spec.name() + " is for no known printer");
            }
            // The printer stays out of it, since its sender did not name that one.
            JobOptions preset = sentTo.printers().isEmpty() && config.isPreset(sentTo.preset())
                    ? config.destination(sentTo.preset()).options()
                    : sentTo.options();
            return spec.with(new Destination(name, sentTo.printers(), sentTo.preset(), preset));
        }
        boolean mended =
                sentTo.printers().isEmpty() || ABOUT_THE_PRESET.stream().anyMatch(job.receipt()::has);
        return mended ? spec.with(config.destination(name, sentTo.preset())) : spec;
    }

    static void warnOfResending(JobJournal journal, List<Integer> doubtful) {
        if (!doubtful.isEmpty()) {
            journal.noteWarning(FilmNumbers.inWords(doubtful)
                    + (doubtful.size() > 1
                            ? " were not confirmed and were sent again, so they"
                            : " was not confirmed and was sent again, so it")
                    + " may exist twice");
        }
    }

    private static void noteHistory(JobJournal journal, JobRecord stored, JobRecord record, List<Integer> doubtful) {
        stored.warnings().stream()
                .filter(warning -> !record.warnings().contains(warning))
                .forEach(journal::noteWarning);
        warnOfResending(journal, doubtful);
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
