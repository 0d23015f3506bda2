package io.filmgate.gather;

import io.filmgate.compose.Rejections;
import io.filmgate.compose.image.KeyObjects;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobId;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.support.OutageException;
import io.filmgate.support.TimeSource;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * Gathers files by target, study and patient. A study is a folder, first in {@code open/}, and once it has been quiet
 * in {@code ready/} under the ID that its job will have, so that after a crash it is queued once or seen to be spent.
 */
public final class StudyGatherer {
    static final int MAX_OPEN_STUDIES = 2_000;

    /**
     * A study that is being gathered.
     *
     * @param senders their names
     * @param receiving a transfer to it is open
     */
    public record Waiting(String key, String target, List<String> senders, int files, boolean receiving) {}

    /** A sender's last transfer to a study: when it ended, as a tick, and whether it brought a single object. */
    private record Visit(long tick, boolean single) {}

    /** An instance that was lost before its study was known, from a sender that had no study open. */
    private record Stray(String target, Sender sender, String digest, long nanos) {}

    private static final class Entry {
        final OpenStudy study;
        int transfers;
        long quietSince;
        final Map<Sender, Visit> visits = new HashMap<>();

        Entry(OpenStudy study, long now) {
            this.study = study;
            this.quietSince = now;
        }
    }

    private final Path root;
    private final Duration quiet;
    private final TimeSource clock;
    private final JobStore store;
    private final Rejections rejections;
    private final FileOperations disk;
    private final Map<String, Entry> open = new LinkedHashMap<>();
    private final List<Stray> strays = new ArrayList<>();

    /** By digest, the lost instances whose study is only a guess. */
    private final Map<String, OpenStudy> guessed = new HashMap<>();

    private final AtomicLong ticks = new AtomicLong();

    /** Takes up what an earlier run left in {@code root}. Its quiet time starts again, since senders may come back. */
    public StudyGatherer(Path root, Duration quiet, TimeSource clock, JobStore store, Rejections rejections)
            throws IOException {
        this.root = root;
        this.quiet = quiet;
        this.clock = clock;
        this.store = store;
        this.rejections = rejections;
        this.disk = store.disk();
        for (Path folder : List.of(root, root.resolve("open"), root.resolve("ready"))) {
            disk.makePrivate(folder);
        }
        for (Path halfDeleted : FileOperations.list(root.resolve("ready"))) {
            if (FileOperations.name(halfDeleted).startsWith(".")) {
                disk.delete(halfDeleted);
            }
        }
        for (Path folder : FileOperations.list(root.resolve("open"))) {
            if (readOrSetAside(folder).isPresent()) {
                OpenStudy study = OpenStudy.load(folder, disk);
                Entry entry = new Entry(study, clock.nanoTime());
                study.record().senders().forEach(sender -> entry.visits.put(sender, new Visit(0, false)));
                open.put(study.key(), entry);
            }
        }
    }

    /** {@code target} is the printer or preset that the files are for. */
    public StudyTransfer begin(String target, Sender sender) {
        return new StudyTransfer(this, disk, target, sender);
    }

    /**
     * Takes a file from a hot folder, and returns once that would survive a power cut. False if its study is full.
     *
     * @param claim the ID of its claim, which makes a repeat after a crash harmless
     */
    public boolean add(String target, String key, Path file, String name, String claim) throws IOException {
        try {
            if (DicomFile.readThrough(file, name, Tag.SOP_CLASS_UID).sopClass().equals(KeyObjects.SOP_CLASS)) {
                applyIfRejection(DicomFile.read(file, name));
            }
        } catch (BadInputException toldWhenComposed) {
            // The file still joins its study, whose job it fails.
        }
        OpenStudy study = join(key, target);
        try {
            study.addDropped(file, name, InstanceFiles.digest(claim));
            return true;
        } catch (BadInputException full) {
            return false;
        } finally {
            leave(study, true);
        }
    }

    /** A rejection note must not wait for its study to go quiet, since a queued job may print meanwhile. */
    void applyIfRejection(DicomFile file) throws IOException {
        Optional<KeyObjects> note = KeyObjects.read(file);
        if (note.isPresent()) {
            rejections.add(note.get());
        }
    }

    public synchronized List<Waiting> waiting() {
        List<Waiting> studies = new ArrayList<>();
        for (Entry entry : open.values()) {
            studies.add(entry.study.waiting());
        }
        return studies;
    }

    /** Ends the gathering of each study that no transfer is open to, and that has been quiet for long enough. {@code expectsMore} is told for how much longer. */
    synchronized void closeQuietStudies(BiPredicate<Waiting, Duration> expectsMore) throws IOException {
        strays.removeIf(stray -> isQuietSince(stray.nanos()));
        IOException first = null;
        for (Iterator<Entry> entries = open.values().iterator(); entries.hasNext(); ) {
            Entry entry = entries.next();
            Duration overdue =
                    Duration.ofNanos(clock.nanoTime() - entry.quietSince).minus(quiet);
            if (entry.transfers == 0 && !overdue.isNegative() && !expectsMore.test(entry.study.waiting(), overdue)) {
                try {
                    entry.study.moveTo(ready(store.newId()));
                    entries.remove();
                    guessed.values().removeIf(entry.study::equals);
                } catch (IOException problem) {
                    first = first == null ? problem : first; // The other studies must not wait for this one.
                }
            }
        }
        if (first != null) {
            throw first;
        }
    }

    /** How long until the next study's quiet time ends, but no more than {@code most}. */
    synchronized Duration untilOneIsQuiet(Duration most) {
        long now = clock.nanoTime();
        return Duration.ofNanos(open.values().stream()
                .mapToLong(entry -> quiet.toNanos() - (now - entry.quietSince))
                .filter(left -> left > 0)
                .reduce(most.toNanos(), Math::min));
    }

