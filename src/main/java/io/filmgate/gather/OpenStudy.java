package io.filmgate.gather;

import io.filmgate.dicom.DicomFile;
import io.filmgate.support.FileNames;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A study that is being gathered. Its record calls a sender unfinished from its first file on, so a kill leaves it so. */
final class OpenStudy {
    /** The most files that one job can hold. */
    static final int MAX_INSTANCES = 9_999;

    /** A larger file is synced before it is added, so that nobody waits long for the study's lock. */
    private static final long SMALL_BYTES = 2 << 20;

    private final Path folder;
    private final FileOperations disk;
    private final String key;
    private final String target;
    private final Set<Sender> senders = new LinkedHashSet<>();
    private final List<Sender> sending = new ArrayList<>();
    private final Set<String> missing = new LinkedHashSet<>();
    private final Map<String, String> files = new HashMap<>();

    /** For each sender, as ticks: the last file of a transfer that broke, and the start of one that made up for it. */
    private final Map<Sender, Long> brokeAt = new HashMap<>();

    private final Map<Sender, Long> completedFrom = new HashMap<>();
    private final Set<String> skipped = new LinkedHashSet<>();
    private @Nullable StudyRecord saved;
    private @Nullable StudySize size;

    OpenStudy(Path folder, FileOperations disk, String key, String target) {
        this.folder = folder;
        this.disk = disk;
        this.key = key;
        this.target = target;
    }

    static OpenStudy load(Path folder, FileOperations disk) throws IOException {
        StudyRecord record = StudyRecord.read(folder);
        OpenStudy study = new OpenStudy(folder, disk, record.key(), record.target());
        study.senders.addAll(record.senders());
        record.unfinished().forEach(sender -> study.brokeAt.put(sender, 0L));
        study.files.putAll(InstanceFiles.list(folder.resolve(InstanceFiles.FOLDER)));
        study.missing.addAll(record.missing());
        study.skipped.addAll(record.skipped());
        study.saved = record;
        if (!record.unfinished().isEmpty()) {
            study.dropLastIfTorn();
        }
        return study;
    }

    /** Whether {@link #add} takes that file unsynced. */
    static boolean syncsItself(Path file) throws IOException {
        return Files.size(file) <= SMALL_BYTES;
    }

    String key() {
        return key;
    }

    String target() {
        return target;
    }

    /** After a restart it is counted from the files, when a sender first adds to the study. */
    private StudySize size() throws IOException {
        if (size == null) {
            size = StudySize.of(files.values().stream().map(this::file).toList());
        }
        return size;
    }

    synchronized StudyGatherer.Waiting waiting() {
        return new StudyGatherer.Waiting(
                key(), target, senders.stream().map(Sender::name).toList(), files.size(), !sending.isEmpty());
    }

    synchronized void begin(Sender sender) {
        senders.add(sender);
        sending.add(sender);
    }

    /**
     * Moves a file in, durably. True if the object is new. A printable one is kept beside an earlier file of its instance,
     * unless their bytes are the same; {@link RepeatedImages} tells later whether they are one image.
     */
    synchronized boolean add(DicomFile object, String digest, boolean printable) throws IOException {
        if (!size().hasRoomFor(object.data())) {
            throw new BadInputException(ProblemCode.TOO_LARGE, "a study is past the limits of one job");
        }
        String earlier = files.get(digest);
        boolean differs = printable && earlier != null && Files.mismatch(object.path(), file(earlier)) >= 0;
        String own = differs ? InstanceFiles.variant(digest, object.path()) : digest;
        String number = Integer.toString(files.size() + 1);
        boolean unsynced = syncsItself(object.path());
        if (unsynced && printable && !files.containsKey(own)) {
            moveInUnsynced(object.path(), number, own);
        } else {
            if (unsynced) {
                disk.sync(object.path());
            }
            moveIn(object.path(), number, own, printable);
        }
        return size().add(object.data());
    }

    /** Links or copies in a file that was dropped. Nothing tells when its sender has finished, so the study is never partial. */
    synchronized void addDropped(Path file, String name, String digest) throws IOException {
        senders.add(Sender.FOLDER);
        save();
        Path copy = folder.resolve("incoming");
        disk.delete(copy);
        disk.keep(file, copy);
        moveIn(copy, FileNames.safe(name, 180), digest, true);
    }

