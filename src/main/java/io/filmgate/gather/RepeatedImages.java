package io.filmgate.gather;

import io.filmgate.compose.image.ContentDigest;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.film.ObjectId;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobStore;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Finds the images of a ready study that it has twice, or that an earlier job has. Two files are one image if they have
 * the same UID, place and pixels. Pixels are decoded only for files that share a UID and differ in their bytes.
 */
final class RepeatedImages {
    /** @param digest empty if the file is damaged */
    private record Content(String place, String digest) {}

    private final JobStore store;
    private final Path scratch;
    private final Map<Path, Content> contents = new HashMap<>();

    /** The study's printable files, by {@link InstanceFiles#instanceOf}. */
    private final Map<String, List<Path>> byInstance = new TreeMap<>();

    RepeatedImages(Path files, Path scratch, JobStore store) throws IOException {
        this.store = store;
        this.scratch = scratch;
        InstanceFiles.list(files).forEach((digest, name) -> {
            if (InstanceFiles.isPrintable(name)) {
                byInstance
                        .computeIfAbsent(InstanceFiles.instanceOf(digest), first -> new ArrayList<>())
                        .add(files.resolve(name));
            }
        });
    }

    /** The last copy of an image is the one to print, since it may have corrected attributes or replace a damaged one. */
    void deleteOlderCopies() throws IOException {
        for (List<Path> copies : byInstance.values()) {
            Set<Content> later = new HashSet<>();
            for (Path file : copies.size() > 1 ? newestFirst(copies) : List.<Path>of()) {
                Content content = contentOf(file);
                if (!later.add(content)) {
                    store.disk().delete(file);
                    copies.remove(file);
                }
                later.add(new Content(content.place(), ""));
            }
        }
    }

    List<Path> printable() {
        return byInstance.values().stream().flatMap(List::stream).toList();
    }

    /** The study's files that this job has too. If the job's own files are gone, the UID decides. */
    Set<Path> sharedWith(StudyHistory.Job earlier) throws IOException {
        Set<String> shared = InstanceFiles.instancesOf(earlier.instances());
        shared.retainAll(byInstance.keySet());
        while (true) {
            Optional<JobFolder> job = shared.isEmpty() ? Optional.empty() : store.find(earlier.id());
            try {
                Set<Path> found = compare(shared, job.isEmpty() ? Map.of() : InstanceFiles.of(job.get()));
                if (!hasMoved(job)) {
                    return found;
                }
            } catch (IOException problem) {
                if (!hasMoved(job)) {
                    throw problem;
                }
            }
        }
    }

    /** Those of the repeats that a Stored Print among the other files needs. */
    Set<Path> neededAmong(Set<Path> repeats) throws IOException {
        Set<Path> needed = new HashSet<>();
        for (Path file : printable()) {
            try {
                if (!repeats.contains(file)
                        && DicomFile.readThrough(file, "", Tag.SOP_INSTANCE_UID)
                                .sopClass()
                                .equals(Uid.STORED_PRINT)) {
                    for (ObjectId image : StoredPrint.read(file, "").images()) {
                        needed.addAll(byInstance.getOrDefault(
                                InstanceFiles.instanceOf(InstanceFiles.digest(image.instance())), List.of()));
                    }
                }
            } catch (BadInputException toldWhenComposed) {
                // The bad file fails the job when it is composed.
            }
        }
        return needed;
    }

    private static boolean hasMoved(Optional<JobFolder> job) {
        return job.isPresent() && !Files.exists(job.get().path());
    }

    private Set<Path> compare(Set<String> instances, Map<String, Path> jobFiles) throws IOException {
        Map<String, List<Path>> theirs = new HashMap<>();
        jobFiles.forEach(
                (digest, file) -> theirs.computeIfAbsent(InstanceFiles.instanceOf(digest), first -> new ArrayList<>())
                        .add(file));
        Set<Path> found = new HashSet<>();
        for (String instance : instances) {
            List<Path> printed = theirs.getOrDefault(instance, List.of());
            List<Path> ours = byInstance.getOrDefault(instance, List.of());
            if (printed.isEmpty() || ours.size() == 1 && Files.mismatch(ours.get(0), printed.get(0)) < 0) {
                found.addAll(ours);
                continue;
            }
            Set<Content> known = new HashSet<>();
            for (Path file : printed) {
                known.add(contentOf(file));
            }
            for (Path file : ours) {
                if (known.contains(contentOf(file))) {
                    found.add(file);
                }
            }
        }
        return found;
    }

    /** Files that came within one tick of the disk's clock are ordered by the numbers that lead their names. */
    private static List<Path> newestFirst(Collection<Path> files) throws IOException {
        Map<Path, FileTime> written = new HashMap<>();
        for (Path file : files) {
            written.put(file, Files.getLastModifiedTime(file));
        }
        Comparator<Path> arrival = Comparator.<Path, FileTime>comparing(written::get)
                .thenComparing(file -> file.toString().length())
                .thenComparing(Comparator.naturalOrder());
        return files.stream().sorted(arrival.reversed()).toList();
    }

    private Content contentOf(Path path) throws IOException {
        Content content = contents.get(path);
        if (content == null) {
            String place = "";
            try {
                DicomFile file = DicomFile.read(path, "");
                place = StudySize.placeOf(file.data());
                content = new Content(place, ContentDigest.of(file, scratch));
            } catch (BadInputException damaged) {
                content = new Content(place, "");
            }
            contents.put(path, content);
        }
        return content;
    }
}
