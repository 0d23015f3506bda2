package io.filmgate.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.compose.Input;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.PlannedJob;
import io.filmgate.film.PrintJob;
import io.filmgate.support.BackgroundSync;
import io.filmgate.support.FileOperations;
import io.filmgate.support.WriteBehindStream;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A job being put together out of sight. One rename makes it real; closing it before that leaves nothing. After the
 * rename nothing here throws, since a sender that was told of a failure would send the job again.
 */
public final class JobDraft implements Closeable {
    private static final int SYNC_TRIES = 3;

    /** A job that is now on disk. */
    public record Committed(JobRecord record, Receipt receipt) {}

    private final JobStore store;
    private final JobFolder folder;
    private final HomeLocks.Lease lock;
    private final JobWriter writer;
    private final FileOperations disk;
    private final BackgroundSync inputSync = new BackgroundSync();
    private @Nullable IOException syncFailure;
    private boolean hasUnsyncedInput;
    private boolean closed;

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

    public FileOperations disk() {
        return disk;
    }

    /** See {@link JobWriter#workFolder}. */
    public Path workFolder() throws IOException {
        return writer.workFolder();
    }

    /** Where the {@link #workFolder} is, with whatever it has. */
    public Path workPath() {
        return writer.work;
    }

    /** Where an input of that name is kept. */
    public Path inputPath(String name) {
        return folder.input(name);
    }

    /** Writes a file at an {@link #inputPath}. It is synced meanwhile, and the job is not committed before that is done. */
    public OutputStream createInput(Path file) throws IOException {
        return new WriteBehindStream(inputSync.open(file));
    }

    /** It is synced with the job's other files, so that they share the wait for the disk. */
    public void keepInput(Path source, String name) throws IOException {
        hasUnsyncedInput = true;
        disk.keepUnsynced(source, inputPath(name));
    }

    /** Links the inputs of another job or draft to where a job with that spec has them. */
    public List<Input> keepInputs(JobSpec spec, List<Input> others) throws IOException {
        List<Input> kept = folder.inputs(spec);
        for (int at = 0; at < kept.size(); at++) {
            disk.delete(kept.get(at).path());
            disk.keep(others.get(at).path(), kept.get(at).path());
        }
        return kept;
    }

    /** Copies the files that a command named, since their owner may go on to change them. */
    public void copyInputs(JobSpec spec) throws IOException {
        for (Input copy : folder.inputs(spec)) {
            Path source = Path.of(copy.name()).toRealPath();
            if (folder.path().toRealPath().startsWith(source)) {
                throw new BadInputException(
                        ProblemCode.UNSAFE_INPUT,
                        copy.name() + ": it holds the gateway's own queue",
                        "name the folder that has the images");
            }
            disk.keepCopy(source, copy.path());
        }
    }

    /** A job that needs approval or release waits for that instead. */
    public Committed queue(PlannedJob job) throws IOException {
        JobRecord record = writer.write(job, store.now());
        Optional<JobOutcome> hold = record.reasonToWait(0, false);
        if (hold.isPresent()) {
            return end(record, hold.get());
        }
        Receipt receipt = folder.receipt(record, JobOutcome.QUEUED, folder.journal(), "");
        PrintJob stored = store.job(JobState.QUEUED, id()).asStored(job.films().orElseThrow(), record);
        moveTo(store.folder(JobState.QUEUED), record);
        store.recent().offer(id(), record, stored);
        return new Committed(record, receipt);
    }

    /** Queues it with no films, to be composed when the disk has room. */
    public Committed defer(JobSpec spec, long needsBytes, Problem waitsFor) throws IOException {
        return queueWaiting(JobRecord.of(spec, store.now(), needsBytes), waitsFor);
    }

    /** Queues an order, to be composed when its study has been fetched. */
    public Committed queueOrder(JobSpec spec) throws IOException {
        return queueWaiting(JobRecord.ofOrder(spec, store.now()), OrderRequeuer.NOT_ASKED_YET);
    }

    private Committed queueWaiting(JobRecord record, Problem waitsFor) throws IOException {
        JobJournal journal = folder.journal();

        journal.noteWaiting(waitsFor.cause(), waitsFor.remedy());
        writer.deleteWorkFolder();
        journal.flush(false);
        Receipt receipt = folder.receipt(
                record, JobOutcome.of(JobState.QUEUED, waitsFor.withCode(ProblemCode.WAITING)), journal, "");
        moveTo(store.folder(JobState.QUEUED), record);
        return new Committed(record, receipt);
    }

    /** Queues nothing: the job is held or has failed. If it has no plan, it gets one when it is retried. */
    public Committed end(JobSpec spec, Optional<PlannedJob> job, JobOutcome outcome) throws IOException {
        return end(
                job.isPresent() ? writer.write(job.get(), store.now()) : JobRecord.of(spec, store.now(), 0), outcome);
    }

    /** Moves the draft into a folder of our own, under its ID. */
    public void moveTo(Path parent, JobRecord record) throws IOException {
        finish(record);
        publish(parent, () -> disk.rename(folder.path(), parent.resolve(id())));
    }

    /** Present if the job is in place, but the disk did not confirm that it would survive a power cut. */
    public Optional<IOException> syncFailure() {
        return Optional.ofNullable(syncFailure);
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            try (lock) {
                disk.delete(folder.path());
            } catch (IOException leftBehind) {
                // JobStore.sweep deletes it later.
            }
        }
    }

    private Committed end(JobRecord record, JobOutcome outcome) throws IOException {
        finish(record);
        Receipt receipt = store.writeReceipt(folder, record, outcome, folder.journal());
        publish(store.folder(outcome.state()), () -> store.finishRetiring(folder, outcome.state()));
        return new Committed(record, receipt);
    }

    private void finish(JobRecord record) throws IOException {
        writer.writeRecord(record);
        writer.sync(hasUnsyncedInput ? FileOperations.tree(folder.input()) : List.of(folder.input()));
        inputSync.await();
    }

    private void publish(Path parent, FileOperations.IoAction move) throws IOException {
        try {
            move.run();
        } catch (IOException problem) {
            // A move between disks can fail after the job has arrived.
            if (!Files.isDirectory(parent.resolve(id()))) {
                throw problem;
            }
        }
        for (int tries = 0; tries == 0 || syncFailure != null && tries < SYNC_TRIES; tries++) {
            try {
                disk.sync(parent);
                syncFailure = null;
            } catch (IOException problem) {
                syncFailure = problem;
            }
        }
    }
}
