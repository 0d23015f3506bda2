package io.filmgate.hotfolder;

import io.filmgate.compose.Composer;
import io.filmgate.compose.Input;
import io.filmgate.film.HardcopyImage;
import io.filmgate.film.MissingObjectException;
import io.filmgate.film.PrintJob;
import io.filmgate.film.StoredPrint;
import io.filmgate.hotfolder.Inspection.Completeness;
import io.filmgate.intake.HomeContext;
import io.filmgate.intake.PrintJobFactory;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.queue.JobOrigin;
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
final class PrintFileHandler implements InputHandler {
    private static final Duration LATECOMERS_WITHIN = Duration.ofMinutes(30);

    private record TakenFolder(String job, long at) {}

    private final String printer;
    private final PrintJobFactory reader;
    private final PendingImageStore pool;
    private final Map<String, TakenFolder> takenFolders = new ConcurrentHashMap<>();

    PrintFileHandler(HomeContext site, String printer, PendingImageStore pool) {
        this.printer = printer;
        this.reader = new PrintJobFactory(site);
        this.pool = pool;
    }

    @Override
    public JobOrigin origin(String name) {
        return JobOrigin.of(JobOrigin.Kind.FILE, printer, name);
    }

    @Override
    public Inspection examine(Path input, String name) throws IOException {
        return switch (PrintJobFactory.kindOf(input, name)) {
            case STORED_PRINT -> examineStoredPrint(input, name);
            case HARDCOPY_IMAGE -> {
                HardcopyImage.read(input, name);
                yield Inspection.of(
                        Composer.isWhole(new Input(input, name))
                                ? Completeness.WHOLE
                                : Completeness.MAY_ONLY_LOOK_WHOLE);
            }
            case DICOMDIR -> Inspection.of(Completeness.WHOLE);
            case OTHER -> {
                Completeness look = Composer.isWhole(new Input(input, name))
                        ? Completeness.WHOLE
                        : Completeness.MAY_ONLY_LOOK_WHOLE;
                yield new Inspection(
                        look,
                        WorkloadClass.ofComposing(
                                input, name, InputFingerprint.of(input).size()),
                        Optional.empty());
            }
        };
    }

    @Override
    public void take(IntakeTransaction taking) throws IOException {
        switch (PrintJobFactory.kindOf(taking.path(), taking.name())) {
            case STORED_PRINT -> takeStoredPrint(taking);
            case HARDCOPY_IMAGE -> pool.add(taking);
            case DICOMDIR -> {} // An index of other files, with nothing of its own to print.
            case OTHER -> {
                PrintJob job = reader.read(origin(taking.name()), taking.path(), pool, taking.draft()::workFolder);
                taking.queue(Files.isDirectory(taking.path()) ? noteFolder(taking, job) : job);
            }
        }
    }

    private Inspection examineStoredPrint(Path input, String name) throws IOException {
        StoredPrint print = StoredPrint.read(input, name);
        pool.keepWaiting(print.images());
        try {
            reader.film(print, pool);
        } catch (MissingObjectException | IncompleteInputException notYet) {
            return Inspection.of(Completeness.LACKS_IMAGES);
        }
        boolean sure = !print.mayBeCutShort() && Composer.isWhole(new Input(input, name));
        return Inspection.of(sure ? Completeness.WHOLE : Completeness.MAY_ONLY_LOOK_WHOLE);
    }

    private void takeStoredPrint(IntakeTransaction taking) throws IOException {
        StoredPrint print = StoredPrint.read(taking.path(), taking.name());
        pool.markUsed(print.images());
        try {
            taking.queue(reader.read(origin(taking.name()), taking.path(), pool, taking.draft()::workFolder));
        } catch (BadInputException bad) {
            pool.keepWith(taking, print.images());
            throw bad;
        }
    }

    private PrintJob noteFolder(IntakeTransaction taking, PrintJob job) {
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
