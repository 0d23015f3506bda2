package io.filmgate.queue;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.filmgate.access.audit.AuditLog;
import io.filmgate.access.audit.JobAuditEvents;
import io.filmgate.config.Home;
import io.filmgate.events.Event;
import io.filmgate.events.EventLog;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The queue and the outbox. A job is one folder, and changes state by a rename; whoever moves it holds its lock. */
public final class JobStore {
    /** A job both enters the queue from awaiting release, and leaves it for that. */
    private static final List<JobState> TRAVEL_ORDER = List.of(
            JobState.AWAITING_RELEASE,
            JobState.QUEUED,
            JobState.DONE,
            JobState.FAILED,
            JobState.HELD,
            JobState.AWAITING_RELEASE);

    private final Home home;
    private final HomeLocks locks;
    private final FileOperations disk;
    private final EventLog eventLog;
    private final AuditLog audit;
    private final JobId.Generator newIds;
    private boolean idsFollowQueue;
    private final RecentJobCache recent = new RecentJobCache();

    /** Makes the folders that are missing. */
    public JobStore(Home home, HomeLocks locks, FileOperations disk) throws IOException {
        this.home = home;
        this.locks = locks;
        this.disk = disk;
        this.eventLog = new EventLog(home.data().resolve("events"), disk);
        this.audit = new AuditLog(home);
        this.newIds = new JobId.Generator(home.clock());
        for (Path folder : ownFolders()) {
            disk.makePrivate(folder);
        }
    }

    /** Makes again what somebody removed, unless the lock file has gone too, as with a lost mount. */
    public void restoreFolders() throws IOException {
        for (Path folder : ownFolders()) {
            if (Files.notExists(folder, NOFOLLOW_LINKS)
                    && Files.exists(home.data().resolve("lock"))) {
                disk.makePrivate(folder);
            }
        }
    }

    /** It sorts after every queued job's, whatever has happened to the clock. */
    public synchronized String newId() {
        if (!idsFollowQueue) {
            idsFollowQueue = true;
            Stream.of(Objects.requireNonNullElse(
                            folder(JobState.QUEUED).toFile().list(), new String[0]))
                    .filter(JobId::isValid)
                    .max(String::compareTo)
                    .ifPresent(newIds::follow);
        }
        return newIds.next();
    }

    /** For a job that another process queued. */
    public void noteId(String id) {
        newIds.follow(id);
    }

    public RejectionStore rejections() {
        return RejectionStore.of(home, disk);
    }

    public UsageLog usage() {
        return UsageLog.of(home, disk);
    }

    /** The time, as records give it. */
    public String now() {
        return home.clock().now().truncatedTo(ChronoUnit.MILLIS).toString();
    }

    public RecentJobCache recent() {
        return recent;
    }

    public HomeLocks locks() {
        return locks;
    }

    public FileOperations disk() {
        return disk;
    }

    public Path folder(JobState state) {
        return switch (state) {
            case QUEUED -> home.data().resolve("queue");
            case AWAITING_RELEASE ->
                home.data().resolve(state.word()); // On the queue's disk, so a release is one rename.
            case DONE, FAILED, HELD -> home.outbox().resolve(state.word());
        };
    }

    public AuditLog audit() {
        return audit;
    }

    public EventLog eventLog() {
        return eventLog;
    }

    /** Holds the hardcopy images that wait for a Stored Print, each laid out as a job. */
    public Path images() {
        return home.data().resolve("images");
    }

    /** Holds an empty file for each queued job whose printer has changed, until the dispatcher has seen it. */
    public Path moves() {
        return home.data().resolve("moves");
    }

    /** Has the dispatcher, in whichever process, read that queued job again. */
    public void markMoved(String id) throws IOException {
        disk.write(moves().resolve(id), new byte[0]);
    }

    /** Holds an empty file for each deleted job, so that a claim of it which is still in the inbox does not print. */
    public Path deletions() {
        return home.data().resolve("deleted");
    }

    /** Holds the search index, which can be rebuilt from the jobs. */
    public Path searchIndex() {
        return home.data().resolve("index");
    }

    /** Holds a file for each idempotency key. */
    public Path keys() {
        return home.data().resolve("keys");
    }

    public JobFolder job(JobState state, String id) {
        return new JobFolder(id, state, folder(state).resolve(id), disk);
    }

