package io.filmgate.printer.dimse;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.net.SopReference;
import io.filmgate.film.Annotation;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.ColourHardcopyWriter;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.ImagePixelModule;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.film.tone.ToneMapping;
import io.filmgate.text.WarningCollector;
import java.util.List;

/** The data sets that a job is sent as (PS3.4 H.4). */
final class PrintDataSets {
    private final PrintJob job;
    private final CharacterSet characterSet;
    private final Fallbacks fallbacks;
    private final TextValues values;

    PrintDataSets(PrintJob job, Fallbacks fallbacks, WarningCollector warnings) {
        this.job = job;
        this.fallbacks = fallbacks;
        this.values = new TextValues(warnings);
        this.characterSet = fallbacks.omits(Tag.SPECIFIC_CHARACTER_SET)
                ? CharacterSet.DEFAULT
                : Film.characterSetFor(job.films(), job.session().values().values());
    }

    /** Only the session carries Specific Character Set (PS3.4 H.4.1.2.1.1), which then holds for its boxes too. */
    DataSet session() {
        DataSet data = encode(job.session());
        return characterSet.terms().isEmpty() ? data : data.put(Tag.SPECIFIC_CHARACTER_SET, characterSet.terms());
    }

    DataSet filmBox(Film film, String session, boolean annotated) {
        PrintAttributes sent = film.attributes().with(Tag.ILLUMINATION, "").with(Tag.REFLECTED_AMBIENT_LIGHT, "");
        return encode(annotated ? sent : sent.with(Tag.ANNOTATION_DISPLAY_FORMAT_ID, ""))
                .put(Tag.IMAGE_DISPLAY_FORMAT, film.format().text())
                .put(Tag.REFERENCED_FILM_SESSION_SEQUENCE, List.of(SopReference.to(Uid.FILM_SESSION, session)));
    }

    DataSet lut(PresentationLut lut) {
        if (lut instanceof PresentationLut.Table table) {
            // The LUT is created before the session has declared a character set.
            String explanation = values.fit(Tag.LUT_EXPLANATION, table.explanation(), true);
            return new PresentationLut.Table(table.entries(), table.bits(), explanation).toDataSet();
        }
        return lut.toDataSet();
    }

    /** Adds the LUT, if any, and the lighting of a film box, which only a printer with that class understands. */
    static DataSet withLut(DataSet data, String lut, PrintAttributes lighting) {
        for (Tag tag : List.of(Tag.ILLUMINATION, Tag.REFLECTED_AMBIENT_LIGHT)) {
            String value = lighting.values().get(tag);
            if (value != null) {
                data.put(tag, value);
            }
        }
        return lut.isEmpty()
                ? data
                : data.put(
                        Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE, List.of(SopReference.to(Uid.PRESENTATION_LUT, lut)));
    }

    DataSet imageBox(ImageBox box, ToneMapping tones, Value.Bulk pixels) {
        HardcopyImage image = box.image();
        DataSet item = ImagePixelModule.of(
                        image.columns(), image.rows(), tones.bits(), tones.monochrome1(), image.aspectRatio())
                .putInto(new DataSet(), pixels);
        if (tones.isColour()) {
            ColourHardcopyWriter.describeRgb(item, true);
        }
        return encode(tones.attributesSent(box))
                .put(Tag.IMAGE_BOX_POSITION, box.position())
                .put(
                        tones.isColour() ? Tag.BASIC_COLOR_IMAGE_SEQUENCE : Tag.BASIC_GRAYSCALE_IMAGE_SEQUENCE,
                        List.of(item));
    }

    DataSet annotation(Annotation annotation) {
        return annotation.saying(fit(Tag.TEXT_STRING, annotation.text())).toDataSet(characterSet);
    }

    private DataSet encode(PrintAttributes attributes) {
        DataSet data = new DataSet();
        attributes.values().forEach((tag, value) -> {
            if (!fallbacks.omits(tag) || !attributes.optional().contains(tag)) {
                data.put(tag, fit(tag, value), characterSet);
            }
        });
        return data;
    }

    private String fit(Tag tag, String value) {
        return values.fit(tag, value, characterSet.terms().isEmpty());
    }
}
