package io.filmgate.compose;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.compose.image.ImageContext;
import io.filmgate.compose.image.SeriesWindows;
import io.filmgate.compose.input.FileCompletenessCheck;
import io.filmgate.compose.input.InputCollector;
import io.filmgate.compose.input.InputFaults;
import io.filmgate.compose.input.SkippedFiles;
import io.filmgate.compose.page.TempFiles;
import io.filmgate.compose.presentation.PresentationStates;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.film.Film;
import io.filmgate.film.PrintJob;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Makes a print job of ordinary images, PDFs, folders and ZIP files. Safe for any number of threads. */
public final class Composer {

    private final PrintersConfig config;
    private final Settings settings;
    private final StoredPrint.Images database;

    /** {@code database} has the images of Stored Prints that come without their own. */
    public Composer(PrintersConfig config, Settings settings, StoredPrint.Images database) {
        this.database = database;
        this.config = config;
        this.settings = settings;
    }

    /**
     * False for what may only look whole: a folder, or a file that ends in zeros. Decodes no pixels.
     *
     * @throws IncompleteInputException if more bytes or more files could cure it
     */
    public static boolean isWhole(Input input) throws IOException {
        if (Files.isDirectory(input.path())) {
            FolderCompletenessCheck.check(input);
            return false;
        }
        FileCompletenessCheck.check(InputCollector.single(input.path(), input.name()));
        return !FileCompletenessCheck.endsInZeros(input.path());
    }

    /**
     * Writes the job's hardcopy images into {@code workFolder}, which is empty; after a failure some may be left there.
     * The values of {@code ticket} go over those of a {@code print.job} among the inputs.
     */
    public PrintJob compose(
            List<Input> inputs, Ticket ticket, PrinterProfile printer, Path workFolder, Progress progress)
            throws IOException {
        String name = inputs.stream().limit(3).map(Input::name).collect(Collectors.joining(", "));
        WarningCollector warnings = new WarningCollector();
        try (TempFiles scratch = new TempFiles(workFolder)) {
            InputFaults faults = new InputFaults();
            SkippedFiles skipped = new SkippedFiles();
            InputCollector files = new InputCollector(scratch, warnings, skipped, faults);
            for (Input input : inputs) {
                files.add(input.path(), input.name());
            }
            TextRenderer text = new TextRenderer(TextRenderer.siteFonts(settings, config), warnings::add);
            ResolvedOptions options =
                    new ResolvedOptions(ticket.over(Ticket.among(files.members())), printer, config, text);
            if (faults.isEmpty()) {
                options.ticket().checkCount(name, files.count());
            }
            ImageContext images = new ImageContext(
                    Optional.empty(), new PresentationStates(warnings), new SeriesWindows(), text, scratch, warnings);
            StoredPrintCollector stored = new StoredPrintCollector(workFolder);
            JobCatalogue catalogue = new JobCatalogue(images, stored, skipped, faults);
            List<Film> films;
            boolean composed;
            try (SourceOpener sources = new SourceOpener(images, dpi())) {
                List<PageRef> pages = catalogue.pages(files.members(), sources);
                if (!faults.isEmpty()) {
                    throw sources.failureWith(pages, faults);
                }
                FilmLabeller labeller = new FilmLabeller(options, sources);
                List<LayoutPlanner.Sheet> sheets = new LayoutPlanner(
                                options,
                                item -> ImageBoxBitmap.smallestExtent(item, options, labeller.largestLabels(item)))
                        .plan(new PageArranger(options, warnings).arrange(pages));
                composed = !sheets.isEmpty();
                films = stored.films(database, options.ticket(), warnings);
                films.addAll(new FilmMaker(options, sources, labeller, workFolder, warnings)
                        .make(sheets, inputs, faults, progress));
            }
            if (films.isEmpty()) {
                throw catalogue.firstNonImage().orElseGet(() -> InputCollector.nothingToPrint(name));
            }
            skipped.warning().ifPresent(warnings::add);
            PrintJob job = PrintJob.of(options.ticket().session(), films).withDefaultsOf(printer);
            for (String warning : warnings.list()) {
                job = job.withWarning(warning);
            }
            return composed
                    ? job.withMaxSheets(
                            options.ticket().get(TicketKey.MAX_FILMS).orElse(printer.maxFilms()))
                    : job;
        }
    }

    private double dpi() {
        return Math.max(1, settings.number(Setting.PDF_DPI));
    }
}