    /** In no order. */
    public List<String> ids(JobState state) throws IOException {
        return FileOperations.names(folder(state)).stream()
                .filter(JobId::isValid)
                .toList();
    }

    /** Looks in the order that jobs travel, so that one on its way out of the queue is not missed. */
    public Optional<JobFolder> find(String id) throws IOException {
        if (JobId.isValid(id)) {
            for (JobState state : TRAVEL_ORDER) {
                if (exists(job(state, id).path())) {
                    return Optional.of(job(state, id));
                }
            }
        }
        return Optional.empty();
    }

    /** Where the input with that ID has ended up. Empty if it has yet to become a job. */
    public Optional<Path> traceOf(String id) throws IOException {
        return find(id).map(JobFolder::path)
                .or(() -> Stream.of(images().resolve(id), deletions().resolve(id))
                        .filter(Files::exists)
                        .findFirst());
    }

    /** Counts and audits the films that its present printer has accepted, before it moves to another. */
    public void noteUsage(JobFolder job) throws IOException {
        Receipt receipt = job.receipt();
        usage().append(receipt, now());
        if (receipt.is(JobState.QUEUED)) {
            JobAuditEvents.print(job.recordOrStandIn().spec().submitter(), receipt)
                    .ifPresent(audit::recordQuickly);
        }
    }

    /** How a job stands. It follows a job that moves while it is being read; empty if the job is gone. */
    public Optional<Receipt> receipt(JobFolder seen) throws IOException {
        Optional<JobFolder> job = Optional.of(seen);
        for (int tries = 0; job.isPresent() && tries < 3; tries++) {
            try {
                Receipt receipt = job.get().receipt();
                if (job.get().path().toFile().exists()) {
                    return Optional.of(receipt);
                }
            } catch (NoSuchFileException moved) {
                // Look again.
            }
            job = find(seen.id());
        }
        return Optional.empty();
    }

    public JobDraft draft(String id) throws IOException {
        HomeLocks.Lease lock = locks.awaitJob(id, 2).orElseThrow(() -> new IOException("job " + id + " is in use"));
        try {
            deleteDraft(id);
            return new JobDraft(this, new JobFolder(id, JobState.QUEUED, drafts().resolve(id), disk), lock);
        } catch (IOException problem) {
            lock.close();
            throw problem;
        }
    }

    /** Deletes what a crash left of a draft, with the event of an outcome that never reached the outbox. The caller holds its lock. */
    public void deleteDraft(String id) throws IOException {
        if (JobId.isValid(id) && exists(drafts().resolve(id))) {
            if (find(id).isEmpty()) {
                eventLog.withdraw(id);
            }
            disk.delete(drafts().resolve(id));
        }
    }

    /** Tells the event routes. The caller holds the job's lock. It never throws, since the job is queued whatever happens here. */
    public void announceQueued(JobFolder job) {
        try {
            if (eventLog.wantsQueued()) {
                eventLog.appendQueued(job.id(), job.recordOrStandIn().printer(), now());
            }
        } catch (IOException diskTrouble) {
            // The lanes report the disk.
        }
    }

    /** Writes the receipt, then moves the folder. Safe to repeat after a failure. */
    public Receipt retire(JobFolder job, JobOutcome ending, JobJournal journal) throws IOException {
        return retire(job, job.recordOrStandIn(), ending, journal);
    }

    /** The same, for a caller that has the record at hand. */
    public Receipt retire(JobFolder job, JobRecord record, JobOutcome ending, JobJournal journal) throws IOException {
        Receipt receipt = writeReceipt(job, record, ending, journal);
        finishRetiring(job, ending.state());
        return receipt;
    }

    Receipt writeReceipt(JobFolder job, JobRecord record, JobOutcome ending, JobJournal journal) throws IOException {
        journal.flush(false);
        Receipt receipt = job.receipt(record, ending, journal, now());
        usage().append(receipt, receipt.finishedAt());
        JobAuditEvents.print(record.spec().submitter(), receipt).ifPresent(audit::recordQuickly);
        disk.replace(job.path().resolve(JobFolder.RECEIPT), Json.text(receipt));
        return receipt;
    }

