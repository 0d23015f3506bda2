package io.filmgate.film.storedprint;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.film.Annotation;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.ObjectId;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A Stored Print file, checked: a film whose images are named and not yet found. */
public final class StoredPrint {
    /** Finds hardcopy images. */
    public interface Images {
        Optional<HardcopyImage> find(ObjectId id) throws IOException;
    }

    private record Box(ObjectId image, PrintAttributes attributes, Optional<PresentationLut> lut) {}

    private final DicomFile file;
    private final Map<String, PresentationLut> luts = new HashMap<>();
    private final Map<Integer, Box> boxes = new TreeMap<>();
    private final DisplayFormat format;
    private final PrintAttributes attributes;

    private StoredPrint(DicomFile file) throws BadInputException {
        this.file = file;
        DataSet filmBox = file.data().item(Tag.FILM_BOX_CONTENT_SEQUENCE);
        String formatText = filmBox.text(Tag.IMAGE_DISPLAY_FORMAT);
        this.format = DisplayFormat.parse(formatText)
                .orElseThrow(() -> file.error(Tag.IMAGE_DISPLAY_FORMAT.describe() + " is " + TextFile.quote(formatText)
                        + ", which is no layout"));
        this.attributes = OptionalAttributesNote.read(
                file.data(), PrintAttributes.read(filmBox, PrintAttributes.OF_FILM_BOX, file.characterSet()));
        for (DataSet lut : file.data().items(Tag.PRESENTATION_LUT_CONTENT_SEQUENCE)) {
            luts.put(lut.text(Tag.SOP_INSTANCE_UID), PresentationLut.read(lut, file.name()));
        }
        Optional<PresentationLut> filmLut = lutOf(filmBox);
        for (DataSet box : file.data().items(Tag.IMAGE_BOX_CONTENT_SEQUENCE)) {
            add(box, filmLut);
        }
    }

    /** {@code name} is what messages call the file. */
    public static StoredPrint read(Path path, String name) throws IOException {
        return of(DicomFile.read(path, name));
    }

    public static StoredPrint of(DicomFile file) throws BadInputException {
        if (!file.sopClass().equals(Uid.STORED_PRINT)) {
            throw file.error("not a Stored Print, but an object of class " + file.sopClass());
        }
        if (file.data().value(Tag.IMAGE_BOX_CONTENT_SEQUENCE).isEmpty()) {
            throw new IncompleteInputException(file.name() + ": has no " + Tag.IMAGE_BOX_CONTENT_SEQUENCE.describe());
        }
        StoredPrint print = new StoredPrint(file);
        if (print.boxes.isEmpty()) {
            throw file.error("the Stored Print has no images, so the film would be blank");
        }
        return print;
    }

    public DicomFile file() {
        return file;
    }

    public List<ObjectId> images() {
        return boxes.values().stream().map(Box::image).distinct().toList();
    }

    /** A cut between two elements leaves a valid file; the one sign is an annotation format with nothing after it. */
    public boolean mayBeCutShort() {
        return attributes.get(Tag.ANNOTATION_DISPLAY_FORMAT_ID).isPresent()
                && file.data().elements().lastKey() == Tag.IMAGE_BOX_CONTENT_SEQUENCE.code();
    }

    /** The film, or a {@link MissingObjectException} for the first image that is not found. */
    public Film film(Images images) throws IOException {
        Map<ObjectId, HardcopyImage> found = new HashMap<>();
        List<ImageBox> filled = new ArrayList<>();
        for (Map.Entry<Integer, Box> entry : boxes.entrySet()) {
            Box box = entry.getValue();
            HardcopyImage image = found.get(box.image());
            if (image == null) {
                image = images.find(box.image())
                        .orElseThrow(() -> new MissingObjectException(
                                file.name() + ": the image for box " + entry.getKey()
                                        + " is missing (instance " + box.image().instance() + " of series "
                                        + box.image().series()
                                        + ")",
                                "supply it and retry"));
                found.put(box.image(), image);
            }
            filled.add(new ImageBox(entry.getKey(), image, box.attributes(), box.lut()));
        }
        CharacterSet characterSet = file.characterSet();
        List<Annotation> annotations = file.data().items(Tag.ANNOTATION_CONTENT_SEQUENCE).stream()
                .map(item ->
                        Annotation.read(item.number(Tag.ANNOTATION_POSITION).orElse(1), item, characterSet))
                .toList();
        return new Film(format, attributes, List.copyOf(filled), annotations, characterSet);
    }

    private void add(DataSet box, Optional<PresentationLut> filmLut) throws BadInputException {
        int position = box.number(Tag.IMAGE_BOX_POSITION).orElse(boxes.size() + 1);
        if (position < 1 || position > format.boxes() || boxes.containsKey(position)) {
            throw file.error("image box position " + position + " is used twice or is not in " + format.text());
        }
        ObjectId image = ObjectId.of(box.item(Tag.REFERENCED_IMAGE_SEQUENCE), Tag.REFERENCED_SOP_INSTANCE_UID);
        if (image.study().isEmpty()
                || image.series().isEmpty()
                || image.instance().isEmpty()) {
            throw file.error("image box " + position + " does not name its image's study, series and instance");
        }
        PrintAttributes own = PrintAttributes.read(box, PrintAttributes.OF_IMAGE_BOX, file.characterSet());
        if (!List.of("NORMAL", "REVERSE").contains(own.get(Tag.POLARITY).orElse("NORMAL"))) {
            throw file.error("image box " + position + " has a polarity other than NORMAL or REVERSE");
        }
        Optional<PresentationLut> lut = lutOf(box);
        boxes.put(position, new Box(image, own, lut.isPresent() ? lut : filmLut));
    }

    private Optional<PresentationLut> lutOf(DataSet box) throws BadInputException {
        String uid = box.item(Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE).text(Tag.REFERENCED_SOP_INSTANCE_UID);
        if (!uid.isEmpty() && !luts.containsKey(uid)) {
            throw new IncompleteInputException(
                    file.name() + ": names the Presentation LUT " + uid + " but does not hold it");
        }
        return uid.isEmpty() ? Optional.empty() : Optional.ofNullable(luts.get(uid));
    }
}
