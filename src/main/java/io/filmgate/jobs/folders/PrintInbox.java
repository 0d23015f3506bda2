package io.filmgate.jobs.folders;

import io.filmgate.compose.Composer;
import io.filmgate.compose.Input;
import io.filmgate.film.HardcopyImage;
import io.filmgate.film.MissingObjectException;
import io.filmgate.film.PrintJob;
import io.filmgate.film.StoredPrint;
import io.filmgate.jobs.Effort;
import io.filmgate.jobs.JobReader;
import io.filmgate.jobs.Site;
import io.filmgate.jobs.folders.Finding.Look;
import io.filmgate.spool.Origin;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** One printer's folder: Stored Prints with their images, and anything that can be composed into films. */
final class PrintInbox implements Inbox {
    private static final Duration LATECOMERS_WITHIN = Duration.ofMinutes(30);

    private record TakenFolder(String job, long at) {}

    private final String printer;
    private final JobReader reader;
    private final ImagePool pool;
    private final Map<String, TakenFolder> takenFolders = new ConcurrentHashMap<>();

    PrintInbox(Site site, String printer, ImagePool pool) {
        this.printer = printer;
        this.reader = new JobReader(site);
        this.pool = pool;
    }

    @Override
    public Origin origin(String name) {
        return Origin.of(Origin.Kind.FILE, printer, name);
    }

    @Override
    public Finding examine(Path input, String name) throws IOException {
        return switch (JobReader.kindOf(input, name)) {
            case STORED_PRINT -> examineStoredPrint(input, name);
            case HARDCOPY_IMAGE -> {
                HardcopyImage.read(input, name);
                yield Finding.of(Composer.isWhole(new Input(input, name)) ? Look.WHOLE : Look.MAY_ONLY_LOOK_WHOLE);
            }
            case DICOMDIR -> Finding.of(Look.WHOLE);
            case OTHER -> {
                Look look = Composer.isWhole(new Input(input, name)) ? Look.WHOLE : Look.MAY_ONLY_LOOK_WHOLE;
                yield new Finding(
                        look, Effort.ofComposing(input, name, Stamp.of(input).size()), Optional.empty());
            }
        };
    }

    @Override
    public void take(Taking taking) throws IOException {
        switch (JobReader.kindOf(taking.path(), taking.name())) {
            case STORED_PRINT -> takeStoredPrint(taking);
            case HARDCOPY_IMAGE -> pool.add(taking);
            case DICOMDIR -> {} // An index of other files, with nothing of its own to print.
            case OTHER -> {
                PrintJob job = reader.read(origin(taking.name()), taking.path(), pool, taking.draft()::workFolder);
                taking.queue(Files.isDirectory(taking.path()) ? noteFolder(taking, job) : job);
            }
        }
    }

    private Finding examineStoredPrint(Path input, String name) throws IOException {
        StoredPrint print = StoredPrint.read(input, name);
        pool.keepWaiting(print.images());
        try {
            reader.film(print, pool);
        } catch (MissingObjectException | IncompleteInputException notYet) {
            return Finding.of(Look.LACKS_IMAGES);
        }
        boolean sure = !print.mayBeCutShort() && Composer.isWhole(new Input(input, name));
        return Finding.of(sure ? Look.WHOLE : Look.MAY_ONLY_LOOK_WHOLE);
    }

    private void takeStoredPrint(Taking taking) throws IOException {
        StoredPrint print = StoredPrint.read(taking.path(), taking.name());
        pool.markUsed(print.images());
        try {
            taking.queue(reader.read(origin(taking.name()), taking.path(), pool, taking.draft()::workFolder));
        } catch (BadInputException bad) {
            pool.keepWith(taking, print.images());
            throw bad;
        }
    }

    private PrintJob noteFolder(Taking taking, PrintJob job) {
        long now = System.nanoTime();
        takenFolders.values().removeIf(taken -> now - taken.at() > LATECOMERS_WITHIN.toNanos());
        TakenFolder earlier =
                takenFolders.put(taking.name(), new TakenFolder(taking.draft().id(), now));
        return earlier == null || earlier.job().equals(taking.draft().id())
                ? job
                : job.withWarning("a folder of this name was taken shortly before, as job " + earlier.job()
                        + "; these may be latecomers, and the study may be split over both jobs");
    }
}
