package io.filmgate.compose;

import io.filmgate.compose.input.FileKind;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.Layout;
import io.filmgate.compose.plan.LayoutPlanner;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.compose.plan.ResolvedOptions;
import io.filmgate.compose.plan.Thinning;
import io.filmgate.config.PrinterProfile;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.FilmsByPatient;
import io.filmgate.film.ImageBox;
import io.filmgate.film.Patient;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyFile;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.LinkedImageFile;
import io.filmgate.options.JobOptions;
import io.filmgate.options.Option;
import io.filmgate.options.OptionTable;
import io.filmgate.support.BackgroundSync;
import io.filmgate.support.ParallelResults;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Draws the films of a {@link FilmPlan}, writing a hardcopy image for each box into the sources' work folder. */
public final class Composer {
    private static final int TEXT_SHRINKS_BY = 10;
    private static final int SCAN_GROWS_BY = 50;

    private final JobSources sources;
    private final ResolvedOptions options;

    private Composer(JobSources sources, ResolvedOptions options) {
        this.sources = sources;
        this.options = options;
    }

    /** {@code wanted} chooses among the plan's films, counted from 1. The result has no warnings of the sources yet. */
    public static PrintJob draw(
            FilmPlan plan, JobSources sources, PrinterProfile printer, IntPredicate wanted, Progress progress)
            throws IOException {
        List<PageRef> pages = sources.films().isPresent() ? List.of() : sources.pages(plan.options());
        PrintJob laidOut = laidOut(plan.options(), sources);
        int given = laidOut.films().size();
        if (plan.films().stream().filter(FilmPlan.Sheet::laidOut).count() != given) {
            throw HardcopyImage.changed(sources.name());
        }
        PrintJob chosen = laidOut.only(wanted);
        if (plan.films().size() == given) {
            return chosen;
        }
        ResolvedOptions options = sources.resolve(plan.options(), printer);
        String size = plan.films().get(given).filmSize();
        if (!size.isEmpty() && !size.equals(options.filmSize())) {
            // The printer's default has changed since the plan was made.
            options = sources.resolve(
                    plan.options().then(JobOptions.of(Map.of(OptionTable.FILM_SIZE.keyword(), size), "its plan")),
                    printer);
        }
        Composer composer = new Composer(sources, options);
        List<LayoutPlanner.Sheet> sheets =
                composer.bind(plan.films().subList(given, plan.films().size()), pages, plan.options());
        List<Film> films = new ArrayList<>(chosen.films());
        films.addAll(composer.draw(sheets, film -> wanted.test(given + film), progress));
        return PrintJob.of(laidOut.session().with(Tag.MEDIUM_TYPE, plan.medium()), films)
                .withDefaultsOf(printer);
    }

    /** The films that came laid out, with the session of these options. */
    public static PrintJob laidOut(JobOptions options, JobSources sources) throws IOException {

        return new PrintJob(
                PrintAttributes.of(options.only(Option.Scope.SESSION)),
                sources.laidOut(),
                sources.films().map(PrintJob::purpose).orElse(PrintJob.Purpose.ORDINARY),
                List.of());
    }

    /** Finds the page of each box. A plan may be older than its files, and another patient must not print in its place. */
    private List<LayoutPlanner.Sheet> bind(List<FilmPlan.Sheet> planned, List<PageRef> pages, JobOptions asked)
            throws BadInputException {
        Map<List<Object>, PageRef> bySource = new HashMap<>();
        pages.forEach(page -> bySource.put(List.of(page.file().name(), page.index() + 1, page.patient()), page));
        Thinning thinning = new Thinning(
                pages,
                planned.stream()
                        .flatMap(sheet -> sheet.boxes().stream())
                        .map(box -> bySource.get(keyOf(box)))
                        .filter(Objects::nonNull)
                        .toList(),
                asked);
        List<LayoutPlanner.Sheet> sheets = new ArrayList<>();
        for (FilmPlan.Sheet sheet : planned) {
            List<PageRef> items = new ArrayList<>();
            for (FilmPlan.Box box : sheet.boxes()) {
                PageRef page = bySource.get(keyOf(box));
                if (page == null) {
                    throw HardcopyImage.changed(box.source());
                }
                items.add(page.shownAs(box).marked(thinning.marksOf(page)));
            }
            Layout layout = new Layout(
                    DisplayFormat.parse(sheet.format()).orElseThrow(),
                    sheet.orientation(),
                    options.sheet(),
                    options.onPaper());
            sheets.add(new LayoutPlanner.Sheet(
                    layout,
                    items,
                    sheet.boxes().stream().map(FilmPlan.Box::position).toList()));
        }
        return sheets;
    }

