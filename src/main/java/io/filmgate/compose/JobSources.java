package io.filmgate.compose;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.compose.image.ImageContext;
import io.filmgate.compose.image.KeyObjects;
import io.filmgate.compose.image.SeriesWindows;
import io.filmgate.compose.input.InputCollector;
import io.filmgate.compose.input.InputFaults;
import io.filmgate.compose.input.SkippedFiles;
import io.filmgate.compose.page.TempFiles;
import io.filmgate.compose.page.Window;
import io.filmgate.compose.plan.BodyBounds;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.JobContent;
import io.filmgate.compose.plan.LayoutPlanner;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.compose.plan.ResolvedOptions;
import io.filmgate.compose.presentation.PresentationStates;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.film.Film;
import io.filmgate.film.PrintJob;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.options.JobOptions;
import io.filmgate.text.BadInputException;
import io.filmgate.text.WarningCollector;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A job's content, opened for planning and drawing. Closing it deletes what was unpacked. */
public final class JobSources implements Closeable {
    final WarningCollector warnings = new WarningCollector();
    final InputFaults faults = new InputFaults();
    final Path workFolder;
    final SourceOpener opener;

    private final JobContent content;
    private final PrintersConfig config;
    private final SkippedFiles skipped = new SkippedFiles();
    private final TempFiles scratch;
    private final TextRenderer text;
    private final InputCollector files;
    private final StoredPrintCollector stored;
    private final JobCatalogue catalogue;
    private @Nullable List<PageRef> pages;
    private @Nullable List<Film> laidOut;
    private @Nullable ResolvedOptions resolved;
    private @Nullable BodyBounds bodies;
    private int hardcopies;

    /**
     * Unpacks ZIPs into the work folder, which is empty; after a failure some files may be left there.
     *
     * @param database has the images of Stored Prints that come without their own
     */
    public JobSources(
            JobContent content,
            Path workFolder,
            PrintersConfig config,
            Settings settings,
            StoredPrint.Images database,
            Rejections rejections)
            throws IOException {
        this.content = content;
        this.workFolder = workFolder;
        this.config = config;
        scratch = new TempFiles(workFolder);
        text = new TextRenderer(TextRenderer.siteFonts(settings, config), warnings::add);
        ImageContext images = new ImageContext(
                Optional.empty(), new PresentationStates(warnings), new SeriesWindows(), text, scratch, warnings);
        opener = new SourceOpener(images, Math.max(1, settings.number(Setting.PDF_DPI)));
        stored = new StoredPrintCollector(workFolder, database);
        catalogue = new JobCatalogue(images, stored, rejections, skipped, faults);
        files = new InputCollector(scratch, warnings, skipped, faults);
        for (Input input : inputs()) {
            files.add(input.path(), input.name());
        }
    }

    public JobContent content() {
        return content;
    }

    public PrintersConfig config() {
        return config;
    }

    public WarningCollector warnings() {
        return warnings;
    }

    /** The options that the content brings with it: its ticket, or its films' session. */
    public JobOptions ownOptions() throws IOException {
        return films().isPresent()
                ? JobOptions.of(films().get().session().byKeyword(), name())
                : InputCollector.ticketAmong(files.members());
    }

    /** The films that came by themselves, with no files to lay out. */
    public Optional<PrintJob> films() {
        if (content instanceof JobContent.Films given) {
            return Optional.of(given.films());
        }
        return content instanceof JobContent.Drawn drawn ? Optional.of(drawn.films()) : Optional.empty();
    }

    /** Reads every file's header, and no pixels. {@code options} may announce how many files there are. */
    public List<PageRef> pages(JobOptions options) throws IOException {
        if (pages == null) {
            if (faults.isEmpty()) {
                InputCollector.requireCount(options, name(), files.count());
            }
            pages = catalogue.pages(files.members(), opener);
        }
        if (!faults.isEmpty()) {
            throw opener.failureWith(pages, faults);
        }
        return pages;
    }

    /** Whether a plan that was made earlier shows an image that has been rejected since. */
    public boolean rejectsPartOf(FilmPlan plan) throws IOException {
        pages(plan.options());
        return plan.films().stream()
                .flatMap(sheet -> sheet.boxes().stream())
                .flatMap(box -> box.slices().stream())
                .anyMatch(slice -> catalogue.isRejected(slice.source()));
    }

    /** Those that are not rejected themselves. Call it after {@link #pages}. */
    public List<KeyObjects> keyObjects() {
        return catalogue.keyObjects();
    }

    /** Call it after {@link #pages}. */
    public BodyBounds bodies() {
        if (bodies == null) {
            bodies = new SeriesBodies(Objects.requireNonNull(pages), opener);
        }
        return bodies;
    }

    /** The window that a page is drawn with; for a VOI LUT, the range of its pixels. Empty if it is no grey DICOM image. */
    public Optional<Window> windowOf(PageRef page) throws IOException {
        return opener.window(page);
    }

    /** The films that print as they are. Call it after {@link #pages}. */
    public List<Film> laidOut() throws IOException {
        if (laidOut == null) {
            laidOut = films().isPresent() ? films().get().films() : stored.films(warnings, skipped);
        }
        return laidOut;
    }

    /** Planning and drawing share the result, with the glyphs that it has measured. */
    public ResolvedOptions resolve(JobOptions options, PrinterProfile printer) throws IOException {
        if (resolved == null || !resolved.isFor(options, printer)) {
            resolved = new ResolvedOptions(options, printer, config, text);
        }
        return resolved;
    }

    /** The room that a page and its labels take at true size. */
    public LayoutPlanner.Extents extents(ResolvedOptions options) {
        FilmLabeller labeller = new FilmLabeller(options, opener);
        return item -> ImageBoxBitmap.smallestExtent(item, options, labeller.largestLabels(item));
    }

    public BadInputException nothingToPrint() {
        return catalogue.refusal().orElseGet(() -> InputCollector.nothingToPrint(name()));
    }

    /** Of the content, and of all that has been done with it so far. */
    public List<String> allWarnings() {
        return Stream.of(
                        films().map(PrintJob::warnings).orElse(List.of()),
                        warnings.list(),
                        skipped.warning().stream().toList())
                .flatMap(List::stream)
                .toList();
    }

    /** What messages call the job. */
    public String name() {
        return inputs().isEmpty()
                ? "the film"
                : inputs().stream().limit(3).map(Input::name).collect(Collectors.joining(", "));
    }

    /** A name that no earlier drawing from these sources has taken. */
    Path nextHardcopy() {
        return workFolder.resolve("HG_" + ++hardcopies + ".dcm");
    }

    List<Input> inputs() {
        return content instanceof JobContent.Images images ? images.inputs() : List.of();
    }

    @Override
    public void close() throws IOException {
        try (scratch) {
            opener.close();
        }
    }
}
