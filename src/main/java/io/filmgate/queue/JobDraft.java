package io.filmgate.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.film.PrintJob;
import io.filmgate.support.FileOperations;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** A job being put together out of sight. One rename makes it real; closing it before that leaves nothing. */
public final class JobDraft implements Closeable {
    private final JobStore store;
    private final JobFolder folder;
    private final HomeLocks.Lease lock;
    private final JobWriter writer;
    private final FileOperations disk;

    /** Writes at once, so that a full or read-only disk shows before any input is touched. */
    JobDraft(JobStore store, JobFolder folder, HomeLocks.Lease lock) throws IOException {
        this.store = store;
        this.folder = folder;
        this.lock = lock;
        this.disk = folder.disk();
        this.writer = new JobWriter(folder);
        disk.delete(folder.path());
        disk.makeFolder(folder.path());
        disk.makeFolder(folder.input());
        writer.write(folder.path().resolve(JobFolder.JOURNAL), JobJournal.HEADER.getBytes(UTF_8));
    }

    public String id() {
        return folder.id();
    }

    /** See {@link JobWriter#workFolder}. */
    public Path workFolder() throws IOException {
        return writer.workFolder();
    }

    /** Where an input of that name is kept. */
    public Path inputPath(String name) {
        return folder.input(name);
    }

    public void keepInput(Path source, String name) throws IOException {
        disk.keep(source, inputPath(name));
    }

    /** Returns once the job would survive power loss. */
    public JobRecord queue(JobOrigin origin, PrintJob job) throws IOException {
        JobRecord record = writer.writeFilms(origin, JobRecord.now(), job);
        moveTo(store.folder(JobState.QUEUED), record);
        store.fresh().offer(id(), record, store.job(JobState.QUEUED, id()).asStored(job, record));
        return record;
    }

    /** Queues nothing: the job waits for a person. */
    public Receipt hold(JobOrigin origin, PrintJob job, String code, String reason) throws IOException {
        return end(writer.writeFilms(origin, JobRecord.now(), job), new JobOutcome(JobState.HELD, code, reason));
    }

    public Receipt fail(JobOrigin origin, JobOutcome ending) throws IOException {
        return end(JobRecord.of(origin), ending);
    }

    /** Moves the draft into a folder of our own, under its ID. */
    public void moveTo(Path parent, JobRecord record) throws IOException {
        finish(record);
        disk.rename(folder.path(), parent.resolve(id()));
        disk.sync(parent);
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            disk.delete(folder.path());
        }
    }

    private Receipt end(JobRecord record, JobOutcome ending) throws IOException {
        finish(record);
        Receipt receipt = store.retire(folder, record, ending, folder.journal());
        disk.sync(store.folder(ending.state()));
        return receipt;
    }

    private void finish(JobRecord record) throws IOException {
        writer.writeRecord(record);
        writer.sync();
        disk.sync(folder.input());
    }
}