    /** The studies that are to become jobs, oldest first. Take those with one key in that order, one at a time. */
    public List<ReadyStudy> ready() throws IOException {
        List<ReadyStudy> studies = new ArrayList<>();
        StudyHistory history = history();
        for (String id : FileOperations.names(root.resolve("ready")).stream()
                .filter(JobId::isValid)
                .sorted()
                .toList()) {
            readOrSetAside(ready(id))
                    .ifPresent(record -> studies.add(new ReadyStudy(id, ready(id), record, history, store)));
        }
        return studies;
    }

    /** Whether that job's study is still here. If the job were deleted now, the study would be queued again. */
    public boolean holds(String jobId) {
        return holds(root, jobId);
    }

    /** The same, whether or not a gatherer is at work in {@code root}. */
    public static boolean holds(Path root, String jobId) {
        return Files.exists(root.resolve("ready").resolve(jobId));
    }

    /** Studies whose record cannot be read, which are kept for a person. */
    public List<String> problems() {
        String[] damaged = root.resolve("damaged").toFile().list();
        return damaged == null || damaged.length == 0
                ? List.of()
                : List.of(root.resolve("damaged") + " holds received studies whose record cannot be read; move the"
                        + " files folder of each into a printer's folder, and delete the rest");
    }

    /** Deletes what is too old to tell a latecomer by. Call it while no study is being finished. */
    public void sweep() throws IOException {
        history().sweep();
    }

    /** Orders events, without regard to the clock. */
    long nextTick() {
        return ticks.incrementAndGet();
    }

    synchronized OpenStudy join(String key, String target) throws OutageException {
        if (!open.containsKey(key) && open.size() >= MAX_OPEN_STUDIES) {
            throw new OutageException("past the limit of " + MAX_OPEN_STUDIES + " studies being gathered");
        }
        Entry entry = open.computeIfAbsent(
                key,
                first -> new Entry(new OpenStudy(root.resolve("open").resolve(key), disk, key, target), nanoTime()));
        entry.transfers++;
        return entry.study;
    }

    /** Joins the study that this sender added to last, if it is still open. With {@code ifSingle}, only if that transfer brought one object. */
    synchronized Optional<OpenStudy> joinLatest(String target, Sender sender, boolean ifSingle) {
        Entry latest = null;
        Visit last = new Visit(-1, false);
        for (Entry entry : open.values()) {
            Visit visit = entry.visits.get(sender);
            if (visit != null
                    && visit.tick() > last.tick()
                    && entry.study.target().equals(target)) {
                latest = entry;
                last = visit;
            }
        }
        if (latest == null || ifSingle && !last.single()) {
            return Optional.empty();
        }
        latest.transfers++;
        return Optional.of(latest.study);
    }

    synchronized void noteVisit(OpenStudy study, Sender sender, boolean single) {
        Objects.requireNonNull(open.get(study.key())).visits.put(sender, new Visit(nextTick(), single));
    }

    /** With {@code waitAnew}, the study's quiet time starts again. */
    synchronized void leave(OpenStudy study, boolean waitAnew) {
        Entry entry = open.get(study.key());
        if (entry != null) {
            entry.transfers--;
            entry.quietSince = waitAnew ? clock.nanoTime() : entry.quietSince;
        }
    }

    long nanoTime() {
        return clock.nanoTime();
    }

    boolean isQuietSince(long nanos) {
        return clock.nanoTime() - nanos >= quiet.toNanos();
    }

    /** Takes a lost instance to be of a study that has been joined, until it comes for another. False if the study has it. */
    synchronized boolean guessMissing(OpenStudy study, String digest) {
        boolean missing = study.noteMissing(digest);
        if (missing && guessed.size() < OpenStudy.MAX_INSTANCES) {
            guessed.put(digest, study);
        }
        return missing;
    }

    synchronized void noteArrived(String digest) throws IOException {
        OpenStudy study = guessed.remove(digest);
        if (study != null) {
            study.noteArrived(digest);
            study.save();
        }
    }

    /** Keeps a lost instance for the study that its sender brings next, if that is soon. */
    synchronized void keepStray(String target, Sender sender, String digest) {
        if (strays.size() < OpenStudy.MAX_INSTANCES) {
            strays.add(new Stray(target, sender, digest, nanoTime()));
        }
    }

    synchronized void giveStraysTo(OpenStudy study, Sender sender) {
        Predicate<Stray> own =
                stray -> stray.sender().equals(sender) && stray.target().equals(study.target());
        strays.stream()
                .filter(own)
                .filter(stray -> !isQuietSince(stray.nanos()))
                .forEach(stray -> guessMissing(study, stray.digest()));
        strays.removeIf(own);
    }

    private Path ready(String id) {
        return root.resolve("ready").resolve(id);
    }

    private StudyHistory history() {
        return new StudyHistory(root.resolve("history"), clock, disk, this::receiptOf);
    }

    private Optional<Receipt> receiptOf(String jobId) throws IOException {
        Optional<JobFolder> job = store.find(jobId);
        return job.isEmpty() ? Optional.empty() : store.receipt(job.get());
    }

    /** A record is written before the first file, so a folder with neither was cut short by a crash. */
    private Optional<StudyRecord> readOrSetAside(Path folder) throws IOException {
        try {
            return Optional.of(StudyRecord.read(folder));
        } catch (NoSuchFileException | BadInputException unreadable) {
            if (FileOperations.names(folder.resolve(InstanceFiles.FOLDER)).isEmpty()) {
                disk.delete(folder);
            } else {
                disk.rename(
                        folder, Files.createDirectories(root.resolve("damaged")).resolve(store.newId()));
            }
            return Optional.empty();
        }
    }
}
