package io.filmgate.queue;

import io.filmgate.film.ObjectId;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.LinkedImageFile;
import io.filmgate.film.pixels.SourceFile;
import io.filmgate.support.FileStamp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Finds a job's images in its folder, by what its record says. */
final class JobImages {
    private final JobFolder folder;
    private final JobRecord record;
    private final Map<Integer, JobRecord.LinkedImage> linked = new HashMap<>();

    JobImages(JobFolder folder, JobRecord record) {
        this.folder = folder;
        this.record = record;
        record.linked().forEach(image -> linked.put(image.image(), image));
    }

    /** Reads them all, after a check that none changed since it was taken. */
    Map<ObjectId, HardcopyImage> load() throws IOException {
        Map<ObjectId, HardcopyImage> images = new HashMap<>();
        for (int number = 1; number <= record.images().size(); number++) {
            HardcopyImage image = load(number);
            images.put(image.id(), image);
        }
        return images;
    }

    /** Numbers count from 1. */
    private HardcopyImage load(int number) throws IOException {
        String name = record.spec().name() + ", image " + number;
        requireUnchanged(file(number), record.images().get(number - 1), name);
        JobRecord.LinkedImage link = linked.get(number);
        if (link == null) {
            return HardcopyImage.readKnownWhole(file(number), name);
        }
        SourceFile taken = source(link);
        SourceFile source = new SourceFile(taken.path(), requireUnchanged(taken.path(), taken.stamp(), name));
        return LinkedImageFile.read(file(number), link.offset(), name, source);
    }

    /** What {@link #load} would give for an image that was just taken, without reading it. */
    HardcopyImage asStored(HardcopyImage image, int number) {
        return image.at(
                file(number),
                record.images().get(number - 1),
                Optional.ofNullable(linked.get(number)).map(this::source));
    }

    private Path file(int number) {
        JobRecord.LinkedImage link = linked.get(number);
        return link == null
                ? folder.file("image", record.generation(), number)
                : folder.shared(record.generation(), link.file());
    }

    private SourceFile source(JobRecord.LinkedImage link) {
        return new SourceFile(
                folder.shared(record.generation(), link.source()),
                record.shared().get(link.source() - 1));
    }

    /** Gives the stamp of now. In a home that was copied or restored the images are other files, whose times say nothing. */
    private static FileStamp requireUnchanged(Path file, FileStamp taken, String name) throws IOException {
        FileStamp now = FileStamp.of(file);
        if (!taken.hasSameContent(now) && (taken.size() != now.size() || taken.inode() == now.inode())) {
            throw HardcopyImage.changed(name);
        }
        return now;
    }
}
