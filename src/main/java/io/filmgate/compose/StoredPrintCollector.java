package io.filmgate.compose;

import io.filmgate.compose.input.SkippedFiles;
import io.filmgate.compose.page.Page;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Film;
import io.filmgate.film.ObjectId;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.storedprint.MissingObjectException;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The Stored Print files among a job's, printed as they are with images from the job or the database. */
final class StoredPrintCollector {
    private record Named(Path path, String name) {}

    /** With their SOP Instance UIDs. */
    private final Map<Named, String> prints = new LinkedHashMap<>();

    private final Map<ObjectId, Named> unused = new LinkedHashMap<>();
    private final Map<ObjectId, HardcopyImage> copied = new HashMap<>();

    private final Path folder;
    private final StoredPrint.Images database;

    StoredPrintCollector(Path folder, StoredPrint.Images database) {
        this.database = database;
        this.folder = folder;
    }

    void addPrint(DicomFile file) throws IOException {
        StoredPrint.of(file);
        prints.put(new Named(file.path(), file.name()), file.data().text(Tag.SOP_INSTANCE_UID));
    }

    void addImage(DicomFile file) {
        unused.putIfAbsent(ObjectId.of(file.data()), new Named(file.path(), file.name()));
    }

    List<Film> films(WarningCollector warnings, SkippedFiles skipped) throws IOException {
        List<Film> films = new ArrayList<>();
        Set<List<Object>> instances = new HashSet<>();
        int boxes = 0;
        for (Named print : prints.keySet()) {
            Film film = StoredPrint.read(print.path(), print.name()).film(this::find);
            if (!instances.add(List.of(prints.getOrDefault(print, ""), film))) {
                skipped.add(SkippedFiles.DUPLICATE, print.name());
                continue;
            }
            boxes += film.images().size();
            Page.checkCount(print.name(), boxes);
            films.add(film);
        }
        for (Named image : unused.values()) {
            if (prints.isEmpty()) {
                throw new MissingObjectException(
                        image.name() + ": a hardcopy image is never printed alone", "send it with its Stored Print");
            }
            warnings.add(image.name(), "no Stored Print of this job names this hardcopy image, so it was not printed");
        }
        return films;
    }

    private Optional<HardcopyImage> find(ObjectId id) throws IOException {
        if (!copied.containsKey(id)) {
            Named own = unused.remove(id);
            Optional<Named> found = own != null
                    ? Optional.of(own)
                    : database.find(id)
                            .map(image ->
                                    new Named(image.file().path(), image.file().name()));
            if (found.isPresent()) {
                Path copy = Files.copy(found.get().path(), folder.resolve("HG_stored_" + (copied.size() + 1) + ".dcm"));
                HardcopyImage image = HardcopyImage.read(copy, found.get().name());
                if (!image.id().equals(id)) {
                    throw HardcopyImage.changed(found.get().name());
                }
                copied.put(id, image);
            }
        }
        return Optional.ofNullable(copied.get(id));
    }
}
