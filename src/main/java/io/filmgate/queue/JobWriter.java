package io.filmgate.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.PlannedJob;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.ObjectId;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.storedprint.StoredPrintWriter;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Puts films into a job's folder. Nothing counts until {@code job.json} names it. */
public final class JobWriter {
    private static final ObjectId FILM_ID = new ObjectId("2.25.1", "2.25.2", "2.25.3");

    private final JobFolder folder;
    private final FileOperations disk;
    final Path work;
    private final List<Path> unsynced = new ArrayList<>();

    public JobWriter(JobFolder folder) {
        this(folder, folder.path().resolve("work"));
    }

    /** For films that were composed in that folder, on the job's disk. */
    public JobWriter(JobFolder folder, Path work) {
        this.folder = folder;
        this.work = work;
        this.disk = folder.disk();
    }

    /** An empty folder on the job's disk, for images being composed. It is gone once the films are written. */
    public Path workFolder() throws IOException {
        disk.delete(work);
        disk.makeFolder(work);
        return work;
    }

    /** Gives a job a new plan in place of any that it has, in one atomic step. The caller holds the job's lock. */
    public JobRecord amend(JobRecord old, PlannedJob job) throws IOException {
        deleteFilmsExcept(old);
        // Another printer's preset neither lets a job go that awaits release, nor stops one that is on its way.
        boolean needsRelease = old.films() > 0 ? old.needsRelease() : job.needsRelease();
        JobRecord record = write(
                job, old.receivedAt(), old.hasDrawnFilms() ? old.generation() + 1 : old.generation(), needsRelease);
        sync(List.of());
        replaceRecord(record);
        deleteFilmsExcept(record);
        return record;
    }

    /** The same for an order, which also gets that folder of images. They are synced already. */
    public JobRecord amendOrder(JobRecord old, PlannedJob job, Path study) throws IOException {
        deleteFilmsExcept(old);
        disk.delete(folder.study());
        JobRecord record = write(job, old.receivedAt(), old.generation(), job.needsRelease());
        disk.rename(study, folder.study());
        sync(List.of());
        replaceRecord(record);
        return record;
    }

    /** Takes an order's plan, films and images from it, in one atomic step. The caller holds the job's lock. */
    JobRecord reopenOrder(JobRecord old, JobSpec spec) throws IOException {
        JobRecord record = JobRecord.ofOrder(spec, old.receivedAt());
        replaceRecord(record);
        deleteFilmsExcept(record);
        disk.delete(folder.study());
        return record;
    }

    public void replaceRecord(JobRecord record) throws IOException {
        disk.replace(folder.path().resolve(JobFolder.RECORD), Json.text(record));
        disk.sync(folder.path());
    }

    /** Removes what composing left, whether or not it ended well. */
    public void deleteWorkFolder() throws IOException {
        if (work.toFile().exists()) {
            disk.delete(work);
        }
    }

    /** Writes the films if they are drawn. If not, the record keeps their plan. */
    JobRecord write(PlannedJob job, String receivedAt) throws IOException {
        return write(job, receivedAt, 0, job.needsRelease());
    }

    private JobRecord write(PlannedJob job, String receivedAt, int generation, boolean needsRelease)
            throws IOException {
        ImageTaker images = new ImageTaker(folder, generation, work, unsynced::add);
        int films = 0;
        for (Film film : job.films().map(PrintJob::films).orElse(List.of())) {
            for (ImageBox box : film.images()) {
                images.take(box.image());
            }
            write(folder.file("film", generation, ++films), StoredPrintWriter.encode(film, FILM_ID));
        }
        FilmPlan plan = job.plan();
        return new JobRecord(
                JobRecord.FORMAT,
                job.described(),
                plan.printer(),
                receivedAt,
                job.films().map(PrintJob::purpose).orElse(PrintJob.Purpose.ORDINARY),
                job.films()
                        .map(PrintJob::session)
                        .orElseGet(() -> PrintAttributes.of(plan.options()))
                        .byKeyword(),
                plan.films().size(),
                plan.maxSheets(),
                needsRelease,
                plan.filmSizes(),
                plan.medium(),
                job.films().isEmpty() ? plan : null,
                0,
                generation,
                images.stamps(),
                images.shared(),
                images.linked(),
                job.warnings());
    }

    void writeRecord(JobRecord record) throws IOException {
        write(folder.path().resolve(JobFolder.RECORD), Json.text(record).getBytes(UTF_8));
    }

    void write(Path file, byte[] content) throws IOException {
        disk.write(file, content);
        unsynced.add(file);
    }

    /** Syncs what was written, the job's folder and {@code others}. Doing so after every write lets the disk take them together. */
    void sync(List<Path> others) throws IOException {
        deleteWorkFolder();
        List<Path> paths = new ArrayList<>(unsynced);
        paths.addAll(others);
        paths.add(folder.path());
        disk.syncAll(paths);
        unsynced.clear();
    }

    private void deleteFilmsExcept(JobRecord record) throws IOException {
        for (String name : FileOperations.names(folder.path())) {
            boolean wanted = record.hasDrawnFilms()
                    && name.matches(JobFolder.prefix(record.generation()) + "(film|image|shared)-.*");
            if ((name.endsWith(".dcm") || name.endsWith(".bin")) && !wanted) {
                disk.delete(folder.path().resolve(name));
            }
        }
    }
}
