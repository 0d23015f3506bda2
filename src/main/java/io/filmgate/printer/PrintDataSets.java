package io.filmgate.printer;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.film.Annotation;
import io.filmgate.film.Film;
import io.filmgate.film.HardcopyImage;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.ToneMapping;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** The data sets that a job is sent as (PS3.4 H.4). */
final class PrintDataSets {
    private final PrintJob job;
    private final CharacterSet characterSet;

    PrintDataSets(PrintJob job) {
        this.job = job;
        List<String> texts = new ArrayList<>(job.session().values().values());
        for (Film film : job.films()) {
            texts.addAll(film.attributes().values().values());
            for (ImageBox box : film.images()) {
                texts.addAll(box.attributes().values().values());
            }
            for (Annotation annotation : film.annotations()) {
                texts.add(annotation.text());
            }
        }
        CharacterSet own = job.films().get(0).characterSet();
        this.characterSet = isAscii(texts) ? own : own.orOneThatHolds(texts);
    }

    DataSet session() {
        DataSet data = job.session().toDataSet(characterSet);
        return characterSet.terms().isEmpty() ? data : data.put(Tag.SPECIFIC_CHARACTER_SET, characterSet.terms());
    }

    DataSet filmBox(Film film, String session, boolean annotated) {
        PrintAttributes sent = film.attributes().with(Tag.ILLUMINATION, "").with(Tag.REFLECTED_AMBIENT_LIGHT, "");
        return encode(annotated ? sent : sent.with(Tag.ANNOTATION_DISPLAY_FORMAT_ID, ""))
                .put(Tag.IMAGE_DISPLAY_FORMAT, film.format().text())
                .put(Tag.REFERENCED_FILM_SESSION_SEQUENCE, reference(Uid.FILM_SESSION, session));
    }

    /** Adds the LUT and the lighting of a film box, which only a printer with that class understands. */
    static DataSet withLut(DataSet data, String lut, PrintAttributes lighting) {
        for (Tag tag : List.of(Tag.ILLUMINATION, Tag.REFLECTED_AMBIENT_LIGHT)) {
            String value = lighting.values().get(tag);
            if (value != null) {
                data.put(tag, value);
            }
        }
        return data.put(Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE, reference(Uid.PRESENTATION_LUT, lut));
    }

    DataSet imageBox(ImageBox box, ToneMapping rendering, Value.Bulk pixels) {
        HardcopyImage image = box.image();
        DataSet item = new DataSet()
                .put(Tag.SAMPLES_PER_PIXEL, 1)
                .put(Tag.PHOTOMETRIC_INTERPRETATION, rendering.monochrome1() ? "MONOCHROME1" : "MONOCHROME2")
                .put(Tag.ROWS, image.rows())
                .put(Tag.COLUMNS, image.columns())
                .put(Tag.BITS_ALLOCATED, rendering.bits() == 8 ? 8 : 16)
                .put(Tag.BITS_STORED, rendering.bits())
                .put(Tag.HIGH_BIT, rendering.bits() - 1)
                .put(Tag.PIXEL_REPRESENTATION, 0)
                .put(Tag.PIXEL_DATA, pixels);
        if (!image.aspectRatio().isEmpty()) {
            item.put(Tag.PIXEL_ASPECT_RATIO, image.aspectRatio());
        }
        return encode(rendering.attributesSent(box))
                .put(Tag.IMAGE_BOX_POSITION, box.position())
                .put(Tag.BASIC_GRAYSCALE_IMAGE_SEQUENCE, List.of(item));
    }

    DataSet annotation(Annotation annotation) {
        DataSet data = new DataSet()
                .put(Tag.ANNOTATION_POSITION, annotation.position())
                .put(Tag.TEXT_STRING, annotation.text(), characterSet);
        return declared(data, List.of(annotation.text()));
    }

    private DataSet encode(PrintAttributes attributes) {
        return declared(attributes.toDataSet(characterSet), attributes.values().values());
    }

    /** Only where it is needed, since some printers refuse the attribute outside the session. */
    private DataSet declared(DataSet data, Collection<String> texts) {
        return isAscii(texts) ? data : data.put(Tag.SPECIFIC_CHARACTER_SET, characterSet.terms());
    }

    private static boolean isAscii(Collection<String> texts) {
        for (String text : texts) {
            for (int at = 0; at < text.length(); at++) {
                if (text.charAt(at) > 127) {
                    return false;
                }
            }
        }
        return true;
    }

    private static List<DataSet> reference(String sopClass, String instance) {
        return List.of(new DataSet()
                .put(Tag.REFERENCED_SOP_CLASS_UID, sopClass)
                .put(Tag.REFERENCED_SOP_INSTANCE_UID, instance));
    }
}
