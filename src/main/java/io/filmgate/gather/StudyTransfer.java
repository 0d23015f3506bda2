package io.filmgate.gather;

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
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Files that one sender brings in one go, such as an association, on one thread. No study that it has added to becomes
 * a job while it is open, and closing it without {@link #complete} leaves those studies partial.
 */
public final class StudyTransfer implements Closeable {
    private static final String PRESENTATION_STATES = "1.2.840.10008.5.1.4.1.1.11.";
    private static final Set<ObjectKind> PRINTABLE =
            Set.of(ObjectKind.IMAGE, ObjectKind.PDF, ObjectKind.STORED_PRINT, ObjectKind.HARDCOPY);

    /** What this transfer has done to one study. */
    private static final class Contribution {
        final OpenStudy study;
        final Set<String> instances = new HashSet<>();
        boolean broughtNew;
        long lastFileAt;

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
    private boolean completed;

    StudyTransfer(StudyGatherer gatherer, FileOperations disk, String target, Sender sender) {
        this.gatherer = gatherer;
        this.disk = disk;
        this.target = target;
        this.sender = sender;
        this.startedAt = gatherer.nextTick();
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
        boolean presentationState = file.sopClass().startsWith(PRESENTATION_STATES);
        boolean kept = presentationState || isPrintable(file);
        String own = file.data().text(Tag.SOP_INSTANCE_UID);
        if (own.isEmpty() && announced.isEmpty()) {
            throw file.error("it has no " + Tag.SOP_INSTANCE_UID.describe());
        }
        Contribution to = contributionFor(file);
        String digest = InstanceFiles.digest(own.isEmpty() ? announced : own);
        if (kept) {
            disk.sync(file.path());
            to.broughtNew |= to.study.add(file.path(), digest, presentationState);
            to.instances.add(digest);
        } else {
            to.broughtNew |= to.study.skip(digest);
        }
        to.study.noteArrived(InstanceFiles.digest(announced));
        return kept;
    }

    /**
     * Notes an instance that was refused or cut off, so that its study is partial until it comes. If too little of it
     * was read to tell its study, it is taken to be of the study sent just before it, or else just after.
     */
    public void noteLost(Optional<DicomFile> start, String announced) {
        String digest = InstanceFiles.digest(announced);
        try {
            Contribution to = start.isPresent() ? contributionFor(start.get()) : latest;
            if (to != null) {
                to.study.noteMissing(digest);
                to.study.save();
            } else if (lostBeforeAnyStudy.size() < OpenStudy.MAX_INSTANCES) {
                lostBeforeAnyStudy.add(digest);
            }
        } catch (IOException diskTrouble) {
            // Memory has it, and the record on disk calls this sender unfinished until it can be written.
        }
    }

    /** The sender says that it has finished. Returns once that is on disk. */
    public void complete() throws IOException {
        completed = true;
        for (Contribution to : contributions.values()) {
            to.study.complete(sender, startedAt, to.broughtNew || to.instances.size() >= to.study.size());
        }
        for (Contribution to : contributions.values()) {
            to.study.save();
        }
    }

    @Override
    public void close() {
        for (Contribution to : contributions.values()) {
            if (!completed) {
                to.study.breakOff(sender, to.lastFileAt);
            }
            gatherer.leave(to.study);
        }
        contributions.clear();
    }

    private Contribution contributionFor(DicomFile file) throws IOException {
        String key = StudyKey.of(target, file);
        Contribution to = contributions.get(key);
        if (to == null) {
            to = new Contribution(gatherer.join(key, target));
            to.study.begin(sender);
            contributions.put(key, to);
            lostBeforeAnyStudy.forEach(to.study::noteMissing);
            lostBeforeAnyStudy.clear();
        }
        to.lastFileAt = gatherer.nextTick();
        latest = to;
        return to;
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
