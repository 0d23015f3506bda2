package io.filmgate.compose;

import io.filmgate.compose.image.ObjectKind;
import io.filmgate.compose.input.FileCompletenessCheck;
import io.filmgate.compose.input.FileKind;
import io.filmgate.compose.input.InputCollector;
import io.filmgate.compose.input.InputFile;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.TempFiles;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.dicom.DicomFile;
import io.filmgate.film.Film;
import io.filmgate.film.PrintJob;
import io.filmgate.film.StoredPrint;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Makes a print job of ordinary images, PDFs, folders and ZIP files. Safe for any number of threads. */
public final class Composer {
    /** Small files can claim large pictures; this bounds the disk that one job takes, at two bytes a pixel. */
    private static final long MAX_JOB_PIXELS = 4_000_000_000L;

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
            InputCollector files = new InputCollector(scratch, warnings);
            for (Input input : inputs) {
                files.add(input.path(), input.name());
            }
            ResolvedOptions order = new ResolvedOptions(ticket.over(Ticket.among(files.members())), printer, config);
            order.ticket().checkCount(name, files.count());
            List<Film> films;
            boolean composed;
            try (SourceOpener sources =
                    new SourceOpener(order.ticket().get(TicketKey.WINDOW), dpi(), scratch, warnings)) {
                StoredPrintCollector stored = new StoredPrintCollector(workFolder);
                List<LayoutPlanner.Sheet> sheets =
                        new LayoutPlanner(order).plan(catalogue(files.members(), sources, stored));
                composed = !sheets.isEmpty();
                films = stored.films(database, order.ticket(), warnings);
                films.addAll(new FilmMaker(order, sources, workFolder, warnings).make(sheets, progress));
            }
            if (films.isEmpty()) {
                throw InputCollector.nothingToPrint(name);
            }
            PrintJob job = PrintJob.of(order.ticket().session(), films).withDefaultsOf(printer);
            for (String warning : warnings.list()) {
                job = job.withWarning(warning);
            }
            return composed
                    ? job.withMaxSheets(order.ticket().get(TicketKey.MAX_FILMS).orElse(printer.maxFilms()))
                    : job;
        }
    }

    /** Reads every header before any pixels, so that most faults are found at once. */
    private static List<PageRef> catalogue(List<InputFile> files, SourceOpener sources, StoredPrintCollector stored)
            throws IOException {
        List<PageRef> items = new ArrayList<>();
        long pixels = 0;
        for (InputFile file : files) {
            DecoderErrorTranslator.stopIfInterrupted();
            if (file.kind() == FileKind.TICKET || file.kind() == FileKind.DICOM && setAside(file, stored)) {
                continue;
            }
            for (PageRef item : sources.items(file)) {
                items.add(item);
                pixels += (long) item.page().columns() * item.page().rows();
            }
            Page.checkCount(file.name(), items.size());
            if (pixels > MAX_JOB_PIXELS) {
                throw new BadInputException(
                        "too-large",
                        file.name() + ": takes the job past the limit of " + MAX_JOB_PIXELS
                                + " pixels; send it in parts");
            }
        }
        return items;
    }

    /** Whether the file is a DICOM object that needs no composing. */
    private static boolean setAside(InputFile member, StoredPrintCollector stored) throws IOException {
        DicomFile file = DicomFile.read(member.path(), member.name());
        ObjectKind kind = ObjectKind.of(file);
        if (kind == ObjectKind.STORED_PRINT) {
            stored.addPrint(file);
        } else if (kind == ObjectKind.HARDCOPY) {
            stored.addImage(file);
        }
        return kind != ObjectKind.IMAGE && kind != ObjectKind.PDF;
    }

    private double dpi() {
        return Math.max(1, settings.number(Setting.PDF_DPI));
    }
}
