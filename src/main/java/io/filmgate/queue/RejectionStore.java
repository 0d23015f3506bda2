package io.filmgate.queue;

import io.filmgate.compose.Rejections;
import io.filmgate.compose.image.KeyObjects;
import io.filmgate.config.Home;
import io.filmgate.dicom.Tag;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintJob;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Sha256;
import io.filmgate.support.TimeSource;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The instances that rejection notes have named in the last year. Each is an empty file {@code FORMAT/TITLE/DIGEST}, so any process
 * can add or find one with no lock.
 */
public record RejectionStore(Path folder, FileOperations disk, TimeSource clock) implements Rejections {
    private static final String FORMAT = "1";
    private static final Duration KEPT = Duration.ofDays(366);

    public static RejectionStore of(Home home, FileOperations disk) {
        return new RejectionStore(home.data().resolve("rejections"), disk, home.clock());
    }

    /** Whether no note has ever come, which spares most sites any further look. */
    public boolean isEmpty() {
        return !folder.toFile().exists();
    }

    @Override
    public Optional<String> reasonFor(String instanceUid) {
        if (instanceUid.isEmpty() || isEmpty()) {
            return Optional.empty();
        }
        String name = nameOf(instanceUid);
        return KeyObjects.REJECTIONS.entrySet().stream()
                .filter(title -> folderOf(title.getKey()).resolve(name).toFile().exists())
                .map(Map.Entry::getValue)
                .min(Comparator.naturalOrder());
    }

    /** Present if a film that the printer has yet to accept shows a rejected image. */
    public Optional<JobOutcome> holdFor(PrintJob job, JobJournal journal) {
        for (int film = journal.filmsAccepted(); film < job.films().size() && !isEmpty(); film++) {
            for (ImageBox box : job.films().get(film).images()) {
                Optional<String> reason = box.image().file().data().items(Tag.SOURCE_IMAGE_SEQUENCE).stream()
                        .flatMap(source -> reasonFor(source.text(Tag.REFERENCED_SOP_INSTANCE_UID)).stream())
                        .findFirst();
                if (reason.isPresent()) {
                    return Optional.of(
                            JobOutcome.of(
                                    JobState.HELD,
                                    new Problem(
                                            ProblemCode.IMAGE_REJECTED,
                                            "film " + (film + 1)
                                                    + " shows an image that a key object has since marked as "
                                                    + reason.get(),
                                            journal.hasBegun()
                                                    ? "withdraw any film that came out, cancel the job and send the study again"
                                                    : "approve the job to print it without the rejected images, or cancel it")));
                }
            }
        }
        return Optional.empty();
    }

    /** Returns once it would survive a power cut. False if the note has nothing new, or is no rejection note. */
    boolean write(KeyObjects note) throws IOException {
        if (note.rejection().isEmpty()) {
            return false;
        }
        Path parent = folderOf(note.title());
        Set<String> known = new HashSet<>();
        for (String name : FileOperations.names(parent)) {
            Instant written = Instant.ofEpochMilli(parent.resolve(name).toFile().lastModified());
            if (written.plus(KEPT).isBefore(clock.now())) {
                disk.delete(parent.resolve(name));
            } else {
                known.add(name);
            }
        }
        List<String> added = note.instanceUids().stream()
                .map(RejectionStore::nameOf)
                .filter(name -> !known.contains(name))
                .toList();
        disk.makePrivate(parent);
        for (String name : added) {
            disk.write(parent.resolve(name), new byte[0]);
        }
        for (Path changed : List.of(parent, folder.resolve(FORMAT), folder, folder.resolve(".."))) {
            disk.sync(changed);
        }
        return !added.isEmpty();
    }

    private Path folderOf(String title) {
        return folder.resolve(FORMAT).resolve(title);
    }

    private static String nameOf(String instanceUid) {
        return Sha256.hex(List.of(instanceUid));
    }
}