    private static List<Object> keyOf(FilmPlan.Box box) {
        return List.of(box.source(), box.frame(), box.patient());
    }

    private List<Film> draw(List<LayoutPlanner.Sheet> sheets, IntPredicate wanted, Progress progress)
            throws IOException {
        BackgroundSync sync = new BackgroundSync();
        List<BoxComposer.Task> tasks = tasks(sheets, wanted, sync);
        List<PageRef> all = tasks.stream().map(BoxComposer.Task::item).toList();
        progress.planned(diskBytes(all));
        LinkedImageFile linked = new LinkedImageFile(sources.workFolder.resolve("linked-images"), sync);
        ImageLinker linker = new ImageLinker(sources.inputs(), sources.workFolder, linked, sync);
        List<ImageBox> boxes = new ArrayList<>();
        // A PDF page takes nearly all the decoders' memory, so a second thread would only wait.
        boolean shared = all.stream().noneMatch(item -> item.source().document());
        try (linked;
                ParallelResults<BoxComposer.Result> composed = new ParallelResults<>(
                        tasks.size(), shared, () -> new BoxComposer(tasks, options, sources.opener, linker))) {
            while (boxes.size() < all.size()) {
                BoxComposer.Result result;
                try {
                    result = composed.get(boxes.size());
                } catch (BadInputException fault) {
                    sources.faults.add(all.get(boxes.size()).file(), fault);
                    break;
                }
                boxes.add(result.box());
                result.warnings().moveTo(sources.warnings);
                progress.composed(boxes.size(), all.size());
            }
        }
        if (!sources.faults.isEmpty()) {
            throw sources.opener.failureWith(all.subList(boxes.size(), all.size()), sources.faults);
        }
        sync.await();
        return films(tasks, linked.finished(boxes));
    }

    private List<BoxComposer.Task> tasks(List<LayoutPlanner.Sheet> sheets, IntPredicate wanted, BackgroundSync sync)
            throws IOException {
        FilmLabeller labeller = new FilmLabeller(options, sources.opener);
        String study = Uid.create();
        String series = Uid.create();
        List<BoxComposer.Task> tasks = new ArrayList<>();
        FilmsByPatient patients = FilmsByPatient.of(
                sheets, sheet -> Patient.named(sheet.items().stream().map(PageRef::patient)));
        for (int film : IntStream.rangeClosed(1, sheets.size()).filter(wanted).toArray()) {
            LayoutPlanner.Sheet sheet = sheets.get(film - 1);
            FilmLabeller.Header header = labeller.header(
                    sheet,
                    patients.placeOf(film),
                    patients.filmsOf(patients.setOf(film)).size());
            for (int at = 0; at < sheet.items().size(); at++) {
                Path path = sources.workFolder.resolve("HG_" + (tasks.size() + 1) + ".dcm");
                HardcopyFile file = new HardcopyFile(path, isPage(sheet.items().get(at)), Optional.of(sync));
                tasks.add(new BoxComposer.Task(sheet, at, header, study, series, file));
            }
        }
        sources.opener.close(); // Each composer opens its own, and a PDF should not be held twice.
        return tasks;
    }

    private List<Film> films(List<BoxComposer.Task> tasks, List<ImageBox> boxes) {
        List<Film> films = new ArrayList<>();
        for (int first = 0;
                first < tasks.size();
                first += tasks.get(first).sheet().items().size()) {
            LayoutPlanner.Sheet sheet = tasks.get(first).sheet();
            films.add(new Film(
                    sheet.layout().format(),
                    options.filmBox(sheet.layout().orientation()),
                    List.copyOf(boxes.subList(first, first + sheet.items().size())),
                    List.of(),
                    CharacterSet.DEFAULT));
        }
        return films;
    }

    /** Deflated pages are guessed at from their own size and that of their file, which is large if they are scans. */
    private static long diskBytes(List<PageRef> items) throws IOException {
        long images = 0;
        long pages = 0;
        Map<Path, Long> pageFiles = new HashMap<>();
        for (PageRef item : items) {
            long bytes = 2L * item.page().columns() * item.page().rows();
            if (isPage(item)) {
                pages += bytes;
                pageFiles.put(item.file().path(), Files.size(item.file().path()));
            } else {
                images += bytes;
            }
        }
        long coded = pageFiles.values().stream().mapToLong(size -> size).sum();
        return images + Math.min(pages, pages / TEXT_SHRINKS_BY + SCAN_GROWS_BY * coded);
    }

    /** Whether it is likely to be mostly blank. A TIFF is often a fax or a scanned letter. */
    private static boolean isPage(PageRef item) {
        return item.source().document() || item.file().kind() == FileKind.TIFF;
    }
}