    /** Moves a job whose receipt is written. */
    public void finishRetiring(JobFolder job, JobState state) throws IOException {
        if (!eventLog.folders().stream().allMatch(Files::isDirectory) || !Files.isDirectory(folder(state))) {
            restoreFolders();
        }
        if (state == JobState.FAILED && job.hasExpired()) {
            // The receipt has decided it, and these steps are repeated after a crash.
            usage().appendSaved(job.storedReceipt().orElseThrow());
            job.deleteContent();
        }
        Path event = eventLog.append(Event.kindOf(state), job.id(), job.receiptFile());
        try {
            move(job.path(), state, job.id());
        } catch (IOException problem) {
            if (!Files.isDirectory(job(state, job.id()).path())) {
                disk.delete(event); // The job has not ended, and the next try adds its own event.
            }
            throw problem;
        }
    }

    /** Brings a finished job back with its receipt. Until that is replaced or deleted, a crash only sends it to where it was. */
    public JobFolder moveToQueue(JobFolder job) throws IOException {
        if (job.state() != JobState.QUEUED) {
            if (job.storedReceipt().isEmpty()) {
                writeReceipt(
                        job,
                        job.recordOrStandIn(),
                        JobOutcome.of(
                                job.state(),
                                new Problem(ProblemCode.DAMAGED, "the job's receipt was missing or damaged")),
                        job.journal());
            }
            move(job.path(), JobState.QUEUED, job.id());
            disk.sync(folder(JobState.QUEUED));
        }
        return job(JobState.QUEUED, job.id());
    }

    /** Makes a job in the queue one that is to be printed. */
    public void deleteReceipt(JobFolder queued) throws IOException {
        boolean hadEnded = Files.exists(queued.receiptFile());
        disk.delete(queued.receiptFile());
        disk.sync(queued.path());
        if (hadEnded) {
            announceQueued(queued);
        }
    }

    /** Removes a finished job for good. */
    public void delete(JobFolder job) throws IOException {
        disk.delete(job.input()); // On a full disk, this makes room for the mark.
        disk.replace(deletions().resolve(job.id()), "");
        disk.sync(deletions());
        discard(job.path());
    }

    /** Takes a folder out of sight before deleting it, so that no one finds half a job. */
    public void discard(Path folder) throws IOException {
        disk.delete(hidden(folder));
        disk.rename(folder, hidden(folder));
        disk.delete(hidden(folder));
    }

    /** Deletes what dead processes left half made or half deleted. */
    public void sweep() throws IOException {
        List<Path> parents = new ArrayList<>(List.of(drafts(), images(), home.outbox()));
        Stream.of(JobState.values()).map(this::folder).forEach(parents::add);
        for (Path parent : parents) {
            boolean allAreDrafts = parent.equals(drafts());
            for (String name : FileOperations.names(parent)) {
                String id = name.substring(Math.max(0, name.length() - JobId.LENGTH));
                boolean ours = (allAreDrafts || name.startsWith(".")) && JobId.isValid(id);
                if (ours) {
                    locks.ifFree(id, () -> {
                        deleteDraft(id);
                        disk.delete(parent.resolve(name));
                    });
                }
            }
        }
    }

    /** Unlike {@link Files#exists}, never takes an unreadable disk for an absent job. */
    private static boolean exists(Path path) throws IOException {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class).isDirectory();
        } catch (NoSuchFileException absent) {
            return false;
        }
    }

    /** Between disks it copies under a hidden name, and deletes the source last. */
    private void move(Path source, JobState state, String id) throws IOException {
        Path target = folder(state).resolve(id);
        if (!Files.exists(target)) {
            try {
                disk.rename(source, target);
                return;
            } catch (AtomicMoveNotSupportedException otherDisk) {
                // Readers of the outbox must not meet the copy's receipt, even in a hidden folder.
                boolean inOutbox = Files.getFileStore(folder(state)).equals(Files.getFileStore(home.outbox()));
                Path copy = hidden(inOutbox ? home.outbox().resolve(id) : target);
                disk.delete(copy);
                disk.keep(source, copy);
                disk.rename(copy, target);
                disk.sync(folder(state));
            }
        }
        discard(source);
    }

    private static Path hidden(Path folder) {
        return folder.resolveSibling("." + folder.getFileName());
    }

    private List<Path> ownFolders() {
        return Stream.of(
                        Stream.of(home.data(), home.outbox(), drafts(), images(), moves(), deletions()),
                        eventLog.folders().stream(),
                        Stream.of(JobState.values()).map(this::folder))
                .flatMap(folders -> folders)
                .toList();
    }

    private Path drafts() {
        return home.data().resolve("drafts");
    }
}
