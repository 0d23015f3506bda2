package io.filmgate.intake;

import io.filmgate.compose.Composer;
import io.filmgate.compose.JobSources;
import io.filmgate.compose.Progress;
import io.filmgate.compose.Rejections;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.JobContent;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.PlannedJob;
import io.filmgate.compose.plan.Planner;
import io.filmgate.compose.plan.PrinterFit;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.dcmtk.DicomFolderIndex;
import io.filmgate.film.PrintJob;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.queue.RejectionStore;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses a job's printer, has the {@link Planner} plan it and draws that plan, within the limits on work and disk. */
public record JobPlanner(
        Home home,
        StoredPrint.Images database,
        Rejections rejections,
        WorkloadLimits limits,
        DiskBudget disk,
        Predicate<String> isAvailable) {
    /** These say that one printer cannot take the job, where another might. */
    private static final Set<ProblemCode> ABOUT_THE_PRINTER =
            EnumSet.of(ProblemCode.BAD_OPTION, ProblemCode.NO_TRUE_SIZE, ProblemCode.BAD_CONFIG);

    /** Gives an empty folder. It is asked only if images have to be laid out. */
    public interface WorkFolder {
        Path get() throws IOException;
    }

    /** @param draws whether a plan is to be drawn now */
    public record Work(WorkloadClass workload, WorkFolder folder, Progress progress, Predicate<FilmPlan> draws) {
        /** For a job that nobody has approved. */
        public Work(WorkloadClass workload, WorkFolder folder, Progress progress) {
            this(workload, folder, progress, plan -> plan.drawsAtOnce(0));
        }
    }

    private interface PlanSource {
        FilmPlan planOf(JobSources sources) throws IOException;
    }

    /** For printing or previewing at once, with no queue. Its work folders are on the disk of {@code folder}. */
    public static JobPlanner withoutQueue(Home home, Path folder) {
        return new JobPlanner(
                home,
                DicomFolderIndex.imagesIn(home.database()),
                RejectionStore.of(home, FileOperations.REAL),
                new WorkloadLimits(),
                new DiskBudget(folder, FileOperations.REAL),
                printer -> true);
    }

    /** A pool gives the first printer that is available and can print the films. If none is available, the first that can. */
    public PlannedJob plan(JobSpec spec, JobContent content, Work work) throws IOException {
        List<PrinterProfile> pool = home.config().printers(spec.destination());
        if (pool.size() == 1) {
            return plan(spec, content, pool.get(0), work);
        }
        Map<Boolean, List<PrinterProfile>> available =
                pool.stream().collect(Collectors.partitioningBy(printer -> isAvailable.test(printer.name())));
        List<Problem> refusals = new ArrayList<>();
        for (PrinterProfile printer : Stream.of(true, false)
                .flatMap(up -> available.getOrDefault(up, List.of()).stream())
                .toList()) {
            try {
                return plan(spec, content, printer, work);
            } catch (BadInputException refused) {
                if (!ABOUT_THE_PRINTER.contains(refused.code())) {
                    throw refused;
                }
                refusals.add(refused.problem()
                        .prefixed(refused instanceof PrinterFit.UnfitFilmsException ? spec.name() + ": " : ""));
            }
        }
        String remedy = Problem.sharedRemedy(refusals);
        throw new BadInputException(
                refusals.get(0).code(),
                refusals.stream()
                        .map(remedy.isEmpty() ? Problem::message : Problem::cause)
                        .distinct()
                        .collect(Collectors.joining(". ")),
                remedy);
    }

    public PlannedJob plan(JobSpec spec, JobContent content, PrinterProfile printer, Work work) throws IOException {
        return run(spec, content, sources -> Planner.plan(spec, sources, printer), film -> true, work);
    }

    /** Draws those films, counted from 1, of a plan that was made earlier. It is made anew if one of its images has been rejected since. */
    public PlannedJob draw(PlannedJob job, IntPredicate films, Work work) throws IOException {
        return run(
                job.spec(),
                job.content(),
                sources -> sources.rejectsPartOf(job.plan())
                        ? Planner.plan(
                                job.spec(),
                                sources,
                                home.config().printer(job.plan().printer()))
                        : job.plan(),
                films,
                work);
    }

    /** The same, for looking at them. */
    public PrintJob preview(PlannedJob job, IntPredicate films, WorkFolder folder) throws IOException {
        if (job.films().isEmpty()) {
            return draw(job, films, new Work(WorkloadClass.SMALL_STUDY, folder, Progress.NONE, plan -> true))
                    .films()
                    .orElseThrow();
        }
        return job.films().get().only(films);
    }

    private PlannedJob run(JobSpec spec, JobContent content, PlanSource plans, IntPredicate films, Work work)
            throws IOException {
        return InternalErrors.translate(spec.name(), () -> {
            if (!(content instanceof JobContent.Images)) {
                return run(spec, content, plans, films, work, home.data(), Progress.NONE); // Nothing is written.
            }
            return limits.run(work.workload, () -> {
                try (DiskBudget.Reservation space = disk.open()) {
                    try {
                        return run(spec, content, plans, films, work, work.folder.get(), within(space, work.progress));
                    } catch (IOException problem) {
                        throw ErrorMessages.isDiskFull(problem) ? space.overrun() : problem;
                    }
                }
            });
        });
    }

    private PlannedJob run(
            JobSpec spec,
            JobContent content,
            PlanSource plans,
            IntPredicate wanted,
            Work work,
            Path folder,
            Progress progress)
            throws IOException {
        try (JobSources sources =
                new JobSources(content, folder, home.config(), home.settings(), database, rejections)) {
            FilmPlan plan = plans.planOf(sources);
            Optional<PrintJob> films = work.draws.test(plan)
                    ? Optional.of(Composer.draw(plan, sources, home.config().printer(plan.printer()), wanted, progress))
                    : Optional.empty();
            List<String> warnings = Stream.of(
                            films.map(PrintJob::warnings).orElse(List.of()), sources.allWarnings(), spec.warnings())
                    .flatMap(List::stream)
                    .distinct()
                    .toList();
            return new PlannedJob(
                    spec,
                    content,
                    plan,
                    films.map(job -> new PrintJob(job.session(), job.films(), job.purpose(), warnings)),
                    warnings);
        }
    }

    private Progress within(DiskBudget.Reservation space, Progress listener) {
        return new Progress() {
            @Override
            public void planned(long bytes) throws IOException {
                space.reserve(bytes);
            }

            @Override
            public void composed(int done, int total) throws IOException {
                space.noteWritten(done, total);
                limits.throwIfStopping();
                listener.composed(done, total);
            }
        };
    }
}
