package io.filmgate.queue;

import io.filmgate.dicom.DicomFile;
import io.filmgate.film.ObjectId;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.support.FileStamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Brings the files of a job's images into its folder, each once, and notes what the job's record must say of them. */
final class ImageTaker {
    private final JobFolder folder;
    private final int generation;
    private final Path work;
    private final Consumer<Path> unsynced;
    private final Map<ObjectId, FileStamp> images = new LinkedHashMap<>();
    private final Map<Path, Integer> sharedNumbers = new HashMap<>();
    private final List<FileStamp> shared = new ArrayList<>();
    private final List<JobRecord.LinkedImage> linked = new ArrayList<>();

    /** Files in the folder {@code work} are moved, and given to {@code unsynced}. */
    ImageTaker(JobFolder folder, int generation, Path work, Consumer<Path> unsynced) {
        this.folder = folder;
        this.generation = generation;
        this.work = work;
        this.unsynced = unsynced;
    }

    void take(HardcopyImage image) throws IOException {
        if (images.containsKey(image.id())) {
            return;
        }
        int number = images.size() + 1;
        DicomFile own = image.file();
        if (image.source().isEmpty()) {
            images.put(
                    image.id(), take(own.path(), image.stamp(), folder.file("image", generation, number), own.name()));
        } else {
            int file = share(own.path(), image.stamp(), own.name());
            int source = share(image.source().get().path(), image.source().get().stamp(), own.name());
            images.put(image.id(), shared.get(file - 1));
            linked.add(new JobRecord.LinkedImage(number, file, own.dataOffset(), source));
        }
    }

    List<FileStamp> stamps() {
        return List.copyOf(images.values());
    }

    List<FileStamp> shared() {
        return shared;
    }

    List<JobRecord.LinkedImage> linked() {
        return linked;
    }

    /** Gives its number among the shared files. */
    private int share(Path file, FileStamp stamp, String name) throws IOException {
        Integer known = sharedNumbers.get(file);
        if (known != null) {
            return known;
        }
        shared.add(take(file, stamp, folder.shared(generation, shared.size() + 1), name));
        sharedNumbers.put(file, shared.size());
        return shared.size();
    }

    /** Copying a large image takes longer than printing it, so it is linked. */
    private FileStamp take(Path file, FileStamp stamp, Path target, String name) throws IOException {
        if (file.startsWith(work)) {
            folder.disk().rename(file, target);
            unsynced.accept(target);
        } else {
            folder.disk().linkOrCopy(Files.isSymbolicLink(file) ? file.toRealPath() : file, target);
        }
        FileStamp taken = FileStamp.of(target);
        if (!taken.hasSameContent(stamp)) {
            HardcopyImage.verifyUnchanged(file, stamp, name); // A copy's time may only have been rounded.
        }
        return taken;
    }
}
