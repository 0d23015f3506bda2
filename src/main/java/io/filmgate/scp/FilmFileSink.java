package io.filmgate.scp;

import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.film.PrintJob;
import io.filmgate.preview.FilmPage;
import io.filmgate.preview.FilmPdfWriter;
import io.filmgate.preview.FilmPreviewRenderer;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.ErrorMessages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Condition;
import java.util.function.Consumer;

/** Writes a PNG for each film, or a PDF for each N-ACTION, into a folder. Their names sort by time and hold no patient data. */
record FilmFileSink(Path folder, boolean pdf, Consumer<Path> onFilm) implements PrintBackend {
    private static final System.Logger LOG = System.getLogger(FilmFileSink.class.getName());
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** One picture at a time in a process, so that memory does not grow with the number of clients. */
    private static final Object DRAWING_LOCK = new Object();

    @Override
    public PrintRules rules() {
        return VirtualPrintRules.INSTANCE;
    }

    @Override
    public Condition status() {
        return new Condition("VIRTUAL", "Virtual printer", "NORMAL", "NORMAL");
    }

    @Override
    public PrintJobStatus print(PrintJob job) throws DimseStatusException, IOException {
        int printed = 0;
        try {
            for (AtomicFiles.Content content : files(job)) {
                onFilm.accept(write(content));
                printed++;
            }
        } catch (IOException problem) {
            String cause = "cannot write a film: " + ErrorMessages.cause(problem);
            LOG.log(System.Logger.Level.WARNING, "The virtual printer " + cause);
            if (printed == 0) {
                throw problem;
            }
            throw new DimseStatusException(DimseStatusException.PROCESSING_FAILURE, cause);
        }
        return new PrintJobStatus(
                Uid.create(),
                PrintJobStatus.Execution.DONE,
                PrintJobStatus.NORMAL,
                job.session().get(Tag.PRINT_PRIORITY).orElseThrow(),
                status().name());
    }

    private List<AtomicFiles.Content> files(PrintJob job) {
        List<FilmPage> pages = FilmPage.of(job, Optional.empty());
        if (pdf) {
            return List.of(out -> FilmPdfWriter.writeFitted(pages, out));
        }
        return pages.stream()
                .<AtomicFiles.Content>map(
                        page -> out -> FilmPreviewRenderer.write(page, FilmPreviewRenderer.LONGEST_SIDE, out))
                .toList();
    }

    private Path write(AtomicFiles.Content content) throws IOException {
        synchronized (DRAWING_LOCK) {
            String name = STAMP.format(Instant.now()) + "-"
                    + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
            Path file = Files.createDirectories(folder).resolve(name + (pdf ? ".pdf" : ".png"));
            AtomicFiles.write(file, content);
            return file;
        }
    }
}
