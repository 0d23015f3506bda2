package io.filmgate.scp;

import io.filmgate.film.Film;
import io.filmgate.film.PrintJob;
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
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** Writes films as PNG files into a folder. Their names sort by time and hold no patient data. */
record PngFilmSink(Path folder, Consumer<Path> onFilm) implements PrintBackend {
    private static final System.Logger LOG = System.getLogger(PngFilmSink.class.getName());
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** One picture at a time in a process, so that memory does not grow with the number of clients. */
    private static final Object EASEL = new Object();

    @Override
    public PrintRules rules() {
        return VirtualPrintRules.INSTANCE;
    }

    @Override
    public Condition status() {
        return new Condition("VIRTUAL", "Virtual printer", "NORMAL", "NORMAL");
    }

    @Override
    public void print(PrintJob job) throws DimseStatusException, IOException {
        int printed = 0;
        try {
            for (Film film : job.films()) {
                onFilm.accept(write(film));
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
    }

    private Path write(Film film) throws IOException {
        synchronized (EASEL) {
            String name = STAMP.format(Instant.now()) + "-"
                    + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
            Path file = Files.createDirectories(folder).resolve(name + ".png");
            AtomicFiles.write(file, png -> FilmPreviewRenderer.write(film, png));
            return file;
        }
    }
}
