package io.filmgate.web.composer;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.filmgate.compose.JobSources;
import io.filmgate.compose.Thumbnails;
import io.filmgate.compose.page.Window;
import io.filmgate.compose.plan.ComposedPlans;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.JobSubject;
import io.filmgate.compose.plan.NamedWindows;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.compose.plan.PlanBinder;
import io.filmgate.compose.plan.PlannedJob;
import io.filmgate.compose.plan.Planner;
import io.filmgate.compose.plan.ResolvedOptions;
import io.filmgate.config.Destination;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.film.FilmSize;
import io.filmgate.film.Patient;
import io.filmgate.intake.InternalErrors;
import io.filmgate.options.JobOptions;
import io.filmgate.preview.FilmPreviewRenderer;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * One study that a person is composing, with the draft that was last accepted. Its headers are read once, and no pixels are
 * kept. Its files lie in a job's draft that is never committed, so that what a crash leaves is swept.
 */
public final class Composition {
    /**
     * What follows from a draft.
     *
     * @param version counts the drafts, so that a caller acts only on the one that it has seen
     * @param maxSheets with more it needs approval; 0 for no limit
     * @param hold any other reason for which its job would wait for approval
     * @param layouts those that the printer has, each as columns and rows
     * @param film upright, in millimetres
     */
    public record State(
            int version, int sheets, int maxSheets, String hold, List<List<Integer>> layouts, FilmSize film) {}

    /**
     * @param job the one that it was opened on; null for an upload
     * @param resends printing replaces that job, though films of it may exist
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record View(
            String id,
            String name,
            @Nullable Receipt job,
            boolean resends,
            List<Study.Series> series,
            List<NamedWindows.Choice> windows,
            List<String> warnings,
            Draft draft,
            State state,
            @Nullable Receipt printed) {}

    public record Summary(String id, String name, String patientName, int sheets) {}

    /** What the planner makes of the study for one printer and preset. A draft takes its options and its limit. */
    private record Base(JobSpec spec, FilmPlan plan) {}

    private record Accepted(Draft draft, Base base, FilmPlan plan, State state) {}

    private static final int THUMBNAIL_SIDE = 128;

    private final Home home;
    private final JobDraft folder;
    private final Origin origin;
    private final JobSources sources;
    private final Study study;
    private final DraftConverter converter;
    private final List<String> warnings;

    /** By printer and preset. */
    private final Map<List<String>, Base> bases = new HashMap<>();

    private volatile Accepted accepted;
    private volatile @Nullable Receipt printed;
    private boolean deleted;

    Composition(Home home, JobDraft folder, Origin origin, JobSources sources) throws IOException {
        this.home = home;
        this.folder = folder;
        this.origin = origin;
        this.sources = sources;
        if (origin.spec().kind() != JobSpec.Kind.FILE) {
            throw Study.laidOut();
        }
        Optional<FilmPlan> kept = origin.plan();
        JobSpec spec = origin.spec();
        Base base = kept.isPresent()
                        && spec.destination()
                                .printers()
                                .equals(List.of(kept.get().printer()))
                ? new Base(spec, kept.get())
                : plan(spec);
        this.study = new Study(sources.pages(base.plan().options()));
        this.converter = new DraftConverter(study);
        Draft first = draftOf(base, kept.orElse(base.plan()));
        bases.put(List.of(first.printer(), first.preset()), base);
        this.warnings = sources.allWarnings();
        this.accepted = check(first, 1);
    }

    public static BadInputException unknown() {
        return new BadInputException(
                ProblemCode.NOT_FOUND, "this draft is no longer kept", "open its study or job in the composer again");
    }

    public String id() {
        return folder.id();
    }

    /** Whether it is the draft of that job as it now stands, and has yet to be printed. */
    public boolean continues(Receipt job) {
        return printed == null
                && origin.job()
                        .filter(own ->
                                own.id().equals(job.id()) && own.finishedAt().equals(job.finishedAt()))
                        .isPresent();
    }

    public boolean resends() {
        return origin.resends();
    }

    /** Of the whole study, as a receipt joins them. */
    public String patientIds() {
        return JobSubject.joined(
                study.pages().stream().map(PageRef::patient).map(Patient::id).distinct());
    }

    /** Empty once it has been printed. */
    public Optional<Summary> summary() {
        String names = JobSubject.joined(study.series().stream().map(Study.Series::patientName));
        return Optional.of(new Summary(
                        id(), origin.spec().name(), names, accepted.state().sheets()))
                .filter(open -> printed == null);
    }

    public View view() {
        Accepted now = accepted;
        return new View(
                id(),
                origin.spec().name(),
                origin.job().orElse(null),
                origin.resends(),
                study.series(),
                NamedWindows.usable(home.config()),
                warnings,
                now.draft(),
                now.state(),
                printed);
    }

    /** The films that the planner makes for that printer and preset. The draft stays as it is. */
    public synchronized Draft arrange(String printer, String preset) throws IOException {
        return guarded(() -> {
            Base base = plan(origin.specFor(printer, preset));
            Draft arranged = draftOf(base, base.plan());
            bases.putIfAbsent(List.of(arranged.printer(), arranged.preset()), base);
            return arranged;
        });
    }

    /** Takes the draft in place of that version. If it throws, the last draft stays. */
    public synchronized State change(int version, Draft draft) throws IOException {
        if (printed != null) {
            throw new BadInputException(
                    ProblemCode.PREVIEW_CHANGED, "the draft has been sent to print", "compose its job");
        }
        seen(version);
        accepted = guarded(() -> check(draft, version + 1));
        return accepted.state();
    }

