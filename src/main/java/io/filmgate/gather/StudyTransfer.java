package io.filmgate.gather;

import io.filmgate.compose.image.KeyObjects;
import io.filmgate.compose.image.ObjectKind;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Files that one sender brings in one go, such as an association, on one thread. No study that it is adding to becomes
 * a job while it is open, and closing it without {@link #complete} leaves those studies partial.
 */
public final class StudyTransfer implements Closeable {
    private static final String PRESENTATION_STATES = "1.2.840.10008.5.1.4.1.1.11.";
    private static final Set<ObjectKind> PRINTABLE =
            Set.of(ObjectKind.IMAGE, ObjectKind.PDF, ObjectKind.STORED_PRINT, ObjectKind.HARDCOPY);

    /** What this transfer has done to one study. */
    private static final class Contribution {
        final OpenStudy study;
        final Set<String> places = new HashSet<>();
        boolean broughtNew;
        long lastFileAt;
        long lastFileNanos;

        Contribution(OpenStudy study) {
            this.study = study;
        }
    }

    private final StudyGatherer gatherer;
    private final FileOperations disk;
    private final String target;
    private final Sender sender;
    private final long startedAt;
    private final Map<String, Contribution> contributions = new HashMap<>();
    private final Set<String> lostBeforeAnyStudy = new HashSet<>();
    private @Nullable Contribution latest;

    /** The study that the object now arriving is taken to be of, until it has been read. */
    private @Nullable OpenStudy presumed;

    private boolean completed;

    StudyTransfer(StudyGatherer gatherer, FileOperations disk, String target, Sender sender) {
        this.gatherer = gatherer;
        this.disk = disk;
        this.target = target;
        this.sender = sender;
        this.startedAt = gatherer.nextTick();
    }

    /**
     * An object begins to arrive. A sender may open an association for each image, so the study that it sent last
     * waits for the first object of this transfer, and is partial if that never comes.
     */
    public void expect() {
        if (latest == null && presumed == null) {
            presumed = gatherer.joinLatest(target, sender, false).orElse(null);
            if (presumed != null) {
                presumed.begin(sender);
                saveIfPossible(presumed);
            }
        }
    }

    /**
     * Moves the file into its study, and returns once that would survive a power cut. A report or the like is only
     * counted, and its file is left. The file must be on the gatherer's disk.
     *
     * @param announced the SOP Instance UID that it was sent under, which is nearly always its own
     * @return whether the file was kept
     * @throws BadInputException if it is an image that cannot be printed
     */
    public boolean add(DicomFile file, String announced) throws IOException {
        gatherer.applyIfRejection(file);
        boolean printable = isPrintable(file);
        boolean kept = printable || shapesFilms(file);
        String own = file.data().text(Tag.SOP_INSTANCE_UID);
        if (own.isEmpty() && announced.isEmpty()) {
            throw file.error("it has no " + Tag.SOP_INSTANCE_UID.describe());
        }
        Contribution to = contributionFor(file);
        String digest = InstanceFiles.digest(own.isEmpty() ? announced : own);
        if (kept) {
            if (!OpenStudy.syncsItself(file.path())) {
                disk.sync(file.path());
            }
            to.broughtNew |= to.study.add(file, digest, printable);
            to.places.add(StudySize.placeOf(file.data()));
        } else {
            to.broughtNew |= to.study.skip(digest);
        }
        to.study.noteArrived(InstanceFiles.digest(announced));
        gatherer.noteArrived(InstanceFiles.digest(announced));
        return kept;
    }

    /**
     * Passes over a damaged object that would not have been kept anyway, such as a report. False for any other.
     *
     * @param start what could be read of it, which has its class at least
     */
    public boolean skipDamaged(DicomFile start, String announced) throws IOException {
        if (ObjectKind.knownNonImage(start).isEmpty() || shapesFilms(start)) {
            return false;
        }
        Contribution to = start.data().value(Tag.STUDY_INSTANCE_UID).isPresent() ? contributionFor(start) : latest;
        if (to != null) {
            to.study.skip(InstanceFiles.digest(announced));
            to.study.noteArrived(InstanceFiles.digest(announced));
        }
        dropPresumed(false);
        gatherer.noteArrived(InstanceFiles.digest(announced));
        return true;
    }

    /**
     * Notes an instance that was refused or cut off, so that its study is partial until it comes. If too little of it
     * was read to tell its study, it is taken to be of the study that this sender sent just before it, or else just after.
     */
    public void noteLost(Optional<DicomFile> start, String announced) {
        String digest = InstanceFiles.digest(announced);
        try {
            OpenStudy before = latest == null ? presumed : latest.study;
            if (start.isPresent()) {
                OpenStudy study = contributionFor(start.get()).study;
                study.noteMissing(digest);
                study.save();
            } else if (before != null) {
                boolean missing = gatherer.guessMissing(before, digest);
                saveIfPossible(before);
                if (missing) {
                    dropPresumed(true);
                }
            } else if (lostBeforeAnyStudy.size() < OpenStudy.MAX_INSTANCES) {
                lostBeforeAnyStudy.add(digest);
            }
        } catch (IOException diskTrouble) {
            // Memory has it, and the record on disk calls this sender unfinished until it can be written.
        }
    }

    /** The transfer broke off before it had named an object. That was an image of the sender's last study, if it sends them singly. */
    public void noteBrokeOffEmpty() {
        presumed = gatherer.joinLatest(target, sender, true).orElse(null);
        if (presumed != null) {
            presumed.begin(sender);
        }
    }

    /** The sender is there and is doing something else, so it has finished the studies that have been quiet for long enough. */
    public void noteIdle() {
        for (Contribution to : List.copyOf(contributions.values())) {
            if (gatherer.isQuietSince(to.lastFileNanos)) {
                complete(to);
                saveIfPossible(to.study);
                contributions.remove(to.study.key());
                latest = to.equals(latest) ? null : latest;
                gatherer.leave(to.study, false);
            }
        }
    }

    /** The sender says that it has finished. Returns once that is on disk. */
    public void complete() throws IOException {
        completed = true;
        dropPresumed(false);
        contributions.values().forEach(this::complete);
        for (Contribution to : contributions.values()) {
            to.study.save();
        }
    }

    @Override
    public void close() {
        if (presumed != null) {
            presumed.breakOff(sender, gatherer.nextTick());
            saveIfPossible(presumed);
            gatherer.leave(presumed, true);
            presumed = null;
        }
        for (Contribution to : contributions.values()) {
            if (!completed) {
                to.study.breakOff(sender, to.lastFileAt);
            }
            gatherer.leave(to.study, true);
        }
        contributions.clear();
        lostBeforeAnyStudy.forEach(digest -> gatherer.keepStray(target, sender, digest));
        lostBeforeAnyStudy.clear();
    }

    private void complete(Contribution to) {
        to.study.complete(sender, startedAt, to.broughtNew, to.places.size());
    }

    private Contribution contributionFor(DicomFile file) throws IOException {
        String key = StudyKey.of(target, file);
        Contribution to = contributions.get(key);
        boolean first = to == null;
        if (to == null) {
            to = new Contribution(gatherer.join(key, target));
            to.study.begin(sender);
            contributions.put(key, to);
            for (String digest : lostBeforeAnyStudy) {
                gatherer.guessMissing(to.study, digest);
            }
            lostBeforeAnyStudy.clear();
            gatherer.giveStraysTo(to.study, sender);
        }
        gatherer.noteVisit(to.study, sender, first);
        to.lastFileAt = gatherer.nextTick();
        to.lastFileNanos = gatherer.nanoTime();
        latest = to;
        dropPresumed(false);
        return to;
    }

    /** With {@code waitAnew}, the study's quiet time starts again. */
    private void dropPresumed(boolean waitAnew) {
        if (presumed != null) {
            presumed.withdraw(sender);
            saveIfPossible(presumed);
            gatherer.leave(presumed, waitAnew);
            presumed = null;
        }
    }

    private static void saveIfPossible(OpenStudy study) {
        try {
            study.save();
        } catch (IOException diskTrouble) {
            // Memory has it, and it is written before the study takes a file or becomes a job.
        }
    }

    /** Whether it says how images are shown, or which of them print. */
    private static boolean shapesFilms(DicomFile file) {
        return file.sopClass().startsWith(PRESENTATION_STATES)
                || file.sopClass().equals(KeyObjects.SOP_CLASS);
    }

    private static boolean isPrintable(DicomFile file) throws BadInputException {
        try {
            return PRINTABLE.contains(ObjectKind.of(file));
        } catch (BadInputException refused) {
            if (refused.code() == ProblemCode.NOT_AN_IMAGE) {
                return false;
            }
            throw refused;
        }
    }
}
