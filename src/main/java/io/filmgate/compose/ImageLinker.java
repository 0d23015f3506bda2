package io.filmgate.compose;

import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.HardcopyWriter;
import io.filmgate.film.pixels.LinkedImageFile;
import io.filmgate.film.pixels.LinkedPixels;
import io.filmgate.film.pixels.RawPixels;
import io.filmgate.film.pixels.SourceFile;
import io.filmgate.support.BackgroundSync;
import io.filmgate.support.FileStamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Writes images without copying their pictures, by linking their source files into the job's work folder. Only files that Filmgate
 * wrote are linked, since a later change would fail the job; another's picture is copied as it lies. Safe for any number of threads.
 */
final class ImageLinker {
    private final Path workFolder;
    private final List<Path> owned;
    private final LinkedImageFile images;
    private final BackgroundSync sync;
    private final Map<Path, Optional<SourceFile>> links = new HashMap<>();

    ImageLinker(List<Input> inputs, Path workFolder, LinkedImageFile images, BackgroundSync sync) {
        this.workFolder = workFolder;
        this.owned = inputs.stream().filter(Input::owned).map(Input::path).toList();
        this.images = images;
        this.sync = sync;
    }

    /** Empty if the image has to be drawn row by row. {@code name} is what messages call the picture's file. */
    Optional<HardcopyImage> write(HardcopyWriter writer, ImageBoxBitmap framed, RawPixels picture, String name)
            throws IOException {
        Optional<LinkedPixels> pixels = framed.linked(picture);
        if (pixels.isEmpty()) {
            return Optional.empty();
        }
        Optional<SourceFile> source = mayLink(picture) ? link(picture.file()) : Optional.empty();
        return Optional.of(
                source.isPresent()
                        ? writer.write(images, pixels.get(), source.get())
                        : writer.write(images, images.copy(picture, pixels.get(), name), images.asSource()));
    }

    /** An unpacked file is not kept for a small part of it. */
    private boolean mayLink(RawPixels picture) throws IOException {
        return picture.file().startsWith(workFolder)
                ? 2 * picture.bytes() >= Files.size(picture.file())
                : owned.stream().anyMatch(picture.file()::startsWith);
    }

    private synchronized Optional<SourceFile> link(Path file) throws IOException {
        Optional<SourceFile> known = links.get(file);
        if (known == null) {
            known = create(file, workFolder.resolve("source-" + (links.size() + 1)));
            links.put(file, known);
        }
        return known;
    }

    /** Empty if the file system has no links. */
    private Optional<SourceFile> create(Path file, Path link) throws IOException {
        try {
            Files.createLink(link, file);
        } catch (IOException | UnsupportedOperationException noLink) {
            return Optional.empty();
        }
        if (file.startsWith(workFolder)) {
            sync.add(link); // An input is synced by whoever wrote it.
        }
        return Optional.of(new SourceFile(link, FileStamp.of(link)));
    }
}