    public synchronized byte[] thumbnail(int image) throws IOException {
        return guarded(() -> {
            ByteArrayOutputStream png = new ByteArrayOutputStream();
            FilmPreviewRenderer.write(Thumbnails.of(study.page(image), sources, THUMBNAIL_SIDE), png);
            return png.toByteArray();
        });
    }

    /** Empty if the image is not grey DICOM. */
    public synchronized Optional<Window> ownWindow(int image) throws IOException {
        return guarded(() -> sources.windowOf(study.page(image)));
    }

    /** A PNG of one box. Films and positions count from 1. */
    public synchronized byte[] box(int version, int film, int position, int longestSide) throws IOException {
        FilmPlan plan = seen(version).plan();
        if (film < 1
                || film > plan.films().size()
                || plan.films().get(film - 1).boxes().stream().noneMatch(box -> box.position() == position)) {
            throw new BadInputException(ProblemCode.NOT_FOUND, "film " + film + " has no image in box " + position);
        }
        return guarded(() -> new BoxPictures(home, sources).png(plan, film, position, longestSide));
    }

    /** What a preset could keep of that version. */
    public synchronized PresetProposal preset(int version) throws IOException {
        Accepted now = seen(version);
        requireFilms(now);
        JobSpec bare = now.base().spec().with(JobOptions.NONE).withComposed(null);
        return guarded(() -> new PresetProposer(study, NamedWindows.usable(home.config()), now.draft())
                .propose(now.base().plan().options(), options -> {
                    String printer = now.draft().printer();
                    Base tried = plan(bare.with(Destination.of(printer)).with(options));
                    return draftOf(tried, tried.plan());
                }));
    }

    /** Queues exactly the plan of that version. A repeat gives the same job. */
    public synchronized Receipt print(int version, Actor actor) throws IOException {
        Accepted now = seen(version);
        requireFilms(now);
        if (printed == null) {
            printed = origin.print(now.base().spec(), now.plan(), "composition-" + id(), actor);
        }
        return printed;
    }

    public synchronized void delete() {
        deleted = true;
        IOUtils.closeQuietly(sources, folder);
    }

    private Accepted seen(int version) throws BadInputException {
        if (deleted) {
            throw unknown();
        }
        if (accepted.state().version() != version) {
            throw new BadInputException(
                    ProblemCode.PREVIEW_CHANGED, "the draft has been changed in another window", "look at it again");
        }
        return accepted;
    }

    private static void requireFilms(Accepted now) throws BadInputException {
        if (now.draft().films().isEmpty()) {
            throw new BadInputException(ProblemCode.NOTHING_SELECTED, "the draft has no film", "add some images");
        }
    }

    private <T> T guarded(InternalErrors.Reading<T> work) throws IOException {
        if (deleted) {
            throw unknown();
        }
        return InternalErrors.translate(origin.spec().name(), work);
    }

    private Accepted check(Draft draft, int version) throws IOException {
        Base base = baseOf(draft);
        PrinterProfile printer = home.config().printer(draft.printer());
        FilmPlan empty = ComposedPlans.emptied(base.plan(), printer, draft.copies());
        ResolvedOptions options = sources.resolve(empty.options(), printer);
        FilmPlan edited = empty.withFilms(
                converter.sheetsOf(draft, options.filmSize(), new PlanBinder(sources.pages(empty.options()), options)));
        FilmPlan plan = Planner.plan(base.spec().withComposed(edited), sources, printer);
        int approved = origin.approvedSheets();
        JobSpec.Hold hold =
                approved > 0 ? null : PlannedJob.judged(base.spec(), plan).hold();
        State state = new State(
                version,
                plan.sheets(),
                approved > 0 ? approved : origin.limited(plan).maxSheets(),
                hold == null ? "" : hold.cause(),
                options.formats().stream()
                        .map(format -> List.of(format.columns(), format.rows()))
                        .toList(),
                options.sheet());
        return new Accepted(draft, base, plan, state);
    }

    private Base baseOf(Draft draft) throws IOException {
        List<String> target = List.of(draft.printer(), draft.preset());
        Base base = bases.get(target);
        if (base == null) {
            home.config().printer(draft.printer());
            base = plan(origin.specFor(draft.printer(), draft.preset()));
            Draft routed = draftOf(base, base.plan());
            if (!target.equals(List.of(routed.printer(), routed.preset()))) {
                throw new BadInputException(
                        ProblemCode.BAD_OPTION,
                        "the gateway sends this study to " + routed.printer()
                                + (routed.preset().isEmpty() ? "" : " with the preset " + routed.preset()),
                        "choose that");
            }
            bases.put(target, base);
        }
        return base;
    }

    /** For the first of its printers that can take it. */
    private Base plan(JobSpec spec) throws IOException {
        BadInputException refusal = null;
        for (PrinterProfile printer : home.config().printers(spec.destination())) {
            try {
                return new Base(spec, Planner.plan(spec.withComposed(null), sources, printer));
            } catch (BadInputException refused) {
                refusal = refusal == null ? refused : refusal;
            }
        }
        throw Objects.requireNonNull(refusal);
    }

    private Draft draftOf(Base base, FilmPlan plan) throws BadInputException {
        String preset = base.spec().destination().preset();
        return new Draft(
                base.plan().printer(),
                home.config().isPreset(preset) ? preset : "",
                plan.copies(),
                converter.filmsOf(plan));
    }
}
