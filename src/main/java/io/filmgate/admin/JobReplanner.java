package io.filmgate.admin;

import io.filmgate.compose.Input;
import io.filmgate.compose.Progress;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.JobContent;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.PlannedJob;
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
import io.filmgate.intake.WorkloadClass;
import io.filmgate.options.JobOptions;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Finds the plan that a stored job gets when it is sent on, or says why it can have none. It never changes the job. */
public record JobReplanner(Home home, JobStore store, JobSubmitter submitter) {
    /** A job that failed for one of these is retried because its preset has been mended. */
    private static final Set<ProblemCode> ABOUT_THE_PRESET = EnumSet.of(
            ProblemCode.BAD_OPTION, ProblemCode.BAD_CONFIG, ProblemCode.NOTHING_SELECTED, ProblemCode.NO_TRUE_SIZE);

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

    /** Keeps the films that are drawn, unless they show a rejected image or the other printer needs another layout. */
    PlannedJob plan(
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

    static void requireUnexpired(JobFolder job) throws IOException {
        if (job.state() == JobState.FAILED && job.hasExpired()) {
            throw new BadInputException(
                    ProblemCode.WRONG_STATE, "the job has expired, and its images were deleted", "send it again");
        }
    }

    static void requireMovable(JobRecord stored) throws BadInputException {
        if (stored.purpose() != PrintJob.Purpose.ORDINARY) {
            throw new BadInputException(
                    ProblemCode.CANNOT_MOVE,
                    "the job cannot be moved: it is a wedge or a test film, which measures its own printer");
        }
    }

    static BadInputException unfitReprint(PrinterFit.UnfitFilmsException unfit) {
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
    JobSpec readdressed(JobFolder job, JobSpec spec, Optional<PrinterProfile> target) throws IOException {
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
}
