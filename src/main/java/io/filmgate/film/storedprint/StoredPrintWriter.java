package io.filmgate.film.storedprint;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.ObjectId;
import io.filmgate.film.tone.PresentationLut;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Encodes a film as a Stored Print file that DCMTK reads too. */
public final class StoredPrintWriter {
    private StoredPrintWriter() {}

    /** The UIDs of the parts are the object's own with a suffix, so it must leave 7 characters free. */
    public static byte[] encode(Film film, ObjectId id) {
        CharacterSet characterSet = Film.characterSetFor(List.of(film), List.of());
        Map<PresentationLut, String> luts = new LinkedHashMap<>();
        List<DataSet> boxes = new ArrayList<>();
        for (ImageBox box : film.images()) {
            DataSet image = reference(box.image().sopClass());
            DataSet item = box.attributes()
                    .toDataSet(characterSet)
                    .put(Tag.SOP_INSTANCE_UID, id.instance() + ".1." + box.position())
                    .put(Tag.IMAGE_BOX_POSITION, box.position())
                    .put(
                            Tag.REFERENCED_IMAGE_SEQUENCE,
                            List.of(box.image().id().putInto(image, Tag.REFERENCED_SOP_INSTANCE_UID)));
            box.lut().ifPresent(lut -> {
                String uid = luts.computeIfAbsent(lut, first -> id.instance() + ".2." + box.position());
                item.put(
                        Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE,
                        List.of(new DataSet().put(Tag.REFERENCED_SOP_INSTANCE_UID, uid)));
            });
            boxes.add(item);
        }
        DataSet filmBox = film.attributes()
                .toDataSet(characterSet)
                .put(Tag.IMAGE_DISPLAY_FORMAT, film.format().text());
        DataSet data = id.putInto(new DataSet(), Tag.SOP_INSTANCE_UID)
                .put(Tag.SPECIFIC_CHARACTER_SET, characterSet.terms())
                .put(Tag.SOP_CLASS_UID, Uid.STORED_PRINT)
                .put(Tag.MODALITY, "STORED_PRINT")
                .put(
                        Tag.PRINT_MANAGEMENT_CAPABILITIES_SEQUENCE,
                        Stream.of(
                                        Uid.FILM_SESSION,
                                        Uid.FILM_BOX,
                                        film.hasColour() ? Uid.COLOR_IMAGE_BOX : Uid.GRAYSCALE_IMAGE_BOX,
                                        film.hasColour() ? Uid.HARDCOPY_COLOR : Uid.HARDCOPY_GRAYSCALE,
                                        Uid.PRESENTATION_LUT,
                                        Uid.ANNOTATION_BOX)
                                .map(StoredPrintWriter::reference)
                                .toList())
                .put(Tag.FILM_BOX_CONTENT_SEQUENCE, List.of(filmBox))
                .put(Tag.IMAGE_BOX_CONTENT_SEQUENCE, boxes)
                .put(
                        Tag.ANNOTATION_CONTENT_SEQUENCE,
                        film.annotations().stream()
                                .map(annotation -> annotation
                                        .toDataSet(characterSet)
                                        .put(Tag.SOP_INSTANCE_UID, id.instance() + ".3." + annotation.position()))
                                .toList())
                .put(
                        Tag.PRESENTATION_LUT_CONTENT_SEQUENCE,
                        luts.entrySet().stream()
                                .map(lut -> lut.getKey().toDataSet().put(Tag.SOP_INSTANCE_UID, lut.getValue()))
                                .toList());
        OptionalAttributesNote.write(film.attributes(), data);
        return DicomFile.encode(data);
    }

    private static DataSet reference(String sopClass) {
        return new DataSet().put(Tag.REFERENCED_SOP_CLASS_UID, sopClass);
    }
}
