package io.filmgate.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.ObjectId;
import io.filmgate.film.PrintJob;
import io.filmgate.film.SessionOption;
import io.filmgate.film.storedprint.StoredPrintWriter;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts films into a job's folder. Nothing counts until {@code job.json} names it. */
public final class JobWriter {
    private static final ObjectId FILM_ID = new ObjectId("2.25.1", "2.25.2", "2.25.3");

    private final JobFolder folder;
    private final FileOperations disk;
    private final List<Path> unsynced = new ArrayList<>();

    public JobWriter(JobFolder folder) {
        this.folder = folder;
        this.disk = folder.disk();
    }

    /** An empty folder on the job's disk, for images being composed. It is gone once the films are written. */
    public Path workFolder() throws IOException {
        disk.delete(work());
        disk.makeFolder(work());
        return work();
    }

    /** Gives a job new films in place of any that it has, in one atomic step. */
    JobRecord amend(JobRecord old, JobOrigin origin, PrintJob job) throws IOException {
        deleteFilmsExcept(old);
        JobRecord record =
                writeFilms(origin, old.receivedAt(), job, old.films() == 0 ? old.generation() : old.generation() + 1);
        sync();
        replaceRecord(record);
        deleteFilmsExcept(record);
        return record;
    }

    public void replaceRecord(JobRecord record) throws IOException {
        disk.replace(folder.path().resolve(JobFolder.RECORD), Json.text(record));
        disk.sync(folder.path());
    }

    /** Removes what composing left, whether or not it ended well. */
    public void deleteWorkFolder() throws IOException {
        if (work().toFile().exists()) {
            disk.delete(work());
        }
    }

    JobRecord writeFilms(JobOrigin origin, String receivedAt, PrintJob job, int generation) throws IOException {
        ImageTaker images = new ImageTaker(folder, generation, work(), unsynced::add);
        int films = 0;
        for (Film film : job.films()) {
            for (ImageBox box : film.images()) {
                images.take(box.image());
            }
            write(folder.file("film", generation, ++films), StoredPrintWriter.encode(film, FILM_ID));
        }
        Map<String, String> session = new LinkedHashMap<>();
        for (SessionOption option : SessionOption.values()) {
            option.in(job.session()).ifPresent(value -> session.put(option.keyword(), value));
        }
        return new JobRecord(
                !images.linked().isEmpty()
                        ? JobRecord.FORMAT
                        : job.films().stream().anyMatch(Film::hasColour)
                                ? JobRecord.COLOUR_FORMAT
                                : JobRecord.GREY_FORMAT,
                origin,
                receivedAt,
                job.purpose(),
                session,
                films,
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

    /** Syncing only after every write lets the file system commit them together. */
    void sync() throws IOException {
        deleteWorkFolder();
        for (Path file : unsynced) {
            disk.sync(file);
        }
        unsynced.clear();
        disk.sync(folder.path());
    }

    private void deleteFilmsExcept(JobRecord record) throws IOException {
        for (String name : FileOperations.names(folder.path())) {
            boolean wanted = record.films() > 0
                    && name.matches(JobFolder.prefix(record.generation()) + "(film|image|shared)-.*");
            if ((name.endsWith(".dcm") || name.endsWith(".bin")) && !wanted) {
                disk.delete(folder.path().resolve(name));
            }
        }
    }

    private Path work() {
        return folder.path().resolve("work");
    }
}