    private void moveIn(Path file, String start, String digest, boolean printable) throws IOException {
        String name = files.getOrDefault(digest, InstanceFiles.name(start, digest, printable));
        renameIn(file, name, digest);
        files.put(digest, name);
        disk.sync(folder.resolve(InstanceFiles.FOLDER));
    }

    /**
     * Syncs a new file's content and its name at once, which takes half as long as one after the other. A power cut may
     * then leave the name without all the content, so the name has a checksum for {@link #dropLastIfTorn}.
     */
    private void moveInUnsynced(Path file, String number, String digest) throws IOException {
        String name = InstanceFiles.checkedName(number, digest, file);
        renameIn(file, name, digest);
        try {
            disk.syncAll(List.of(folder.resolve(InstanceFiles.FOLDER), file(name)));
        } catch (IOException notOnDisk) {
            Files.move(file(name), file); // The caller refuses it, and reads it once more to tell its study.
            throw notOnDisk;
        }
        files.put(digest, name);
    }

    private void renameIn(Path file, String name, String digest) throws IOException {
        if (!files.containsKey(digest) && files.size() >= MAX_INSTANCES) {
            throw new BadInputException(
                    ProblemCode.TOO_LARGE, "a study is past the limit of " + MAX_INSTANCES + " instances");
        }
        save();
        disk.rename(file, file(name));
    }

    /** Files are added one at a time, so only the last can be torn. Its sender had no answer, and it counts as cut off. */
    private void dropLastIfTorn() throws IOException {
        String number = files.size() + "-";
        for (Map.Entry<String, String> last : Map.copyOf(files).entrySet()) {
            if (last.getValue().startsWith(number)) {
                Path file = file(last.getValue());
                if (InstanceFiles.isTorn(file)) {
                    files.remove(last.getKey());
                    noteMissing(last.getKey());
                    save();
                    disk.delete(file);
                } else {
                    disk.sync(file);
                }
                disk.sync(folder.resolve(InstanceFiles.FOLDER));
            }
        }
    }

    private Path file(String name) {
        return folder.resolve(InstanceFiles.FOLDER).resolve(name);
    }

    /** True if the instance is new. */
    synchronized boolean skip(String digest) throws IOException {
        boolean isNew = skipped.size() < MAX_INSTANCES && skipped.add(digest);
        save();
        return isNew;
    }

    synchronized void noteArrived(String digest) {
        missing.remove(digest);
    }

    /** False if the study has a file of that instance. */
    synchronized boolean noteMissing(String digest) {
        if (!files.containsKey(digest) && missing.size() < MAX_INSTANCES) {
            missing.add(digest);
        }
        return !files.containsKey(digest);
    }

    /** The sender's transfer turned out to be for another study. */
    synchronized void withdraw(Sender sender) {
        sending.remove(sender);
    }

    /** A transfer that brought something new, or all the study's objects, makes up for one that broke before. */
    synchronized void complete(Sender sender, long startedAt, boolean broughtNew, int objects) {
        sending.remove(sender);
        if (broughtNew || size != null && objects >= size.objects()) {
            completedFrom.merge(sender, startedAt, Math::max);
        }
    }

    synchronized void breakOff(Sender sender, long lastFileAt) {
        sending.remove(sender);
        brokeAt.merge(sender, lastFileAt, Math::max);
    }

    synchronized StudyRecord record() {
        List<Sender> unfinished = senders.stream()
                .filter(sender -> sending.contains(sender)
                        || brokeAt.getOrDefault(sender, -1L) > completedFrom.getOrDefault(sender, -1L))
                .toList();
        List<String> stillMissing =
                missing.stream().filter(digest -> !files.containsKey(digest)).toList();
        return new StudyRecord(
                StudyRecord.FORMAT, key, target, List.copyOf(senders), unfinished, stillMissing, List.copyOf(skipped));
    }

    /** Writes the record, if it has changed. */
    synchronized void save() throws IOException {
        StudyRecord record = record();
        if (record.equals(saved)) {
            return;
        }
        if (saved == null) {
            Files.createDirectories(folder.resolve(InstanceFiles.FOLDER));
            disk.sync(folder.resolveSibling("."));
        }
        disk.replace(folder.resolve(StudyRecord.FILE), Json.text(record));
        disk.sync(folder);
        saved = record;
    }

    /** Ends the gathering. */
    synchronized void moveTo(Path ready) throws IOException {
        save();
        disk.rename(folder, ready);
    }
}
