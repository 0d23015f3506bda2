package io.filmgate.compose;

import io.filmgate.compose.input.FileKind;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.LayoutPlanner;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.compose.plan.PlanBinder;
import io.filmgate.compose.plan.ResolvedOptions;
import io.filmgate.config.PrinterProfile;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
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
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Draws the films of a {@link FilmPlan}, writing a hardcopy image for each box into the sources' work folder. */
public final class Composer {
    private static final int TEXT_SHRINKS_BY = 10;
    private static final int SCAN_GROWS_BY = 50;

    private final JobSources sources;
    private final ResolvedOptions options;

    private final List<LayoutPlanner.Sheet> sheets;
    private final FilmsByPatient patients;

    /** The plan has sheets that did not come laid out. */
    private Composer(FilmPlan plan, JobSources sources, PrinterProfile printer) throws IOException {
        List<FilmPlan.Sheet> planned =
                plan.films().stream().filter(sheet -> !sheet.laidOut()).toList();
        ResolvedOptions resolved = sources.resolve(plan.options(), printer);
        String size = planned.get(0).filmSize();
        if (!size.isEmpty() && !size.equals(resolved.filmSize())) {
            // The printer's default has changed since the plan was made.
            resolved = sources.resolve(
                    plan.options().then(JobOptions.of(Map.of(OptionTable.FILM_SIZE.keyword(), size), "its plan")),
                    printer);
        }
        this.sources = sources;
        this.options = resolved;
        this.sheets = new PlanBinder(sources.pages(plan.options()), options).bind(planned);
        this.patients = FilmsByPatient.of(
                sheets, sheet -> Patient.named(sheet.items().stream().map(PageRef::patient)));
    }

    /** {@code wanted} chooses among the plan's films, counted from 1. The result has no warnings of the sources yet. */
    public static PrintJob draw(
            FilmPlan plan, JobSources sources, PrinterProfile printer, IntPredicate wanted, Progress progress)
            throws IOException {
        PrintJob laidOut = laidOut(plan, sources);
        int given = laidOut.films().size();
        PrintJob chosen = laidOut.only(wanted);
        if (plan.films().size() == given) {
            return chosen;
        }
        Composer composer = new Composer(plan, sources, printer);
        List<Film> films = new ArrayList<>(chosen.films());
        films.addAll(composer.draw(film -> wanted.test(given + film), progress));
        return PrintJob.of(laidOut.session().with(Tag.MEDIUM_TYPE, plan.medium()), films)
                .withDefaultsOf(printer);
    }

    /** Throws what {@link #draw} would for a fault of the plan itself, and reads no pixel. */
    public static void check(FilmPlan plan, JobSources sources, PrinterProfile printer) throws IOException {
        if (plan.films().size() > laidOut(plan, sources).films().size()) {
            new Composer(plan, sources, printer);
        }
    }

    /** One box of a film, with the pixels that {@link #draw} gives it. Both count from 1. Its file is the caller's to delete. */
    public static ImageBox drawBox(FilmPlan plan, JobSources sources, PrinterProfile printer, int film, int position)
            throws IOException {
        int own = film - laidOut(plan, sources).films().size();
        BadInputException absent = new BadInputException(
                ProblemCode.BAD_OPTION, "film " + film + " has no image to draw in box " + position);
        if (own < 1 || film > plan.films().size()) {
            throw absent;
        }
        Composer composer = new Composer(plan, sources, printer);
        LayoutPlanner.Sheet sheet = composer.sheets.get(own - 1);
        int at = sheet.positions().indexOf(position);
        if (at < 0) {
            throw absent;
        }
        BoxComposer.Task task = new BoxComposer.Task(
                sheet,
                at,
                composer.header(own),
                Uid.create(),
                Uid.create(),
                HardcopyFile.plain(sources.nextHardcopy()));
        try (BoxComposer box = new BoxComposer(List.of(task), composer.options, sources.opener, Optional.empty())) {
            return box.run(0).box();
        }
    }

    /** Films that came laid out come first, as they did when the plan was made. */
    private static PrintJob laidOut(FilmPlan plan, JobSources sources) throws IOException {
        if (sources.films().isEmpty()) {
            sources.pages(plan.options());
        }
        PrintJob laidOut = laidOut(plan.options(), sources);
        int given = laidOut.films().size();
        if (plan.films().stream().filter(FilmPlan.Sheet::laidOut).count() != given
                || plan.films().stream().skip(given).anyMatch(FilmPlan.Sheet::laidOut)) {
            throw HardcopyImage.changed(sources.name());
        }
        return laidOut;
    }

    /** The films that came laid out, with the session of these options. */
    public static PrintJob laidOut(JobOptions options, JobSources sources) throws IOException {

        return new PrintJob(
                PrintAttributes.of(options.only(Option.Scope.SESSION)),
                sources.laidOut(),
                sources.films().map(PrintJob::purpose).orElse(PrintJob.Purpose.ORDINARY),
                List.of());
    }

    private List<Film> draw(IntPredicate wanted, Progress progress) throws IOException {
        BackgroundSync sync = new BackgroundSync();
        List<BoxComposer.Task> tasks = tasks(wanted, sync);
        List<PageRef> all = tasks.stream().map(BoxComposer.Task::item).toList();
        progress.planned(diskBytes(all));
        LinkedImageFile linked = new LinkedImageFile(sources.workFolder.resolve("linked-images"), sync);
        ImageLinker linker = new ImageLinker(sources.inputs(), sources.workFolder, linked, sync);
        List<ImageBox> boxes = new ArrayList<>();
        // A PDF page takes nearly all the decoders' memory, so a second thread would only wait.
        boolean shared = all.stream().noneMatch(item -> item.source().document());
        try (linked;
                ParallelResults<BoxComposer.Result> composed = new ParallelResults<>(
                        tasks.size(),
                        shared,
                        () -> new BoxComposer(tasks, options, sources.opener, Optional.of(linker)))) {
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

    private FilmHeader header(int film) throws IOException {
        return new FilmLabeller(options, sources.opener)
                .header(
                        sheets.get(film - 1),
                        patients.placeOf(film),
                        patients.filmsOf(patients.setOf(film)).size());
    }

    private List<BoxComposer.Task> tasks(IntPredicate wanted, BackgroundSync sync) throws IOException {
        String study = Uid.create();
        String series = Uid.create();
        List<BoxComposer.Task> tasks = new ArrayList<>();
        for (int film : IntStream.rangeClosed(1, sheets.size()).filter(wanted).toArray()) {
            LayoutPlanner.Sheet sheet = sheets.get(film - 1);
            FilmHeader header = header(film);
            for (int at = 0; at < sheet.items().size(); at++) {
                Path path = sources.nextHardcopy();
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
